"""The best classes once space is counted: more zones pool less stock, and need a larger rack."""

from collections.abc import Iterable, Sequence
from typing import Literal

import numpy as np

from cranecycle.errors import InputError, suggestion
from cranecycle.ground.checks import Floats, count
from cranecycle.model.classes import MAX_CLASSES
from cranecycle.model.curves import Empirical
from cranecycle.model.times import cycle_times
from cranecycle.warehouse.stock.movements import Ints, Movements, checked_log
from cranecycle.warehouse.stock.peaks import pooled_peak, run_peaks
from cranecycle.warehouse.stock.zones import Zones

Objective = Literal["single", "dual"]

FEW_ITEMS = 8
"""Up to this many items, every division is tried."""


def best_zones(log: Movements, classes: int, objective: Objective = "dual") -> Zones:
    """The `Zones` with the shortest cycles, once the space that each needs is counted.

    Up to 8 items, every division is tried. Above that, a class is a run of the items ranked by
    retrievals over mean stock.

    Parameters
    ----------
    log : the movements to learn from
    classes : how many, from 1 to 50. A log with fewer items gets a zone for each
    objective : "dual" or "single", the command whose time is minimised

    Examples
    --------
    >>> log = Movements("ABABAA", range(6), [1, -1, -1, 1, 1, -1], opening={"B": 9})
    >>> zones = best_zones(log, 2)
    >>> zones.sizes, zones.class_of
    ((1, 9), {'A': 1, 'B': 2})
    """
    return zones_by_count(log, [classes], objective)[0]


def zones_by_count(
    log: Movements, counts: Iterable[int], objective: Objective = "dual"
) -> list[Zones]:
    """`best_zones` for several numbers of classes, at little more than the cost of one."""
    items = len(checked_log(log).names)
    counts = [min(count("classes", classes, 1, MAX_CLASSES), items) for classes in counts]
    if objective not in ("single", "dual"):
        hint = suggestion(str(objective), ["single", "dual"])
        raise InputError(f"there is no objective {objective!r}; {hint}")
    if max(counts) == 1:
        return [_zones(log, np.zeros(items, np.int64), np.array([log.peak]))] * len(counts)
    search = among_divisions if items <= FEW_ITEMS else among_runs
    return search(log, counts, objective)


def dedicated_zones(log: Movements) -> Zones:
    """The `Zones` of full turnover: one for each item, as large as its own peak stock.

    Parameters
    ----------
    log : the movements to learn from

    Examples
    --------
    >>> log = Movements("AABB", [0, 60, 120, 180], [5, -5, 5, -5])
    >>> log.peak, dedicated_zones(log).slots
    (5, 10)
    """
    return _zones(log, np.arange(len(checked_log(log).names)), log.item_peaks())


def requests(log: Movements) -> Floats:
    """Each item's retrievals; in a log that has none, its storages."""
    return log.total(np.maximum(-log.change, 0) if log.change.min() < 0 else log.change)


def mean_stock(log: Movements) -> Floats:
    """Each item's stock averaged over time, or over the rows if no time passes."""
    gone = log.seconds / log.duration if log.duration else np.linspace(0, 1, log.seconds.size)
    return np.maximum(log.opening + log.total(log.change * (1 - gone)), 1e-9)


def ranking(log: Movements) -> Ints:
    """The items by turnover, fastest first."""
    return np.argsort(-requests(log) / mean_stock(log), kind="stable")


def among_divisions(log: Movements, counts: Sequence[int], objective: Objective) -> list[Zones]:
    """The best of all divisions. A set of items is a number with a bit for each."""
    items = len(log.names)
    members = np.arange(2**items)[:, None] >> np.arange(items) & 1
    peaks = np.array([pooled_peak(log, row) for row in members])
    asked = members @ requests(log)
    divisions: list[list[int]] = [[]]
    for bit in (1 << k for k in range(items)):
        divisions = [
            [*sets[:k], sum(sets[k : k + 1]) + bit, *sets[k + 1 :]]
            for sets in divisions
            for k in range(len(sets) + 1)
        ]
    found = []
    for classes in counts:
        sets = np.array([sets for sets in divisions if len(sets) == classes])
        best = sets[_times(peaks[sets], asked[sets], objective).argmin()]
        found.append(_zones(log, members[best].argmax(axis=0), peaks[best]))
    return found


