"""Whether a SymPy expression can be a turnover curve."""

from collections.abc import Iterator
from itertools import product

import numpy as np
from sympy import Expr, Float, Integral, Rational, Symbol
from sympy.core.function import AppliedUndef

from cranecycle.errors import InputError
from cranecycle.model.formulas.integrals import as_function

_TRIED = 0.37, 2.3, 0.83, 11.0, 0.02, -0.37, -2.3
"""A parameter's range is not known, so it is enough that some of these values make a curve."""
_STEPS = 1.06, 0.6
"""From one parameter to the next, as a law may need either to be the larger."""
_ROUNDING = 1e-6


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
    if law.has(Integral):
        raise InputError(
            "G holds an integral", way_out="give G.doit(), or give a function to cycle_times"
        )
    tried = [] if law.has(AppliedUndef) else _values(law.free_symbols - {u})
    faults = [_fault(law, u, values) for values in tried]
    if faults and all(faults):
        raise InputError(
            f"{faults[0]}, but a turnover curve rises from G(0) = 0 to G(1) = 1",
            way_out="give the cumulative share of requests, divided by its value at u = 1",
        )
    return law.xreplace({number: Rational(str(number)) for number in law.atoms(Float)})


def _values(parameters: set[Symbol]) -> Iterator[dict[Symbol, float]]:
    """They differ from one parameter to the next, and keep to what each symbol assumes."""
    for tried, step in product(_TRIED, _STEPS) if parameters else [(0.0, 0.0)]:
        values = {}
        for place, symbol in enumerate(sorted(parameters, key=str)):
            value = tried * step**place
            if symbol.is_nonnegative or symbol.is_nonpositive:
                value = abs(value) if symbol.is_nonnegative else -abs(value)
            values[symbol] = (round(3 * value) or 1) if symbol.is_integer else value
        yield values


@np.errstate(all="ignore")
def _fault(law: Expr, u: Symbol, values: dict[Symbol, float]) -> str:
    """What keeps the law with these values from being a curve, if anything does."""
    where = "".join(f" for {symbol} = {value:.3g}" for symbol, value in values.items())
    function = as_function(law, [u, *values])
    slots = np.array([0, 1e-6, 1e-3, *np.arange(1, 17) / 16])
    numbers = [np.float64(value) for value in values.values()]
    requests = function(slots, *numbers).copy()
    for end, beside in ((0, 1e-300), (-1, 1 - 1e-12)):  # The formula may be 0/0 or the like there.
        if np.isnan(requests[end]):
            requests[end] = function(np.array([beside]), *numbers)[0]
    is_wrong = ~np.isfinite(requests)
    is_wrong[[0, -1]] |= np.abs(requests[[0, -1]] - [0, 1]) > _ROUNDING
    if is_wrong.any():
        return f"G({slots[is_wrong][0]:g}) is {requests[is_wrong][0]:g}{where}"
    if (falls := slots[:-1][np.diff(requests) < -_ROUNDING]).size:
        return f"G falls after u = {falls[0]:g}{where}"
    return ""
