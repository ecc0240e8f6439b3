"""Fitting a law to points, or to measured demand."""

from __future__ import annotations  # Or help() would spell out each type in full.

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, TypeVar, cast

import numpy as np

from cranecycle.errors import InputError, suggestion
from cranecycle.ground.checks import Floats
from cranecycle.model.curves import Curve, CurveLike, Exponential, Law, Points, as_curve
from cranecycle.model.curves.family import Family
from cranecycle.model.curves.laws import law_named
from cranecycle.model.curves.target import Target
from cranecycle.model.pareto import fit_lambda

PARETO_SLOTS = 0.3
"""The share of slots at which the paper reads a curve."""

AnyLaw = TypeVar("AnyLaw", bound=Law)


def fit_law(
    law: str | Callable[..., Any],
    to: str | Iterable[str] | CurveLike,
    fixed: Mapping[str, float] | None = None,
) -> Curve:
    """The curve of a law that passes through the points, or else comes nearest to them.

    It is exact through as many points as the law has parameters. Through more, it has the least
    sum of squared gaps in G. Along a whole curve, all slots weigh alike in that sum.

    Parameters
    ----------
    law : "exponential" (the paper's), "power", "bender" or "lognormal"; or a function g(u, a, ...),
        whose defaults are the starting values. A parameter without one starts at 1
    to : points as `Points` takes them, or a curve such as that of `read_demand`
    fixed : those of a function's parameters that keep these values

    Returns
    -------
    A `Curve` with its `parameters`. `largest_misfit` tells how well it fits.

    Examples
    --------
    >>> fit_law("bender", ["80/30"])
    Bender(a=0.12)
    >>> fitted = fit_law(lambda u, k=3: 1 - (1 - u) ** k, ["75/50"])
    >>> round(fitted.parameters["k"], 6)
    2.0
    """
    data = _as_data(to)
    kind = law_named(law) if isinstance(law, str) else law
    if not (isinstance(kind, type) and issubclass(kind, Law)):
        return Family(kind, fixed).fitted(Target.of(data))
    if fixed:
        raise InputError(
            f"the law {kind.title!r} has one parameter, and with that given nothing is left to fit",
            way_out="give the parameter or the data, not both",
        )
    target = Target.of(data)
    if target.slots.size > 1:
        return _by_least_squares(kind, target)
    if not target.slots.size:
        return kind.from_pareto("50/50")  # One class is random storage.
    if target.requests[0] == 1:
        items = f"{100 * target.slots[0]:g}%"
        raise InputError(
            f"the law {kind.title!r} cannot reach {target}: it gives {items} of items from {items} "
            "of requests to just under 100%",
            way_out="lower the share of requests, or give the point in a list and without a law",
        )
    return kind.from_pareto(f"{data.texts[0] if isinstance(data, Points) else target.text(0, 17)}%")


def largest_misfit(curve: CurveLike, to: str | Iterable[str] | CurveLike) -> float:
    """The largest gap in G between a curve and what it was fitted to, as a share of the requests.

    Parameters
    ----------
    curve : a turnover curve, such as that of `fit_law`
    to : the points, or the curve, that it was fitted to

    Examples
    --------
    >>> points = ["70/20", "92/50"]
    >>> round(largest_misfit(fit_law("lognormal", points), points), 4)
    0.005
    """
    data = _as_data(to)
    slots = Target.of(data).slots
    if data.known_points is None:  # The gap to measured demand is largest at a corner.
        slots = np.append(slots, getattr(data, "slot_corners", []))
    return float(np.abs(as_curve(curve)(slots) - data(slots)).max(initial=0))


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
    return _by_least_squares(Exponential, Target.along(curve))


def _as_data(to: str | Iterable[str] | CurveLike) -> Curve:
    return as_curve(to) if callable(to) else Points(to)


def _by_least_squares(law: type[AnyLaw], target: Target) -> AnyLaw:
    """From the best of a scan, since points far apart may each have a minimum of their own."""
    low, high = law.span

    def member(logarithm: Floats) -> AnyLaw:
        return law(*np.exp(logarithm).clip(low, high).tolist())

    def through(logarithm: Floats) -> Floats:
        return member(logarithm)(target.slots)

    scan = np.linspace(np.log([low]), np.log([high]), 48)
    start = min(scan, key=lambda logarithm: target.cost(through(logarithm)))
    found = member(target.least_squares(through, start, bounds=(scan[0], scan[-1])))
    random = cast(AnyLaw, law.from_pareto("50/50"))  # It may lie beyond the span, as a limit.
    is_better = target.cost(found(target.slots)) < target.cost(random(target.slots))
    return found if is_better else random
