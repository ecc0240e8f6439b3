"""A log replayed load by load. It uses no cycle-time formula, and so can check them."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from math import ceil

import numpy as np

from cranecycle.errors import InputError, InputWarning
from cranecycle.ground.checks import count, switch
from cranecycle.ground.phrases import counted
from cranecycle.ground.spelling import option
from cranecycle.warehouse.rack import MAX_AISLES, Rack, as_rack
from cranecycle.warehouse.stock.crane import Queue
from cranecycle.warehouse.stock.movements import Ints, Movements
from cranecycle.warehouse.stock.slotting import Moves, Placement, Progress, place, replayable
from cranecycle.warehouse.stock.timing import Aisles, GrowingRack, Visits
from cranecycle.warehouse.stock.zones import Zones


@dataclass(frozen=True)
class Replay:
    """What `replay` measured.

    With a rack, times are in seconds and include handling. Without, they are travel alone, in units
    of the traverse time of a square rack that holds just the log's peak.

    Attributes
    ----------
    single : the mean round trip per load moved
    dual : the mean of storages joined to retrievals at random, as in the exact time. None unless
        the log has both
    slots : those that the zones had to offer
    overflows : the loads put outside their zone, because it was full
    aisles : how many the zones were spread over; None without a rack
    queue : the cranes' `Queue`; None without a rack

    Examples
    --------
    >>> log = Movements("AAAA", [0, 1000, 2000, 3000], [1, -1, 1, -1])
    >>> found = replay(log, rack=Rack(60, 18, 50, 12, 3, 1))
    >>> found.single, found.aisles, found.queue.wait
    (1.5, 1, 0.0)
    """

    single: float
    dual: float | None
    slots: int
    overflows: int
    aisles: int | None = None
    queue: Queue | None = None


def replay(
    log: Movements,
    zones: Zones | None = None,
    placement: Placement = "nearest",
    seed: int = 1,
    *,
    rack: Rack | None = None,
    aisles: int | None = None,
    pairing: bool = True,
    progress: Progress | None = None,
) -> Replay:
    """Put each load in the nearest or a random free slot of its zone, and take out oldest first.

    Parameters
    ----------
    log : the movements, and the stock that they open with
    zones : from `best_zones` or `dedicated_zones`; None is one shared zone. They may come from
        another log: an item that they do not know belongs to the last, which grows if need be
    placement : "nearest" or "random", the free slot of its zone that a load takes
    seed : a whole number that fixes the order in which the opening stock is put away, the random
        slots, and the pairs of the dual time
    rack : gives times in seconds, and the cranes' queues. Every aisle holds a like part of each
        zone. Random placement stretches the zones over all slots in use; otherwise the last zone
        takes the spare ones
    aisles : how many of that rack; by default the fewest that hold the zones
    pairing : whether, in the queue, a crane joins a storage and a retrieval that both wait into a
        dual command. It changes neither `single` nor `dual`
    progress : a function that is called now and then with the share of the work done, up to 1

    Returns
    -------
    A `Replay`, which names the unit of its times.

    Examples
    --------
    >>> log = Movements("AAAA", [0, 1, 2, 3], [2, -1, 1, -2])
    >>> round(replay(log).single, 3)
    1.244
    """
    log = replayable(log)
    pairing = switch("pairing", pairing)
    if not isinstance(zones, Zones | None):
        raise InputError(f"{zones!r:.60} are not zones; give best_zones(log, 2), or None")
    sizes = holding(zones.sizes if zones else [0], log.peak)
    aisles = aisles_for(sum(sizes), rack, aisles)
    if rack and aisles:
        sizes = in_aisles(sizes, rack, aisles, placement)
    rng = np.random.default_rng(count("seed", seed, 0))
    visits, overflows = _visits(log, _zone_of_items(log, zones), sizes, placement, rng, progress)
    stored, retrieved = visits.paired(rng)
    building = Aisles(rack, aisles, rng) if rack and aisles else GrowingRack(log.peak)
    return Replay(
        single=float(building.single(visits).mean()),
        dual=float(building.dual(stored, retrieved).mean()) if stored.size else None,
        slots=sum(sizes),
        overflows=overflows,
        aisles=aisles,
        queue=building.queue(visits, pairing) if isinstance(building, Aisles) else None,
    )


def visits_by_slot(log: Movements, zones: Zones, placement: Placement, seed: int = 1) -> Ints:
    """How often the crane calls at each slot of the zones, nearest first."""
    sizes = holding(zones.sizes, log.peak)
    rng = np.random.default_rng(seed)
    visits, _ = _visits(log, _zone_of_items(log, zones), sizes, placement, rng)
    return np.bincount(visits.slots, minlength=sum(sizes))


def _visits(
    log: Movements,
    zone_of_item: Ints,
    sizes: list[int],
    placement: Placement,
    rng: np.random.Generator,
    progress: Progress | None = None,
) -> tuple[Visits, int]:
    """Those after the opening stock is put away, and the overflows."""
    moves = Moves.of(log, rng)
    slots, overflows = place(moves, zone_of_item[moves.item], sizes, placement, rng, progress)
    seconds = log.seconds[moves.row[moves.opened :]]
    return Visits(seconds, slots[moves.opened :], moves.stores), overflows


def holding(sizes: Sequence[int], peak: int) -> list[int]:
    """The zones, with the last grown if they cannot hold `peak` loads."""
    return [*sizes[:-1], sizes[-1] + max(peak - sum(sizes), 0)]


def in_aisles(sizes: Sequence[int], rack: Rack, aisles: int, placement: Placement) -> list[int]:
    """The zones, made to fill the slots in use of all aisles.

    Under random placement they stretch in proportion, as the exact times assume. For the nearest
    free slot they keep their sizes and the last takes the rest, since a larger fast zone would only
    push the others away.

    >>> rack = Rack(10, 5, 10, 5, 1, 1)
    >>> in_aisles([10, 40], rack, 1, "random"), in_aisles([10, 40], rack, 1, "nearest")
    ([20, 80], [10, 90])
    """
    slots = aisles * _in_use(rack)
    *borders, needed = accumulate(sizes)
    if placement == "random":
        borders = [border * slots // needed for border in borders]
    fitted: list[int] = np.diff(np.minimum([0, *borders, slots], slots)).tolist()
    return fitted


def filled_with(slots: int, rack: Rack, aisles: int) -> Rack:
    """With no more cells in use than hold that many `slots`, so that zones are not stretched."""
    in_use = min(ceil(slots / aisles), _in_use(rack))
    return replace(rack, fill=in_use / rack.capacity, doubt=False)


def aisles_for(slots: int, rack: Rack | None, aisles: int | None = None) -> int | None:
    """`aisles` if they hold that many slots; the fewest that do, if it is None."""
    if rack is None:
        if aisles is not None:
            raise InputError(f"aisles is {aisles!r:.60}, but there is no rack; give a rack too")
        return None
    fewest = ceil(slots / _in_use(as_rack(rack)))
    if aisles is None and fewest > MAX_AISLES:
        raise InputError(
            f"{slots:,} slots need {fewest:,} aisles of this rack, and the limit is "
            f"{MAX_AISLES:,}; count pallets or totes, not pieces, or give a larger rack"
        )
    aisles = fewest if aisles is None else count(option("aisles"), aisles, 1, MAX_AISLES)
    if aisles < fewest:
        raise InputError(
            f"the stock needs {slots:,} slots, and there are {aisles * _in_use(rack):,} in "
            f"{counted(aisles, 'aisle')}; give {fewest:,} aisles or more"
        )
    return aisles


def full_pct(stock: int, rack: Rack, aisles: int) -> float:
    """Of the slots that may hold a load."""
    return 100 * stock / (aisles * _in_use(rack))


def _in_use(rack: Rack) -> int:
    """The slots of an aisle that may hold a load."""
    return max(round(rack.capacity * rack.fill), 1)


def _zone_of_items(log: Movements, zones: Zones | None) -> Ints:
    """Counted from 0."""
    if zones is None:
        return np.zeros(len(log.names), np.int64)
    classes = zones.classes(log.names)
    unknown = np.where(classes == 0, log.total(np.abs(log.change)), 0)
    if len(zones.sizes) > 1 and unknown.sum() > log.loads / 2:
        warnings.warn(
            f"{unknown.sum() / log.loads:.0%} of the movements are of items that the zones do not "
            f"know, such as {log.names[unknown.argmax()]!r:.60}, and go to the last zone; check "
            "that both logs spell their items alike",
            InputWarning,
            stacklevel=3,
        )
    return np.where(classes == 0, len(zones.sizes), classes) - 1
