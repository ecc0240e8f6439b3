"""Choosing the columns of a file of picks by location."""

from dataclasses import dataclass, field

from cranecycle.errors import InputError
from cranecycle.ground.spelling import option
from cranecycle.readers.demand.choose_columns.demand import demand_columns, line_quantity
from cranecycle.readers.demand.choose_columns.free_columns import FreeColumns
from cranecycle.readers.demand.choose_columns.locations import (
    headed_as_parts,
    part_of,
    position_flag,
)
from cranecycle.readers.demand.choose_columns.questions import asking
from cranecycle.readers.demand.choose_columns.roles import order_column
from cranecycle.readers.demand.find_table.placement import Columns, Table
from cranecycle.readers.demand.headings import Role
from cranecycle.warehouse.today.options import FORM, PositionOptions, position_columns


@dataclass(frozen=True)
class LocationColumns(Columns):
    """`parts` are the columns of a position. The reader takes one of them for the item."""

    parts: dict[str, int] = field(default_factory=dict)

    @property
    def used(self) -> list[int]:
        return sorted({*super().used, *self.parts.values()})


def location_columns(table: Table, options: PositionOptions) -> LocationColumns:
    typed = position_columns(options.position)
    parts = {part: table.find(name, "position") for part, name in typed.items()}
    demand = [] if options.demand is None else table.find_all(options.demand, "demand")
    named = [*parts.values(), *demand]
    if len(set(named)) < len(named):
        both = f"{option('position')} and {option('demand')}"
        raise InputError(f"{both} name one column twice; name each once")
    _check_order(table, parts, typed)

    free = FreeColumns(table, [*named, *headed_as_parts(table).values()])
    for column in free.with_role(Role.ITEM):
        free.take(column)
    item, order = parts["column"], free.take(order_column(free, None))
    counts_lines = options.count == "lines" if options.count else not demand and order is not None
    if counts_lines:
        quantity = demand[0] if demand else line_quantity(free, bool(options.count))
        return LocationColumns(item, [], None, order, quantity, bool(demand), parts)
    demand = demand or demand_columns(free, None)
    return LocationColumns(item, demand, None, order, parts=parts)


def _check_order(table: Table, parts: dict[str, int], typed: dict[str, str]) -> None:
    """Three names are aisle, column and level. Columns that are given by number are trusted."""
    for part, column in parts.items():
        says = part_of(table.names[column], sure=True)
        if says in (None, part) or typed[part].isdecimal():
            continue
        by_heading = {part_of(table.names[c]) or p: c for p, c in parts.items()}
        choices = [(position_flag(table, parts, by_number=True), "as it was given")]
        if len(by_heading) == len(parts) and {"column", "level"} <= by_heading.keys():
            choices.insert(0, (position_flag(table, by_heading), "by the headings"))
        cause = f"{table.title(column)} stands for the {part}, as the order is {FORM}"
        raise asking(cause, choices, about="position")
