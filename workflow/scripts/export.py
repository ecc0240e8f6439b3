from pathlib import Path

from cranecycle.article.export import export
from cranecycle.pipeline.job import run


def main(output: str, frame: str, bibliography: str, *notebooks: str) -> None:
    sources = [Path(frame), Path(bibliography)]
    export([Path(notebook) for notebook in notebooks], None, sources, Path(output))


run(main)
