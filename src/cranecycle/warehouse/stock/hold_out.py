"""A hold-out: classes learnt from the start of a log, and judged on the rest of it."""

from bisect import bisect_right
from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from itertools import product
from typing import Literal

import numpy as np
from numpy.random import Generator

from cranecycle.errors import InputError
from cranecycle.ground.checks import count
from cranecycle.model.times import saving_pct
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.stock.movements import DAY, Ints, Movements
from cranecycle.warehouse.stock.peaks import pooled_peak
from cranecycle.warehouse.stock.replaying import aisles_for, filled_with, holding, in_aisles
from cranecycle.warehouse.stock.slotting import Moves, Placement, Progress, place, replayable
from cranecycle.warehouse.stock.timing import Aisles, GrowingRack, Visits
from cranecycle.warehouse.stock.zoning import Objective, ranking, requests, zones_by_count

NewItems = Literal["slow", "fast"]
PLACEMENTS: tuple[Placement, ...] = ("random", "nearest")
NEW_ITEMS: tuple[NewItems, ...] = ("slow", "fast")

WEEK = 7 * DAY
MEMORY = 14 * DAY
_MAX_WEEKS = 520
_NEW = -1
"""Stands for the zone of an item that the time learnt from never had in stock."""


@dataclass(frozen=True)
class Strategy:
    """A policy, its number of classes and its rule: all that a warehouse needs to store a load.

    `new_items` is the class of an item that was never in stock in the time learnt from, and None
    for one shared zone. With `weekly`, the items are ranked again each week on the last 14 days.
    """

    classes: int
    placement: Placement
    new_items: NewItems | None
    weekly: bool

    @property
    def name(self) -> str:
        if self.classes > 1:
            return f"{self.classes} classes"
        return "Random storage" if self.placement == "random" else "Closest open location"

    @property
    def rule(self) -> str:
        if self.new_items is None:
            return "no classes"
        return f"new items {self.new_items}{', ranked again weekly' if self.weekly else ''}"


RANDOM_STORAGE = Strategy(1, "random", None, False)
CLOSEST_OPEN = Strategy(1, "nearest", None, False)


@dataclass(frozen=True)
class Variant(Strategy):
    """A strategy, timed on the second half of a log.

    Attributes
    ----------
    single : the mean round trip, in the unit of `Zones`
    saving_pct : against random storage on that half, and on the rack if there is one
    overflows : the loads put outside their zone, over the whole log
    """

    single: float
    saving_pct: float
    overflows: int


@dataclass(frozen=True)
class Unseen:
    """Every rule on the hold-out, which is the second half of a log's time.

    Attributes
    ----------
    movements : the loads that move in it
    new_pct : the percentage of its requests that are for items which the first half had none for
    variants : a `Variant` for each strategy
    """

    movements: int
    new_pct: float
    variants: tuple[Variant, ...]


def judge_unseen(
    log: Movements,
    classes: int = 2,
    *,
    objective: Objective = "single",
    seed: int = 1,
    progress: Progress | None = None,
) -> Unseen:
    """Learn zones from the first half of a log's time, and time every rule on the second.

    The weekly rules are left out unless that hold-out is from a week to ten years long. To pick the
    best of the rules would flatter it: `cranecycle replay` picks one without seeing the hold-out.

    Parameters
    ----------
    log : the movements
    classes : how many, from 1 to 50
    objective : "single" or "dual", the command that the zones are best for in the first half
    seed : a whole number that fixes the order of the opening stock, and the random slots
    progress : a function that is called now and then with the share of the work done, up to 1

    Returns
    -------
    An `Unseen`. Its `variants` are random storage, closest open location and then the classes, each
    with its `name`, `placement`, `saving_pct` and mean `single` time, in the unit of `Zones`. The
    `rule` says whether new items count as slow or as fast, and whether all are ranked again weekly.

    Examples
    --------
    >>> log = Movements("A" * 8, range(8), [-1, 1] * 4, opening={"A": 1, "B": 99})
    >>> [variant.name for variant in judge_unseen(log).variants[:3]]
    ['Random storage', 'Closest open location', '2 classes']
    """
    if not replayable(log).duration:
        raise InputError(
            "all movements have the same time, so there is no hold-out; give a longer log"
        )
    trial = HoldOut(log, log.duration / 2, [classes], objective=objective)
    return trial.under_every_rule(classes, seed, progress)


