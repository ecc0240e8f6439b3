"""The derived quantities against plain numerical integration, with the regions as inequalities."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import qmc
from sympy import Rational, Symbol

from cranecycle.paper.audit.assumptions import alpha, lam, normalisation
from cranecycle.paper.audit.derivation import quantities
from cranecycle.paper.audit.formulas import evaluate
from cranecycle.paper.audit.regions import x1, y1

LAM = 2.5
ALPHA = 1 / quad(lambda time: 2 * time * np.exp(-LAM * time), 0, 1)[0]
BORDERS = (0, 0.3, 0.7, 1)

INSIDE = {
    "A": lambda x, y: x < y,
    "B": lambda x, y: y < x,
    "K": lambda x, y: (y < x) & (x + y <= 1),
    "H": lambda x, y: (y < x) & (x + y > 1),
    "S": lambda x, y: x >= 0,
}


def derived(formula, rate=LAM, start=(0, 0)):
    values = {lam: Rational(str(rate)), x1: start[0], y1: start[1]}
    values |= {Symbol(f"t{i}", positive=True): BORDERS[i] for i in (1, 2)}
    expression = evaluate(formula, quantities()).xreplace({alpha: normalisation()})
    return float(expression.xreplace(values).evalf(30, maxn=200))


def density(x, y):
    return ALPHA * np.exp(-LAM * np.maximum(x, y))


@pytest.fixture(scope="module")
def sobol():
    return qmc.Sobol(4, rng=1).random_base2(19).T.copy()


def test_the_normalisation():
    assert derived("α") == pytest.approx(ALPHA, rel=1e-12)


@pytest.mark.parametrize(
    ("pair", "start"),
    [("KB", (0.5, 0.2)), ("KA", (0.5, 0.2)), ("HB", (0.8, 0.55)), ("HA", (0.8, 0.55))],
)
def test_from_a_point(sobol, pair, start):
    x, y = sobol[:2]
    time = np.maximum(abs(x - start[0]), abs(y - start[1]))
    numeric = np.mean(time * density(x, y) * INSIDE[pair[1]](x, y))
    assert derived(f"T_{pair}", start=start) == pytest.approx(numeric, rel=2e-3)


@pytest.mark.parametrize(
    ("name", "pair"),
    [
        *[(f"E_{pair}", pair) for pair in ("KB", "HB", "KA", "HA")],
        *[("E1", "AA"), ("E2", "AB"), ("E3", "BB"), ("E4", "BA"), ("ET2", "SS")],
    ],
)
def test_between_two_regions(sobol, name, pair):
    start, end = sobol[:2], sobol[2:]
    weight = density(*start) * INSIDE[pair[0]](*start) * density(*end) * INSIDE[pair[1]](*end)
    numeric = np.mean(abs(start - end).max(axis=0) * weight)
    assert derived(name) == pytest.approx(numeric, rel=3e-3)


def test_the_classes(sobol):
    time = sobol[:2].max(axis=0)
    total = 0
    for i in (1, 2, 3):
        inside = (BORDERS[i - 1] < time) & (time <= BORDERS[i])
        share, round_trip = np.mean(density(*sobol[:2]) * inside), 2 * time[inside].mean()
        assert derived(f"p({i})") == pytest.approx(share, rel=1e-3)
        assert derived(f"h({i})") == pytest.approx(1 / inside.mean(), rel=1e-3)
        assert derived(f"SC_class({i})") == pytest.approx(round_trip, rel=1e-3)
        total += share * round_trip
    assert derived("SC_classes") == pytest.approx(total, rel=1e-3)


@pytest.mark.parametrize(
    ("rate", "single", "dual"),
    [
        (0.001, 1.3332222148154322, 1.7998805449075885),
        (7.4621378176646, 0.527424636415619, 0.7773949732816033),
        (1000, 0.004, 0.005916666666666666),
    ],
)
def test_reference_values_from_50_digit_arithmetic(rate, single, dual):
    assert derived("SC", rate) == pytest.approx(single, rel=1e-13)
    assert derived("DC", rate) == pytest.approx(dual, rel=1e-13)
