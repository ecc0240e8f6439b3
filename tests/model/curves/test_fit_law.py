import math

import numpy as np
import pytest
from scipy import optimize, special

from cranecycle import (
    Bender,
    Empirical,
    Exponential,
    InputError,
    Lognormal,
    Points,
    fit_law,
    largest_misfit,
)
from cranecycle.model.curves import LAWS, Summary

POINTS = ["45/5", "80/20", "95/50"]
SLOTS, REQUESTS = np.array([0.05, 0.2, 0.5]), np.array([0.45, 0.8, 0.95])
FORMULAS = {
    "exponential": lambda u, x=5: special.gammainc(2, x * np.sqrt(u)) / special.gammainc(2, x),
    "power": lambda u, x=0.3: u**x,
    "bender": lambda u, x=0.1: (1 + x) * u / (x + u),
    "lognormal": lambda u, x=1: special.ndtr(special.ndtri(u) + x),
}


def two_sided(u, a=0.5, b=2.0):
    return 1 - (1 - u**a) ** b


def parabola(u, a=0.5):
    return u + a * u * (1 - u)


def parameter(curve):
    (value,) = curve.parameters.values()
    return value


def least_by_a_scan(formula, slots, requests):
    def cost(x):
        return ((formula(slots, x) - requests) ** 2).sum()

    best = min(np.geomspace(1e-3, 30, 200), key=cost)
    return optimize.minimize_scalar(
        cost, bounds=(best / 1.1, best * 1.1), options={"xatol": 1e-10}
    ).x


def test_through_one_point_a_law_is_that_of_the_pareto_case():
    assert fit_law("exponential", ["80/30"]) == Exponential.from_pareto("80/30")
    assert fit_law("Bender", "80/30") == fit_law(Bender, Points("80/30")) == Bender(0.12)
    assert fit_law("lognormal", ["80/30"]).sigma == pytest.approx(1.36602175, abs=1e-8)


@pytest.mark.parametrize("law", LAWS)
def test_through_more_points_the_squared_gaps_are_least(law):
    expected = least_by_a_scan(FORMULAS[law], SLOTS, REQUESTS)
    fitted = fit_law(law, POINTS)
    assert parameter(fitted) == pytest.approx(expected, rel=1e-6)
    assert parameter(fit_law(FORMULAS[law], POINTS)) == pytest.approx(expected, rel=1e-6)
    gaps = abs(FORMULAS[law](SLOTS, expected) - REQUESTS)
    assert largest_misfit(fitted, POINTS) == pytest.approx(gaps.max(), rel=1e-5)


@pytest.mark.parametrize("law", LAWS)
def test_along_measured_demand_all_slots_weigh_alike(law):
    demand = Empirical(np.random.default_rng(1).lognormal(0, 1.3, 500))
    slots = (np.arange(20_000) + 0.5) / 20_000
    fitted = fit_law(law, demand)
    expected = least_by_a_scan(FORMULAS[law], slots, demand(slots))
    assert parameter(fitted) == pytest.approx(expected, rel=2e-4)
    assert largest_misfit(fitted, demand) == pytest.approx(
        abs(fitted(slots) - demand(slots)).max(), rel=0.01
    )


def test_a_summary_is_fitted_at_its_borders_and_not_along_its_chords():
    summary = Summary([5, 45, 35, 15], [50, 5, 15, 30])
    assert fit_law("lognormal", summary).sigma == pytest.approx(fit_law("lognormal", POINTS).sigma)
    assert fit_law("bender", Summary([80, 20], [3, 7])).a == pytest.approx(0.12)


@pytest.mark.parametrize("law", LAWS)
def test_even_demand_gives_random_storage(law):
    assert largest_misfit(fit_law(law, ["20/20", "50/50"]), Exponential(0)) < 1e-12


def test_of_two_minima_the_lower_is_found():
    points = ["50/0.0001", "66/30", "71/40", "76/50"]
    slots, requests = Points(points).known_points
    costs = [((Bender(a)(slots) - requests) ** 2).sum() for a in np.geomspace(1e-9, 1e3, 2000)]
    assert ((fit_law("bender", points)(slots) - requests) ** 2).sum() <= min(costs)


def test_a_function_passes_through_as_many_points_as_it_has_parameters():
    points = ["70/20", "92/50"]
    fitted = fit_law(two_sided, points)
    assert two_sided(np.array([0.2, 0.5]), **fitted.parameters) == pytest.approx([0.7, 0.92], 1e-9)
    held = fit_law(two_sided, ["75/50"], {"a": 1})
    assert held.parameters == pytest.approx({"a": 1, "b": 2})


@pytest.mark.parametrize("case", ["80/30", "31/30", "99/1", "99.99/0.01"])
def test_a_function_needs_no_defaults_and_no_arrays(case):
    def bender(u, a, verbose=False):
        return math.fsum([u, a * u]) / (a + u)

    assert fit_law(bender, [case]).parameters == pytest.approx(Bender.from_pareto(case).parameters)


def test_the_defaults_choose_between_two_solutions():
    assert fit_law(lambda u, a=-0.4: u ** (a * a), "50/25").parameters["a"] == pytest.approx(
        -(0.5**0.5)
    )
    assert fit_law(lambda u, a=0.4: u ** (a * a), "50/25").parameters["a"] == pytest.approx(
        0.5**0.5
    )


def test_a_start_on_a_plateau_is_not_taken_for_the_fit():
    fitted = fit_law(lambda u, k=5000: 1 - (1 - u) ** k, ["36/20", "75/50"])
    assert fitted.parameters["k"] == pytest.approx(2)


@pytest.mark.parametrize(
    ("law", "points", "reason"),
    [
        (parabola, "80/30", r"a = 2.381, the curve falls.* 30% of items from 30.0% to 51.0% of"),
        (parabola, "70/20,92/50", "20% of items from 20.0% to 36.0%"),
        (lambda u, a=1: parabola(u, np.tanh(a) ** 2), "80/30", "comes nearest.* to 51.0%"),
        (lambda u, a=1: 100 * u**a, "80/30", r"at any values.*G\(1\) = 100"),
        (lambda u, a=1: u**2 * a + (1 - a) * u**3, "80/30", "at any values.*not concave"),
        (lambda u, a=1: 1 / 0, "80/30", "ZeroDivisionError"),
        (lambda u: u, "80/30", "no parameter to fit"),
        (two_sided, "80/30", "1 point cannot fix a and b"),
        ("bender", "100/60", "from 60% of requests to just under 100%"),
        ("lognorm", "80/30", "did you mean 'lognormal'"),
        (Lognormal(1), "80/30", "no parameter to fit"),
        (3, "80/30", "is no law"),
    ],
)
def test_what_cannot_be_fitted_says_why(law, points, reason):
    with pytest.raises(InputError, match=reason):
        fit_law(law, points)


def test_even_classes_fit_however_their_shares_round():
    for first in range(1, 30):
        even = Summary([0.7 * first, 0.7 * 25], [first, 25])
        assert largest_misfit(fit_law("bender", even), even) < 1e-12
