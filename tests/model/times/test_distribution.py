"""The distribution of the cycle times: against references, simulated cycles and a fine rack."""

import numpy as np
import pytest

from cranecycle import (
    Empirical,
    Exponential,
    InputError,
    Lognormal,
    PowerLaw,
    Rack,
    class_based,
    cycle_distribution,
    cycle_times,
    rack_times,
)
from cranecycle.model.curves import BrokenLine, as_curve
from cranecycle.model.simulation.sampling import continuous_legs
from cranecycle.model.times import distribution

PAPERS = Exponential.from_pareto("80/30")
CLASSES = class_based(PAPERS, [0.6, 0.3, 0.1])
CASES = {
    "the paper's": (PAPERS, 1),
    "classes": (CLASSES, 0.45),
    "power law": (PowerLaw(0.14), 0.8),
    "flat rack": (Lognormal(1.5), 0.01),
    "items": (Empirical(np.random.default_rng(1).lognormal(0, 2, 40)), 0.7),
    "a gap, and jumps": (BrokenLine([0, 0, 0.3, 0.3, 0.8, 1], [0, 0.1, 0.3, 0.7, 0.7, 1]), 0.6),
    "a jump at the corner": (lambda u: 0.5 * u + 0.5 * (u > 0.4), 0.4),
}
each_case = pytest.mark.parametrize(("curve", "shape"), CASES.values(), ids=CASES)


@pytest.mark.parametrize(
    ("curve", "shape", "expected"),
    [
        (Exponential(0), 1, (0.42032, 1.8423, 2.4605, 0.0434)),
        (PAPERS, 1, (0.46199, 0.9938, 1.8784, 0.5049)),
        (PowerLaw.from_pareto("80/30"), 1, (0.63018, 0.8166, 1.9410, 0.5810)),
        (PAPERS, 0.6, (0.39820, 0.7698, 1.6235, 0.7086)),
    ],
)
def test_reference_values(curve, shape, expected):
    dual = cycle_distribution(curve, shape).dual
    assert dual.mean() == cycle_times(curve, shape).dual
    assert dual.std() == pytest.approx(expected[0], abs=1e-5)
    assert [*dual.ppf([0.5, 0.95]), dual.cdf(1)] == pytest.approx(expected[1:], abs=1e-4)


def test_random_storage_has_fractions():
    law = cycle_distribution(Exponential(0))
    assert (law.single.var(), law.dual.var()) == pytest.approx((2 / 9, 53 / 300), abs=1e-7)
    assert law.single.ppf([0, 0.25, 1]) == pytest.approx([0, 1, 2])
    assert law.dual.ppf([0, 1]) == pytest.approx([0, 3])
    assert law.dual.cdf([[-np.inf, 0], [3, np.inf]]).tolist() == [[0, 0], [1, 1]]


@each_case
def test_against_simulated_cycles(curve, shape):
    cycles = 10**6
    out, between, back = continuous_legs(as_curve(curve), shape)(np.random.default_rng(1), cycles)
    law = cycle_distribution(curve, shape)
    times = np.linspace(0.013, 2.9, 12)
    for own, sample in ((law.single, 2 * out), (law.dual, out + between + back)):
        below = np.searchsorted(np.sort(sample), times, side="right") / cycles
        assert own.cdf(times) == pytest.approx(below, abs=4 * 0.5 / cycles**0.5)
        squares = (sample - own.mean()) ** 2
        assert own.var() == pytest.approx(squares.mean(), abs=4 * squares.std() / cycles**0.5)


@pytest.mark.parametrize(("curve", "shape"), [(PAPERS, 1), (PAPERS, 0.6), (Exponential(0), 0.25)])
def test_the_variance_is_the_limit_of_fine_racks(curve, shape):
    racks = (Rack(1, shape, n, round(n * shape), 1, 1) for n in (200, 400))
    coarse, fine = (rack_times(curve, rack).dual_sd ** 2 for rack in racks)
    variance = cycle_distribution(curve, shape).dual.var()
    assert variance == pytest.approx((4 * fine - coarse) / 3, abs=1e-6)


def test_the_mean_is_the_area_above_the_distribution_function():
    dual = cycle_distribution(CLASSES, 0.45).dual
    times = np.linspace(0, 2.45, 246)
    assert np.trapezoid(1 - dual.cdf(times), times) == pytest.approx(dual.mean(), abs=1e-5)


@each_case
def test_a_finer_quadrature_changes_nothing_that_is_promised(curve, shape, monkeypatch):
    dual = cycle_distribution(curve, shape).dual
    variance, quantile = dual.var(), dual.ppf(0.9)
    monkeypatch.setattr(distribution, "_STEPS_FOR_A_PROBABILITY", 70)
    monkeypatch.setattr(distribution, "_STEPS_FOR_THE_VARIANCE", 75)
    finer = cycle_distribution(curve, shape).dual
    assert finer.var() == pytest.approx(variance, abs=1e-6)
    assert finer.cdf(quantile - 1e-4) <= 0.9 <= finer.cdf(quantile + 1e-4)


@pytest.mark.parametrize(
    ("method", "value", "message"),
    [("ppf", 95, "from 0 to 1"), ("cdf", np.nan, "give a time"), ("cdf", "long", "give a time")],
)
def test_bad_input(method, value, message):
    with pytest.raises(InputError, match=message):
        getattr(cycle_distribution(PAPERS).dual, method)(value)
