"""Choosing the columns of the item, the demand and the slots."""

from collections.abc import Callable, Collection

from cranecycle.errors import InputError
from cranecycle.ground.phrases import listing
from cranecycle.ground.spelling import option
from cranecycle.readers.demand import headings
from cranecycle.readers.demand.choose_columns.periods import refuse_strays, runs_of_periods
from cranecycle.readers.demand.choose_columns.questions import question
from cranecycle.readers.demand.find_table.placement import Columns, Table
from cranecycle.readers.demand.headings import (
    Demand,
    Item,
    Role,
    demand_rank,
    item_rank,
    period_of,
    role_of,
)
from cranecycle.readers.demand.options import DemandOptions
from cranecycle.readers.sheets.texts import plain


def choose_columns(table: Table, options: DemandOptions) -> Columns:
    """Take each column from its option, from its heading, or as the only candidate."""
    item = None if options.item is None else table.find(options.item, "item")
    slots = None if options.slots is None else table.find(options.slots, "slots")
    demand = [] if options.demand is None else table.find_all(options.demand, "demand")
    named = [c for c in (item, slots, *demand) if c is not None]
    if len(set(named)) < len(named):
        three = listing(map(option, ("item", "demand", "slots")))
        raise InputError(f"two of {three} name one column; name two columns")
    free = FreeColumns(table, named)
    if item is None:
        item = free.take(free.item_by_heading())
    order = free.take(free.order(item))
    if slots is None:
        slots = free.take(free.slots())
    if item is None:
        item = free.take(free.item_by_content(bool(demand) or options.count == "lines"))
    by_order = order is not None and item is not None and not demand and not free.is_summary(item)
    if options.count == "quantity" or not (options.count or by_order):
        return Columns(item, demand or free.demand(None if options.count else item), slots, order)
    if item is None or len(demand) > 1:
        raise InputError("a line has one item and one quantity; give --item, or drop --count")
    if issued := demand or free.issues():
        return Columns(item, [], slots, order, issued[0], needs_quantity=True)
    quantities = [c for c in free.free if demand_rank(free.names[c]) is Demand.QUANTITY]
    counts = [c for c in free.countable if options.count and not table.sample.is_counter(c)]
    signed = [c for c in counts if "-" in "".join(table.sample.values(c)) or len(counts) == 1]
    quantities += free.best(demand_rank) + signed
    return Columns(item, [], slots, order, next(iter(quantities), None))


