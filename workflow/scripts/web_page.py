from pathlib import Path

from cranecycle.ground.files import read_json, write_text
from cranecycle.pipeline.job import run
from cranecycle.report.html.explorer import explorer
from cranecycle.report.html.page import web_page


def main(output: str, frame: str, bibliography: str, values: str, *notebooks: str) -> None:
    paths = [Path(notebook) for notebook in notebooks]
    sliders = explorer(read_json(values))
    write_text(output, web_page(paths, Path(frame), Path(bibliography), sliders))


run(main)
