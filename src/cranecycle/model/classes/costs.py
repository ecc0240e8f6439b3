"""What class borders cost, on a continuous rack or on one that brings its own `Model`.

The single command time is a sum over the classes: each one's share of requests times the mean cost
of its slots. So is the dual command time, once the other end of the empty trip is held at some
`current` layout. A model gives that cost summed over the nearest share u of the slots.
"""

from collections.abc import Callable
from typing import Protocol, runtime_checkable

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.model.curves import BrokenLine, Curve
from cranecycle.model.times import cycle_times
from cranecycle.model.times.diagonals import diagonals
from cranecycle.model.times.geometry import reach
from cranecycle.model.times.piecewise import Piecewise

SummedCost = Callable[[Floats], Floats]


class Model(Protocol):
    kinks: Floats
    """The shares of slots at which the cost of a slot jumps."""
    other_starts: Floats
    """Borders of two classes, around which the dual command may have another local optimum."""

    def dual_time(self, layout: Curve) -> float:
        """The exact travel time of a dual cycle."""

    def summed_cost(self, current: BrokenLine | None) -> SummedCost:
        """For dual commands around `current`, or for single commands if there is none."""


@runtime_checkable
class HasCells(Protocol):
    """What a real rack hands to the classes, in place of a shape."""

    def class_costs(self) -> Model: ...

    def class_borders(self, slot_corners: Floats) -> Floats:
        """The trip to the farthest cell within each of these shares, in longer axis times."""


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
