"""The best class borders, which the paper leaves to management.

Dynamic programming finds the best borders on a grid, and then on ever finer grids around them. For
dual commands that is repeated with the last layout as the other end of the empty trip, until the
time stops falling.
"""

from collections.abc import Iterator
from itertools import pairwise
from math import ceil
from typing import Literal

import numpy as np

from cranecycle.errors import InputError, suggestion
from cranecycle.ground.checks import Floats, count, not_a_rack, rack_shape
from cranecycle.model.classes import MAX_CLASSES, ClassBased
from cranecycle.model.classes.costs import Continuous, HasCells, Model, SummedCost
from cranecycle.model.curves import BrokenLine, Curve, CurveLike, as_curve

Objective = Literal["single", "dual"]

_WINDOW = np.linspace(-1, 1, 17)
_MAX_ROUNDS = 200
_NO_GAIN = 1e-12


def best_classes(
    curve: CurveLike,
    classes: int,
    shape: float | HasCells = 1.0,
    objective: Objective = "dual",
    *,
    rack: HasCells | None = None,
) -> ClassBased:
    """The layout in classes with the shortest cycles, as a `ClassBased` curve.

    Parameters
    ----------
    curve : the turnover curve of the demand, or a function G(u)
    classes : how many, from 1 to 50. A curve with fewer levels of demand gets a class for each
    shape : the rack's b, its shorter axis time over its longer, from 10⁻⁶ to 1; or a `rack`
    objective : "dual" or "single", the command whose time is minimised
    rack : a `Rack` in place of `shape`; the borders are then the best for its cells and drives

    Examples
    --------
    >>> from cranecycle import Exponential
    >>> best_classes(Exponential.from_pareto("80/30"), 3).borders().round(3)
    array([0.35 , 0.627, 1.   ])
    """
    curve = as_curve(curve)
    classes = count("classes", classes, 1, MAX_CLASSES)
    if objective not in ("single", "dual"):
        hint = suggestion(str(objective), ["single", "dual"])
        raise InputError(f"there is no objective {objective!r}; {hint}")
    if rack is None and isinstance(shape, HasCells):
        rack = shape
        shape = 1.0
    shape = rack_shape(shape, rack)
    if not isinstance(rack, HasCells | None):
        raise not_a_rack(rack)
    model = Continuous(shape) if rack is None else rack.class_costs()
    layout = ClassBased.cut(curve, _Search(curve, classes, model).best(objective))
    layout.shape, layout.rack = shape, rack
    return layout


