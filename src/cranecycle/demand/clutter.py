"""Leaving out the rows that are neither items nor totals: empty rows, headers and remarks."""

import re

import numpy as np
import polars as pl

from cranecycle.demand import vocabulary
from cranecycle.demand.amounts import Amounts
from cranecycle.demand.body import Body
from cranecycle.demand.grid import cell, filled
from cranecycle.demand.headings import plain

_UNIT = re.compile(rf"(?i)\(.*\)|\[.*\]|\W+|{vocabulary.UNIT}\.?|text|string|int(eger)?|number")


def leave_out_clutter(body: Body, amounts: Amounts) -> None:
    _repeated_headers(body)
    _units(body)
    unnamed = body.rows_of(body.names == "")
    unnamed = unnamed[amounts.are_missing(unnamed)]
    # An order line has lost its item only if it has an order number.
    if (order := body.layout.columns.order) is not None:
        numbered = body.text[order].gather(unnamed).str.contains(r"^\s*\S*\d\S*\s*$")
        unnamed = unnamed[~numbered.fill_null(False).to_numpy()]
    body.account.leave_out([row for row in unnamed[-1000:] if _has_words(body, row)], "remark")
    body.account.leave_out(unnamed, None)
    _remarks(body, amounts)


def _has_words(body: Body, row: int) -> bool:
    return any(re.search(r"\w", text) for text in body.edges.get(row, ()))


def _repeated_headers(body: Body) -> None:
    names, columns = body.layout.header.names, body.layout.columns
    if columns.item is None or not body.layout.header.found:
        return
    rows = body.rows_of(body.names.str.to_lowercase() == names[columns.item].lower())
    same = [
        row
        for row in rows.tolist()
        if all(plain(body.text[c][row] or "") == plain(names[c]) for c in columns.used)
    ]
    body.account.leave_out(same, "repeated header")


def _units(body: Body) -> None:
    row, cells = next(iter(body.edges.items()), (0, []))
    columns = body.layout.columns
    item = cell(cells, columns.item)
    if (
        not any(re.search(r"\d", text) for text in cells)
        and (not item or _UNIT.fullmatch(item) or body.style.coded)
        and any(_UNIT.fullmatch(cell(cells, c)) for c in columns.amounts)
        and (not item or _UNIT.fullmatch(item) or re.search(r"\w", cell(cells, columns.amounts[0])))
    ):
        body.account.leave_out([row], "line of units")


def _remarks(body: Body, amounts: Amounts) -> None:
    """Text in the item column with no number beside it, unless it is an item without demand."""
    grid, columns, style = body.layout.grid, body.layout.columns, body.style
    above = {t for n, row in grid.head.items() if n < body.layout.header.start - 1 for t in row}
    is_title = body.names.is_in(pl.Series(sorted(above), dtype=pl.String).implode())
    rows = body.rows_of(body.names.str.contains(r"[ :]|^[#`(]|^\D+$") | is_title)
    rows = rows[amounts.are_missing(rows)]
    if columns.order is not None:
        rows = rows[body.is_blank(columns.order, rows)]
    elif not columns.amounts:
        rows = rows[np.bincount(body.ids)[body.ids[rows]] == 1]
    last = body.length
    if rows.size:
        last = int(
            np.flatnonzero(np.bincount(rows, minlength=last) < body.account.kept).max(initial=0)
        )
    remarks, ended = [], False
    for row in rows.tolist():
        name = body.name(row)
        alone = len(filled(body.edges.get(row, [name]))) == 1
        prose = re.search(r"[ :]|^[#`(]", name) is not None
        ended = ended or (row > last and body.is_set_apart(row))
        if not style.fits(name) and (
            name in above
            or (ended and (alone or prose))
            or (prose and style.coded and (alone or row > last) and not style.spaced)
            or (prose and alone and row > last and re.search(r": |^[#(*]", name))
            or (alone and body.has_gaps(row) and (prose or style.coded or row > last))
            or (alone and style.coded and body.is_set_apart(row))
        ):
            remarks.append(row)
    body.account.leave_out(remarks, "remark")
