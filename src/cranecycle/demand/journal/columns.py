"""Choosing a journal's columns, and the one that holds an opening stock."""

import re
from dataclasses import dataclass
from itertools import permutations

from cranecycle.demand import vocabulary as v
from cranecycle.demand.choose_columns.questions import question
from cranecycle.demand.choose_columns.roles import FreeColumns
from cranecycle.demand.choose_rows.directions import directions, is_typed
from cranecycle.demand.dividers import FEW, as_kind, kinds_at_edges
from cranecycle.demand.find_table.placement import Columns, Table
from cranecycle.demand.headings import demand_rank, direction_of, mentions
from cranecycle.demand.journal import words
from cranecycle.demand.journal.timestamps import is_clock, is_date
from cranecycle.demand.options import JournalOptions
from cranecycle.errors import InputError, QuestionError

_CODES = v.MOVEMENT_TYPES | words.SAP_TYPES
_CODES |= {str(int(code) + 1): -way for code, way in _CODES.items()} | {"1": 1, "-1": -1}


@dataclass(frozen=True, kw_only=True)
class JournalColumns(Columns):
    """`order` is the time or the date, as a row without one is no movement but may be a total."""

    item: int
    time: list[int]
    """The time, or the date and the time of day."""
    direction: list[int]
    """None, one, or the places from and to."""
    quantities: list[int]
    """None, one, or those in and out."""
    per_load: list[int]

    @property
    def amounts(self) -> list[int]:
        return self.quantities

    @property
    def documents(self) -> list[int]:
        return []

    @property
    def used(self) -> list[int]:
        return sorted({*super().used, *self.time, *self.direction, *self.per_load})


def journal_columns(table: Table, options: JournalOptions) -> JournalColumns:
    """Take each column from its option, or as the only one that its heading and cells suggest."""
    item = _named(table, options, "item", 1)
    time, direction, quantity = (
        _named(table, options, k, 2) for k in ("time", "direction", "quantity")
    )
    is_number = re.fullmatch(r"[-\d.,]*", options.per_load or "")
    per_load = [] if is_number else [table.find(str(options.per_load), "per-load")]
    if len({*(taken := item + direction + time + quantity)}) < len(taken):
        raise InputError("two options name the same column; give each its own")
    free = FreeColumns(table, taken + per_load)
    time = time or _taken(free, *_time(free))
    item = item or _taken(free, free.item_by_heading())
    if options.location and len(direction) != 2:
        cause = "--location needs the columns that a row moves from and to"
        raise question(table, "direction", [], pairs_of_places(table, free.free), cause)
    direction = direction or _taken(free, _direction(free, options))
    item = item or _taken(free, free.item_by_content(demand_is_known=True))
    quantity = quantity or _taken(free, *_quantity(free, options))
    if options.location and len(quantity) == 2:
        raise QuestionError("with --location a row has one quantity", "name it with --quantity")
    if not item:
        raise question(table, "item", free.free, cause="no column looks like the item")
    return JournalColumns(
        item=item[0],
        demand=[],
        order=time[0],
        needs_quantity=bool(quantity),
        time=time,
        direction=direction,
        quantities=quantity,
        per_load=per_load,
    )


def stock_columns(table: Table, item: str, stock: str | None) -> Columns:
    """`item` is the heading that the journal has."""
    free = FreeColumns(table, [])
    named = _taken(free, table.find(stock, "stock") if stock else None)
    found = table.names.index(item) if item and item in table.names else free.item_by_heading()
    items = _taken(free, free.item_by_content(bool(named)) if found is None else found)
    numeric = [c for c in free.numeric if not mentions(table.names[c], v.MONEY)]
    headed = [c for c in numeric if mentions(table.names[c], f"(?:{words.STOCK}|{v.QUANTITY})")]
    named = named or _taken(free, free.only(headed or numeric, "stock"))
    if not (items and named):
        raise InputError("it has no items with their stock; give it the columns item and stock")
    return Columns(items[0], named)


def ways(heading: str, kinds: list[str], options: JournalOptions) -> dict[str, int]:
    """1 for each kind of movement that is a receipt, -1 for an issue, and 0 if that is unknown."""
    found, typed = directions(heading, kinds), is_typed(heading)
    for kind in kinds:
        word = mentions(kind, words.STORAGE) - mentions(kind, words.RETRIEVAL)
        code = _CODES.get(kind.lstrip("+"), 0) if typed and (kind != "1" or "-1" in kinds) else 0
        found[kind] = 0 if mentions(kind, words.EITHER_WAY) else found[kind] or word or code
    for way, given in ((1, options.receipts), (-1, options.issues)):
        values = [value.strip().lower() for value in given.split(",")] if given else []
        for kind, spelt in zip(kinds, map(str.lower, kinds), strict=True):
            if spelt in (*values, *map(as_kind, values)) or as_kind(spelt) in values:
                found[kind] = way
    # Where nothing else comes in, a delivery may.
    if len(kinds) > 1 and 1 not in found.values() and not options.issues:
        found |= {kind: 0 for kind in kinds if mentions(kind, v.DELIVERY)}
    return found


