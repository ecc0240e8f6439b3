"""Leaving, of all the rows of a file of picks by location, those that count."""

import numpy as np

from cranecycle.ground.phrases import counted
from cranecycle.readers.demand.choose_rows.amounts import Amounts
from cranecycle.readers.demand.choose_rows.body import Body, Ids, Mask
from cranecycle.readers.demand.choose_rows.conditions import meets
from cranecycle.readers.demand.choose_rows.item_labels import total_labels
from cranecycle.readers.demand.choose_rows.non_items import last_filled
from cranecycle.readers.demand.choose_rows.selection import count_cells


def choose_rows(body: Body, columns: list[int], amounts: Amounts) -> list[Ids]:
    """Mark them in `body.kept`. Gives each row's distinct value in the position's `columns`."""
    texts, ids = zip(*map(body.distinct, columns), strict=True)
    blanks = [(each == "").to_numpy()[own] for each, own in zip(texts, ids, strict=True)]
    _leave_out_clutter(body, columns, blanks, amounts)
    _leave_out_totals(body, columns, blanks, amounts)
    if body.layout.options.fill_down:
        ids = tuple(
            own[last_filled(blank | ~body.kept)] for own, blank in zip(ids, blanks, strict=True)
        )
    _apply_conditions(body, dict(zip(columns, blanks, strict=True)))
    if body.grid.separator:
        count_cells(body)
    for column, each, own in zip(columns, texts, ids, strict=True):
        _refuse_blanks(body, column, (each == "").to_numpy()[own])
    if body.columns.demand or body.columns.needs_quantity:
        amounts.refuse_text()
    return list(ids)


def _leave_out_clutter(
    body: Body, columns: list[int], blanks: list[Mask], amounts: Amounts
) -> None:
    """Repeated headers, empty rows, and remarks, which have no number and lack a part."""
    is_header = np.ones(body.length, bool)
    for column in columns:
        texts, ids = body.distinct(column)
        is_header &= (texts == body.layout.names[column]).to_numpy()[ids] & (
            texts != ""
        ).to_numpy()[ids]
    body.leave_out(np.flatnonzero(is_header), "repeated header")

    has_a_digit = np.zeros(body.length, bool)
    for texts, ids in map(body.distinct, columns):
        has_a_digit |= texts.str.contains(r"^\S*\d\S*$").to_numpy()[ids]
    rows = np.flatnonzero(np.any(blanks, axis=0) & ~has_a_digit)
    rows = rows[amounts.are_missing(rows)]
    if body.columns.order is not None:
        rows = rows[body.is_blank(body.columns.order, rows) | ~np.all(blanks, axis=0)[rows]]
    body.leave_out([row for row in rows if row in body.edges], "remark")
    body.leave_out(rows)


def _leave_out_totals(body: Body, columns: list[int], blanks: list[Mask], amounts: Amounts) -> None:
    """A total says so in a position, or lacks one and says so elsewhere or is the sum of all."""
    is_total = np.zeros(body.length, bool)
    is_incomplete = np.any(blanks, axis=0)
    for column in {*columns, *body.label_columns}:
        texts, ids = body.distinct(column)
        is_total |= (total_labels(texts) > 0)[ids] & (is_incomplete | (column in columns))
    body.leave_out(np.flatnonzero(is_total), "total")

    values = amounts.sums(returns=True)
    of_locations = values[body.kept & ~is_incomplete].sum()
    is_the_sum = np.isclose(values, of_locations, rtol=1e-9, atol=0) & (values > 0)
    body.leave_out(np.flatnonzero(is_the_sum & (np.sum(blanks, axis=0) > 1)), "total")


def _apply_conditions(body: Body, blanks: dict[int, Mask]) -> None:
    layout = body.layout
    for column, (name, relation, values) in zip(
        layout.filtered, layout.options.conditions, strict=True
    ):
        is_met = meets(body, column, relation, values)
        if layout.options.fill_down and column in blanks:
            is_met = is_met[last_filled(blanks[column])]
        if failing := int((body.kept & ~is_met).sum()):
            body.mention(f"{counted(failing, 'row')} without {name + relation + values!r}")
        body.kept &= is_met


def _refuse_blanks(body: Body, column: int, is_blank: Mask) -> None:
    if (rows := np.flatnonzero(is_blank & body.kept)).size:
        skip = body.layout.where(column, "!=")
        way_out = f"give --fill-down to repeat the one above, or {skip} to skip such rows"
        raise body.error(int(rows[0]), f"{body.layout.title(column)} is empty", way_out)
