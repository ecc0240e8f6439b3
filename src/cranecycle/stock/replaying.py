"""A log replayed load by load. It uses no cycle-time formula, and so can check them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from cranecycle.errors import InputError
from cranecycle.ground.checks import Floats, count
from cranecycle.ground.phrases import counted
from cranecycle.rack import Rack, as_rack
from cranecycle.stock.crane import Crane, Queue
from cranecycle.stock.movements import Ints, Movements, grouped
from cranecycle.stock.slotting import Moves, Placement, Progress, place, replayable
from cranecycle.stock.zones import Zones

MAX_AISLES = 10**4


@dataclass(frozen=True)
class Replay:
    """Times are in the unit of `Zones`, or with a rack in seconds, handling included.

    `single` is the mean round trip per movement. `dual` joins storages to retrievals drawn at
    random, as the exact time does, and is None unless the log has both. `overflows` counts the
    loads put outside their zone, and `slots` those that the zones had to offer.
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

    No `zones` are one shared zone. Zones may come from another log: an item that they do not know
    belongs to the last, which also grows if the stock needs it. With a `rack`, the zones share the
    cells in use of all `aisles` in proportion to their sizes, and each crane serves its queue.

    >>> log = Movements("AAAA", [0, 1, 2, 3], [2, -1, 1, -2])
    >>> round(replay(log).single, 3)
    1.244
    """
    replayable(log)
    if not isinstance(zones, Zones | None):
        raise InputError(f"{zones!r:.60} are not zones; give best_zones(log, 2), or None")
    sizes = holding(zones.sizes if zones else [0], log.peak)
    aisles = aisles_for(sum(sizes), rack, aisles)
    if rack and aisles:
        borders = [int(end) * aisles * _in_use(rack) // sum(sizes) for end in np.cumsum(sizes)]
        sizes = np.diff([0, *borders]).tolist()
    rng = np.random.default_rng(count("seed", seed, 0))
    moves, class_of = Moves.of(log, rng), zones.class_of if zones else {}
    zone = np.array([class_of.get(name, len(sizes)) - 1 for name in log.names])
    slots, overflows = place(moves, zone[moves.item], sizes, placement, rng, progress)
    slots, stores = slots[moves.opened :], moves.stores
    pairs = min(np.count_nonzero(stores), np.count_nonzero(~stores))
    ends = [rng.permutation(slots[kind])[:pairs] for kind in (stores, ~stores)]
    if rack is None or aisles is None:
        single, duals = round_trip(slots, log.peak), _square_duals(ends, log.peak)
        return Replay(single, float(duals.mean()) if pairs else None, sum(sizes), overflows)

    crane = Crane(rack)
    # Slots count across the aisles and faces first, so that all aisles hold each zone alike.
    nearest, abreast = _by_remoteness(crane, rng), aisles * rack.faces
    cells, arrivals = nearest[slots // abreast], log.seconds[moves.row[moves.opened :]]
    aisle, waits = slots % aisles, np.empty(slots.size)
    busy, paired, end = 0.0, 0, 0.0
    for own in np.split(grouped(aisle), np.bincount(aisle).cumsum()[:-1]):
        if own.size:
            served = crane.serve(arrivals[own], cells[own], stores[own], pairing)
            waits[own] = served.waits
            busy, paired, end = busy + served.busy, paired + served.duals, max(end, served.end)
    duals = crane.dual(*(nearest[slot // abreast] for slot in ends))
    return Replay(
        single=float(crane.single(cells, stores).mean()),
        dual=float(duals.mean()) if pairs else None,
        slots=sum(sizes),
        overflows=overflows,
        aisles=aisles,
        queue=Queue.of(waits, busy / (aisles * end) if end else 0, paired),
    )


def holding(sizes: Sequence[int], peak: int) -> list[int]:
    """The zones, with the last grown if they cannot hold `peak` loads."""
    return [*sizes[:-1], sizes[-1] + max(peak - sum(sizes), 0)]


def aisles_for(slots: int, rack: Rack | None, aisles: int | None = None) -> int | None:
    """`aisles` if they hold that many slots; the fewest that do, if it is None."""
    if rack is None:
        if aisles is not None:
            raise InputError(f"aisles is {aisles!r:.60}, but there is no rack; give a rack too")
        return None
    fewest = -(-slots // _in_use(as_rack(rack)))
    if aisles is None and fewest > MAX_AISLES:
        raise InputError(
            f"{slots:,} slots need {fewest:,} aisles of this rack, and the limit is "
            f"{MAX_AISLES:,}; count pallets or totes, not pieces, or give a larger rack"
        )
    aisles = fewest if aisles is None else count("aisles", aisles, 1, MAX_AISLES)
    if aisles < fewest:
        raise InputError(
            f"the stock needs {slots:,} slots, and there are {aisles * _in_use(rack):,} in "
            f"{counted(aisles, 'aisle')}; give {fewest:,} aisles or more"
        )
    return aisles


def round_trip(slots: Ints, peak: int) -> float:
    """The mean time to these slots and back, in traverses of a square rack of `peak` slots."""
    return float(2 * _reach(slots, peak).mean())


def _in_use(rack: Rack) -> int:
    """The slots of an aisle that may hold a load."""
    return max(round(rack.capacity * rack.fill), 1)


def _reach(slots: Ints, peak: int) -> Floats:
    """A slot lies on the far sides of the square that the slots before it fill."""
    return np.sqrt((slots + 0.5) / peak)


def _square_duals(ends: list[Ints], peak: int) -> Floats:
    far = _reach(np.array(ends), peak)
    # Steps of the golden ratio spread successive slots evenly along those two sides.
    along = 2 * (np.array(ends) * (5**0.5 - 1) / 2 % 1)
    x, y = far * np.minimum(along, 1), far * np.minimum(2 - along, 1)
    return far.sum(axis=0) + np.maximum(np.abs(x[0] - x[1]), np.abs(y[0] - y[1]))


def _by_remoteness(crane: Crane, rng: Generator) -> Ints:
    """The cells, nearest first. Lots are drawn among those that differ only by rounding."""
    lots = rng.random(crane.remoteness.size)
    # So small a nudge has only a few thousand values, and the lots settle what still ties.
    return np.lexsort((lots, crane.remoteness * (1 + 1e-12 * lots)))
