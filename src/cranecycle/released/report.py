"""Running a notebook and making the web page, as the scripts of earlier versions call them."""

from pathlib import Path

from cranecycle.paper.results import Explorer
from cranecycle.pipeline.reruns import reads


def execute(source: Path, target: Path) -> None:
    """With the kernel's reads watched."""
    from cranecycle.article import execution

    execution.execute(source, target, extensions=[reads.__name__])


def web_page(notebooks: list[Path], frame: Path, bibliography: Path, values: Explorer) -> str:
    from cranecycle.article.html import page
    from cranecycle.paper.explorer.figure import explorer

    return page.web_page(notebooks, frame, bibliography, explorer(values))
