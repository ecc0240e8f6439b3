"""Classes judged on time that they were not learnt from."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import product
from typing import Literal

import numpy as np

from cranecycle.errors import InputError
from cranecycle.ground.checks import count
from cranecycle.stock.movements import DAY, Ints, Movements
from cranecycle.stock.peaks import pooled_peak
from cranecycle.stock.replaying import holding, round_trip
from cranecycle.stock.slotting import Moves, Placement, Progress, place, replayable
from cranecycle.stock.zones import Zones
from cranecycle.stock.zoning import Objective, best_zones, ranking, requests
from cranecycle.times import saving_pct

NewItems = Literal["slow", "fast"]
PLACEMENTS: tuple[Placement, ...] = ("random", "nearest")
NEW_ITEMS: tuple[NewItems, ...] = ("slow", "fast")

WEEK = 7 * DAY
MEMORY = 14 * DAY
_MAX_WEEKS = 520


@dataclass(frozen=True)
class Variant:
    """One rule replayed on the second half. The saving is against random storage there.

    `new_items` is the class of an item that was not retrieved in the time learnt from, and None
    for one shared zone. With `weekly`, the items are ranked again each week on the last 14 days.
    """

    classes: int
    placement: Placement
    new_items: NewItems | None
    weekly: bool
    single: float
    saving_pct: float
    overflows: int

    @property
    def rule(self) -> str:
        if self.new_items is None:
            return "no classes"
        return f"new items {self.new_items}{', ranked again weekly' * self.weekly}"


@dataclass(frozen=True)
class Unseen:
    """`new_pct` of the second half's requests are for items that the first had none for."""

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
    """Learn zones from the first half of the time, and replay the second under every rule.

    One shared zone comes first, then the `classes`. The weekly rules are left out
    unless the second half is from a week to ten years long. Times are in the unit of `Zones`.
    """
    if not (half := replayable(log).duration / 2):
        raise InputError("all movements have the same time, so none is unseen; give a longer log")
    past, future = log.between(0, half), log.between(half)
    zones = best_zones(past, classes, objective)
    rng = np.random.default_rng(count("seed", seed, 0))
    moves = Moves.of(future, rng)
    week = ((log.seconds[past.item.size :] - half) // WEEK).astype(np.int64)[moves.row]
    # A plan is a number of classes, a rule, the zones' sizes, and the zones that items want.
    plans: list[tuple[int, NewItems | None, bool, list[int], Ints]]
    plans = [(1, None, False, [log.peak], np.zeros((1, len(future.names)), np.int64))]
    if classes > 1:
        sizes = holding(zones.sizes, log.peak)
        tables = {False: _known(past, _learnt(past, zones), future)[None]}
        if WEEK < half <= _MAX_WEEKS * WEEK:
            tables[True] = _weekly(log, future, sizes, tables[False][0])
        for (weekly, table), new in product(tables.items(), NEW_ITEMS):
            zone = np.where(table < 0, 0 if new == "fast" else len(sizes) - 1, table)
            plans.append((classes, new, weekly, sizes, zone))
    variants: list[Variant] = []
    for (number, rule, weekly, sizes, zone), placement in product(plans, PLACEMENTS):
        slots, overflows = place(moves, zone[week * weekly, moves.item], sizes, placement, rng)
        single = round_trip(slots[moves.opened :], log.peak)
        saving = saving_pct(single, variants[0].single if variants else single)
        variants.append(Variant(number, placement, rule, weekly, single, saving, overflows))
        if progress:
            progress(len(variants) / (2 * len(plans)))
    fresh, asked = _known(past, np.zeros(len(past.names), np.int64), future) < 0, requests(future)
    return Unseen(future.loads, float(100 * asked[fresh].sum() / asked.sum()), tuple(variants))


def _learnt(past: Movements, zones: Zones) -> Ints:
    return np.array([zones.class_of[name] - 1 for name in past.names])


def _known(past: Movements, zone: Ints, future: Movements) -> Ints:
    """The `zone` of each item of the future, or −1 if the past has no request for it."""
    known = dict(zip(past.names, np.where(requests(past) > 0, zone, -1).tolist(), strict=True))
    return np.array([known.get(name, -1) for name in future.names])


def _weekly(log: Movements, future: Movements, sizes: list[int], first: Ints) -> Ints:
    """A row of zones for each week. After a fortnight without movements they stay as they were."""
    table = [first]
    for week in range(int(log.duration / 2 // WEEK) + 1):
        now = log.duration / 2 + week * WEEK
        if np.ptp(np.searchsorted(log.seconds, [now - MEMORY, now])):
            recent = log.between(now - MEMORY, now)
            table.append(_known(recent, _filled(recent, sizes), future))
        else:
            table.append(table[-1])
    return np.array(table[1:])


def _filled(recent: Movements, sizes: list[int]) -> Ints:
    """Each zone in turn takes the fastest items left, for as long as their pooled peak fits."""
    rank, borders = np.argsort(ranking(recent), kind="stable"), [0]

    def peak_through(last: int) -> int:
        return pooled_peak(recent, ((borders[-1] <= rank) & (rank <= last)).astype(np.int64))

    for size in sizes[:-1]:
        # An item that has outgrown its zone keeps it, or the zone would stand empty.
        least = min(borders[-1] + 1, rank.size)
        borders.append(bisect_right(range(rank.size), size, least, key=peak_through))
    return np.searchsorted(borders[1:], rank, side="right")
