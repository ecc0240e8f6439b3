"""The time that a replay's movements take: on a square rack that grows, or in real aisles."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from cranecycle.ground.checks import Floats
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.stock.crane import Crane, Queue
from cranecycle.warehouse.stock.movements import Ints, grouped


@dataclass(frozen=True)
class Visits:
    """For each load that moves: when it is requested, its slot, and whether it is stored."""

    seconds: Floats
    slots: Ints
    stores: NDArray[np.bool_]

    def paired(self, rng: Generator) -> tuple[Ints, Ints]:
        """The slots of storages and of retrievals, joined at random as in the exact dual time."""
        stored = rng.permutation(self.slots[self.stores])
        retrieved = rng.permutation(self.slots[~self.stores])
        pairs = min(stored.size, retrieved.size)
        return stored[:pairs], retrieved[:pairs]


class GrowingRack:
    """A square rack with as many slots as are used. One with `peak` slots is traversed in 1."""

    def __init__(self, peak: int) -> None:
        self.peak = peak

    def single(self, visits: Visits) -> Floats:
        return 2 * self._reach(visits.slots)

    def dual(self, stored: Ints, retrieved: Ints) -> Floats:
        (x1, y1), (x2, y2) = self._position(stored), self._position(retrieved)
        between = np.maximum(np.abs(x1 - x2), np.abs(y1 - y2))
        return self._reach(stored) + self._reach(retrieved) + between

    def _reach(self, slots: Ints) -> Floats:
        """A slot lies on the far sides of the square that the slots before it fill."""
        return np.sqrt((slots + 0.5) / self.peak)

    def _position(self, slots: Ints) -> tuple[Floats, Floats]:
        # Steps of the golden ratio spread successive slots evenly along those two sides.
        along = 2 * (slots * (5**0.5 - 1) / 2 % 1)
        far = self._reach(slots)
        return far * np.minimum(along, 1), far * np.minimum(2 - along, 1)


class Aisles:
    """A `number` of aisles like `rack`. Times are in seconds, handling included.

    Slots count across the aisles and faces first, so that all aisles hold each zone alike.
    """

    def __init__(self, rack: Rack, number: int, rng: Generator) -> None:
        self.crane = Crane(rack)
        self.number = number
        self._nearest = by_remoteness(self.crane, rng)
        self._abreast = number * rack.faces

    def single(self, visits: Visits) -> Floats:
        return self.crane.single(self._cells(visits.slots), visits.stores)

    def dual(self, stored: Ints, retrieved: Ints) -> Floats:
        return self.crane.dual(self._cells(stored), self._cells(retrieved))

    def queue(self, visits: Visits, pairing: bool) -> Queue:
        """Each crane serves the requests of its own aisle."""
        cells = self._cells(visits.slots)
        aisle = visits.slots % self.number
        waits = np.empty(cells.size)
        busy = 0.0
        duals = 0
        end = 0.0
        for own in np.split(grouped(aisle), np.bincount(aisle).cumsum()[:-1]):
            if own.size:
                arrivals, stores = visits.seconds[own], visits.stores[own]
                served = self.crane.serve(arrivals, cells[own], stores, pairing)
                waits[own] = served.waits
                busy = busy + served.busy
                duals = duals + served.duals
                end = max(end, served.end)
        available = self.number * (end - visits.seconds[0])
        return Queue.of(waits, busy / available if available else 0, duals)

    def _cells(self, slots: Ints) -> Ints:
        return self._nearest[slots // self._abreast]


def by_remoteness(crane: Crane, rng: Generator) -> Ints:
    """The cells, nearest first. Lots are drawn among those that differ only by rounding."""
    lots = rng.random(crane.remoteness.size)
    # So small a nudge has only a few thousand values, and the lots settle what still ties.
    return np.lexsort((lots, crane.remoteness * (1 + 1e-12 * lots)))
