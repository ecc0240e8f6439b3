"""Finding the header among the titles and notes at the top of a grid."""

import re
from collections.abc import Sequence
from itertools import islice, pairwise, zip_longest
from typing import NamedTuple

from cranecycle.errors import InputError
from cranecycle.readers.demand.headings import Role, period_of, role_of, roles_in
from cranecycle.readers.demand.numbers import is_number
from cranecycle.readers.sheets.grid import Grid, Rows, filled
from cranecycle.readers.sheets.texts import plain
from cranecycle.readers.table_options import TableOptions

_DEEPEST = 100
_COMMENT = re.compile(r"(?i)sep=|```|# .*:")


class Header(NamedTuple):
    names: list[str]
    """One for each column, empty where there is none."""
    start: int
    """The first row below it."""
    top: int
    """Its own first row, which is `start` if the table has no header."""


def find_header(grid: Grid, options: TableOptions) -> Header:
    """The header, known by the usual headings and those of the options, or else by its place."""
    top = islice(grid.head.items(), _DEEPEST + 20)
    rows = {n: row for n, row in top if not _COMMENT.match(filled(row)[0])}
    if not rows:
        raise InputError("there is nothing in it; export it again with the data")
    if grid.names is not None:
        return Header([" ".join(name.split()) for name in grid.names], max(grid.top, 1), 0)
    wanted = {plain(name) for name in options.columns if not re.fullmatch(r"\d{1,3}|\w", name)}
    placed, length = _by_place(rows)
    named, reach = _by_names(rows, wanted)
    first = next(iter(rows))
    if options.span[0] and len(filled(rows[first])) >= len(filled(rows[named or placed or first])):
        placed = first
        if named != first:
            named = None
    # Usual words may also head a summary below a table with unusual ones.
    if named is not None and (placed is None or named <= placed + 1 or reach >= length):
        return _with_neighbours(rows, named)
    placed = first if placed is None else placed
    if _is_words(rows[placed]) or _is_known(rows[placed], wanted, least=1):
        return _with_neighbours(rows, placed)
    return Header([""] * max(len(row) for n, row in rows.items() if n >= placed), placed, placed)


def _is_known(row: list[str], wanted: set[str], least: int) -> bool:
    """Whether a row has so many headings of different roles, and no more numbers than dates."""
    row = filled(row)
    asked = [text for text in row if wanted and plain(text) in wanted]
    rest = [text for text in row if text not in asked]
    score = len(asked) + len(roles_in(rest))
    return score >= least and (_is_words(rest) or (score > 1 and len(row) > score + 1))


def _is_words(row: list[str]) -> bool:
    """Whether a row's only numbers are those that can head a column: periods and years."""
    numbers = list(filter(is_number, filled(row)))
    if not numbers:
        return True
    years = all(re.fullmatch(r"(19|20)\d\d", text) for text in numbers)
    if (years or is_calendar(numbers)) and Role.ITEM in roles_in(row):
        return True
    running = years and all(int(b) - int(a) == 1 for a, b in pairwise(numbers))
    if len(numbers) < 2 or not (running or all(map(period_of, numbers))):
        return False
    return not any(re.search(r"\d", t) for t in row if t not in numbers and not period_of(t))


def is_calendar(headings: Sequence[str]) -> bool:
    """Whether bare numbers count months or weeks from one, or are a spreadsheet's dates."""
    if len(headings) < 3 or not all(text.isdecimal() for text in headings):
        return False
    steps = {int(b) - int(a) for a, b in pairwise(headings)}
    first = int(headings[0])
    return (first == 1 and steps == {1}) or (36500 < first < 60000 and steps <= {7, 28, 29, 30, 31})


def _by_names(rows: Rows, wanted: set[str]) -> tuple[int | None, int]:
    """The row with two known headings or more that has most rows to itself, and how many."""
    reach: dict[int, int] = {}
    current = None
    for count, (number, row) in enumerate(rows.items()):
        repeated = current is not None and row == rows[current]
        if count < _DEEPEST and not repeated and _is_known(row, wanted, least=2):
            current, reach[number] = number, 0
        elif current is not None and len(filled(row)) >= len(filled(rows[current])) / 2:
            reach[current] += 1
    return max(reach.items(), key=lambda pair: min(pair[1], 4), default=(None, 0))


def _by_place(rows: Rows) -> tuple[int | None, int]:
    """The first row of the longest table, be it a header or data, and the table's length."""
    wide = {n: row for n, row in rows.items() if len(filled(row)) > 1}
    if len(wide) < len(rows) / 4:
        return next((n for n, row in rows.items() if roles_in(row)), None), len(rows)
    lengths: dict[int, int] = {}
    top = last = -2
    for number, row in wide.items():
        in_table = number == last + 1 and lengths[top] > 0
        wider = bool(lengths) and len(filled(row)) > len(filled(wide[last]))
        # Words straight after numbers are a bad cell, unless the table only starts here.
        heading = _is_heading(row)
        begins = heading and (not in_table or wider or bool(roles_in(row)))
        if not lengths or (begins and row != wide[top]):
            top, lengths[number] = number, 0
        if not heading:
            lengths[top] += 1
        last = number

    def merit(top: int) -> int:
        """Rows count up to ten, and a header above them as three more."""
        has_header = lengths[top] > 0 and _is_heading(wide[top])
        return min(lengths[top], 10) + (3 if has_header else 0)

    best = max(lengths, key=merit)
    return best, lengths[best]


def _is_heading(row: list[str]) -> bool:
    """Words, and neither codes, dates, units nor the marks of a missing number."""
    if not _is_words(row):
        return False
    texts = [text for text in filled(row) if not role_of(text) and not is_number(text)]
    dates = [text for text in texts if period_of(text)]
    codes = (t for t in texts if " " not in t and (t not in dates or len(dates) < 2))
    marks = (re.fullmatch(r"(?i)#.+|n/?a|nan|null|\W+|\(.*\)|\[.*\]", text) for text in texts)
    return not any(marks) and not re.search(r"\d", "".join(codes))


def _with_neighbours(rows: Rows, number: int) -> Header:
    """The header of a row, completed from the next or last one where cells were merged."""
    names = rows[number]
    below = rows.get(number + 1, [])
    periods = sum(bool(period_of(text)) for text in below)
    merged = "" in names and "" in below and _is_heading(below)
    if merged and (periods > 1 or (Role.DEMAND in roles_in(below) - roles_in(names))):
        pairs = zip_longest(names, below, fillvalue="")
        return Header([low or top for top, low in pairs], number + 2, number)
    above = rows.get(number - 1, [])
    if len(filled(above)) > 1:
        pairs = zip_longest(above[: len(names)], names, fillvalue="")
        names = [name or (top if role_of(top) else "") for top, name in pairs]
    return Header(names, number + 1, number if names == rows[number] else number - 1)
