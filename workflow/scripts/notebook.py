from pathlib import Path

from cranecycle.article.execution import execute
from cranecycle.pipeline.job import run
from cranecycle.pipeline.reruns import reads


def main(source: str, output: str) -> None:
    execute(Path(source), Path(output), extensions=[reads.__name__])


run(main)
