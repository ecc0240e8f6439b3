from itertools import combinations

import numpy as np
import pytest
from scipy import optimize

from cranecycle import (
    Empirical,
    Exponential,
    PowerLaw,
    Rack,
    best_classes,
    class_based,
    cycle_times,
    rack_times,
)
from cranecycle.model.classes import ClassBased
from cranecycle.model.classes.costs import Continuous
from cranecycle.model.curves import BrokenLine
from cranecycle.warehouse.rack.class_costs import Discrete

from independent import by_rectangles, double_sum

PAPER = Exponential.from_pareto("80/30")


def cut(curve, inner_corners):
    return ClassBased.cut(curve, np.array([0, *inner_corners, 1]))


def test_one_class_is_random_storage():
    for layout in (class_based(PAPER, [1]), best_classes(PAPER, 1)):
        assert cycle_times(layout).dual == pytest.approx(9 / 5, abs=1e-14)


@pytest.mark.parametrize(
    ("classes", "objective", "borders", "time"),
    [
        (2, "single", [0.4464], 0.8787236),
        (3, "single", [0.3025, 0.5871], 0.7906989),
        (2, "dual", [0.4915], 1.2469710),
        (3, "dual", [0.3499, 0.6271], 1.1366824),
        (5, "dual", [], 1.0781730),
    ],
)
def test_reference_values(classes, objective, borders, time):
    layout = best_classes(PAPER, classes, objective=objective)
    assert getattr(cycle_times(layout), objective) == pytest.approx(time, abs=5e-8)
    assert layout.borders()[: len(borders)] == pytest.approx(borders, abs=5e-5)


@pytest.mark.parametrize("objective", ["single", "dual"])
@pytest.mark.parametrize(
    ("curve", "b"), [(PAPER, 1), (PowerLaw(0.14), 0.4), (Exponential(300), 0.7)]
)
def test_a_general_optimiser_finds_nothing_better(curve, b, objective):
    def time(logs):
        return getattr(cycle_times(cut(curve, np.sort(np.exp(-np.abs(logs)))), b), objective)

    rival = optimize.minimize(time, [4, 1], method="Nelder-Mead", options={"fatol": 1e-12}).fun
    assert getattr(cycle_times(best_classes(curve, 3, b, objective), b), objective) <= rival + 1e-10


@pytest.mark.parametrize("objective", ["single", "dual"])
@pytest.mark.parametrize("seed", range(6))
def test_no_division_of_the_items_is_better(seed, objective):
    rng = np.random.default_rng(seed)
    curve, b = Empirical(rng.pareto(1, 9), rng.integers(1, 5, 9)), rng.uniform(0.2, 1)
    layouts = [cut(curve, inner) for inner in combinations(curve.slot_corners[1:-1], 2)]
    rival = min(getattr(cycle_times(layout, b), objective) for layout in layouts)
    assert getattr(cycle_times(best_classes(curve, 3, b, objective), b), objective) <= rival + 1e-12


def test_on_a_real_rack_no_border_between_cells_is_better():
    rack = Rack(30, 10, 12, 5, 3, 1, 0.5, 0.5, io=(0, 3))
    rival = min(rack_times(cut(PAPER, [k / 60]), rack).dual for k in range(1, 60))
    assert rack_times(best_classes(PAPER, 2, rack=rack), rack).dual <= rival + 1e-10


@pytest.mark.parametrize("objective", ["single", "dual"])
@pytest.mark.parametrize(
    "curve", [PAPER, PowerLaw(0.14), Empirical(np.random.default_rng(1).pareto(1, 200))]
)
def test_more_classes_never_hurt(curve, objective):
    layouts = [best_classes(curve, n, 0.6, objective) for n in (1, 2, 3, 4, 10, 50)]
    assert (np.diff([getattr(cycle_times(c, 0.6), objective) for c in [*layouts, curve]]) < 0).all()
    assert layouts[-1].shares.size == 50


