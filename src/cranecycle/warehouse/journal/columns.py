"""Choosing a journal's columns, and the one that holds an opening stock."""

import re
from dataclasses import dataclass
from itertools import permutations

from cranecycle.errors import InputError, QuestionError
from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.demand.choose_columns.free_columns import FreeColumns
from cranecycle.readers.demand.choose_columns.item import item_by_content, item_by_heading
from cranecycle.readers.demand.choose_columns.questions import question
from cranecycle.readers.demand.choose_rows.directions import directions, is_typed
from cranecycle.readers.demand.dividers import FEW, as_kind, kinds_at_edges
from cranecycle.readers.demand.find_table.placement import Columns, Table
from cranecycle.readers.demand.headings import Demand, demand_rank, direction_of, mentions
from cranecycle.warehouse.journal import words
from cranecycle.warehouse.journal.options import JournalOptions
from cranecycle.warehouse.journal.timestamps import is_clock, is_date

_SAP_TYPES = v.MOVEMENT_TYPES | words.SAP_TYPES
_SAP_REVERSALS = {str(int(code) + 1): -way for code, way in _SAP_TYPES.items()}
_CODES = _SAP_TYPES | _SAP_REVERSALS | {"1": 1, "-1": -1}


@dataclass(frozen=True, kw_only=True)
class JournalColumns(Columns):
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
    def stamp(self) -> int:
        """The time or the date."""
        return self.time[0]

    @property
    def used(self) -> list[int]:
        return sorted({*super().used, *self.time, *self.direction, *self.per_load})


