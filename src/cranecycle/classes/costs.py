"""What a set of class borders costs, on a continuous rack and on a real one.

The single command time is a sum over the classes: each one's share of requests times the mean cost
of its slots. So is the dual command time, once the other end of the empty trip is held at some
`current` layout. A model gives that cost summed over the nearest share u of the slots.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

import numpy as np

from cranecycle.curves import BrokenLine, Curve
from cranecycle.ground.checks import Floats
from cranecycle.rack import Rack, as_rack
from cranecycle.rack.cycles import Cells
from cranecycle.times import cycle_times
from cranecycle.times.diagonals import diagonals
from cranecycle.times.geometry import reach
from cranecycle.times.piecewise import Piecewise

SummedCost = Callable[[Floats], Floats]

MAX_SEARCH_CELLS = 40_000


class Model(Protocol):
    kinks: Floats
    """The shares of slots at which the cost of a slot jumps."""
    other_starts: Floats
    """Borders of two classes, around which the dual command may have another local optimum."""

    def dual_time(self, layout: Curve) -> float:
        """The exact travel time of a dual cycle."""

    def summed_cost(self, current: BrokenLine | None) -> SummedCost:
        """For dual commands around `current`, or for single commands if there is none."""


class Continuous:
    def __init__(self, shape: float) -> None:
        self.shape = shape
        self.kinks = self.other_starts = np.empty(0)

    def dual_time(self, layout: Curve) -> float:
        return cycle_times(layout, self.shape).dual

    def summed_cost(self, current: BrokenLine | None) -> SummedCost:
        b = self.shape

        def round_trips(slots: Floats) -> Floats:
            s = reach(slots, b)
            return s**2 * np.minimum(s, b) / b + np.minimum(s, b) ** 3 / (3 * b)

        if current is None:
            return round_trips

        # Up to a constant, a point z ≥ 0 on a diagonal lies z − 2∫tail from a request. Integrating
        # twice more gives the sum over a rectangle from the values at its corners.
        tails = diagonals(current, b).tails()
        thrice = [
            Piecewise.through(tail.beyond, np.append(tail.knots, 3), 2)
            .from_start()
            .from_start()
            .from_start()
            for tail in tails
        ]

        def with_empty_trips(slots: Floats) -> Floats:
            s = reach(slots, b)
            h = np.minimum(s, b)
            total, ahead, above = thrice
            covered = total(s + h) - total(s) - total(h) + ahead(s) - ahead(s - h) + above(h)
            return round_trips(slots) + (s**2 * h + h**3 / 3 - 2 * covered) / b

        return with_empty_trips


class Discrete:
    """A rack with more than `MAX_SEARCH_CELLS` is searched with coarser cells."""

    def __init__(self, rack: Rack) -> None:
        rack = as_rack(rack)
        side = int(MAX_SEARCH_CELLS**0.5)
        columns = min(rack.columns, max(side, MAX_SEARCH_CELLS // rack.levels))
        levels = min(rack.levels, MAX_SEARCH_CELLS // columns)
        self.rack = replace(rack, columns=columns, levels=levels, doubt=False)
        self.cells = Cells(self.rack)
        self.kinks = self.cells.used_corners
        # The best cells for single commands may lie at both stations, and so far from each other.
        self.other_starts = np.empty(0) if rack.output_point == rack.io else np.arange(1, 8) / 8
        self._via_output = self.cells.from_io + self.cells.to_output + rack.return_time

    def dual_time(self, layout: Curve) -> float:
        demand = self.cells.demand(layout)
        empty_trip = self.cells.time_to_request(demand)
        return float((demand * (self._via_output + empty_trip)).sum())

    def summed_cost(self, current: BrokenLine | None) -> SummedCost:
        cells = self.cells
        fill = self.rack.fill
        if current is None:
            cost = cells.from_io + self._via_output / 2  # Half storages, half retrievals.
        else:
            cost = self._via_output + 2 * cells.time_to_request(cells.demand(current))
        by_ring = np.bincount(cells.ring.ravel(), cost.ravel())
        summed = np.append(0, np.cumsum(by_ring)) / (cells.ring.size * fill)
        return lambda slots: np.interp(slots * fill, cells.ring_corners, summed)
