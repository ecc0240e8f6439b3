"""Choosing the columns of the item, the demand and the slots."""

from cranecycle.errors import InputError
from cranecycle.ground.phrases import listing
from cranecycle.ground.spelling import option
from cranecycle.readers.demand.choose_columns.demand import (
    demand_columns,
    issue_columns,
    line_quantity,
)
from cranecycle.readers.demand.choose_columns.free_columns import FreeColumns
from cranecycle.readers.demand.choose_columns.item import item_by_content, item_by_heading
from cranecycle.readers.demand.find_table.placement import Columns, Table
from cranecycle.readers.demand.headings import Demand, Role, demand_rank
from cranecycle.readers.sheets.texts import plain
from cranecycle.readers.table_options import DemandOptions


def choose_columns(table: Table, options: DemandOptions) -> Columns:
    """Take each column from its option, from its heading, or as the only candidate.

    The surer signs come first, so that their columns are out of the way of the guesses.
    """
    item, slots, demand = _named_by_the_user(table, options)
    free = FreeColumns(table, [c for c in (item, slots, *demand) if c is not None])
    if item is None:
        item = free.take(item_by_heading(free))
    order = free.take(order_column(free, item))
    if slots is None:
        slots = free.take(_slots_column(free))
    if item is None:
        demand_is_known = bool(demand) or options.count == "lines"
        item = free.take(item_by_content(free, demand_is_known))

    if options.count:
        counts_lines = options.count != "quantity"
    else:
        counts_lines = not demand and _lists_order_lines(free, item, order)
    if not counts_lines:
        demand = demand or demand_columns(free, None if options.count else item)
        return Columns(item, demand, slots, order)

    if item is None or len(demand) > 1:
        raise InputError("a line has one item and one quantity; give --item, or drop --count")
    if issued := demand or issue_columns(free):
        return Columns(item, [], slots, order, issued[0], needs_quantity=True)
    return Columns(item, [], slots, order, line_quantity(free, bool(options.count)))


def _named_by_the_user(
    table: Table, options: DemandOptions
) -> tuple[int | None, int | None, list[int]]:
    """The columns of the item, the slots and the demand."""
    item = None if options.item is None else table.find(options.item, "item")
    slots = None if options.slots is None else table.find(options.slots, "slots")
    demand = [] if options.demand is None else table.find_all(options.demand, "demand")
    named = [c for c in (item, slots, *demand) if c is not None]
    if len(set(named)) < len(named):
        three = listing(map(option, ("item", "demand", "slots")))
        raise InputError(f"two of {three} name one column; name two columns")
    return item, slots, demand


def order_column(free: FreeColumns, item: int | None) -> int | None:
    """By its heading, or in a log by the look of its codes. One that is filled in comes first."""
    sample = free.sample
    found = [c for c in free.with_role(Role.ORDER) if sample.could_number_orders(c)]
    if item is not None and sample.recurs(item):
        found += [c for c in free.free if sample.has_order_codes(c)]
    return min(found, key=sample.is_placeholder, default=None)


def _slots_column(free: FreeColumns) -> int | None:
    def holds_addresses(column: int) -> bool:
        """As it may under a vague heading, such as "Locations"."""
        return "slot" not in plain(free.names[column]) and free.sample.is_numeric_codes(column)

    headed = [c for c in free.with_role(Role.SLOTS) if c in free.numeric]
    return free.only([c for c in headed if not holds_addresses(c)], "slots")


def _lists_order_lines(free: FreeColumns, item: int | None, order: int | None) -> bool:
    """An order number says so, unless there is one row for each item, with its requests."""
    if item is None or order is None:
        return False
    ranks = [demand_rank(free.names[c]) for c in free.with_role(Role.DEMAND)]
    is_summary = Demand.REQUESTS in ranks and not free.sample.repeats(item)
    return not is_summary
