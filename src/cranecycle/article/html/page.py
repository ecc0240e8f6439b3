"""Executed notebooks to paper/report.html."""

import json
import re
import warnings
from itertools import starmap
from pathlib import Path
from string import Template

from cranecycle.article.document.bibliography import authors_by_key, read_bibtex
from cranecycle.article.document.sections import read_sections
from cranecycle.article.document.tree import Node, node
from cranecycle.article.html.embedding import math_font, picture
from cranecycle.article.html.insert import Insert
from cranecycle.article.latex.frame import completed
from cranecycle.article.programs import pandoc
from cranecycle.errors import InputWarning

# The form of an output that suits a browser best comes first.
_FORMS = (
    "image/png image/jpeg image/svg+xml image/gif image/webp application/pdf "
    "text/markdown text/html text/latex application/json text/plain"
)


def web_page(notebooks: list[Path], frame: Path, bibliography: Path, insert: Insert) -> str:
    """The title, the order of the sections and the style of the numbers are those of `frame`.

    What could not be shown gives an `InputWarning`.
    """
    tex = frame.read_text("utf-8", errors="replace")
    works = read_bibtex(bibliography)
    authors = authors_by_key(tex, works)
    sections = read_sections(notebooks, _FORMS.split(), authors)
    blocks = [_named("", list(starmap(_named, section.cells.items()))) for section in sections]
    files = {name: content for section in sections for name, content in section.files.items()}
    job = {
        "sections": json.dumps(json.loads(pandoc("--to=json")) | {"blocks": blocks}),
        "frame": completed(tex, {path.stem: str(k) for k, path in enumerate(notebooks, 1)}),
        "bibliography": works,
        "authors": authors,
        "pictures": {name: picture(name, content) for name, content in files.items()},
        "insert": {"after": insert.after, "html": insert.html},
    }
    script = "".join(map(_own, ("formulas.lua", "page.lua")))
    parts = json.loads(pandoc("lua", "-e", script, text=json.dumps(job)))
    own = [" ".join(line.split()) for line in parts.pop("warnings")]
    for line in dict.fromkeys([*(line for s in sections for line in s.warnings), *own]):
        warnings.warn(line, InputWarning, stacklevel=2)
    formulas = "".join(re.findall("<math.*?</math>", "".join(parts.values()), re.DOTALL))
    font = math_font(formulas)
    style = _own("page.css") + insert.style
    return Template(_own("page.html")).substitute(parts, font=font, style=style)


def _named(name: str, blocks: list[Node]) -> Node:
    return node("Div", [[name, [], []], blocks])


def _own(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")
