import warnings

import numpy as np
import pytest

from cranecycle import (
    Empirical,
    Exponential,
    InputWarning,
    Rack,
    best_classes,
    class_based,
    cycle_times,
    rack_times,
    simulate,
)
from cranecycle.closed_form import inverse_cumulative
from cranecycle.model.classes import ClassBased
from cranecycle.model.curves import BrokenLine
from cranecycle.released.class_times import class_single_command

from independent import by_rectangles

PAPER = Exponential.from_pareto("80/30")


def test_equations_12_to_16():
    shares = np.array([0.6, 0.3, 0.1])
    outer = inverse_cumulative(PAPER.lam, [0.6, 0.9, 1])
    inner = np.append(0, outer[:-1])
    within = 4 / 3 * (outer**3 - inner**3) / (outer**2 - inner**2)
    layout = class_based(PAPER, shares)
    np.testing.assert_allclose(layout.borders(), outer, rtol=1e-13)
    np.testing.assert_allclose(class_single_command(inner, outer), within, rtol=1e-13)
    assert cycle_times(layout).single == pytest.approx(shares @ within, abs=1e-13)


def test_an_item_goes_to_the_class_that_holds_its_middle():
    measured = Empirical([1, 50, 9, 40], [1, 1, 1, 2])
    assert ClassBased.cut(measured, np.array([0, 0.2, 0.65, 1])).assign(measured).tolist() == [
        1,
        2,
        3,
        3,
    ]


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: class_based(PAPER, [0.6, 0.3]), "sum to 0.9"),
        (lambda: class_based(PAPER, [0.333, 0.333, 0.333]), "sum to 0.999"),
        (lambda: class_based(PAPER, [0.6, 0, 0.4]), "class 2 has a zero share"),
        (lambda: class_based(PAPER, [1.2, -0.2]), "is -0.2"),
        (lambda: class_based(PAPER, []), "at least one class"),
    ],
)
def test_bad_input(attempt, reason):
    with pytest.raises(ValueError, match=reason):
        attempt()


@pytest.mark.parametrize("b", [1, 0.6, 0.1])
def test_the_rectangle_within_a_border_holds_the_slots_of_the_classes_so_far(b):
    layout = class_based(PAPER, [0.6, 0.3, 0.1])
    areas = [time * min(time, b) for time in layout.borders(b)]
    assert areas == pytest.approx(b * np.cumsum(layout.slot_shares), rel=1e-14)


@pytest.mark.parametrize(("border", "second"), [(0.37, 2), (0.38, 1)])
def test_an_item_on_a_border_goes_where_most_of_it_lies(border, second):
    measured = Empirical([4, 3, 2, 1])
    assert ClassBased.cut(measured, np.array([0, border, 1])).assign(measured)[1] == second


def test_a_class_within_a_jump_lies_on_one_ring():
    layout, ring = class_based(lambda u: 1.0 * (u >= 0.37), [0.3, 0.4, 0.3]), 0.37**0.5
    by_class = [4 / 3 * ring, 2 * ring, 4 / 3 * (1 - ring**3) / (1 - ring**2)]
    assert cycle_times(layout).single == pytest.approx(layout.shares @ by_class, abs=1e-11)


@pytest.mark.parametrize("b", [1, 0.5, 0.2])
@pytest.mark.parametrize("at", [0, 0.37, 0.5, 1])
@pytest.mark.parametrize("shares", [[0.3, 0.4, 0.3], [0.1, 0.2, 0.3, 0.15, 0.25]])
def test_classes_of_a_curve_with_a_jump_agree_with_the_simulation(at, shares, b):
    layout = class_based(lambda u: 0.2 * u + 0.8 * ((u >= at) & (u > 0)), shares)
    exact, run = cycle_times(layout, b), simulate(layout, 10**5, shape=b)
    assert exact.single == pytest.approx(run.single, abs=4.5 * run.single_se)
    assert exact.dual == pytest.approx(run.dual, abs=4.5 * run.dual_se)


@pytest.mark.parametrize("width", [0, 1e-16, 1e-12])
def test_a_jump_is_the_limit_of_a_thin_class(width):
    requests = [0, 0.3, 0.7, 1]
    times = cycle_times(BrokenLine([0, 0.37, 0.37 + width, 1], requests), 0.6)
    thin = by_rectangles([0, 0.37, 0.3701, 1], requests, 0.6)
    assert (times.single, times.dual) == pytest.approx(thin, abs=2e-4)


def test_a_layout_keeps_the_shape_that_it_was_found_for():
    layout = best_classes(PAPER, 3, shape=0.3)
    assert layout.borders().tolist() == layout.borders(0.3).tolist()
    assert layout.borders(1) == pytest.approx(np.cumsum(layout.slot_shares) ** 0.5)


def test_on_a_real_rack_a_border_is_the_trip_to_the_last_cell_of_its_class():
    layout = best_classes(PAPER, 3, rack=Rack(30, 8, 15, 8, 2, 1))
    trips = sorted(max(x + 0.5, y + 0.5) for x in range(15) for y in range(8))
    last = np.ceil(120 * np.cumsum(layout.slot_shares) - 1e-9).astype(int) - 1
    assert layout.borders() == pytest.approx(np.take(trips, last) / 15)


def test_classes_by_name_do_not_depend_on_the_order_of_the_input():
    named = Empirical({"slow": 1, "fast": 90, "middling": 9})
    layout = best_classes(named, 3)
    with warnings.catch_warnings(action="error"):
        assert layout.class_of(named) == {"slow": 3, "fast": 1, "middling": 2}
        assert layout.class_of(Empirical([1, 90, 9])) == {0: 3, 1: 1, 2: 2}
        assert layout.assign(named, ranked=True).tolist() == [1, 2, 3]
        assert layout.assign(Empirical({"a": 90, "b": 9, "c": 1})).tolist() == [1, 2, 3]
    with pytest.warns(InputWarning, match="use class_of"):
        assert layout.assign(named).tolist() == [1, 2, 3]
    with pytest.raises(ValueError, match="one name"):
        layout.class_of(Empirical([1, 2], items=["a", "a"]))


def test_a_jump_between_two_rings_of_a_real_rack_lies_in_the_inner_one():
    layout, rack = class_based(lambda u: 1.0 * (u >= 0.25), [0.3, 0.4, 0.3]), Rack(4, 4, 4, 4, 1, 1)
    single = 0.3 * 2.5 + 0.4 * 3 + 0.3 * (5 * 5 + 7 * 7) / 12
    run = simulate(layout, 10**5, rack=rack)
    assert rack_times(layout, rack).single == pytest.approx(single)
    assert run.single == pytest.approx(single, abs=4.5 * run.single_se)
