"""Exact calculus on sums of powers times exponentials.

SymPy's `integrate` searches through methods that these integrands never need, and may not return.
Term by term, each operation is a short formula.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce
from typing import TypeVar

from sympy import Add, Ei, EulerGamma, Expr, S, Symbol, exp, expand_power_base, ff, log

Terms = dict[tuple[Expr, Expr], Expr]
"""The coefficient of each v**power * exp(rate * v), by (power, rate)."""

Form = TypeVar("Form")

MOST_TERMS = 64
"""Of a product. With more, a formula would be of no use, and slow to find."""
_HIGHEST_POWER = 1000
"""Beyond it, an exact fraction would have thousands of digits."""


class OtherFormError(ValueError):
    """An expression is no such sum, or too long a one."""


def terms_of(expression: Expr, variable: Symbol) -> Terms:
    """The expression as such a sum.

    >>> x = Symbol("x")
    >>> terms_of(3 * x * exp(-x), x)
    {(1, -1): 3}
    """
    if not expression.has(variable):
        return {(S.Zero, S.Zero): expression}
    if expression.is_Add:
        parts = (terms_of(part, variable) for part in expression.args)
        return collected(item for part in parts for item in part.items())
    if expression.is_Mul:
        return reduce(_short_product, (terms_of(part, variable) for part in expression.args))
    base, exponent = expression.as_base_exp()
    if not base.has(variable):
        return _exponential(expression, terms_of(exponent * log(base), variable), variable)
    if exponent.has(variable):
        raise other_form(expression, variable)
    if base == variable and abs(exponent.as_coeff_Add()[0]) <= _HIGHEST_POWER:
        return {(exponent, S.Zero): S.One}
    if exponent.is_Integer and 1 < exponent <= MOST_TERMS:
        return reduce(_short_product, [terms_of(base, variable)] * int(exponent))
    if (apart := expand_power_base(expression, deep=False)).is_Mul:
        return terms_of(apart, variable)
    raise other_form(expression, variable)


def product(left: Terms, right: Terms) -> Terms:
    return collected(
        ((power + other_power, rate + other_rate), factor * other_factor)
        for (power, rate), factor in left.items()
        for (other_power, other_rate), other_factor in right.items()
    )


def collected(items: Iterable[tuple[Form, Expr]]) -> dict[Form, Expr]:
    """The factors of each form, added up."""
    alike = defaultdict(list)
    for form, factor in items:
        alike[form].append(factor)
    return {form: Add(*factors) for form, factors in alike.items()}


def antiderivative(terms: Terms, at: Expr) -> Expr:
    """Its value `at` a point. With an exponential, a power may be any whole number from −2.

    >>> x = Symbol("x")
    >>> antiderivative(terms_of(x * exp(-x), x), x)
    (-x - 1)*exp(-x)
    """
    return Add(*(factor * _antiderivative(at, *form) for form, factor in terms.items()))


def from_zero(terms: Terms, end: Expr) -> Expr:
    """The integral from 0. Terms that diverge there must cancel, and their poles are dropped."""
    at_zero = Add(*(factor * _finite_part(*form) for form, factor in terms.items()))
    return antiderivative(terms, end) - at_zero


def _antiderivative(v: Expr, power: Expr, rate: Expr) -> Expr:
    if rate == 0:
        return log(v) if power == -1 else v ** (power + 1) / (power + 1)
    if not (power.is_Integer and -2 <= power <= MOST_TERMS):
        raise OtherFormError(f"the power {power} times an exponential has no short antiderivative")
    if power == -1:
        return Ei(rate * v)
    if power == -2:
        return rate * Ei(rate * v) - exp(rate * v) / v
    by_parts = (
        (-1) ** k * ff(power, k) * v ** (power - k) / rate ** (k + 1) for k in range(power + 1)
    )
    return exp(rate * v) * Add(*by_parts)


def _finite_part(power: Expr, rate: Expr) -> Expr:
    """The antiderivative's limit at 0, without 1/v and log v."""
    if rate == 0:
        return S.Zero
    if power == -1:
        return EulerGamma + log(abs(rate))
    if power == -2:
        return rate * (EulerGamma + log(abs(rate)) - 1)
    return _antiderivative(S.Zero, power, rate)


def _exponential(expression: Expr, exponent: Terms, variable: Symbol) -> Terms:
    offset = exponent.pop((S.Zero, S.Zero), S.Zero)
    rate = exponent.pop((S.One, S.Zero), S.Zero)
    if exponent:
        raise other_form(expression, variable)
    return {(S.Zero, rate): exp(offset)}


def _short_product(left: Terms, right: Terms) -> Terms:
    if len(terms := product(left, right)) > MOST_TERMS:
        raise OtherFormError(f"a product has over {MOST_TERMS} terms")
    return terms


def other_form(expression: Expr, variable: Symbol) -> OtherFormError:
    return OtherFormError(f"{expression} is not a polynomial times an exponential in {variable}")