def among_runs(log: Movements, counts: Sequence[int], objective: Objective) -> list[Zones]:
    """The best runs of the ranking: all are tried for up to three classes.

    Further borders are added one by one, and any two neighbours are then placed anew until that
    gains nothing.
    """
    group = _groups(log, max(counts))
    peaks = run_peaks(log, group)
    asked = np.append(0, np.bincount(group, requests(log)).cumsum())
    end = len(peaks) - 1

    def best_with(kept: Ints, more: int) -> tuple[float, Ints]:
        free = np.setdiff1d(np.arange(end), kept)
        added = free[:, None] if more == 1 else free[np.transpose(np.triu_indices(free.size, 1))]
        borders = np.sort(np.hstack([np.tile(kept, (len(added), 1)), added]))
        times = _times(peaks[borders[:, :-1], borders[:, 1:]], np.diff(asked[borders]), objective)
        return times.min(), borders[times.argmin()]

    found = []
    for classes in counts:
        time = np.inf
        borders = np.array([0, end])
        while borders.size <= classes:
            time, borders = best_with(borders, 1)
        before = np.inf
        while time < before:
            before = time
            for k in range(1, classes - 1):
                if (rival := best_with(np.delete(borders, [k, k + 1]), 2))[0] < time:
                    time, borders = rival
        zone = np.searchsorted(borders, group, side="right") - 1
        found.append(_zones(log, zone, peaks[borders[:-1], borders[1:]]))
    return found


def _groups(log: Movements, classes: int) -> Ints:
    """Each item's place in the ranking. Many items share places, as work grows with the square."""
    order = ranking(log)
    places = max(int(np.clip((8e9 / log.item.size) ** 0.5, 32, 160)), classes)
    place = np.arange(order.size)
    if order.size > places:
        measures = requests(log), mean_stock(log), np.ones(order.size)
        weight = sum(measure[order] / measure.sum() for measure in measures)
        even = ((np.cumsum(weight) - weight) / 3 * places).astype(np.int64)
        # An item that outweighs several places takes one, and the next items fill the others.
        place = place + np.minimum.accumulate(even - place)
        place = np.maximum(place, np.arange(places - order.size, places))
    return place[np.argsort(order, kind="stable")]


def _times(sizes: Ints, asked: Floats, objective: Objective) -> Floats:
    """What `cycle_times` gives, for many rows of zones at once, in units of the side of a slot.

    Put the zones in order of their density d, the share of requests per slot. The first k of them
    fill a square of side s[k], so the density is a sum of steps d[k] − d[k+1], each even over one
    square. A request is thus uniform over square k with probability w[k] = (d[k] − d[k+1]) s[k]².

    A round trip to a uniform point of a square of side s takes 4s/3, which gives
    E[SC] = 4/3 Σ w[k] s[k]. A dual command adds the trip between two independent requests:
    E[DC] = E[SC] + Σ w[i] w[j] s[j] `_apart`(s[i]/s[j]), where the sum is over i ≤ j and counts
    i < j twice.
    """
    density = asked / sizes / asked.sum(axis=1, keepdims=True)
    order = np.argsort(-density, kind="stable")
    side = np.sqrt(np.take_along_axis(sizes, order, 1).cumsum(axis=1))
    weight = -np.diff(np.take_along_axis(density, order, 1), append=0) * side**2
    single = 4 / 3 * (weight * side).sum(axis=1)
    if objective == "single":
        return single
    # Work grows with the square of the classes, so with many only the likely rows are timed.
    likely = np.argsort(single, kind="stable")[: 200_000 // side.shape[1] ** 2]
    dual = np.full_like(single, np.inf)
    i, j = np.triu_indices(side.shape[1])
    side, weight = side[likely], weight[likely]
    pairs = weight[:, i] * weight[:, j] * np.where(i < j, 2, 1)
    between = (pairs * _apart(side[:, i] / side[:, j]) * side[:, j]).sum(axis=1)
    dual[likely] = single[likely] + between
    return dual


def _apart(r: Floats) -> Floats:
    """The mean travel time between uniform points of the squares [0, 1]² and [0, r]², for r ≤ 1.

    On one axis, two such points are within t of each other with the probability

        F(t) = t + r/2 − ((r − t)₊² + (r + t − 1)₊²) / (2r),

    which is the area of the band |x − y| ≤ t in the rectangle 1 × r, divided by r. The axes are
    independent and the slower one decides, so the mean is the integral of 1 − F(t)² from 0 to 1.
    Both bracketed terms of F are positive at once only if r > 1/2, which gives the last term.

    >>> print(_apart(np.array(1.0)).round(6), round(7 / 15, 6))
    0.466667 0.466667
    """
    return 2 / 3 - r / 2 + r**2 / 12 + 7 * r**3 / 30 - (2 * r - 1).clip(0) ** 5 / (60 * r**2)


def _zones(log: Movements, zone: Ints, sizes: Ints) -> Zones:
    """The zones put in order, most requests per slot first, and timed."""
    asked = np.bincount(zone, requests(log))
    order = np.argsort(-asked / sizes, kind="stable")
    sizes = sizes[order]
    shares = asked[order] / asked.sum()
    times = cycle_times(Empirical(shares, sizes))
    growth = float(sizes.sum() / log.peak) ** 0.5
    class_of_zone = np.argsort(order, kind="stable") + 1
    return Zones(
        class_of=dict(zip(log.names, class_of_zone[zone].tolist(), strict=True)),
        sizes=tuple(sizes.tolist()),
        shares=tuple(shares.tolist()),
        single=times.single * growth,
        dual=times.dual * growth,
    )