class FreeColumns:
    """The columns that have no use yet."""

    def __init__(self, table: Table, taken: Collection[int]) -> None:
        self.table, self.names, self.sample = table, table.names, table.sample
        self.free = [c for c in range(len(self.names)) if c not in taken]

    @property
    def numeric(self) -> list[int]:
        return [c for c in self.free if self.sample.is_numeric(c)]

    @property
    def countable(self) -> list[int]:
        return [c for c in self.numeric if not headings.rules_out_demand(self.names[c])]

    def take(self, column: int | None) -> int | None:
        self.free = [c for c in self.free if c != column]
        return column

    def with_role(self, role: Role) -> list[int]:
        return [c for c in self.free if role_of(self.names[c]) is role]

    def best(self, rank: Callable[[str], int | None], among: list[int] | None = None) -> list[int]:
        """Those whose headings have the lowest rank, of all free columns by default."""
        columns = self.free if among is None else among
        ranks = {c: r for c in columns if (r := rank(self.names[c])) is not None}
        return [c for c in ranks if ranks[c] == min(ranks.values())]

    def only(self, candidates: list[int], what: str) -> int | None:
        return next(iter(self.one_run([[c] for c in candidates], what)), None)

    def one_run(self, runs: list[list[int]], what: str) -> list[int]:
        """The only set of columns that could be `what`, if any; several raise a question."""
        if len(runs) > 1:
            raise question(self.table, what, self.free, runs)
        return next(iter(runs), [])

    def order(self, item: int | None) -> int | None:
        found = [c for c in self.with_role(Role.ORDER) if self.sample.could_number_orders(c)]
        if item is not None and self.sample.recurs(item):
            found += [c for c in self.free if self.sample.has_order_codes(c)]
        return next(iter(sorted(found, key=self.sample.is_placeholder)), None)

    def issues(self) -> list[int]:
        """The columns of quantities issued, if another holds those received."""
        ways = {c: headings.direction_of(self.names[c]) for c in self.countable}
        pairs = ([a, b] for a in ways for b in ways if (ways[a], ways[b]) == (-1, 1))
        return sorted({pair[0] for pair in pairs if self.sample.take_turns(pair)})

    def slots(self) -> int | None:
        # "Locations" may head addresses.
        vague = [c for c in self.numeric if "slot" not in plain(self.names[c])]
        counts = set(self.numeric) - {c for c in vague if self.sample.is_numeric_codes(c)}
        return self.only([c for c in self.with_role(Role.SLOTS) if c in counts], "slots")

    def item_by_heading(self) -> int | None:
        sample = self.sample
        headed = self.with_role(Role.ITEM)
        ranks = {c: item_rank(self.names[c]) for c in headed}
        named = [c for c in headed if not sample.is_placeholder(c)]
        # A shop calls its order number "Name", and Odoo "Reference".
        items = [c for c in named if ranks[c] is Item.CODE or not sample.has_order_codes(c)]
        if any(map(sample.recurs, items)):
            named = items
        # "Item" often heads a line's number, beside the column of the codes.
        counters = self.best(item_rank, list(filter(sample.is_counter, named)))
        others = self.best(item_rank, [c for c in named if not sample.is_counter(c)])
        if counters and others and ranks[others[0]] not in (Item.CODE, Item.THING):
            if ranks[counters[0]] is Item.CODE:
                return self._one_item(counters)
            # Two items may share a description.
            if sample.repeats(others[0]) and not self.with_role(Role.ORDER):
                return self.only(sorted(counters + others), "item")
        empty = [] if any(map(sample.is_text, self.free)) else self.best(item_rank, headed)
        return self._one_item(others or counters or empty)

    def item_by_content(self, demand_is_known: bool) -> int | None:
        names, sample, numeric = self.names, self.sample, self.numeric
        known = [c for c in numeric if role_of(names[c]) or period_of(names[c])]
        codes = [c for c in numeric if plain(names[c]) in ("id", "no", "nr") or c in self.countable]
        codes = [c for c in codes if c not in known]
        if texts := list(filter(sample.is_text, self.free)):
            # Text that repeats may be a group of items, or a detail of an item's group.
            if all(map(sample.repeats, texts)):
                texts += filter(sample.is_numeric_codes, codes)
                texts += filter(sample.group_headings, self.free)
            return self._one_item(sorted(set(texts)))
        if demand_is_known or known or any(names[c].lower() == "id" for c in codes):
            return self._one_item(codes)
        if len(numeric) > 1 or (numeric and not any(names)):
            cause = "among numbers, codes cannot be told from demand"
            raise question(self.table, "item", self.free, [[c] for c in numeric], cause)
        return None

    def _one_item(self, candidates: list[int]) -> int | None:
        if len(candidates) > 1 and self.sample.pair_off(candidates):
            return max(candidates, key=lambda c: len(self.sample.values(c)))
        return self.only(candidates, "item")

    def is_summary(self, item: int) -> bool:
        """Whether, in spite of an order number, there is one row per item with its requests."""
        ranks = [demand_rank(self.names[c]) for c in self.with_role(Role.DEMAND)]
        return Demand.REQUESTS in ranks and not self.sample.repeats(item)

    def demand(self, item: int | None) -> list[int]:
        """No column, if `item` recurs in a list without numbers."""
        names, sample, numeric = self.names, self.sample, self.numeric
        named = [c for c in self.with_role(Role.DEMAND) if not period_of(names[c])]
        named = [c for c in named if c in numeric] or named
        if runs := runs_of_periods(self.table, self.free):
            # A column may claim to be the demand without summing up the periods.
            best = self.best(demand_rank, named)
            claims = [c for c in best if demand_rank(names[c]) is not Demand.TOTAL]
            self.one_run(runs + [[c] for c in claims if not sample.sums_up(runs[0], c)], "demand")
            refuse_strays(self.table, runs[0], numeric)
            return runs[0]
        dated = [c for c in self.with_role(Role.DEMAND) if c not in named and c in numeric]
        best = self.best(demand_rank, named + dated)
        best = best or [c for c in self.countable if not sample.is_counter(c)]
        best = best or [c for c in self.countable if names[c] or not any(names)]
        column = self.only([c for c in self.issues() if c in best] or best, "demand")
        is_log = item is not None and sample.recurs(item)
        if column is not None:
            return [column]
        if is_log and all(map(sample.is_counter, numeric)):
            return []
        raise question(self.table, "demand", self.free, cause="no column looks like the demand")
