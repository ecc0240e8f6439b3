"""The integrals that a derivation leaves, as SymPy's own but with a quick numerical value."""

from collections.abc import Callable

import numpy as np
from sympy import Dummy, Expr, Float, Integral, Symbol, lambdify
from sympy.core.function import AppliedUndef

from cranecycle.errors import InputError
from cranecycle.ground.checks import Floats
from cranecycle.model.times.halving import Pieces, Spans, halved_until_smooth

_DIGITS = 10
_ERROR_OF_A_PIECE = 1e-15
_MOST_ROUGH = 5000

Function = Callable[[Floats], Floats]


class LeftIntegral(Integral):  # type: ignore[misc]
    """An `Integral` within [0, 1] whose `evalf` is adaptive, and good to about nine digits.

    SymPy's own takes minutes for one integral within another, and misses a kink.
    """

    def _eval_evalf(self, prec: int) -> Expr | None:
        if self.free_symbols or self.has(AppliedUndef):
            return None
        ((variable, low, high),) = self.limits
        with np.errstate(all="ignore"):
            pieces = _pieces(_function(self.function, variable), float(low), float(high), 2**-40)
            found, error = pieces.integrals(1)[0], pieces.errors().sum()
        if not error <= 1e-8 * max(abs(found), 1) < np.inf:
            raise InputError(
                f"an integral does not converge: it got to {found:.9g} ± {error:.1g}",
                way_out="check the parameters' values, or give the curve to cycle_times",
            )
        return Float(found, _DIGITS)


def as_function(expression: Expr, variables: list[Symbol]) -> Callable[..., Floats]:
    """On arrays: by SciPy, or point by point with mpmath for a function that SciPy lacks."""
    quick = lambdify(variables, expression, ["scipy", "numpy"], cse=_calls_apart)

    def function(*arrays: Floats) -> Floats:
        try:
            values = quick(*arrays)
        except (NameError, TypeError):
            values = np.vectorize(lambdify(variables, expression, "mpmath"), [complex])(*arrays)
        real = np.where(np.abs(np.imag(values)) < 1e-12, np.real(values), np.nan)
        return np.broadcast_to(real, arrays[0].shape)

    return function


def _calls_apart(expression: Expr) -> tuple[list[tuple[Symbol, Expr]], Expr]:
    """Each call of a function as a step of its own.

    For SciPy, some are printed as a sum or a product with no brackets, as `lowergamma` is.
    """
    steps = []

    def named(call: Expr) -> Symbol:
        steps.append((Dummy(), call))
        return steps[-1][0]

    return steps, expression.replace(
        lambda part: part.is_Function and isinstance(part, Expr), named
    )


def _pieces(function: Function, low: float, high: float, finest: float) -> Pieces:
    """They start ever shorter towards 0, where a law may be singular."""
    knots = np.append(np.geomspace(finest, 1, 121), [low, high]).clip(low, high)
    pieces, _ = halved_until_smooth(
        lambda nodes, _: function(nodes),
        Spans.between(knots, np.zeros(knots.size, np.intp)),
        allowed=lambda whole: _ERROR_OF_A_PIECE * np.abs(whole),
        may_halve=lambda rough: rough <= _MOST_ROUGH,
    )
    return pieces


def _function(expression: Expr, variable: Symbol) -> Function:
    """An integral within it runs from 0, and has the variable in its upper limit alone."""
    inner = {integral: Dummy() for integral in sorted(expression.atoms(Integral), key=str)}
    outer = as_function(expression.xreplace(inner), [variable, *inner.values()])
    integrals = [_running(integral, variable) for integral in inner]
    return lambda at: outer(at, *(integral(at) for integral in integrals))


def _running(integral: Integral, outer_variable: Symbol) -> Function:
    ((variable, _, high),) = integral.limits
    end_at = as_function(high, [outer_variable])
    pieces = _pieces(_function(integral.function, variable), 0, 1, finest=2**-80)
    up_to = pieces.polynomials().from_start()
    return lambda at: up_to(end_at(at))
