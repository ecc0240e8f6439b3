from pathlib import Path

from cranecycle.pipeline.job import run
from cranecycle.report.typesetting import pack


def main(sources: str, bibliography: str, output: str) -> None:
    pack(Path(sources), Path(bibliography), Path(output))


run(main)
