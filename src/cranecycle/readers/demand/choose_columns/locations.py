"""Telling a file of picks by location, whose rows are no items, by its headings."""

import re

from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.demand.choose_columns.free_columns import FreeColumns
from cranecycle.readers.demand.choose_columns.questions import asking, holds
from cranecycle.readers.demand.find_table.placement import Table
from cranecycle.readers.demand.headings import Role, words_of
from cranecycle.readers.table_options import flag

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
    if "level" not in parts and {"aisle", "column"} <= parts.keys():
        # Beside a column, a row may be either. After an aisle of its own, it is the level.
        rows = [c for c, name in enumerate(table.names) if part_of(name) == "aisle"]
        level = next((c for c in rows if c != parts["aisle"]), parts["aisle"])
        if not part_of(table.names[level], sure=True):
            parts = {part: c for part, c in parts.items() if c != level} | {"level": level}
    return parts


def refuse_locations(table: Table) -> None:
    """Ask, if the rows have a column and a level and nothing else could be their item."""
    parts = headed_as_parts(table)
    if table.options.item or not {"column", "level"} <= parts.keys():
        return
    free = FreeColumns(table, parts.values())
    sample = table.sample
    finest = max(len(sample.counts(column)) for column in parts.values())
    texts = [c for c in free.free if sample.is_text(c) or sample.is_numeric_codes(c)]
    unexplained = set(texts) - {*free.with_role(Role.DEMAND), *free.with_role(Role.ORDER)}
    if free.with_role(Role.ITEM) or any(len(sample.counts(c)) > finest for c in unexplained):
        return
    column = parts["column"]
    choices = [
        (f"{position_flag(table, parts)} --rack RACK", "today's layout, in cranecycle times"),
        (table.option("item", column), f"if they are items after all; {holds(table, column)}"),
    ]
    titles = table.titles(sorted(parts.values())[:3])
    raise asking(f"the rows seem to be locations ({titles}), not items", choices, about="position")


def position_flag(table: Table, parts: dict[str, int], by_number: bool = False) -> str:
    """The option that names these columns, as it is typed."""

    def name(part: str) -> str:
        if part not in parts:
            return ""
        is_plain = not by_number and "," not in table.names[parts[part]]
        return table.argument(parts[part]) if is_plain else str(parts[part] + 1)

    names = ",".join(map(name, ("aisle", "column", "level", "side")))
    return flag("position", names if "side" in parts else names.strip(","))
