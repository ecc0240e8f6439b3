"""Leaving, of all the rows of a file of picks by location, those that count."""

from collections.abc import Callable

import numpy as np
import polars as pl

from cranecycle.ground.phrases import counted
from cranecycle.readers.demand.choose_rows.amounts import Amounts
from cranecycle.readers.demand.choose_rows.body import Body, Ids, Mask
from cranecycle.readers.demand.choose_rows.conditions import meets
from cranecycle.readers.demand.choose_rows.item_labels import total_labels
from cranecycle.readers.demand.choose_rows.non_items import last_filled
from cranecycle.readers.demand.choose_rows.selection import count_cells
from cranecycle.readers.sheets.grid import Indices


def choose_rows(body: Body, columns: list[int], amounts: Amounts) -> dict[int, Ids]:
    """Mark them in `body.kept`. Gives each row's distinct value in the position's `columns`."""
    rows = _Rows(body, sorted(columns), amounts)
    rows.leave_out_headers()
    rows.leave_out_labelled_totals()
    sources = {column: rows.sources(column) for column in columns}
    rows.leave_out_remarks()
    rows.leave_out_bare_total()
    _apply_conditions(body, sources)
    if body.grid.separator:
        count_cells(body)
    for column in sorted(columns):
        rows.refuse_blanks(column, sources[column])
    if body.columns.demand or body.columns.needs_quantity:
        amounts.refuse_text()
    return {column: body.distinct(column)[1][sources[column]] for column in columns}


class _Rows:
    """`columns` are those of the position, in the file's order."""

    def __init__(self, body: Body, columns: list[int], amounts: Amounts) -> None:
        self._body, self._columns, self._amounts = body, columns, amounts
        self._blank = {column: self._where(column, lambda texts: texts == "") for column in columns}
        self._is_incomplete = np.any(list(self._blank.values()), axis=0)
        self._is_nowhere = np.all(list(self._blank.values()), axis=0)

    def leave_out_headers(self) -> None:
        is_header = ~self._is_incomplete
        for column in self._columns:
            is_header &= self._where(column, lambda t, c=column: t == self._body.layout.names[c])
        self._body.leave_out(np.flatnonzero(is_header), "repeated header")

    def leave_out_labelled_totals(self) -> None:
        """The word stands in a position, or elsewhere in a row that lacks one."""
        is_total = np.zeros(self._body.length, bool)
        for column in {*self._columns, *self._body.label_columns}:
            says_so = self._where(column, lambda texts: total_labels(texts) > 0)
            is_total |= says_so if column in self._columns else says_so & self._is_incomplete
        self._body.leave_out(np.flatnonzero(is_total), "total")

    def sources(self, column: int) -> Indices:
        """The row whose cell stands for each row's: with --fill-down, that of an outer label."""
        own = np.arange(self._body.length)
        if not self._body.layout.options.fill_down:
            return own
        above = last_filled(self._blank[column] | ~self._body.kept)
        return np.where(self._is_outer_blank(column), above, own)

    def leave_out_remarks(self) -> None:
        """Empty rows, footers and the headings of groups have no number, and no whole position."""
        body = self._body
        is_numbered = np.any([self._where(c, _are_codes) for c in self._columns], axis=0)
        is_suspect = self._is_incomplete & ~is_numbered
        if body.layout.options.fill_down and body.columns.demand:
            is_suspect |= self._blank[self._columns[-1]]
        rows = np.flatnonzero(is_suspect)
        rows = rows[self._amounts.are_missing(rows)]
        body.leave_out([row for row in rows if row in body.edges], "remark")
        # Where lines are counted, such a row may have been a pick.
        body.leave_out(rows, "" if body.columns.demand else "unplaced row")

    def leave_out_bare_total(self) -> None:
        """The first or the last row, if it has no position and is the sum of all others."""
        values = self._amounts.sums(returns=True)
        whole = values[self._body.kept].sum()
        ends = [row for row in self._body.ends() if self._is_nowhere[row]]
        sums = [row for row in ends if whole and np.isclose(2 * values[row], whole, rtol=1e-9)]
        self._body.leave_out(sums, "total")

    def refuse_blanks(self, column: int, sources: Indices) -> None:
        body = self._body
        if (rows := np.flatnonzero(self._blank[column][sources] & body.kept)).size:
            way_out = f"fill it in, or skip such rows with {body.layout.where(column, '!=')}"
            if self._is_outer_blank(column)[rows[0]] and not body.layout.options.fill_down:
                way_out = f"give --fill-down to repeat the one above, {way_out}"
            raise body.error(int(rows[0]), f"{body.layout.title(column)} is empty", way_out)

    def _is_outer_blank(self, column: int) -> Mask:
        """A new aisle does not go on in the column of the one before it.

        Nor does a row with no position at all, which may be a subtotal.
        """
        is_blank_so_far = np.all([self._blank[c] for c in self._columns if c <= column], axis=0)
        return is_blank_so_far & ~self._is_nowhere

    def _where(self, column: int, test: Callable[..., pl.Series | Mask]) -> Mask:
        """The rows whose cell passes a test of the column's distinct texts."""
        texts, ids = self._body.distinct(column)
        return np.asarray(test(texts))[ids]


def _are_codes(texts: pl.Series) -> pl.Series:
    return texts.str.contains(r"^\S*\d\S*$")


def _apply_conditions(body: Body, sources: dict[int, Indices]) -> None:
    conditions = zip(body.layout.filtered, body.layout.options.conditions, strict=True)
    for column, (name, relation, values) in conditions:
        is_met = meets(body, column, relation, values)
        if column in sources:
            is_met = is_met[sources[column]]
        if failing := int((body.kept & ~is_met).sum()):
            body.mention(f"{counted(failing, 'row')} by --where {name + relation + values!r}")
        body.kept &= is_met
