"""The integrals that a derivation leaves, as SymPy's own but with a quick numerical value."""

import math
from bisect import bisect, insort
from collections.abc import Callable

import numpy as np
from sympy import Dummy, Expr, Float, Integral, Symbol, lambdify

from cranecycle.errors import InputError

_DIGITS = 10

Function = Callable[[float], float]


class Quadrature(Integral):  # type: ignore[misc]
    """An `Integral` over one variable whose `evalf` is adaptive, and good to about nine digits.

    SymPy's own takes minutes for one integral within another, and misses a kink.
    """

    def _eval_evalf(self, prec: int) -> Expr | None:
        if self.free_symbols:
            return None
        ((variable, low, high),) = self.limits
        with np.errstate(all="ignore"):
            found, error = _quad(_function(self.function, variable), float(low), float(high))
        if not error <= 1e-8 * max(abs(found), 1):
            raise InputError(
                f"an integral does not converge: it got to {found:.9g} ± {error:.1g}",
                way_out="check the parameters' values, or give the curve to cycle_times",
            )
        return Float(found, _DIGITS)


def _quad(function: Function, low: float, high: float) -> tuple[float, float]:
    """The integral and its error. With `full_output`, SciPy leaves the judging to us."""
    from scipy.integrate import quad

    found, error, *_ = quad(function, low, high, full_output=1, epsabs=0, epsrel=1e-11, limit=200)
    return found, error


def _function(expression: Expr, variable: Symbol) -> Function:
    """An integral within it may have the variable in its upper limit, and nowhere else."""
    inner = {integral: Dummy() for integral in sorted(expression.atoms(Integral), key=str)}
    outer = lambdify([variable, *inner.values()], expression.xreplace(inner), ["scipy", "numpy"])
    integrals = [_running(integral, variable) for integral in inner]
    return lambda at: outer(np.float64(at), *(integral(at) for integral in integrals))


def _running(integral: Integral, outer_variable: Symbol) -> Function:
    """Each value starts from the nearest known one below it, so a kink is crossed few times."""
    ((variable, low, high),) = integral.limits
    integrand, end_at = _function(integral.function, variable), lambdify(outer_variable, high)
    known = [(float(low), 0.0)]

    def value(at: float) -> float:
        end = float(end_at(at))
        start, so_far = known[bisect(known, (end, math.inf)) - 1]
        if end > start:
            so_far += _quad(integrand, start, end)[0]
            insort(known, (end, so_far))
        return so_far

    return value