def test_few_items_get_a_class_each():
    assert best_classes(Empirical([1, 6, 3]), 5).shares == pytest.approx([0.6, 0.3, 0.1])


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: best_classes(PAPER, 0), "from 1 to 50"),
        (lambda: best_classes(PAPER, 51), "from 1 to 50"),
        (lambda: best_classes(PAPER, 2.5), "whole number"),
        (lambda: best_classes(PAPER, 2, objective="duel"), "did you mean 'dual'"),
        (lambda: best_classes(PAPER, 2, 0.5, rack=Rack(1, 1, 2, 2, 1, 1)), "not both"),
    ],
)
def test_bad_input(attempt, reason):
    with pytest.raises(ValueError, match=reason):
        attempt()


@pytest.mark.parametrize("b", [1, 0.4])
def test_the_cost_of_a_slot_is_the_slope_of_the_exact_time(b):
    """Move a few requests to the nearest slots. The time is quadratic in them, so this is exact."""
    slots, requests = np.array([0, 0.1, 0.3, 0.7, 1]), np.array([0, 0.5, 0.7, 0.9, 1])
    cost = Continuous(b).summed_cost(BrokenLine(slots, requests))
    by_class = np.diff(cost(slots)) / np.diff(slots)
    for moved in np.tri(5, k=-1).T[:3] - [0, 0, 0, 0, 1]:
        more, fewer = (by_rectangles(slots, requests + e * moved, b)[1] for e in (0.01, -0.01))
        assert np.diff(moved) @ by_class == pytest.approx((more - fewer) / 0.02, abs=1e-10)


@pytest.mark.parametrize(
    ("demand", "classes"),
    [
        ([167, 67, 31, 19, 8, 7, 6, 6, 4, 4, 2, 1], 2),
        ([317, 77, 44, 37, 18, 18, 17, 10], 2),
        ([15, 12, 9, 5, 5, 2], 3),
    ],
)
def test_the_search_leaves_a_local_optimum_for_a_better_kink(demand, classes):
    def time(layout):
        return by_rectangles(layout.slot_corners, layout.request_corners, 1)[1]

    curve = Empirical(demand)
    divisions = combinations(curve.slot_corners[1:-1], classes - 1)
    rival = min(time(cut(curve, inner)) for inner in divisions)
    assert time(best_classes(curve, classes)) <= rival + 1e-12


@pytest.mark.parametrize("objective", ["single", "dual"])
@pytest.mark.parametrize(("lam", "classes"), [(2, 2), (8, 2), (3, 3), (4, 3), (8, 3)])
def test_on_a_real_rack_no_division_of_the_rings_is_better(lam, classes, objective):
    rack, curve = Rack(30, 10, 12, 5, 3, 1, 0.5, 0.5, io=(0, 3)), Exponential(lam)

    def time(layout):
        return double_sum(layout, rack)[objective == "dual"]

    out = np.maximum.outer(*rack.axis_times_from_io()).ravel()
    rings = np.unique((out[:, None] > out - 1e-9).mean(axis=1))[:-1]
    rival = min(time(cut(curve, inner)) for inner in combinations(rings, classes - 1))
    assert time(best_classes(curve, classes, objective=objective, rack=rack)) <= rival + 1e-10


@pytest.mark.parametrize(("columns", "levels"), [(400, 150), (150, 400)])
def test_a_large_rack_gets_nearly_the_borders_of_the_continuous_one(columns, levels):
    found = best_classes(PAPER, 2, rack=Rack(60, 12, columns, levels, 3, 1))
    assert found.slot_shares == pytest.approx(best_classes(PAPER, 2, 0.6).slot_shares, abs=0.005)


def test_there_are_never_more_classes_than_asked_for_or_of_use():
    assert best_classes(Empirical([8, 4, 2, 1]), 3).shares.size == 3
    assert best_classes(Exponential(0), 3).shares.tolist() == [1]


def test_on_a_real_rack_the_cost_of_a_slot_is_the_slope_of_the_double_sum():
    rack = Rack(30, 10, 12, 5, 3, 1, 0.5, 0.5, io=(0, 3))
    model = Discrete(rack)
    border = model.kinks[model.kinks.size // 2]
    slots = np.array([0, border, 1])
    near, far = np.diff(model.summed_cost(BrokenLine(slots, [0, 0.7, 1]))(slots)) / np.diff(slots)
    more, fewer = (double_sum(BrokenLine(slots, [0, p, 1]), rack)[1] for p in (0.8, 0.6))
    assert near - far == pytest.approx((more - fewer) / 0.2, rel=1e-10)
