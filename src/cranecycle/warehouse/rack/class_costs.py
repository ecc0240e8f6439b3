"""What class borders cost on a real rack, for the search of the best ones."""

from dataclasses import replace

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.model.classes.costs import SummedCost
from cranecycle.model.curves import BrokenLine, Curve
from cranecycle.warehouse.rack import Rack, as_rack
from cranecycle.warehouse.rack.cycles import Cells

MAX_SEARCH_CELLS = 40_000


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


def farthest_cells(rack: Rack, slot_corners: Floats) -> Floats:
    """Seconds from the input to the farthest cell within each of these shares of the slots."""
    cells = Cells(rack)
    ends = slot_corners * (1 - 1e-12)
    inside = (cells.demand(BrokenLine([0, end, 1], [0, 1, 1])) > 0 for end in ends)
    return np.array([cells.from_io[each].max() for each in inside])
