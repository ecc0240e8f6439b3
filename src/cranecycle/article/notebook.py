"""What the notebooks call: the results of the build, and ways to show them.

Tables and figures are displayed as HTML, which JupyterLab shows and both reports are made from.
"""

import html
import re
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from IPython.core.getipython import get_ipython
from IPython.display import Markdown as Markdown
from IPython.display import display

from cranecycle.article.figures.labels import short_key as short_key
from cranecycle.article.table import Table as Table
from cranecycle.article.text import with_minus
from cranecycle.errors import InputError
from cranecycle.ground.files import read_json
from cranecycle.ground.phrases import counted as counted
from cranecycle.ground.phrases import listing


class Picture(NamedTuple):
    """A figure for `show_figures`.

    Attributes
    ----------
    path : from the project's folder and without a suffix; there must be a .pdf and a .png
    rule : the rule that draws it, which the caption names; "#fig:" and the rule links to it
    caption : plain text

    Examples
    --------
    >>> picture = Picture("figures/fig3_square", "fig3_square", "The unit square.")
    """

    path: str
    rule: str
    caption: str


def result(name: str) -> Any:
    """The content of a JSON file that the build has written.

    Parameters
    ----------
    name : the file is results/NAME.json; "cases" has the rows of Table 1

    Examples
    --------
    >>> result("cases")[0]["case"]  # doctest: +SKIP
    'Random'
    """
    for folder in (Path.cwd(), *Path.cwd().parents):
        if (folder / "Snakefile").is_file():
            if (path := folder / "results" / f"{name}.json").is_file():
                return read_json(path)
            break
    raise InputError(f"there is no results/{name}.json yet; run ./reproduce or snakemake first")


class EndOfSection(Exception):
    """The rest of the notebook is about something that this run does not have."""

    def _render_traceback_(self) -> list[str]:
        return ["This run has nothing for the cells below, and the report leaves them out."]


def stop_unless(present: object) -> None:
    """Leave the rest of the notebook out of the report, if what it is about is missing.

    Parameters
    ----------
    present : the notebook ends here if this is empty or false

    Examples
    --------
    >>> stop_unless(["a case"])
    """
    if not present:
        raise EndOfSection


def typed(text: str) -> str:
    """A user's text for use in `say` or `Markdown`, where it then comes out as typed.

    Parameters
    ----------
    text : plain text, such as the name of a case

    Examples
    --------
    >>> "*" in typed("5*3")
    False
    """
    escaped = re.sub(r"[^\w \x80-\U0010ffff]|_| (?= )", lambda sign: f"&#{ord(sign[0])};", text)
    return f'<span data-typed="{escaped}">{escaped}</span>' if text else ""


def listed(words: list[str]) -> str:
    """All the words, however many, joined as in a sentence.

    Parameters
    ----------
    words : the texts to join

    Examples
    --------
    >>> listed(["a", "b", "c"])
    'a, b and c'
    """
    return listing(words, most=len(words))


def say(*sentences: str) -> None:
    """Show a paragraph of Markdown, as from a loop.

    Parameters
    ----------
    sentences : they are joined by spaces, and empty ones are left out

    Examples
    --------
    >>> say("The case", typed("A_1"), "saves **42%**.")  # doctest: +SKIP
    """
    if paragraph := " ".join(filter(None, sentences)):
        display({"text/markdown": paragraph}, raw=True)


def show_value(value: object) -> None:
    """What the build calls for each {eval}: the value's rich forms, and its printed text."""
    shell = get_ipython()
    assert shell
    assert shell.display_formatter
    forms, about = shell.display_formatter.format(value)
    text = re.sub('<span data-typed="(.*?)">.*?</span>', lambda m: html.unescape(m[1]), str(value))
    display(forms | {"text/plain": repr(text)}, raw=True, metadata={"value": about})


def show_table(table: Table, caption: str, rule: str) -> None:
    """Show a numbered table.

    Parameters
    ----------
    table : a `Table`, of a header and rows of text
    caption : plain text
    rule : the rule that computed the numbers, which the caption names; "#tab:" and it is the link

    Examples
    --------
    >>> table = Table(["Case", "E[DC]"], [["Random", "1.8000"]])
    >>> show_table(table, "Dual commands.", "table1")  # doctest: +SKIP
    """
    head, *body = (
        f'<tr><{tag} align="left">{typed(label)}</{tag}>'
        + "".join(f'<{tag} align="right">{typed(with_minus(text))}</{tag}>' for text in cells)
        + "</tr>"
        for tag, (label, *cells) in [("th", table.header), *(("td", row) for row in table.rows)]
    )
    content = f"<table><thead>{head}</thead><tbody>{''.join(body)}</tbody></table>"
    display({"text/html": _figure("table", content, caption, rule=rule)}, raw=True)


def show_figures(*pictures: Picture) -> None:
    """Show one numbered figure, or two side by side. One named fig5a_… keeps the number 5(a).

    Parameters
    ----------
    pictures : each a `Picture`. The report shows a figure only once

    Examples
    --------
    >>> show_figures(Picture("figures/fig3_square", "fig3_square", "A rack."))  # doctest: +SKIP
    """
    figures = []
    for path, rule, caption in pictures:
        found = re.match(r"figures/fig(\d+)([a-z]?)_", path)
        number = ""
        if found:
            number = f"{found[1]}({found[2]})" if found[2] else found[1]
        image = f'<img src="../{quote(path)}.png" alt="" style="max-height: 24em">'
        figures.append(
            _figure("figure", image, caption, rule=rule, number=number, file=f"{path}.pdf")
        )
    display({"text/html": f'<div class="shown panels">{"".join(figures)}</div>'}, raw=True)


def _figure(kind: str, content: str, caption: str, **about: str) -> str:
    label = html.escape(f"{kind[:3]}:{about['rule']}")
    data = " ".join(f'data-{key}="{html.escape(text)}"' for key, text in about.items())
    return (
        f'<figure id="{label}" class="shown {kind}" {data}>'
        f"{content}<figcaption>{typed(caption)}</figcaption></figure>"
    )
