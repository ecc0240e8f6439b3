"""Any density: against reference values, the curves' method, and sums over pairs of points."""

import math
import re
from dataclasses import astuple

import numpy as np
import pytest

from cranecycle import (
    Exponential,
    InputError,
    InputWarning,
    PowerLaw,
    class_based,
    cycle_times,
    density_times,
)
from cranecycle.model.times.densities import quadrature

PAPERS = Exponential.from_pareto("80/30")


def papers(x, y):
    return np.exp(-PAPERS.lam * np.maximum(x, y))


def agree(found, expected, tolerance):
    assert astuple(found) == pytest.approx(astuple(expected), abs=tolerance, rel=0)


@pytest.mark.parametrize(
    ("arguments", "single", "dual"),
    [
        ({"storage": [[1]], "io": (0, 0.5)}, 13 / 12, 31 / 20),
        ({"storage": lambda x, y: 7, "io": (0.5, 0.5)}, 2 / 3, 17 / 15),
        ({"storage": lambda x, y: y * (1 - y)}, 1.3, 1.71746032),
        ({"storage": [[1]], "retrieval": papers}, 1.02474762, 1.51278016),
        ({"storage": lambda x, y: np.exp(-3 * x - y), "shape": 0.5}, 0.72825478, 1.03809356),
        ({"storage": [[1]], "io": (-1, 0.5)}, 3, 3 + 7 / 15),
    ],
)
def test_reference_values(arguments, single, dual):
    times = density_times(**arguments)
    assert (times.single, times.dual) == pytest.approx((single, dual), abs=1e-8)


@pytest.mark.parametrize("lam", [0.1, 5, 80, 10_000])
def test_the_papers_density_gives_the_closed_forms(lam):
    times = density_times(lambda x, y: np.exp(-lam * np.maximum(x, y)))
    agree(times, cycle_times(Exponential(lam)), 1e-7)


def test_the_power_laws_density_has_a_pole():
    agree(density_times(lambda x, y: 1 / np.maximum(x, y)), cycle_times(PowerLaw(0.5)), 1e-7)


