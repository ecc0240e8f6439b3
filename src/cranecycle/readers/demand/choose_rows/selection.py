"""Leaving, of all the rows of a table, those of items that the user wants."""

import numpy as np

from cranecycle.readers.demand.choose_columns.questions import question
from cranecycle.readers.demand.choose_rows import non_items
from cranecycle.readers.demand.choose_rows.amounts import Amounts
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.choose_rows.conditions import apply_conditions
from cranecycle.readers.demand.choose_rows.measures import refuse_measures
from cranecycle.readers.demand.choose_rows.totals import leave_out_totals


def choose_rows(body: Body) -> Amounts:
    """Mark in `body.kept` the rows that count, and read the numbers of all."""
    if body.columns.demand:
        refuse_measures(body)
    amounts = Amounts(body, body.columns.amounts, signs_only=not body.columns.demand)
    ids = non_items.fill_down(body, amounts) if body.layout.options.fill_down else body.ids
    non_items.refuse_groups(body, amounts)
    non_items.leave_out_clutter(body, amounts)
    apply_conditions(body)
    leave_out_totals(body, amounts)
    body.ids = ids
    if body.grid.separator:
        count_cells(body)
    _leave_out_unnamed(body)
    amounts.refuse_another_table()
    if body.columns.demand or body.columns.needs_quantity:
        amounts.refuse_text()
    return amounts


def count_cells(body: Body) -> None:
    """A cell too many, as in 4,000 without quotes, or one too few, moves the cells after it."""
    layout = body.layout
    sample = body.layout.sample
    width = len(body.layout.names)
    # Free text in the last column moves nothing that is in use.
    harmless = width - 1 in layout.others and sample.is_text(width - 1)
    if (extra := body.column(width)).count() and (not harmless or sample.is_numeric(width)):
        filled = extra.str.contains(r"\S").fill_null(False).to_numpy()
        if (long := np.flatnonzero(filled & body.kept)).size:
            way_out = f"put quotes around values with {body.grid.separator!r}, or add a heading"
            raise body.error(long[0], f"it has more cells than the header's {width}", way_out)
    if (rows := body.in_doubt(body.column(layout.last).is_null().arg_true())).size:
        rows = body.grid.too_short(rows + body.start, layout.last + 1) - body.start
    # Some exports drop all empty cells at the end of a row.
    if 0 < rows.size <= max(1, body.kept.sum() / 4):
        advice = f"add the missing cell, or give {body.keep(rows)} if it is the last"
        body.remark(f"found too few cells in {body.where(rows)}, so values may be shifted", advice)


def _leave_out_unnamed(body: Body) -> None:
    rows = body.rows_of(body.names == "")
    layout = body.layout
    if rows.size and (item := body.columns.item) is not None:
        advice = f"give --fill-down to repeat the item above, or {layout.where(item, '!=')} to skip"
        if rows.size > max(2, body.kept.sum() / 4):
            cause = f"{body.where(rows[0])}: the item is missing, in {rows.size:,} rows"
            others = [
                ("--fill-down", "repeat the item above"),
                (layout.where(item, "!="), "skip them"),
            ]
            raise question(layout, "item", layout.others, cause=cause, also=others)
        body.leave_out(rows, "itemless row", advice)
