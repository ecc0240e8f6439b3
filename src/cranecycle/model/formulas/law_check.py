"""Whether a SymPy expression can be a turnover curve."""

from collections.abc import Iterator
from itertools import pairwise

from sympy import Expr, Float, Integer, Rational, Symbol

from cranecycle.errors import InputError

_TRIED = 0.37, 2.3, 0.83, 11.0, 0.02, -0.37, -2.3
"""A parameter's range is not known, so it is enough that some of these values make a curve."""
_ROUNDING = 1e-9


def checked_law(law: object, u: object) -> Expr:
    """With each decimal as the fraction that it spells, so that all else is exact."""
    if not isinstance(u, Symbol):
        raise InputError(f"u is {u!r:.60}", way_out="give the law's variable, as sympy.Symbol('u')")
    if not isinstance(law, Expr) or law.is_Matrix:
        raise InputError(
            f"G is {law!r:.60}",
            way_out="give a SymPy expression such as u**a; cycle_times takes curves and functions",
        )
    if u not in law.free_symbols:
        raise InputError(
            f"G does not depend on this symbol {u}",
            way_out="give the very symbol that G was written with",
        )
    faults = [_fault(law, u, values) for values in _values(law.free_symbols - {u})]
    if faults and all(faults):
        raise InputError(
            f"{faults[0]}, but a turnover curve rises from G(0) = 0 to G(1) = 1",
            way_out="give the cumulative share of requests, divided by its value at u = 1",
        )
    return law.xreplace({number: Rational(str(number)) for number in law.atoms(Float)})


def _values(parameters: set[Symbol]) -> Iterator[dict[Symbol, Expr]]:
    """They differ from one parameter to the next, and keep to what each symbol assumes."""
    for tried in _TRIED if parameters else _TRIED[:1]:
        values = {}
        for place, symbol in enumerate(sorted(parameters, key=str)):
            value = tried * (1 + place / 17)
            if symbol.is_nonnegative or symbol.is_nonpositive:
                value = abs(value) if symbol.is_nonnegative else -abs(value)
            values[symbol] = (
                Integer(round(3 * value) or 1) if symbol.is_integer else Float(value, 30)
            )
        yield values


def _fault(law: Expr, u: Symbol, values: dict[Symbol, Expr]) -> str:
    """Nothing, if it is a curve or has no numerical value, as with an unknown function."""
    member = law.xreplace(values)
    where = "".join(f" for {symbol} = {float(value):.3g}" for symbol, value in values.items())
    slots = [0, 1e-6, 1e-3, *(n / 16 for n in range(1, 16)), 1]
    requests = [_at(member, u, share) for share in slots]
    if not all(share.is_number for share in requests):
        return ""
    for share, found in zip(slots, requests, strict=True):
        if not (found.is_real and (0 < share < 1 or abs(found - share) < _ROUNDING)):
            return f"G({share:g}) is {found.evalf(6)}{where}"
    for share, (before, after) in zip(slots, pairwise(requests), strict=False):
        if after < before - _ROUNDING:
            return f"G falls after u = {share:g}{where}"
    return ""


def _at(law: Expr, u: Symbol, share: float) -> Expr:
    """At an end where the formula is 0/0 or the like, just beside it."""
    value = law.xreplace({u: Float(share, 30)}).evalf(chop=True)
    if value.is_finite or 0 < share < 1:
        return value
    beside = 1 - Float("1e-25", 30) if share else Float("1e-3000", 30)
    return law.xreplace({u: beside}).evalf(chop=True)