def journal_columns(table: Table, options: JournalOptions) -> JournalColumns:
    """Take each column from its option, or as the only one that its heading and cells suggest."""
    item = _named(table, options, "item", most=1)
    time = _named(table, options, "time", most=2)
    direction = _named(table, options, "direction", most=2)
    quantity = _named(table, options, "quantity", most=2)
    is_number = re.fullmatch(r"[-\d.,]*", options.per_load or "")
    per_load = [] if is_number else [table.find(str(options.per_load), "per-load")]
    taken = item + direction + time + quantity
    if len(set(taken)) < len(taken):
        raise InputError("two options name the same column; give each its own")
    free = FreeColumns(table, taken + per_load)
    time = time or _taken(free, *_time(free))
    item = item or _taken(free, item_by_heading(free))
    if options.location and len(direction) != 2:
        cause = "--location needs the columns that a row moves from and to"
        if pairs := pairs_of_places(table, free.free):
            raise question(table, "direction", [], pairs, cause)
        raise QuestionError(cause, "name them with --direction FROM,TO, or leave it out")
    direction = direction or _taken(free, _direction(free, options))
    item = item or _taken(free, item_by_content(free, demand_is_known=True))
    quantity = quantity or _taken(free, *_quantity(free, options))
    if options.location and len(quantity) == 2:
        raise QuestionError("with --location a row has one quantity", "name it with --quantity")
    if not item:
        raise question(table, "item", free.free, cause="no column looks like the item")
    return JournalColumns(
        item=item[0],
        demand=[],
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
    found = table.names.index(item) if item and item in table.names else item_by_heading(free)
    items = _taken(free, item_by_content(free, bool(named)) if found is None else found)
    numeric = [c for c in free.numeric if not mentions(table.names[c], v.MONEY)]
    headed = [c for c in numeric if mentions(table.names[c], f"(?:{words.STOCK}|{v.QUANTITY})")]
    named = named or _taken(free, free.only(headed or numeric, "stock"))
    if not (items and named):
        raise InputError("it has no items with their stock; give it the columns item and stock")
    return Columns(items[0], named)


def ways(heading: str, kinds: list[str], options: JournalOptions) -> dict[str, int]:
    """1 for each kind of movement that is a receipt, -1 for an issue, and 0 if that is unknown."""
    found = directions(heading, kinds)
    typed = is_typed(heading)
    for kind in kinds:
        is_code = typed and (kind != "1" or "-1" in kinds)
        by_code = _CODES.get(kind.lstrip("+"), 0) if is_code else 0
        if mentions(kind, words.EITHER_WAY):
            found[kind] = 0
        else:
            found[kind] = found[kind] or _way_by_word(kind) or by_code
    for way, given in ((1, options.receipts), (-1, options.issues)):
        values = [value.strip().lower() for value in given.split(",")] if given else []
        for kind, spelt in zip(kinds, map(str.lower, kinds), strict=True):
            if spelt in (*values, *map(as_kind, values)) or as_kind(spelt) in values:
                found[kind] = way
    # Where nothing else comes in, a delivery may.
    if len(kinds) > 1 and 1 not in found.values() and not options.issues:
        found |= {kind: 0 for kind in kinds if mentions(kind, v.DELIVERY)}
    return found


def _way_by_word(kind: str) -> int:
    stores, retrieves = mentions(kind, words.STORAGE), mentions(kind, words.RETRIEVAL)
    if stores == retrieves:
        return 0
    return 1 if stores else -1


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
    if demand_rank(heading) is Demand.QUANTITY or mentions(heading, words.LOADS):
        return 1
    return 2 if mentions(heading, words.CHANGE) else None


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
    if not dates:
        dates, clocks = numeric, []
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
    merits = {c: merit for c in free.free if (merit := _merit_as_direction(free, c, options))}
    best = [c for c in merits if merits[c] == max(merits.values())]
    if best and free.sample.pair_off(best):
        return best[0]
    return free.only(best, "direction")


def _merit_as_direction(
    free: FreeColumns, column: int, options: JournalOptions
) -> tuple[bool, ...] | None:
    """The signs that a column has, the weightiest first; None if it cannot be the direction."""
    name = free.names[column]
    kinds = kinds_at_edges(free.sample, column)
    is_bare_number = free.sample.is_numeric(column) and not is_typed(name)
    is_amount = demand_rank(name) is Demand.QUANTITY or is_bare_number
    if is_amount and not (options.receipts or options.issues):
        return None
    if not 0 < len(kinds) <= FEW or mentions(name, "(?:status|country)"):
        return None
    way = ways(name, list(kinds), options)
    known_share = sum(kinds[kind] for kind in kinds if way[kind]) / sum(kinds.values())
    has_both = known_share > 0.5 and {1, -1} <= set(way.values())
    says_direction, says_kind = mentions(name, v.DIRECTION), mentions(name, v.KIND)
    if not (has_both or says_direction or (known_share > 0.5 and says_kind)):
        return None
    sorts_all = has_both and known_share == 1
    return has_both, sorts_all, says_direction, says_direction and len(kinds) == 2, says_kind


def _quantity(free: FreeColumns, options: JournalOptions) -> list[int]:
    names, sample, numeric = free.names, free.sample, free.numeric
    # The first rows may have receipts alone.
    usable = [c for c in free.free if c in numeric or not sample.values(c)]
    usable = [c for c in usable if not mentions(names[c], f"(?:{v.MONEY}|{words.NOT_MOVED})")]
    way = directions("", [names[c] for c in usable if direction_of(names[c])])
    ins, outs = ([c for c in usable if way.get(names[c]) == sign] for sign in (1, -1))
    pairs = [[a, b] for a in ins for b in outs if a in numeric or b in numeric]
    if pair := free.one_run(pairs, "quantity"):
        return pair
    headed = free.best(quantity_rank, [c for c in usable if c in numeric])
    if headed or options.count == "lines":
        return free.one_run([[c] for c in headed], "quantity")
    others = [c for c in free.countable if c in usable and not sample.is_counter(c)]
    others = [c for c in others if not sample.is_numeric_codes(c)]
    pairs = [list(pair) for pair in permutations(others[:5], 2) if sample.take_turns(list(pair))]
    return free.one_run(pairs or [[c] for c in others], "quantity")