@pytest.mark.parametrize("shape", [1, 0.45])
def test_classes_are_steps(shape):
    layout = class_based(PAPERS, [0.5, 0.3, 0.15, 0.05])
    borders, heights = layout.borders(shape), layout.shares / layout.slot_shares
    times = density_times(lambda x, y: heights[borders.searchsorted(np.maximum(x, y))], None, shape)
    agree(times, cycle_times(layout, shape), 1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_a_golden_zone_as_a_function_and_as_an_array(seed):
    """Its corners lie anywhere between the nodes."""
    rng = np.random.default_rng(seed)
    shape, cells = rng.choice([1, 0.6, 0.01]), 211
    (left, low), (width, height) = rng.integers(150, size=2), rng.integers(3, 60, size=2)
    elsewhere = width * height / cells**2
    array = np.full((cells, cells), elsewhere)
    array[low : low + height, left : left + width] = 1

    def zone(x, y):
        column, level = x * cells - left, y / shape * cells - low
        return np.where(
            (column > 0) & (column < width) & (level > 0) & (level < height), 1, elsewhere
        )

    agree(density_times(zone, shape=shape), density_times(array, shape=shape), 1e-6)


def by_points(storage, retrieval, shape, io, parts):
    def points(array):
        fine = np.kron(array, np.ones((parts // len(array), parts // len(array[0]))))
        y, x = (np.indices(fine.shape).reshape(2, -1) + 0.5) / parts
        return np.array([x, y * shape]).T, fine.ravel() / fine.sum()

    (one, p), (other, q) = points(storage), points(retrieval)
    single = p @ np.abs(one - io).max(axis=1) + q @ np.abs(other - io).max(axis=1)
    return np.array([single, p @ np.abs(one[:, None] - other).max(axis=2) @ q])


def test_two_arrays_of_different_cells_against_the_limit_of_sums_over_points():
    rng = np.random.default_rng(1)
    case = rng.random((2, 3)) ** 3, rng.random((4, 2)) ** 3, 0.5, (0.25, 0.125)
    coarse, fine = by_points(*case, 24), by_points(*case, 48)
    times = density_times(*case)
    assert [times.single, times.interleave] == pytest.approx((4 * fine - coarse) / 3, abs=1e-7)


@pytest.mark.parametrize("shape", [1, 0.377, 1e-6])
def test_an_array_is_exact_to_rounding(shape):
    b = shape
    single, dual = 1 + b**2 / 3, 4 / 3 + b**2 / 2 - b**3 / 30  # Bozer and White (1984).
    even = density_times(np.full((170, 300), 1e308), shape=shape)
    assert (even.single, even.dual) == pytest.approx((single, dual), abs=1e-12)
    corner = np.zeros((200, 200))
    corner[0, 0] = 1
    assert density_times(corner, shape=shape).dual == pytest.approx(dual / 200, abs=1e-14)


def test_row_0_is_the_lowest_level():
    lower_half = density_times([[1], [0]])
    agree(lower_half, cycle_times(Exponential(0), 0.5), 1e-14)


@pytest.mark.parametrize(
    "function",
    [
        lambda x, y: math.exp(-PAPERS.lam * max(x, y)),
        lambda x, y: np.exp(-PAPERS.lam * np.stack([x[:], y[:]]).max(axis=0)),
    ],
    ids=["numbers alone", "arrays alone"],
)
def test_a_function_need_not_take_both_numbers_and_arrays(function):
    agree(density_times(function), cycle_times(PAPERS), 1e-7)


def test_a_function_that_means_something_else_for_arrays_gets_numbers():
    agree(density_times(lambda x, y: sum(np.ravel(x))), density_times(lambda x, y: x), 1e-9)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([lambda x, y: x - 0.1], r"is -0\.089\d+ at \(x, y\) = \(0.01042, 0.01042\)"),
        ([lambda x, y: np.where(y > 0.997, np.nan, 1)], r"is nan at \(x, y\) = \(.*, (0.99|1)"),
        ([[[1]], lambda x, y: math.log(x - 0.5)], r"retrieval density raised ValueError.* at \(x"),
        ([lambda x, y: None], r"is (None|nan) at \(x"),
        ([lambda x, y: (x - 2) ** 0.5], r"at \(x"),
        ([lambda u: u], r"raised TypeError.*f\(x, y\)"),
        ([lambda x, y: 0 * x], "is 0 wherever it was tried"),
        ([[[1, 2], [3, -1]]], "is -1 in row 1, column 1"),
        ([[[1, np.inf]]], "is inf in row 0, column 1"),
        ([np.zeros((2, 2))], "is 0 in every cell"),
        ([[]], "is empty"),
        ([[1, 2]], r"has the dimensions \(2,\)"),
        ([[[1], [2, 3]]], "a row for each level"),
        (["80/30"], "give a function"),
        ([PAPERS], "give it to cycle_times"),
        ([np.broadcast_to(1, (10**4, 10**4))], "the limit is 10,000,000"),
        ([[[1]], None, 2], "give 0.5"),
        ([[[1]], None, 1, 0.5], "two coordinates"),
        ([[[1]], None, 1, (0, np.nan)], "io is nan"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(InputError, match=message):
        density_times(*arguments)


def test_an_io_point_in_metres_gets_a_warning():
    with pytest.warns(InputWarning, match="metres"):
        density_times([[1]], io=(0, 4.5))


def test_a_pole_whose_weight_is_lost_in_rounding_does_not_pass(monkeypatch):
    monkeypatch.setattr(quadrature, "_MOST_VALUES", 10**6)
    with pytest.raises(InputError, match="does not converge"):
        density_times(lambda x, y: x**-0.8)


def test_without_convergence_it_says_how_far_it_got(monkeypatch):
    monkeypatch.setattr(quadrature, "_MOST_VALUES", 10**5)
    monkeypatch.setattr(quadrature, "_MOST_ROUGH_ON_A_LINE", 4)
    with pytest.raises(InputError, match="does not converge") as refused:
        density_times(lambda x, y: 1 + np.sin(1e6 * x * y))
    dual, error = map(float, re.search(r"E\[DC\] = (\S+) ± (\S+),", str(refused.value)).groups())
    assert abs(dual - 1.8) < error < 0.1
