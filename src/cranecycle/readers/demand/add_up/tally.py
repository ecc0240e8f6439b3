"""Adding up the rows that count, item by item, and saying how that was done."""

from collections.abc import Sequence

import numpy as np

from cranecycle.errors import QuestionError
from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import counted, listing, quoted
from cranecycle.ground.reading import Line, Reading
from cranecycle.model.curves import Empirical
from cranecycle.readers.demand.add_up.sense import Checks
from cranecycle.readers.demand.choose_rows.amounts import Amounts, per_item
from cranecycle.readers.demand.choose_rows.directions import keep_issues
from cranecycle.readers.demand.choose_rows.selection import choose_rows
from cranecycle.readers.demand.summaries.words import is_share
from cranecycle.readers.demand.table_file import TableFile
from cranecycle.readers.table_options import DemandOptions

_MOST_PERCENT = 110
"""Rounded percentages may add up to more than 100."""


def tally(body: TableFile, options: DemandOptions) -> Empirical:
    """The items in the order of their first rows."""
    amounts = choose_rows(body)
    are_issues = keep_issues(body, amounts)
    # Unlike a parallel sum, bincount adds in one order and so gives the same bits every time.
    ids = np.where(body.kept, body.ids, np.intp(len(body.names)))
    lines = np.bincount(ids, minlength=len(body.names) + 1)[:-1]
    demand = lines.astype(float)
    if body.columns.demand:
        demand = np.bincount(ids, amounts.sums(returns=False), len(body.names) + 1)[:-1]
        amounts.remark_on_blanks()
    if not demand.any():
        raise QuestionError("there is no demand in the rows that count", "give another --demand")
    Checks(body, amounts, options, lines).run(are_issues)
    slots = None if body.columns.slots is None else _slots(body, body.columns.slots, demand)
    used = (lines > 0) | body.idle if slots is None else slots > 0
    items = body.names.filter(used).to_list()
    demand = demand[used]
    note, reading = _describe(body, items, demand)
    slots = None if slots is None else slots[used]
    are_shares = slots is not None and _slots_are_shares(body, float(slots.sum()))
    return Empirical(
        demand, slots, items=items, note=note, reading=reading, slots_are_shares=are_shares
    )


def _slots_are_shares(body: TableFile, total: float) -> bool:
    """By their heading or their signs. They may stop short of their whole."""
    column = body.columns.slots
    if column is None or total > _MOST_PERCENT:
        return False
    return is_share(body.layout.names[column]) or bool(body.column(column).str.contains("%").any())


def _slots(body: TableFile, column: int, demand: Floats) -> Floats:
    amounts = Amounts(body, [column])
    title = body.layout.title(column)
    amounts.refuse_text()
    values = amounts.values[0]
    slots = per_item(body, column, values, body.kept | body.idle[body.ids])
    wrong = body.rows_of((slots < 0) | (~(slots > 0) & (demand > 0)))
    if wrong.size:
        row = wrong[0]
        amount = "nothing" if np.isnan(values[row]) else f"{values[row]:g}"
        has = f"{quoted(body.name(row))} has {amount} in {title}"
        raise body.error(row, has, "give it a positive number of slots, or name other --slots")
    body.leave_out(body.rows_of(~(slots > 0)), "idle item without slots", "give it some")
    return slots


def _describe(body: TableFile, items: list[str], demand: Floats) -> tuple[str, Reading]:
    layout = body.layout
    columns = body.columns
    total = demand.sum()
    noun = "row" if columns.demand or columns.order is None else "order line"
    form = body.grid.form + (", no header" if layout.header.top == body.start else "")
    rows = counted(int(body.kept.sum()), noun)
    source = f"Read {counted(len(items), 'item')} from {rows} of {body.file_name} ({form})"
    top = np.flatnonzero(demand >= np.sort(demand)[-3:][0])
    top = top[np.argsort(-demand[top], kind="stable")[:3]]
    busiest = listing(f"{quoted(items[n])} ({demand[n] / total:.1%})" for n in top)
    unit = "one unit of it" if columns.demand else "one line"
    requests = f"{unit}, {total:,.12g} in all; busiest: {busiest}"
    summed = "the sum of " if len(columns.demand) > 1 else ""
    slots = "" if columns.slots is None else layout.title(columns.slots)
    left_out = list(body.left_out)
    if spare := body.spare_numbers():
        left_out.append(f"the numbers in {spare}")
    parts = [
        source,
        "each row is an item" if columns.item is None else f"item is {layout.title(columns.item)}",
        f"demand is {summed}{layout.titles(columns.demand)}" if columns.demand else "",
        f"one request is {requests}",
        f"slots are {slots}" if slots else "one slot per item was assumed",
        f"left out {', '.join(left_out)}" if left_out else "",
    ]
    note = "; ".join(filter(None, [*parts, *body.remarks, *body.closing_notes()])) + "."
    roles: dict[str, Sequence[int | None]] = {
        "item": [columns.item],
        "order": [columns.order],
        "demand": columns.demand,
        "slots": [columns.slots],
    }
    lines = [Line("request", "", requests)]
    if not slots:
        lines.append(Line("slots", "", "one slot per item was assumed"))
    named = "" if columns.item is None else f" in {layout.title(columns.item)}"
    amount = body.amount(total, columns.demand) if columns.demand else counted(int(total), "line")
    content = f"{counted(len(items), 'item')}{named}, {amount}"
    return note, body.reading(source, unit, roles, *lines, content=content)
