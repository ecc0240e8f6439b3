from pathlib import Path

from cranecycle.pipeline.job import run
from cranecycle.report.execution import execute


def main(source: str, output: str) -> None:
    execute(Path(source), Path(output))


run(main)
