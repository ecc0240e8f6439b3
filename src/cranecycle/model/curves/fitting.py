"""Fitting the paper's λ to measured demand."""

from typing import Literal

import numpy as np

from cranecycle.errors import InputError, suggestion
from cranecycle.model.closed_form import MAX_LAMBDA
from cranecycle.model.curves import CurveLike, Exponential, as_curve
from cranecycle.model.pareto import fit_lambda

PARETO_SLOTS = 0.3
"""The share of slots at which the paper reads a curve."""


def fit_exponential(
    curve: CurveLike, method: Literal["point", "least_squares"] = "point"
) -> Exponential:
    """The paper's curve, fitted to another.

    Parameters
    ----------
    curve : a turnover curve, such as that of `read_demand`
    method : "point" passes through the curve at 30% of the slots, as the paper does.
        "least_squares" minimises the integral of the squared gap, so all slots weigh alike

    Examples
    --------
    >>> from cranecycle import Empirical
    >>> round(fit_exponential(Empirical([80, 20], slots=[3, 7])).lam, 4)
    5.1358
    """
    curve = as_curve(curve)
    if method == "point":
        requests = float(curve(PARETO_SLOTS))
        if requests == 1:
            raise InputError(
                "the busiest 30% of slots get all requests, and no lambda passes through that "
                "point; fit by least squares"
            )
        # Rounding must not carry the share past either end of those that a λ reaches.
        requests = min(max(round(requests, 15), PARETO_SLOTS), 1 - 1e-16)
        return Exponential(float(fit_lambda(requests, PARETO_SLOTS)))
    if method != "least_squares":
        raise InputError(f"no method {method!r}; {suggestion(method, ['point', 'least_squares'])}")

    from scipy import optimize

    # Midpoints in log u, since a steep curve does all its rising near 0.
    edges = np.append(0, np.geomspace(1e-12, 1, 20_000))
    slots = (edges[1:] + edges[:-1]) / 2
    weights = np.diff(edges)
    measured = curve(slots)

    def gap(log_lam: float) -> float:
        return float((weights * (Exponential(np.expm1(log_lam))(slots) - measured) ** 2).sum())

    grid = np.linspace(0, np.log(MAX_LAMBDA), 43)
    best = int(np.argmin([gap(point) for point in grid]))
    bracket = grid[max(best - 1, 0)], grid[min(best + 1, grid.size - 1)]
    found = optimize.minimize_scalar(gap, bounds=bracket, options={"xatol": 1e-10}).x
    return Exponential(float(np.expm1(min(grid[best], found, key=gap))))
