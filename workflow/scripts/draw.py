from itertools import groupby
from pkgutil import resolve_name

from cranecycle.article.figures.style import save
from cranecycle.ground.files import read_json
from cranecycle.pipeline.job import run


def draw(function: str, pdf: str, png: str, *results: str) -> None:
    drawing = resolve_name(f"cranecycle.paper.figures.{function.replace('.', ':')}")
    save(drawing(*map(read_json, results)), pdf, png)


def main(*arguments: str) -> None:
    """The arguments of `draw` for one figure, or for several with `--` between them."""
    for is_separator, of_a_figure in groupby(arguments, lambda argument: argument == "--"):
        if not is_separator:
            draw(*of_a_figure)


run(main)
