"""A table as lines that fit a terminal. No number is ever cut or folded."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from cranecycle.article.table import Table
from cranecycle.ground.phrases import screen_width

_WIDEST_CELL = 40
"""A longer one is folded at its spaces."""


def table_lines(table: Table, width: int, names: int = 1) -> list[str]:
    """Titles are stacked if they must be, then the columns close up, and at last the table splits.

    The first columns are the `names` of the rows, and each part repeats them.
    """
    for is_stacked, gap in (False, 2), (True, 2), (True, 1):
        lines = _lines(table, is_stacked, gap)
        if max(map(screen_width, lines)) <= width:
            return lines
    columns = len(table.header)
    if columns <= names + 1:
        return lines
    kept = names + 1
    while max(map(screen_width, _lines(_part(table, range(kept + 1), names), True, 1))) <= width:
        kept += 1
    parts = range(kept), [*range(names), *range(kept, columns)]
    first, rest = (table_lines(_part(table, part, names), width, names) for part in parts)
    return [*first, "", *rest]


def _part(table: Table, columns: Sequence[int], names: int) -> Table:
    """Without the rows that have nothing in these columns."""
    header, *rows = ([row[n] for n in columns] for row in [table.header, *table.rows])
    return Table(header, [row for row in rows if any(row[names:])])


def _lines(table: Table, is_stacked: bool, gap: int) -> list[str]:
    rows = [[_folded(text, _WIDEST_CELL) for text in row] for row in table.rows]
    widths = [
        max((screen_width(line) for row in rows for line in row[n]), default=1)
        for n in range(len(table.header))
    ]
    titles = [
        _folded(title, max(width, *map(len, title.split()))) if is_stacked else [title]
        for title, width in zip(table.header, widths, strict=True)
    ]
    widths = [max(w, *map(screen_width, title)) for w, title in zip(widths, titles, strict=True)]
    depth = max(map(len, titles))
    header = [[""] * (depth - len(title)) + title for title in titles]

    is_text = [n == 0 or any(len(row[n]) > 1 for row in rows) for n in range(len(widths))]

    def lines_of(row: list[list[str]]) -> Iterator[str]:
        for texts in zip_longest(*row, fillvalue=""):
            yield (" " * gap).join(map(_padded, texts, widths, is_text)).rstrip()

    rule = "─" * (sum(widths) + gap * (len(widths) - 1))
    return [*lines_of(header), rule, *(line for row in rows for line in lines_of(row))]


def _padded(text: str, width: int, flush_left: bool) -> str:
    spaces = " " * (width - screen_width(text))
    return text + spaces if flush_left else spaces + text


def _folded(text: str, width: int) -> list[str]:
    if len(text) <= width:
        return [text]
    return textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False)
