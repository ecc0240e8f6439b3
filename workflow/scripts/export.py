from pathlib import Path

from cranecycle.pipeline.job import run
from cranecycle.report.export import export


def main(output: str, template: str, frame: str, bibliography: str, *notebooks: str) -> None:
    sources = [Path(frame), Path(bibliography)]
    export([Path(notebook) for notebook in notebooks], Path(template), sources, Path(output))


run(main)
