"""The cycle times of a law on the square rack, by the diagonal method in symbols.

With L(t) = 1 − G(t²), the share of requests beyond the time t, and A(t) = ∫ s L(s) ds from 0 to t:

    E[SC] = 2 ∫ L(t) dt
    E[T2] = E[SC] + ∫ L(t) (16 A(t/2) − 19 A(t) + 2 A(min(2t, 1))) / (3t²) dt

Both run from 0 to 1. docs/paper/densities.md derives the second.
"""

from contextlib import suppress
from dataclasses import dataclass

from sympy import Add, Dummy, Expr, Rational, S, Symbol, atan, log, sqrt

from cranecycle.model.formulas.integrals import LeftIntegral
from cranecycle.model.formulas.law_check import checked_law
from cranecycle.model.formulas.terms import (
    MOST_TERMS,
    OtherFormError,
    Terms,
    antiderivative,
    from_zero,
    product,
    terms_of,
)
from cranecycle.model.formulas.tidying import is_short, tidied

_s, _t = Dummy("s", positive=True), Dummy("t", positive=True)
_HALF = Rational(1, 2)
_MOST_TERMS_WITH_SYMBOLS = 16
"""In their exponents. No two products of such terms add up, so the formula grows as the square."""


@dataclass(frozen=True)
class Formulas:
    """Expected travel times on the square rack, as SymPy expressions.

    Attributes
    ----------
    single : E[SC]
    interleave : E[T2]
    dual : E[DC], the sum of the two

    Examples
    --------
    >>> u = Symbol("u")
    >>> derive(u, u)
    Formulas(single=4/3, interleave=7/15, dual=9/5)
    """

    single: Expr
    interleave: Expr
    dual: Expr


def derive(G: Expr, u: Symbol) -> Formulas:
    """The formulas of a turnover law on the square rack, as (11), (48) and (49) are the paper's.

    They are in closed form for sums of powers of u, and for polynomials times exponentials in √u.
    For another law, what could not be integrated stays as integrals, which `evalf` gives to about
    nine digits once the parameters have values. It searches for nothing, and so always ends.

    A formula may be 0/0 at a special value of a parameter, as that of u**a is at a = 1/2. Derive it
    with that value then, or take the limit.

    Parameters
    ----------
    G : the share of requests that go to the busiest share u of the slots, as a SymPy expression.
        Its other symbols are the parameters
    u : the symbol of that share

    Examples
    --------
    >>> from sympy import symbols
    >>> u, a = symbols("u a", positive=True)
    >>> derive(u**a, u).single
    4*a/(2*a + 1)
    >>> derive(1 - (1 - u) ** 3, u).interleave
    127363/360360
    """
    # A law's normalising factor stays in front, where it cannot swell each term.
    scale, law = checked_law(G, u).xreplace({u: _t**2}).as_independent(_t, as_Add=False)
    beyond = 1 / scale - law
    single = scale * tidied(2 * _integral(beyond))
    try:
        terms = _bounded_terms(beyond)
        unscaled = 2 * from_zero(terms, S.One) / scale + _rest_in_closed_form(terms)
        interleave = scale**2 * tidied(unscaled)
    except OtherFormError:
        interleave = single + scale**2 * _rest_as_integrals(beyond)
    return Formulas(single, interleave, single + interleave)


def _bounded_terms(expression: Expr) -> Terms:
    terms = terms_of(expression, _t)
    has_symbols = any(part.free_symbols for form in terms for part in form)
    most = _MOST_TERMS_WITH_SYMBOLS if has_symbols else MOST_TERMS
    if len(terms) > most or not all(map(is_short, terms.values())):
        raise OtherFormError("its formula would be too long")
    return terms


def _rest_in_closed_form(beyond: Terms) -> Expr:
    """E[T2] − E[SC]."""
    moment = product(beyond, {(S.One, S.Zero): S.One})
    over_square = product(beyond, {(S(-2), S.Zero): S.One})

    def weighted(stretch: Expr) -> Terms:
        """L(t) A(stretch · t) / t²."""
        return product(over_square, terms_of(from_zero(moment, stretch * _t), _t))

    outer_half = antiderivative(over_square, S.One) - antiderivative(over_square, _HALF)
    doubled = from_zero(weighted(S(2)), _HALF) + from_zero(moment, S.One) * outer_half
    halved, plain = from_zero(weighted(_HALF), S.One), from_zero(weighted(S.One), S.One)
    return (16 * halved - 19 * plain + 2 * doubled) / 3


def _rest_as_integrals(beyond: Expr) -> Expr:
    """The same for any law."""

    def moment(end: Expr) -> Expr:
        return LeftIntegral(_s * beyond.xreplace({_t: _s}), (_s, 0, end))

    def over(low: Expr, high: Expr, doubled: Expr) -> Expr:
        inner = 16 * moment(_t / 2) - 19 * moment(_t) + 2 * moment(doubled)
        return LeftIntegral(beyond * inner / (3 * _t**2), (_t, low, high))

    return over(S.Zero, _HALF, 2 * _t) + over(_HALF, S.One, S.One)


def _integral(integrand: Expr) -> Expr:
    """Over t from 0 to 1: in closed form for the parts of a sum that allow it."""
    factor, varying = integrand.as_independent(_t, as_Add=False)
    if varying.is_Add:
        return factor * Add(*map(_integral, varying.args))
    with suppress(OtherFormError):
        return factor * from_zero(_bounded_terms(varying), S.One)
    with suppress(OtherFormError):
        return factor * _of_a_fraction(varying)
    return factor * LeftIntegral(varying, (_t, 0, 1))


def _of_a_fraction(integrand: Expr) -> Expr:
    """A polynomial over t + q or t² + q, as in Bender's law."""
    above, below = (_bounded_terms(part) for part in integrand.as_numer_denom())
    powers = {power for power, rate in below if rate == 0}
    is_polynomial = all(rate == 0 and power in range(9) for power, rate in above)
    if not (is_polynomial and len(below) == 2 and powers in ({0, 1}, {0, 2})):
        raise OtherFormError("it is no such fraction")
    degree = max(powers)
    lead = below[degree, S.Zero]
    q = below[S.Zero, S.Zero] / lead
    parts = (c * _power_over(int(power), int(degree), q) for (power, _), c in above.items())
    return Add(*parts) / lead


def _power_over(power: int, degree: int, q: Expr) -> Expr:
    """The integral of t**power / (t**degree + q) from 0 to 1."""
    if power >= degree:
        return Rational(1, power - degree + 1) - q * _power_over(power - degree, degree, q)
    if power == degree - 1:
        return log(1 + 1 / q) / degree
    return atan(1 / sqrt(q)) / sqrt(q)
