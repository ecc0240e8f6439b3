from pathlib import Path

from cranecycle.pipeline.job import run
from cranecycle.report.typesetting import typeset


def main(sources: str, pdf: str, bibliography: str) -> None:
    print(typeset(Path(sources), Path(pdf), Path(bibliography)))


run(main)
