"""A table of text, written as LaTeX, Markdown or aligned lines; and records written as CSV."""

import csv
import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from cranecycle.report.glyphs import for_pdflatex
from cranecycle.report.text import to_cell, to_latex, to_markdown

_LINE, _PADDING, _SHORT = 456, 12, 90  # Points. A short first column never wraps.
_LEAST_PADDING = 5
_NARROWEST = 72  # Points. The other columns are narrower than their bounds, which leaves the room.
_FITS_A_PAGE = 24


@dataclass(frozen=True)
class Table:
    """The first column is text that may wrap. The others are numbers, set flush right."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    @classmethod
    def of_cells(cls, rows: Iterable[Sequence[tuple[str, str]]]) -> "Table":
        """From rows of (title, text). A column with nothing in it is left out."""
        columns = [column for column in zip(*rows, strict=True) if any(text for _, text in column)]
        header = [column[0][0] for column in columns]
        return cls(header, [[text for _, text in row] for row in zip(*columns, strict=True)])

    def latex(self, caption: str = "") -> str:
        """Needs booktabs, array, longtable and float. `caption` is LaTeX."""
        widths = self._widths(most_points)
        room = int(_LINE - sum(width + _PADDING for width in widths[1:]))
        # A wide table fills the line, with its columns as close together as they must be.
        is_wide = room < _NARROWEST
        if is_wide:
            room += (_PADDING - _LEAST_PADDING) * len(widths[1:])
        wrap = max(room, _NARROWEST)
        first = "l" if widths[0] < max(room, _SHORT) else rf">{{\raggedright}}p{{{wrap}pt}}"
        number = rf"@{{\hspace{{{_LEAST_PADDING}pt}}\extracolsep{{\fill}}}}r" if is_wide else "r"
        columns = f"@{{}}{first}{number * len(widths[1:])}@{{}}"
        head, *body = (
            " & ".join(map(to_latex, [label, *(text.replace("-", "−") for text in cells)])) + r" \\"
            for label, *cells in [self.header, *self.rows]
        )
        top = [r"\toprule", head, r"\midrule"]
        if len(body) > _FITS_A_PAGE:
            title = [rf"\caption{{{caption}}} \\"] if caption else []
            lines = [rf"\begin{{longtable}}{{{columns}}}", *title, *top, r"\endfirsthead", *top]
            lines += [r"\endhead", *body, r"\bottomrule", r"\end{longtable}"]
        else:
            kind, width = ("tabular*", r"{\linewidth}") if is_wide else ("tabular", "")
            lines = [rf"\begin{{{kind}}}{width}{{{columns}}}", *top, *body]
            lines.append(rf"\bottomrule\end{{{kind}}}")
            if caption:
                lines = [r"\begin{table}[H]\centering", rf"\caption{{{caption}}}", *lines]
                lines.append(r"\end{table}")
        return for_pdflatex("\n".join(lines) + "\n")

    def markdown(self) -> str:
        head, *body = ([to_markdown(text) for text in row] for row in [self.header, *self.rows])
        rule = [":--", *["--:"] * len(head[1:])]
        return "".join(f"| {' | '.join(row)} |\n" for row in [head, rule, *body])

    def plain(self) -> str:
        widths = self._widths(len)
        return "".join(
            "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) + "\n"
            for row in [self.header, *self.rows]
        )

    def _widths(self, measure: Callable[[str], int]) -> list[int]:
        return [max(map(measure, column)) for column in zip(self.header, *self.rows, strict=True)]


def cell(number: float | None, form: str) -> str:
    """A number as a table shows it, and nothing for None."""
    return "" if number is None else format(number, form)


def most_points(text: str) -> int:
    """An upper bound on the width of `text` in the report's type."""

    def tenths(letter: str) -> int:
        if letter in " .,:;()[]fijlrst":
            return 40
        if letter in "MWmw%@":
            return 103
        if letter.isascii():
            return 56 if letter.islower() else 50 if letter.isdigit() else 79
        return 110 if ord(letter) < 0x500 or letter in "–−" else 360  # It may be spelled [U+4ED3].

    return -(-sum(map(tenths, text)) // 10)


def to_csv(columns: Sequence[str], records: Iterable[Mapping[str, Any]]) -> str:
    """Numbers keep all their digits, truth is `true` or `false`, and None is an empty field."""

    def field(value: Any) -> Any:
        if isinstance(value, bool):
            return str(value).lower()
        return to_cell(value) if isinstance(value, str) else value

    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows([field(record[column]) for column in columns] for record in records)
    return text.getvalue()