class _Search:
    """Layouts are their borders as shares of slots, 0 and 1 included."""

    def __init__(self, curve: Curve, classes: int, model: Model) -> None:
        self.curve, self.classes, self.model = curve, classes, model
        # A best border often lies on a kink, of the curve or of the rack's rings.
        self.corners = np.unique(
            curve.slot_corners if isinstance(curve, BrokenLine) else [0.0, 1.0]
        )
        self.kinks = np.union1d(self.corners, model.kinks)
        even = np.linspace(0, 1, 60 + 4 * classes)
        steep = curve.inverse(even[1:-1:2]).clip(1e-12)
        spread = np.geomspace(steep[0], 1, even.size // 2)
        kinks = self.kinks[:: ceil(self.kinks.size / 256)]
        grid = np.unique(np.concatenate([even**2, steep, spread]).clip(0, 1))
        self.grid = np.union1d(kinks, grid)

    def best(self, objective: Objective) -> Floats:
        if self.classes == 1 or np.allclose(self.curve(self.grid), self.grid, rtol=0, atol=1e-14):
            return np.array([0.0, 1.0])
        if 2 < self.corners.size <= self.classes + 1:
            return self.corners
        single = self._minimise(self.model.summed_cost(None))
        if objective == "single":
            return single
        starts = [single, *(np.array([0, border, 1]) for border in self.model.other_starts)]
        optima = (self._descend(self._minimise(self._dual_cost(start))) for start in starts)
        borders = min(optima, key=self._time)
        # Kinks make neighbouring local optima, which only the exact time tells apart.
        while self.kinks.size > 2:
            rival = min(self._neighbours(borders), key=self._time)
            if self._time(rival) >= self._time(borders) * (1 - _NO_GAIN):
                break
            borders = self._descend(rival)
        return borders

    def _time(self, borders: Floats) -> float:
        """Never below 0, where rounding could put it: a layout would then seem a gain on itself."""
        return max(self.model.dual_time(ClassBased.cut(self.curve, borders)), 0.0)

    def _dual_cost(self, borders: Floats) -> SummedCost:
        return self.model.summed_cost(ClassBased.cut(self.curve, borders))

    def _descend(self, borders: Floats) -> Floats:
        time = self._time(borders)
        for _ in range(_MAX_ROUNDS):
            better = self._refine(self._dual_cost(borders), borders)
            if (better_time := self._time(better)) >= time * (1 - _NO_GAIN):
                break
            time, borders = better_time, better
        return borders

    def _neighbours(self, borders: Floats) -> Iterator[Floats]:
        """For each border and each kink near it, the best layout with that border on that kink."""
        cost = self._dual_cost(borders)
        yield borders
        yield self._minimise(cost)
        free = np.hstack([borders[1:-1, None], self._kinks_near(borders, 1 + 24 // self.classes)])
        for row, kinks in enumerate(free[:, 1:]):
            for kink in np.unique(kinks):
                pinned = free.copy()
                pinned[row] = kink
                if (np.diff(rival := self._cheapest(cost, pinned)) > 0).all():
                    yield rival

    def _kinks_near(self, borders: Floats, each_side: int) -> Floats:
        """A row for each inner border."""
        places = np.searchsorted(self.kinks, borders[1:-1, None]) + np.arange(
            -each_side, each_side + 1
        )
        return self.kinks[places.clip(0, self.kinks.size - 1)]

    def _minimise(self, cost: SummedCost) -> Floats:
        candidates = np.broadcast_to(self.grid, (self.classes - 1, self.grid.size))
        return self._refine(cost, self._cheapest(cost, candidates))

    def _refine(self, cost: SummedCost, borders: Floats) -> Floats:
        """Choose again within a window round each border, and narrow it once none wants out."""
        width = 0.25
        for _ in range(_MAX_ROUNDS):
            gaps = np.diff(borders)
            inner = borders[1:-1, None]
            radius = width * np.minimum(gaps[:-1], gaps[1:])[:, None]
            kinks = self._kinks_near(borders, 2)
            borders = self._cheapest(cost, np.hstack([kinks, inner + radius * _WINDOW]))
            if (np.abs(borders[1:-1, None] - inner) < 0.99 * radius).all():
                width /= 6
                if width < 1e-6:
                    break
            else:
                width = min(1.5 * width, 0.25)
        return borders

    def _cheapest(self, cost: SummedCost, candidates: Floats) -> Floats:
        """The best choice of one border from each row of `candidates`."""
        ends = np.ones((1, candidates.shape[1]))
        slots = np.vstack([0 * ends, candidates, ends])
        stages = list(zip(slots, self.curve(slots), cost(slots), strict=True))
        total = np.zeros(slots.shape[1])
        choices = []
        for before, after in pairwise(stages):
            size, share, summed = (b[:, None] - a for a, b in zip(before, after, strict=True))
            # A thinner class than this would win by rounding error alone.
            allowed = size > 1e-6 * after[0][:, None]
            options = total + np.where(allowed, share * summed / np.where(allowed, size, 1), np.inf)
            choices.append(options.argmin(axis=1))
            total = options.min(axis=1)
        chosen = [0]
        for choice in reversed(choices):
            chosen.append(choice[chosen[-1]])
        borders: Floats = slots[np.arange(len(slots)), chosen[::-1]]
        return borders