class HoldOut:
    """Zones for these `counts` of classes are learnt from the `log` before second `split`.

    A strategy is replayed from the log's start and timed from the split, so no load is ever moved
    for free. On a `rack`, all strategies get the same `aisles`: by default the fewest that hold the
    log's peak.
    """

    def __init__(
        self,
        log: Movements,
        split: float,
        counts: Iterable[int],
        rack: Rack | None = None,
        aisles: int | None = None,
        objective: Objective = "single",
    ) -> None:
        self.log = log
        self.split = split
        self.past = log.between(0, split)
        self.rack = rack
        self.aisles = aisles_for(log.peak, rack, aisles)
        counts = [1, *counts]
        self._zones = dict(zip(counts, zones_by_count(self.past, counts, objective), strict=True))
        self._tables: dict[tuple[int, bool], Ints] = {}

    def with_aisles(self, aisles: int) -> "HoldOut":
        """The same zones in another number of aisles."""
        other = copy(self)
        other.aisles = aisles
        return other

    def strategies(self, classes: int, placement: Placement) -> list[Strategy]:
        """These classes under each rule, the fixed ones first."""
        has_weeks = WEEK < self.log.duration - self.split <= _MAX_WEEKS * WEEK
        rules = product([False, True] if has_weeks else [False], NEW_ITEMS)
        return [Strategy(classes, placement, new_items, weekly) for weekly, new_items in rules]

    def sizes(self, strategy: Strategy) -> list[int]:
        """The slots of its zones: as learnt, with the last grown to hold the log's peak."""
        return holding(self._zones[strategy.classes].sizes, self.log.peak)

    def building(self, rng: Generator) -> Aisles | GrowingRack:
        if self.rack and self.aisles:
            return Aisles(self.rack, self.aisles, rng)
        return GrowingRack(self.log.peak)

    def replay(self, strategy: Strategy, rng: Generator) -> tuple[Visits, int]:
        """The visits from the split on, and the overflows of the whole replay."""
        moves = Moves.of(self.log, rng)
        wanted = self._wanted(strategy, moves)
        slots, overflows = place(moves, wanted, self._offered(strategy), strategy.placement, rng)
        judged = moves.row >= self.past.item.size
        seconds = self.log.seconds[moves.row[judged]]
        return Visits(seconds, slots[judged], moves.source[judged] < 0), overflows

    def under_every_rule(self, classes: int, seed: int, progress: Progress | None) -> Unseen:
        strategies = [RANDOM_STORAGE, CLOSEST_OPEN]
        if classes > 1:
            by_placement = (self.strategies(classes, placement) for placement in PLACEMENTS)
            strategies += [each for pair in zip(*by_placement, strict=True) for each in pair]
        rng = np.random.default_rng(count("seed", seed, 0))
        building = self.building(rng)
        times = []
        variants = []
        for strategy in strategies:
            visits, overflows = self.replay(strategy, rng)
            times.append(float(building.single(visits).mean()))
            single = self._on_growing_rack(strategy, visits)
            saving = saving_pct(times[-1], times[0])
            variants.append(
                Variant(**vars(strategy), single=single, saving_pct=saving, overflows=overflows)
            )
            if progress:
                progress(len(variants) / len(strategies))
        future = self.log.between(self.split)
        known = {name for name, n in zip(self.past.names, requests(self.past), strict=True) if n}
        asked = requests(future)
        is_new = [name not in known for name in future.names]
        return Unseen(future.loads, float(100 * asked[is_new].sum() / asked.sum()), tuple(variants))

    def _offered(self, strategy: Strategy) -> list[int]:
        """The zones in the aisles. Only random storage spreads over the spare slots."""
        sizes = self.sizes(strategy)
        rack = self.rack
        if not (rack and self.aisles):
            return sizes
        if strategy.classes > 1 and strategy.placement == "random":
            rack = filled_with(sum(sizes), rack, self.aisles)
        return in_aisles(sizes, rack, self.aisles, strategy.placement)

    def _on_growing_rack(self, strategy: Strategy, visits: Visits) -> float:
        """The mean round trip, without the stretch that the aisles give to random placement."""
        stretch = 1.0
        if strategy.placement == "random":
            stretch = sum(self._offered(strategy)) / sum(self.sizes(strategy))
        return float(GrowingRack(self.log.peak).single(visits).mean() / stretch**0.5)

    def _wanted(self, strategy: Strategy, moves: Moves) -> Ints:
        """The zone of each load's item at the time of its move."""
        key = strategy.classes, strategy.weekly
        if key not in self._tables:
            self._tables[key] = self._table(strategy)
        table = _with_new_items(self._tables[key], strategy, len(self.sizes(strategy)))
        week = ((self.log.seconds - self.split) // WEEK + 1).clip(0, len(table) - 1)
        return table[week.astype(np.int64)[moves.row], moves.item]

    def _table(self, strategy: Strategy) -> Ints:
        """A row with each item's zone as learnt, and under a weekly rule one more for each week."""
        log = self.log
        sizes = self.sizes(strategy)
        learnt = self._zones[strategy.classes].classes(self.past.names) - 1
        table = [_carried_over(self.past, learnt, len(sizes), log)]
        weeks = int((log.duration - self.split) // WEEK) + 1 if strategy.weekly else 0
        for now in self.split + WEEK * np.arange(weeks):
            if np.ptp(np.searchsorted(log.seconds, [now - MEMORY, now])):
                table.append(_ranked_again(log, log.between(now - MEMORY, now), sizes))
            else:  # After a fortnight without movements the zones stay as they were.
                table.append(table[-1])
        return np.array(table)


def ranked_at_the_end(log: Movements, sizes: list[int], strategy: Strategy) -> Ints:
    """The zone that a weekly strategy gives each item for the week after the log."""
    zone = _ranked_again(log, log.between(log.duration - MEMORY), sizes)
    return _with_new_items(zone, strategy, len(sizes))


def _with_new_items(zone: Ints, strategy: Strategy, zones: int) -> Ints:
    return np.where(zone == _NEW, 0 if strategy.new_items == "fast" else zones - 1, zone)


def _ranked_again(log: Movements, recent: Movements, sizes: list[int]) -> Ints:
    """The zone of each item of `log`, from a `recent` part of it.

    Each zone in turn takes the fastest items left, for as long as their pooled peak fits.
    """
    rank = np.argsort(ranking(recent), kind="stable")
    borders = [0]

    def peak_through(last: int) -> int:
        return pooled_peak(recent, ((borders[-1] <= rank) & (rank <= last)).astype(np.int64))

    for size in sizes[:-1]:
        # An item that has outgrown its zone keeps it, or the zone would stand empty.
        least = min(borders[-1] + 1, rank.size)
        borders.append(bisect_right(range(rank.size), size, least, key=peak_through))
    return _carried_over(recent, np.searchsorted(borders[1:], rank, side="right"), len(sizes), log)


def _carried_over(part: Movements, zone: Ints, zones: int, log: Movements) -> Ints:
    """The `zone` of the items of `part`, for those of `log`. Stock that never left is slow."""
    zone = np.where(requests(part) > 0, zone, zones - 1)
    known = dict(zip(part.names, zone.tolist(), strict=True))
    return np.array([known.get(name, _NEW) for name in log.names])
