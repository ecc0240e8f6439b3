"""Finding the column of the item: by its heading, or else by what it holds."""

from cranecycle.readers.demand.choose_columns.free_columns import FreeColumns
from cranecycle.readers.demand.choose_columns.questions import question
from cranecycle.readers.demand.headings import Item, Role, item_rank, period_of, role_of
from cranecycle.readers.sheets.texts import plain


def item_by_heading(free: FreeColumns) -> int | None:
    """The column with the most telling heading, unless it only numbers the lines."""
    sample = free.sample
    headed = _headed_as_items(free)
    # "Item" often heads a line's number, beside the column of the codes.
    counters = free.best(item_rank, [c for c in headed if sample.is_counter(c)])
    others = free.best(item_rank, [c for c in headed if not sample.is_counter(c)])
    if counters and others and _rank(free, others[0]) not in (Item.CODE, Item.THING):
        if _rank(free, counters[0]) is Item.CODE:
            return _one_item(free, counters)
        # Two items may share a description.
        if sample.repeats(others[0]) and not free.with_role(Role.ORDER):
            return free.only(sorted(counters + others), "item")
    if others or counters:
        return _one_item(free, others or counters)
    if any(map(sample.is_text, free.free)):
        return None
    # Nothing else could name the items, so even an empty column will do.
    return _one_item(free, free.best(item_rank, free.with_role(Role.ITEM)))


def item_by_content(free: FreeColumns, demand_is_known: bool) -> int | None:
    """A column of text, or else of numbers that can only be codes."""
    names, numeric = free.names, free.numeric
    explained = [c for c in numeric if role_of(names[c]) or period_of(names[c])]
    codes = [c for c in numeric if c not in explained and _could_hold_codes(free, c)]
    if texts := [c for c in free.free if free.sample.is_text(c)]:
        return _one_item(free, _texts_and_their_rivals(free, texts, codes))
    if demand_is_known or explained or any(names[c].lower() == "id" for c in codes):
        return _one_item(free, codes)
    if len(numeric) > 1 or (numeric and not any(names)):
        cause = "among numbers, codes cannot be told from demand"
        raise question(free.table, "item", free.free, [[c] for c in numeric], cause)
    return None


def _headed_as_items(free: FreeColumns) -> list[int]:
    """Less those that are empty, or that prove to number the orders."""
    sample = free.sample
    filled = [c for c in free.with_role(Role.ITEM) if not sample.is_placeholder(c)]
    # A shop calls its order number "Name", and Odoo "Reference".
    no_orders = [c for c in filled if _rank(free, c) is Item.CODE or not sample.has_order_codes(c)]
    return no_orders if any(map(sample.recurs, no_orders)) else filled


def _could_hold_codes(free: FreeColumns, column: int) -> bool:
    return plain(free.names[column]) in ("id", "no", "nr") or column in free.countable


def _texts_and_their_rivals(free: FreeColumns, texts: list[int], codes: list[int]) -> list[int]:
    """Text that repeats may be a group of items, or a detail of an item's group."""
    sample = free.sample
    if not all(map(sample.repeats, texts)):
        return texts
    numeric_codes = [c for c in codes if sample.is_numeric_codes(c)]
    group_headings = [c for c in free.free if sample.group_headings(c)]
    return sorted({*texts, *numeric_codes, *group_headings})


def _one_item(free: FreeColumns, candidates: list[int]) -> int | None:
    """Of a code and its name, either will do, and we take the one with fewer gaps."""
    if len(candidates) > 1 and free.sample.pair_off(candidates):
        return max(candidates, key=lambda c: len(free.sample.values(c)))
    return free.only(candidates, "item")


def _rank(free: FreeColumns, column: int) -> Item | None:
    return item_rank(free.names[column])
