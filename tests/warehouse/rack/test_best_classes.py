from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from cranecycle import ClassBased, Exponential, Rack, best_classes, rack_times
from cranecycle.warehouse.rack.class_costs import Discrete

PAPER = Exponential.from_pareto("80/30")
SMALL = Rack(60, 18, 6, 4, 3, 1, 0.5, 0.5)
KEYS = [
    {"decel_x": 2, "positioning": 3},
    {"fill": 0.55},
    {"output": (0, 12)},
    {"output": (40, 18), "fill": 0.7, "positioning": 1, "decel_y": 0.2},
]


def least_time(rack, classes, objective):
    """Over all layouts with their borders between two cells."""
    between = np.arange(1, rack.cells * rack.fill) / (rack.cells * rack.fill)
    return min(
        getattr(rack_times(ClassBased.cut(PAPER, np.array([0, *borders, 1])), rack), objective)
        for borders in combinations(between, classes - 1)
    )


@pytest.mark.parametrize("objective", ["single", "dual"])
@pytest.mark.parametrize("classes", [2, 3])
@pytest.mark.parametrize("keys", KEYS, ids=" ".join)
def test_no_division_of_the_cells_is_quicker(keys, classes, objective):
    rack = replace(SMALL, **keys)
    found = rack_times(best_classes(PAPER, classes, objective=objective, rack=rack), rack)
    assert getattr(found, objective) <= least_time(rack, classes, objective) + 1e-9


def test_more_classes_are_no_slower_with_the_stations_at_opposite_ends():
    rack = Rack(60, 18, 50, 12, 5, 1, 0.5, 0.5, decel_x=1, output=(62, 0), fill=0.8)
    two, three, four = (rack_times(best_classes(PAPER, n, rack=rack), rack).dual for n in (2, 3, 4))
    assert two > three > four


@pytest.mark.parametrize("keys", KEYS, ids=" ".join)
def test_the_search_costs_a_layout_at_its_exact_times(keys):
    rack, layout = replace(SMALL, **keys), ClassBased.cut(PAPER, np.array([0, 0.17, 0.93, 1]))
    model, exact = Discrete(rack), rack_times(layout, rack)

    def mean_cost(current):
        summed = model.summed_cost(current)(layout.slot_corners)
        return layout.shares @ (np.diff(summed) / layout.slot_shares)

    assert model.dual_time(layout) == pytest.approx(exact.dual)
    assert mean_cost(None) == pytest.approx(exact.single)
    # A slot is either end of the empty trip, so that counts twice.
    assert mean_cost(layout) == pytest.approx(exact.dual + exact.interleave)
