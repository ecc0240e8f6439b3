import numpy as np
import pytest
from scipy import integrate, stats

from cranecycle import (
    Bender,
    Exponential,
    Lognormal,
    PowerLaw,
    cycle_times,
    simulate,
)
from cranecycle.model.curves import LAWS

from independent import by_rectangles

PAPER = Exponential.from_pareto("80/30")


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: PAPER(30), "from 0 to 1"),
        (lambda: PowerLaw(2), "exponent is 2"),
        (lambda: Bender(0), "a is 0"),
        (lambda: Lognormal(-1), "sigma is -1"),
        (lambda: Bender.with_parameters({"b": 1}), "has the one parameter a, and the case gives b"),
    ],
)
def test_bad_input(attempt, reason):
    with pytest.raises(ValueError, match=reason):
        attempt()


@pytest.mark.parametrize(
    ("law", "case", "single", "dual"),
    [
        (Bender, "60/30", 0.983013, 1.386776),
        (Bender, "80/30", 0.720112, 1.048988),
        (Bender, "90/30", 0.534305, 0.795615),
        (Lognormal, "60/30", 0.954538, 1.360730),
        (Lognormal, "80/30", 0.672783, 1.003440),
        (Lognormal, "90/30", 0.487869, 0.752671),
        (PowerLaw, "80/30", 0.540869, 0.889786),
    ],
)
def test_reference_times(law, case, single, dual):
    times = cycle_times(law.from_pareto(case))
    assert (times.single, times.dual) == pytest.approx((single, dual), abs=1e-6)


@pytest.mark.parametrize("law", LAWS.values())
@pytest.mark.parametrize("case", ["80/30", "50/50", "50.001/50", "99.999/0.001", "2/1", "99.9/99"])
def test_a_law_passes_through_its_point_and_its_inverse_leads_back(law, case):
    requests, items = (float(part) / 100 for part in case.split("/"))
    curve = law.from_pareto(case)
    assert curve([0, items, 1]) == pytest.approx([0, requests, 1], abs=1e-12)
    assert curve.inverse(requests) == pytest.approx(items, rel=1e-6)
    assert law.with_parameters(curve.parameters) == curve


def test_benders_single_command_has_a_closed_form():
    a = 0.12
    expected = 2 * np.sqrt(a) * (a + 1) * np.arctan(1 / np.sqrt(a)) - 2 * a
    assert cycle_times(Bender(a)).single == pytest.approx(expected, rel=1e-11)


def test_the_lognormal_is_the_curve_of_lognormal_demand():
    demand = stats.lognorm(1.3)
    busiest, _ = integrate.quad(lambda x: x * demand.pdf(x), demand.isf(0.2), np.inf)
    assert Lognormal(1.3)(0.2) == pytest.approx(busiest / demand.mean(), rel=1e-8)


@pytest.mark.parametrize("law", [Bender, Lognormal])
def test_chords_and_a_simulation_agree_on_an_oblong_rack(law):
    curve = law.from_pareto("80/30")
    exact, found = cycle_times(curve, 0.6), simulate(curve, 10**6, shape=0.6)
    assert abs(exact.dual - found.dual) < 4 * found.dual_se
    slots = np.linspace(0, 1, 31) ** 3
    assert 0 < by_rectangles(slots, curve(slots), 0.6)[1] - exact.dual < 0.003
