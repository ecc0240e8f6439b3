"""Leaving out the rows that are neither items nor totals: empty rows, headings and remarks."""

import re
from collections import Counter

import numpy as np
from numpy.typing import NDArray

from cranecycle.readers.demand import vocabulary
from cranecycle.readers.demand.choose_rows.amounts import Amounts
from cranecycle.readers.demand.choose_rows.body import Body, Mask
from cranecycle.readers.demand.choose_rows.item_labels import total_labels
from cranecycle.readers.sheets.grid import Indices, cell, filled
from cranecycle.readers.sheets.texts import plain

_PROSE = "[ :]|^[#`(]"
_UNIT = re.compile(rf"(?i)\(.*\)|\[.*\]|\W+|{vocabulary.UNIT}\.?|text|string|int(eger)?|number")


def leave_out_clutter(body: Body, amounts: Amounts) -> None:
    _repeated_headers(body)
    _units(body)
    unnamed = body.rows_of(body.names == "")
    unnamed = unnamed[amounts.are_missing(unnamed)]
    # A line has lost its item only if it has its order number or its time.
    if (stamp := body.columns.stamp) is not None:
        numbered = body.column(stamp).gather(unnamed).str.contains(r"^\s*\S*\d\S*\s*$")
        unnamed = unnamed[~numbered.fill_null(False).to_numpy()]
    worded = [row for row in unnamed[-1000:] if re.search(r"\w", "".join(body.edges.get(row, ())))]
    body.leave_out(worded, "remark")
    body.leave_out(unnamed)
    _remarks(body, amounts)


def _repeated_headers(body: Body) -> None:
    names = body.layout.names
    item = body.columns.item
    if item is not None and body.layout.header.top < body.start:
        rows = body.rows_of(body.names.str.to_lowercase() == names[item].lower()).tolist()
        for c in body.columns.used:
            rows = [row for row in rows if plain(body.column(c)[row] or "") == plain(names[c])]
        body.take_as(rows, "repeated header")


def _units(body: Body) -> None:
    """A line such as "(pcs)" straight below the header."""
    row, cells = next(iter(body.edges.items()), (0, []))
    item = cell(cells, body.columns.item)
    units = [text for c in body.columns.amounts if _UNIT.fullmatch(text := cell(cells, c))]
    # A dash beside a name is an item without demand.
    is_unit = not item or _UNIT.fullmatch(item) or (body.style.coded and plain("".join(units)))
    if units and is_unit and not re.search(r"\d", "".join(cells)):
        body.take_as([row], "line of units")


def _remarks(body: Body, amounts: Amounts) -> None:
    """Text in the item column with no number beside it, unless it is an item without demand."""
    titles = {t for n, row in body.grid.head.items() if n < body.start - 1 for t in row}
    rows = body.rows_of(body.names.str.contains(rf"{_PROSE}|^\D+$"))
    rows = rows[amounts.are_missing(rows)]
    if body.columns.stamp is not None:
        numbers = body.column(body.columns.stamp).gather(rows).fill_null("")
        rows = rows[~numbers.str.contains(r"\d").to_numpy()]
    elif not body.columns.amounts:
        rows = rows[np.bincount(body.ids)[body.ids[rows]] == 1]
    data = body.kept.copy()
    data[rows] = False
    last = np.flatnonzero(data).max(initial=0) if rows.size else 0
    odd = [row for row in rows.tolist() if not body.style.fits(body.name(row))]
    remarks = [row for row in odd if body.name(row) in titles or _is_remark(body, row, row > last)]
    many = len(remarks) > max(10, data.sum() / 2) and not body.layout.options.fill_down
    body.take_as(remarks, "remark", warn=many)


def _is_remark(body: Body, row: int, is_below: bool) -> bool:
    """`is_below` says that the row follows the last one with a number."""
    name = body.name(row)
    style = body.style
    prose = re.search(_PROSE, name) is not None
    among_codes = style.coded and not style.spaced
    if len(filled(cells := body.edges.get(row, [name]))) > 1:
        is_caption = body.columns.stamp is not None and body.is_set_apart(row) and style.coded
        has_words = any(cell(cells, column) for column in body.columns.amounts)
        return (is_caption and not has_words) or (prose and is_below and among_codes)
    return bool(
        (among_codes and (prose or body.is_set_apart(row)))
        or (is_below and re.search(r": |^[#(*]", name))
        or (body.has_gaps(row) and (prose or is_below or style.coded))
    )


def last_filled(blank: Mask) -> Indices:
    """For each row, the last one down to it that is not blank."""
    return np.maximum.accumulate(np.where(blank, 0, np.arange(len(blank))))


def refuse_groups(body: Body, amounts: Amounts) -> None:
    """Stop where the items have no numbers, and the numbers no items."""
    unnamed = body.rows_of(body.names == "")
    unnamed = unnamed[~amounts.are_missing(unnamed)]
    if unnamed.size and not body.layout.options.fill_down:
        named = body.rows_of(body.names != "")
        if 2 * amounts.are_missing(np.intersect1d(named, unnamed - 1)).sum() > named.size:
            raise body.error(unnamed[0], "its item seems to stand above it", "give --fill-down")


def fill_down(body: Body, amounts: Amounts) -> NDArray[np.uint32]:
    """Name the rows that are lines of a group, and return the item that any row would get.

    A line has details such as a date, which the heading and the total of its group lack.
    """
    rows = np.arange(body.length)
    blank = (body.names == "").to_numpy()[body.ids]
    source = last_filled(blank | total_labels(body.names).astype(bool)[body.ids])
    inherited = np.where(blank, body.ids[source], body.ids)
    pieces = amounts.sums(returns=True)
    empty = amounts.are_missing(rows)
    if (detail := _column_of_details(body, blank)) is not None:
        bare = body.is_blank(detail, rows)
        for column in body.label_columns:
            bare |= total_labels(body.column(column)).astype(bool) & blank
    else:
        is_sum = (rows > 2) & (pieces > 0) & (2 * pieces == pieces.sum())
        bare = blank & (is_sum | empty)
        if amounts.values:
            bare |= empty
    is_line = blank & ~bare
    body.ids = np.where(is_line, inherited, body.ids)
    sums = np.bincount(source, np.where(is_line, pieces, 0), body.length)
    has_lines = np.bincount(source, is_line, body.length) > 0
    has_sum = has_lines & (empty | np.isclose(pieces, sums))
    # Where numbers are added up, a row without one and without lines is an item without demand.
    could_head = has_sum if body.columns.demand else has_sum | empty
    body.leave_out(np.flatnonzero(~blank & bare & could_head), "group heading")
    return inherited


def _column_of_details(body: Body, blank: Mask) -> int | None:
    """The other column that the rows without an item fill most often, if over a quarter do."""
    lines = [cells for row, cells in body.edges.items() if blank[row]]
    counts = Counter(c for cells in lines for c, text in enumerate(cells) if text)
    own = (body.columns.item, *body.columns.amounts)
    return next((c for c, n in counts.most_common() if c not in own and n > len(lines) / 4), None)
