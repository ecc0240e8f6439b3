"""A table of text, written as LaTeX, Markdown or aligned lines; and records written as CSV."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from cranecycle.report.glyphs import for_pdflatex
from cranecycle.report.text import to_cell, to_latex, to_markdown

# Points, for the report's line and the widest digit and letter of its tables.
_LINE, _DIGIT, _LETTER, _PADDING = 455, 5.4, 10.5, 12
_FITS_A_PAGE = 24


@dataclass(frozen=True)
class Table:
    """The first column is text that may wrap. The others are set flush right."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    def latex(self, caption: str = "") -> str:
        """Needs booktabs, array, longtable and float. `caption` is LaTeX."""
        widths = [max(map(len, column)) for column in zip(self.header, *self.rows, strict=True)]
        room = _LINE - _PADDING - sum(_DIGIT * width + _PADDING for width in widths[1:])
        wrapped = min(room, _DIGIT * widths[0] + _LETTER)
        first = "l" if _LETTER * widths[0] < room else rf">{{\raggedright}}p{{{wrapped:.0f}pt}}"
        columns = f"@{{}}{first}{'r' * len(widths[1:])}@{{}}"
        head, *body = (" & ".join(map(to_latex, row)) + r" \\" for row in [self.header, *self.rows])
        top = [r"\toprule", head, r"\midrule"]
        if len(body) > _FITS_A_PAGE:
            title = [rf"\caption{{{caption}}} \\"] if caption else []
            lines = [rf"\begin{{longtable}}{{{columns}}}", *title, *top, r"\endfirsthead", *top]
            lines += [r"\endhead", *body, r"\bottomrule", r"\end{longtable}"]
        else:
            lines = [rf"\begin{{tabular}}{{{columns}}}", *top, *body, r"\bottomrule\end{tabular}"]
            if caption:
                lines = [r"\begin{table}[H]\centering", rf"\caption{{{caption}}}", *lines]
                lines.append(r"\end{table}")
        return for_pdflatex("\n".join(lines) + "\n")

    def markdown(self) -> str:
        head, *body = ([to_markdown(cell) for cell in row] for row in [self.header, *self.rows])
        rule = [":--", *["--:"] * len(head[1:])]
        return "".join(f"| {' | '.join(row)} |\n" for row in [head, rule, *body])

    def plain(self) -> str:
        widths = [max(map(len, column)) for column in zip(self.header, *self.rows, strict=True)]
        return "".join(
            "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) + "\n"
            for row in [self.header, *self.rows]
        )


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
