import numpy as np
import pytest
from scipy import optimize, special

from cranecycle import (
    Empirical,
    Exponential,
    PowerLaw,
    fit_exponential,
)
from cranecycle.model.curves import BrokenLine

PAPER = Exponential.from_pareto("80/30")


@pytest.mark.parametrize("method", ["point", "least_squares"])
def test_a_fit_recovers_the_lambda_behind_measured_demand(method):
    measured = Empirical(np.diff(PAPER(np.linspace(0, 1, 10_001))))
    assert fit_exponential(measured, method).lam == pytest.approx(PAPER.lam, abs=1e-4)
    assert fit_exponential(Empirical([5, 5, 5]), method).lam == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: fit_exponential(Empirical([1, 0, 0, 0])), "fit by least squares"),
    ],
)
def test_bad_input(attempt, reason):
    with pytest.raises(ValueError, match=reason):
        attempt()


@pytest.mark.parametrize("curve", [PowerLaw(0.14), Empirical([400, 250, 120, 80, 50, 40, 30, 0])])
def test_least_squares_weighs_every_slot_alike(curve):
    slots = (np.arange(100_000) + 0.5) / 100_000

    def printed_curve(slots, lam):
        return special.gammainc(2, lam * np.sqrt(slots)) / special.gammainc(2, lam)

    (lam,), _ = optimize.curve_fit(printed_curve, slots, curve(slots), [5], ftol=1e-14)
    assert fit_exponential(curve, "least_squares").lam == pytest.approx(lam, rel=1e-4)


@pytest.mark.parametrize("size", [1, 0.1, 0.7, 1 / 3, 1e-5])
@pytest.mark.parametrize("copies", [1, 7, 1000])
def test_demand_that_ends_at_the_30_percent_point_does_so_in_any_unit_of_slots(size, copies):
    curve = Empirical([50, 30, 20, *[0] * 7] * copies, [size] * 10 * copies)
    assert curve(0.3) == 1
    with pytest.raises(ValueError, match="fit by least squares"):
        fit_exponential(curve)


def test_a_share_just_short_of_one_is_fitted():
    curve = BrokenLine([0, 0.3, 1], [0, 1 - 3e-16, 1])
    assert fit_exponential(curve)(0.3) == pytest.approx(1, abs=1e-15)