def pairs_of_places(table: Table, among: list[int]) -> list[list[int]]:
    """Columns that could be from and to: by their headings, or else by values that they share."""
    sources = [c for c in among if mentions(table.names[c], words.FROM)]
    targets = [c for c in among if mentions(table.names[c], words.TO)]
    placed = [c for c in among if mentions(table.names[c], f"(?:{v.SITE}|location)")]
    texts = [c for c in among if table.sample.is_text(c) or c in placed]
    places = {c: set(table.sample.counts(c)) for c in texts}
    headed = [[a, b] for a in sources or placed for b in targets or placed if a != b]
    shared = [[a, b] for a, b in permutations(places, 2) if places[a] & places[b]]
    pairs = headed if headed and (sources or targets) else shared
    return [[a, b] for a, b in pairs if a not in targets and b not in sources]


def quantity_rank(heading: str) -> int | None:
    """How well a heading names the quantity; 1 is best."""
    is_quantity = demand_rank(heading) == 1 or mentions(heading, words.LOADS)
    return 1 if is_quantity else 2 if mentions(heading, words.CHANGE) else None


def _named(table: Table, options: JournalOptions, key: str, most: int) -> list[int]:
    if (text := getattr(options, key)) is None:
        return []
    names = [text] if text in table.names else text.split(",", most - 1)
    return [table.find(name.strip(), key) for name in names]


def _taken(free: FreeColumns, *columns: int | None) -> list[int]:
    return [c for c in map(free.take, columns) if c is not None]


def _time(free: FreeColumns) -> list[int]:
    names, sample = free.names, free.sample
    usable = [
        c for c in free.free if sample.values(c) and not mentions(names[c], words.NOT_THE_TIME)
    ]
    headed = [c for c in usable if mentions(names[c], words.TIME)]
    clocks = [c for c in usable if is_clock(sample.values(c), mentions(names[c], words.CLOCK))]
    dates = [c for c in usable if c not in clocks and is_date(sample.values(c), c in headed)]
    numeric = [c for c in headed if sample.is_numeric(c)]
    dates = dates or [c for c in numeric if c not in clocks]
    dates, clocks = (dates, clocks) if dates else (numeric, [])
    if not dates:
        raise question(free.table, "time", free.free, cause="no column looks like the date or time")
    runs = []
    for date in dates:
        texts = sample.values(date)
        has_clock = any(re.search(r"\d:\d", t) and not re.search(r"\b00:00:00", t) for t in texts)
        runs += [[date, clock] for clock in clocks] if clocks and not has_clock else [[date]]
    return free.one_run(runs, "time")


def _direction(free: FreeColumns, options: JournalOptions) -> int | None:
    """The column that sorts most surely. Of equals, one of two values, such as SAP's S and H."""
    ranks = {}
    for c in free.free:
        name, kinds = free.names[c], kinds_at_edges(free.sample, c)
        is_amount = demand_rank(name) == 1 or (free.sample.is_numeric(c) and not is_typed(name))
        if (is_amount and not (options.receipts or options.issues)) or not 0 < len(kinds) <= FEW:
            continue
        known, typed = ways(name, list(kinds), options), mentions(name, v.DIRECTION)
        share = sum(kinds[kind] for kind in kinds if known[kind]) / sum(kinds.values())
        both, is_kind = share > 0.5 and {1, -1} <= {*known.values()}, mentions(name, v.KIND)
        if (both or typed or (share > 0.5 and is_kind)) and not mentions(
            name, "(?:status|country)"
        ):
            ranks[c] = (both, both and share == 1, typed, typed and len(kinds) == 2, is_kind)
    best = [c for c in ranks if ranks[c] == max(ranks.values())]
    return free.only(best[:1] if best and free.sample.pair_off(best) else best, "direction")


def _quantity(free: FreeColumns, options: JournalOptions) -> list[int]:
    names, sample, numeric = free.names, free.sample, free.numeric
    # The first rows may have receipts alone.
    open_ = [c for c in free.free if c in numeric or not sample.values(c)]
    open_ = [c for c in open_ if not mentions(names[c], f"(?:{v.MONEY}|{words.NOT_MOVED})")]
    way = directions("", [names[c] for c in open_ if direction_of(names[c])])
    ins, outs = ([c for c in open_ if way.get(names[c]) == sign] for sign in (1, -1))
    pairs = [[a, b] for a in ins for b in outs if a in numeric or b in numeric]
    if pair := free.one_run(pairs, "quantity"):
        return pair
    headed = free.best(quantity_rank, [c for c in open_ if c in numeric])
    if headed or options.count == "lines":
        return free.one_run([[c] for c in headed], "quantity")
    others = [c for c in free.countable if c in open_ and not sample.is_counter(c)]
    others = [c for c in others if not sample.is_numeric_codes(c)]
    pairs = [list(pair) for pair in permutations(others[:5], 2) if sample.take_turns(list(pair))]
    return free.one_run(pairs or [[c] for c in others], "quantity")
