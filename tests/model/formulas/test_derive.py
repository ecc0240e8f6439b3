"""Formulas for a law: against the paper's, against references, and against `cycle_times`."""

import numpy as np
import pytest
from scipy.special import gammainc
from sympy import (
    Ei,
    Function,
    Integral,
    Min,
    Rational,
    Symbol,
    atan,
    erf,
    erfinv,
    exp,
    lambdify,
    limit,
    log,
    lowergamma,
    pi,
    simplify,
    sin,
    sqrt,
    symbols,
)

from cranecycle import Exponential, InputError, cycle_times, derive

u, a, b, lam = symbols("u a b lambda", positive=True)
root = sqrt(u)
VALUES = {a: 0.37, b: 0.81, lam: 5.1}


def normalised(law):
    return law / law.subs(u, 1)


PAPERS = normalised(1 - (1 + lam * root) * exp(-lam * root))
CLOSED = [
    u**a,
    root,
    u**0.1386,
    b * u**a + (1 - b) * u**b,
    (2 * root + u + u**a) / 4,
    normalised((b * u) ** a),
    1 - (1 - u) ** 30,
    1 - (1 - u**a) ** 8,
    PAPERS,
    PAPERS.subs(lam, 5.1358),
    normalised(1 - exp(-lam * root)),
    normalised(1 - 2**-root),
    normalised(2 - (1 + lam * root) * exp(-lam * root) - (1 + b * root) * exp(-b * root)),
    (u + PAPERS) / 2,
]
SINGLE_CLOSED = [(1 + a) * u / (a + u), (1 + a) * root / (a + root), (u**a + PAPERS) / 2]
OPEN = [
    (1 + erf(erfinv(2 * u - 1) + a)) / 2,
    1 - (1 - u**a) ** lam,
    u * (1 - log(u)),
    sin(pi * u / 2),
    Min(4 * u, (3 + u) / 4),
    Min(u / 0.997, 1),
    u**10**6,
    1 - (1 - u**a) ** 40,
    1 - (1 - u) ** 1000,
    normalised(u * (a + b * u + lam * u**2) ** 40),
]


@pytest.mark.parametrize("law", CLOSED + SINGLE_CLOSED + OPEN, ids=str)
def test_each_kind_of_law_against_cycle_times(law):
    formulas = derive(law, u)
    assert formulas.single.has(Integral) == (law in OPEN)
    assert formulas.interleave.has(Integral) == (law not in CLOSED)
    function = lambdify(u, law.subs(VALUES))
    times = cycle_times(lambda slots: function(np.maximum(slots, 1e-300)))
    for kind in ("single", "dual"):
        value = float(getattr(formulas, kind).subs(VALUES))
        assert value == pytest.approx(getattr(times, kind), abs=1e-8)


def test_the_papers_law_gives_equations_11_and_48():
    formulas = derive(PAPERS, u)
    alpha = lam**2 * exp(lam) / (2 * (exp(lam) - lam - 1))
    eleven = (4 * exp(lam) - 2 * lam**2 - 4 * lam - 4) / (lam * (exp(lam) - lam - 1))
    bracket = (
        (lam**3 + 3 * lam**2 + 9 * lam + Rational(43, 2)) * exp(-2 * lam)
        - Rational(64, 3) * exp(-3 * lam / 2)
        - (4 * lam**2 + 2 * lam + 4) * exp(-lam)
        + Rational(23, 6)
    )
    assert simplify(formulas.single - eleven) == 0
    assert simplify(formulas.interleave - 2 * alpha**2 / lam**5 * bracket) == 0
    assert not formulas.dual.has(Ei, log)


def test_the_power_law_and_its_limit_at_a_half():
    formulas = derive(u**a, u)
    above = a * (8 * a**3 + 6 * a**2 + 7 * a - 8 + 4 * 2 ** (-2 * a))
    assert formulas.single == 4 * a / (2 * a + 1)
    assert simplify(formulas.interleave * (a + 1) * (4 * a**2 - 1) * (4 * a + 1) - above) == 0
    assert simplify(limit(formulas.interleave, a, Rational(1, 2)) - derive(root, u).interleave) == 0


def test_other_reference_formulas():
    cubic, parabola = derive(1 - (1 - u) ** 3, u), derive(u + a * u * (1 - u), u)
    assert (cubic.single, cubic.interleave) == (Rational(32, 35), Rational(127363, 360360))
    assert parabola.interleave.expand() == (5292 - 369 * a - 383 * a**2) / 11340
    bender = derive((1 + a) * u / (a + u), u).single
    assert simplify(bender - 2 * sqrt(a) * (a + 1) * atan(1 / sqrt(a)) + 2 * a) == 0


def test_symbols_need_no_assumptions():
    plain = {symbol: Symbol(symbol.name) for symbol in (u, a, lam)}
    for law in (u**a, PAPERS, normalised(1 - exp(-lam * root)), (1 + a) * u / (a + u)):
        found = derive(law.xreplace(plain), plain[u]).dual
        values = {plain[symbol]: VALUES[symbol] for symbol in (a, lam)}
        assert float(found.subs(values)) == pytest.approx(float(derive(law, u).dual.subs(VALUES)))


def test_a_decimal_in_the_law_loses_no_digits():
    nearly_even = derive(PAPERS.subs(lam, Rational(1, 1000)), u).dual
    assert float(nearly_even) == pytest.approx(cycle_times(Exponential(0.001)).dual, abs=1e-14)


def test_a_function_that_scipy_spells_as_a_product_stays_one_factor():
    found = derive(lowergamma(a, b * u) / lowergamma(a, b), u).dual.subs({a: 0.5, b: 3})
    expected = cycle_times(lambda slots: gammainc(0.5, 3 * slots) / gammainc(0.5, 3))
    assert float(found) == pytest.approx(expected.dual, abs=1e-8)


def test_a_law_may_need_its_first_parameter_to_be_the_larger():
    found = derive(u**a * exp(b * (1 - u)), u).single.subs({a: 0.5, b: 0.25})
    expected = cycle_times(lambda slots: slots**0.5 * np.exp(0.25 * (1 - slots)))
    assert float(found) == pytest.approx(expected.single, abs=1e-8)


def test_an_unknown_function_stays_in_the_integrals():
    unknown = Function("G")
    single = derive(unknown(u), u).single
    assert float(single.replace(unknown, lambda slots: slots)) == pytest.approx(4 / 3)


@pytest.mark.parametrize(
    ("law", "variable", "message"),
    [
        (u**a, "u", "sympy.Symbol"),
        ("u**a", u, "SymPy expression"),
        (Exponential(1), u, "cycle_times takes"),
        (u**a, Symbol("u"), "the very symbol"),
        (Integral(2 * a, (a, 0, u)), u, "G.doit"),
        (100 * u**a, u, r"G\(1\) is 100"),
        (1 - exp(-lam * root), u, "divided by its value at u = 1"),
        (exp(-u), u, r"G\(0\) is 1"),
        (u + sin(2 * pi * u), u, "falls after u = 0.25"),
    ],
)
def test_bad_input(law, variable, message):
    with pytest.raises(InputError, match=message):
        derive(law, variable)


def test_an_integral_that_diverges_has_no_value():
    with pytest.raises(InputError, match="does not converge"):
        float(derive(1 - (1 - u) ** a, u).single.subs(a, -2))
