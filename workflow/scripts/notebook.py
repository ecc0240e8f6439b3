from pathlib import Path

from cranecycle.pipeline.job import run
from cranecycle.pipeline.reruns import reads
from cranecycle.report.execution import execute


def main(source: str, output: str) -> None:
    execute(Path(source), Path(output), extensions=[reads.__name__])


run(main)
