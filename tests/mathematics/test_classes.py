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
from cranecycle.classes import ClassBased, class_single_command
from cranecycle.closed_form import inverse_cumulative

PAPER = Exponential.from_pareto("80/30")


def cut(curve, inner_corners):
    return ClassBased.cut(curve, np.array([0, *inner_corners, 1]))


def test_equations_12_to_16():
    shares = np.array([0.6, 0.3, 0.1])
    outer = inverse_cumulative(PAPER.lam, [0.6, 0.9, 1])
    inner = np.append(0, outer[:-1])
    within = 4 / 3 * (outer**3 - inner**3) / (outer**2 - inner**2)
    layout = class_based(PAPER, shares)
    np.testing.assert_allclose(layout.borders(), outer, rtol=1e-13)
    np.testing.assert_allclose(class_single_command(inner, outer), within, rtol=1e-13)
    assert cycle_times(layout).single == pytest.approx(shares @ within, abs=1e-13)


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


def test_an_item_goes_to_the_class_that_holds_its_middle():
    measured = Empirical([1, 50, 9, 40], [1, 1, 1, 2])
    assert cut(measured, [0.2, 0.65]).assign(measured).tolist() == [1, 2, 3, 3]


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: class_based(PAPER, [0.6, 0.3]), "sum to 0.9"),
        (lambda: class_based(PAPER, [0.6, 0, 0.4]), "class 2 has a zero share"),
        (lambda: class_based(PAPER, [1.2, -0.2]), "is -0.2"),
        (lambda: class_based(PAPER, []), "at least one class"),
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
