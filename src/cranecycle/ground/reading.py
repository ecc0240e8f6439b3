"""How a file was read, for the user to check."""

from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from cranecycle.ground.phrases import in_columns


class Line(NamedTuple):
    role: str
    column: str
    example: str


@dataclass(frozen=True)
class Reading:
    """It prints as aligned lines, and a notebook displays it as a table.

    `source` says what was read from which file, and `unit` what one request or one load is.
    `gist` is the one sentence with which an answer opens.

    >>> print(Reading("Read 2 rows of a.csv", "one row", (Line("item", "'sku'", "'A', 'B'"),)))
    Read 2 rows of a.csv
      role  column  example
      item  'sku'   'A', 'B'
    """

    source: str
    unit: str
    lines: tuple[Line, ...]
    gist: str = ""

    def __repr__(self) -> str:
        return f"{self.source}\n{self.table}"

    @property
    def table(self) -> str:
        return "\n".join(in_columns([Line._fields, *self.lines]))

    def _repr_html_(self) -> str:
        head = _row("th", Line._fields)
        body = "".join(_row("td", line) for line in self.lines)
        table = f"<table><thead>{head}</thead><tbody>{body}</tbody></table>"
        return f"<p>{_text(self.source)}</p>{table}"


def html_of(reading: Reading | None, summary: str) -> str | None:
    """What a notebook displays of a curve or a log, if it came from a file."""
    return f"{reading._repr_html_()}<p>{_text(summary)}</p>" if reading else None


def _row(tag: str, cells: tuple[str, ...]) -> str:
    shown = (f'<{tag} style="text-align: left">{_text(cell)}</{tag}>' for cell in cells)
    return f"<tr>{''.join(shown)}</tr>"


def _text(text: str) -> str:
    # Jupyter would take the text between two dollar signs for a formula.
    return escape(text).replace("$", "<span>$</span>")
