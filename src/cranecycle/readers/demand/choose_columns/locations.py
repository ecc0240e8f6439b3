"""Telling a file of picks by location, whose rows are no items, by its headings."""

import re
from string import ascii_uppercase

from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.demand.choose_columns.free_columns import FreeColumns
from cranecycle.readers.demand.choose_columns.questions import asking, holds
from cranecycle.readers.demand.find_table.placement import Table
from cranecycle.readers.demand.headings import Role, words_of
from cranecycle.readers.table_options import DemandOptions, flag

_SURE = {"aisle": v.AISLE, "column": v.COLUMN, "level": v.LEVEL, "side": v.SIDE}
_LIKELY = {"aisle": v.MAYBE_AISLE, "column": v.MAYBE_COLUMN, "level": v.MAYBE_LEVEL}


def part_of(heading: str, sure: bool = False) -> str | None:
    """The part of a position that a heading names.

    >>> part_of("Aisle no."), part_of("rack_level"), part_of("x"), part_of("Stock level")
    ('aisle', 'level', 'column', None)
    """
    words = words_of(heading).replace(" ", "")
    for part, word in [*_SURE.items(), *([] if sure else _LIKELY.items())]:
        if re.fullmatch(f"{v.OF_A_RACK}?{word}(?:{v.NUMBER}|{v.CODE}|index|idx)?", words):
            return part
    return None


def headed_as_parts(table: Table) -> dict[str, int]:
    """The column of each part that has one. A sure heading goes before a likely one."""
    parts: dict[str, int] = {}
    for sure in (True, False):
        for column, name in enumerate(table.names):
            if part := part_of(name, sure):
                parts.setdefault(part, column)
    rows = [c for c, name in enumerate(table.names) if words_of(name) == "row"]
    if rows and "column" in parts and "level" not in parts:  # As in a grid.
        parts = {part: c for part, c in parts.items() if c != rows[0]} | {"level": rows[0]}
    return parts


def refuse_locations(table: Table, options: DemandOptions, item: int | None = None) -> None:
    """Ask, if the rows have positions, and no other item or one of their parts as the `item`."""
    if options.item or options.slots or options.cumulative or options.per_item:
        return
    parts = headed_as_parts(table)
    parts_but_sides = [column for part, column in parts.items() if part != "side"]
    if not _are_positions(table, parts_but_sides):
        return
    is_a_part = item is not None and item in parts.values() and table.sample.repeats(item)
    if not is_a_part and _has_an_item(table, list(parts.values())):
        return
    headed = [c for c, name in enumerate(table.names) if part_of(name)]
    position = "--position AISLE,COLUMN,LEVEL"
    if {"column", "level"} <= parts.keys() and len(headed) == len(parts):
        position = position_flag(table, parts)
    column = parts.get("column", parts_but_sides[0])
    choices = [
        (f"{position} --rack RACK", "today's layout, in cranecycle times"),
        (table.option("item", column), f"if they are items after all; {holds(table, column)}"),
    ]
    titles = table.titles(headed[:3])
    raise asking(f"the rows seem to be locations ({titles}), not items", choices, about="position")


def _are_positions(table: Table, columns: list[int]) -> bool:
    """Two headings are sure; or two columns cross, as those of a curve or of classes do not."""
    sure = [c for c in columns if part_of(table.names[c], sure=True)]
    crossing = list(filter(table.sample.repeats, columns))
    has_more = len(table.names) > len(columns) or len(columns) > 2
    return len(sure) > 1 or (len(crossing) > 1 and has_more)


def _has_an_item(table: Table, parts: list[int]) -> bool:
    """By a heading, or as names that tell the rows apart better than any part does."""
    free = FreeColumns(table, parts)
    sample = table.sample
    if free.with_role(Role.ITEM):
        return True
    # A "Bin" may hold whole addresses, each of which is as good as an item.
    addresses = [c for c in parts if sample.is_text(c) and not sample.repeats(c)]
    if any(len(sample.counts(c)) > len(ascii_uppercase) for c in addresses):
        return True
    explained = {*free.with_role(Role.DEMAND), *free.with_role(Role.ORDER)}
    names = [c for c in free.free if c not in explained and _could_name_items(table, c)]
    finest = max(len(sample.counts(column)) for column in parts)
    return any(len(sample.counts(c)) > finest for c in names)


def _could_name_items(table: Table, column: int) -> bool:
    is_headed = re.fullmatch(v.NUMBER, words_of(table.names[column])) is not None
    return is_headed or table.sample.is_text(column) or table.sample.is_numeric_codes(column)


def position_flag(table: Table, parts: dict[str, int], by_number: bool = False) -> str:
    """The option that names these columns, as it is typed."""

    def name(part: str) -> str:
        if part not in parts:
            return ""
        is_plain = not by_number and "," not in table.names[parts[part]]
        return table.argument(parts[part]) if is_plain else str(parts[part] + 1)

    names = ",".join(map(name, ("aisle", "column", "level", "side")))
    return flag("position", names if "side" in parts else names.strip(","))
