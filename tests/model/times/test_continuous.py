import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cranecycle import (
    Empirical,
    Exponential,
    PowerLaw,
    best_classes,
    class_based,
    cycle_times,
)
from cranecycle.model.times import saving_pct
from cranecycle.model.times.diagonals import diagonals

from independent import by_rectangles

PAPER = Exponential.from_pareto("80/30")
DEMAND = [400, 250, 120, 80, 50, 40, 30, 20, 10, 0]

shapes = st.floats(0.01, 1) | st.just(1.0)
demands = st.lists(st.integers(0, 1000), min_size=1, max_size=6).filter(any)
curves = st.one_of(
    st.floats(0, 1000).map(Exponential), st.floats(0.05, 1).map(PowerLaw), demands.map(Empirical)
)
class_shares = st.lists(st.integers(1, 20), min_size=1, max_size=5).map(
    lambda w: np.divide(w, sum(w))
)


@pytest.mark.parametrize(
    ("curve", "shape", "single", "dual", "digits"),
    [
        (PAPER, 0.6, 0.56511953, 0.82759740, 8),
        (class_based(PAPER, [0.8, 0.2]), 1, 0.9025929119, 1.2572801305, 10),
        (class_based(PAPER, [0.6, 0.3, 0.1]), 1, 0.8021989948, 1.1415250389, 10),
        (class_based(PAPER, [0.6, 0.3, 0.1]), 0.5, 0.5939112501, 0.8555497459, 10),
        (PowerLaw.from_pareto("60/20"), 1, 0.776599488, 1.192984863, 9),
        (PowerLaw.from_pareto("80/20"), 1, 0.434189495, 0.738994009, 9),
        (Empirical(DEMAND), 1, 0.8035521115, 1.1327045042, 10),
        (Empirical(DEMAND, [8, 2, 4, 1, 1, 2, 1, 1, 1, 1]), 1, 1.0439001323, 1.4621799828, 10),
    ],
)
def test_reference_values(curve, shape, single, dual, digits):
    times = cycle_times(curve, shape)
    assert (times.single, times.dual) == pytest.approx((single, dual), abs=0.5 * 10**-digits)


@given(shapes)
def test_bozer_and_white(b):
    times = cycle_times(Exponential(0), b)
    expected = 1 + b**2 / 3, 4 / 3 + b**2 / 2 - b**3 / 30
    assert (times.single, times.dual) == pytest.approx(expected, abs=1e-13)


@pytest.mark.parametrize(
    ("case", "full", "two_classes", "border"),
    [("60/20", 0.490758, 0.545913, 0.4073), ("80/20", 0.327531, 0.427303, 0.2845)],
)
def test_hausman_schwarz_and_graves(case, full, two_classes, border):
    curve = PowerLaw.from_pareto(case, square_root_space=True)
    two = best_classes(curve, 2, objective="single")
    assert cycle_times(curve).single / 2 == pytest.approx(full, abs=5e-7)
    assert cycle_times(two).single / 2 == pytest.approx(two_classes, abs=5e-7)
    assert two.borders()[0] == pytest.approx(border, abs=5e-5)


@pytest.mark.parametrize("lam", [1e-6, 0.5, 5.1358, 40, 1000, 1e6])
def test_the_general_method_reproduces_the_closed_form(lam):
    law, closed = diagonals(Exponential(lam), 1.0), cycle_times(Exponential(lam))
    assert 2 * law.one_way == pytest.approx(closed.single, rel=1e-10)
    assert law.interleave() == pytest.approx(closed.interleave, rel=1e-10)


@given(demands, shapes)
def test_piecewise_linear_curves_agree_with_a_mixture_of_rectangles(demand, b):
    curve = Empirical(demand)
    times = cycle_times(curve, b)
    expected = by_rectangles(curve.slot_corners, curve.request_corners, b)
    assert (times.single, times.dual) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("curve", [PAPER, Exponential(1000), PowerLaw(0.1386), PowerLaw(0.9)])
@pytest.mark.parametrize("b", [1, 0.6, 0.02])
def test_a_smooth_curve_is_the_limit_of_its_chords(curve, b):
    def chords(pieces):
        slots = np.linspace(0, 1, pieces + 1) ** 8
        return cycle_times(Empirical(np.diff(curve(slots)).clip(0), np.diff(slots)), b).dual

    limit = (4 * chords(20_000) - chords(10_000)) / 3  # The chords' error falls as 1/n².
    assert cycle_times(curve, b).dual == pytest.approx(limit, rel=1e-9)


def test_a_million_items_approach_their_curve():
    demand = np.diff(PAPER(np.linspace(0, 1, 10**6 + 1)))
    measured = Empirical(np.random.default_rng(1).permutation(demand))
    assert cycle_times(measured).dual == pytest.approx(cycle_times(PAPER).dual, abs=1e-7)


@given(curves, shapes)
def test_a_dual_command_takes_between_one_and_two_singles(curve, b):
    times = cycle_times(curve, b)
    assert times.single <= times.dual <= 2 * times.single
    assert times.dual == times.single + times.interleave


@given(curves, class_shares, shapes)
def test_classes_lie_between_full_turnover_and_random_storage(curve, shares, b):
    full, classes, random = (
        cycle_times(c, b).single for c in (curve, class_based(curve, shares), Exponential(0))
    )
    assert full - 1e-10 <= classes <= random + 1e-10


def test_a_plain_function_is_a_curve_even_if_it_takes_no_arrays():
    own, known = cycle_times(lambda u: math.sqrt(u), 0.7), cycle_times(PowerLaw(0.5), 0.7)
    assert own.dual == pytest.approx(known.dual, abs=1e-10)


def test_a_function_with_a_kink_is_integrated_to_eight_digits():
    kinked = cycle_times(lambda u: np.interp(u, [0, 0.237, 1], [0, 0.8, 1]), 0.6)
    expected = by_rectangles([0, 0.237, 1], [0, 0.8, 1], 0.6)
    assert (kinked.single, kinked.dual) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: cycle_times("80/30"), "not a turnover curve"),
        (lambda: cycle_times(PAPER, 2), "give 0.5"),
        (lambda: cycle_times(PAPER, 0), "shape is 0"),
    ],
)
def test_bad_input(attempt, reason):
    with pytest.raises(ValueError, match=reason):
        attempt()


def test_a_function_with_many_kinks_is_integrated_too():
    measured = Empirical(np.random.default_rng(1).pareto(1, 25))
    own = cycle_times(lambda u: measured(u), 0.6)
    assert own.dual == pytest.approx(cycle_times(measured, 0.6).dual, abs=1e-9)


@pytest.mark.parametrize("s", [0.0001, 0.00095])
def test_a_class_whose_slots_underflow_lies_at_the_io_point(s):
    layout = class_based(PowerLaw(s), [0.5, 0.5])
    times = cycle_times(layout)
    # A quarter of the empty trips join two random slots, and half join one to the I/O point.
    assert (times.single, times.interleave) == pytest.approx((2 / 3, 7 / 60 + 1 / 3), abs=1e-14)


def test_a_saving_is_a_percentage_of_random_storage():
    assert saving_pct(1.5, 2) == 25
