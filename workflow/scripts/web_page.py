from pathlib import Path

from cranecycle.article.html.page import web_page
from cranecycle.ground.files import read_json, write_text
from cranecycle.paper.explorer.figure import explorer
from cranecycle.pipeline.job import run


def main(output: str, frame: str, bibliography: str, values: str, *notebooks: str) -> None:
    paths = [Path(notebook) for notebook in notebooks]
    sliders = explorer(read_json(values))
    write_text(output, web_page(paths, Path(frame), Path(bibliography), sliders))


run(main)
