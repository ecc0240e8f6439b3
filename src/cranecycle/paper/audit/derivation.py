"""Every quantity that the paper names, derived from the density and the regions.

The names are those of data/printed_equations.toml, which explains them. Nothing here reads it.
"""

from collections.abc import Callable, Mapping
from functools import cache
from types import MappingProxyType
from typing import Any

from sympy import Add, Expr, Integer, S, Symbol, symbols

from cranecycle.paper.audit.assumptions import (
    IO_POINT,
    alpha,
    chebyshev,
    density,
    lam,
    mass,
    normalisation,
)
from cranecycle.paper.audit.calculus import integrate_over, limit_at_zero
from cranecycle.paper.audit.regions import FROM_X1, A, B, H, K, Region, ring, x, x1, y, y1
from cranecycle.paper.audit.trips import time_between

CLASSES = 3
"""A first, a last, and a middle class whose two free borders stand for those of any other."""

_BORDERS = (S.Zero, *symbols(f"t1:{CLASSES}", positive=True), S.One)


@cache
def quantities() -> Mapping[str, Any]:
    """Each name's value: an expression, or a function that returns one."""
    variables = {"λ": lam, "α": alpha, "x": x, "y": y, "x1": x1, "y1": y1, "x2": x, "y2": y}
    return MappingProxyType(
        {**variables, "limit": _limit, **_cycles(), **_classes(), **_states(), **_subregions()}
    )


def _limit(expression: Expr) -> Expr:
    return limit_at_zero(expression.xreplace({alpha: normalisation()}), lam)


def _expected(time: Callable[[Region], Expr]) -> Expr:
    return Add(*(integrate_over(half, time(half) * density(half)) for half in (A, B)))


def _cycles() -> dict[str, Any]:
    """Sections 2, 3 and 6. A cycle is the sum of its legs, each integrated on its own."""
    side = Symbol("c", positive=True)
    out = _expected(lambda half: chebyshev(IO_POINT, (x, y), half))
    back = _expected(lambda half: chebyshev((x, y), IO_POINT, half))
    across = time_between((A, B), (A, B))
    return {
        "c": side,
        "F": lambda time: mass(ring(0, time)),
        "T1_A": chebyshev(IO_POINT, (x, y), A),
        "T1_B": chebyshev(IO_POINT, (x, y), B),
        "f_A": density(A),
        "f_B": density(B),
        "ET1": out,
        "ET2": across,
        "SC": out + back,
        "DC": out + across + back,
    }


def _classes() -> dict[str, Any]:
    """Section 4."""
    numbers = range(1, CLASSES + 1)
    return {
        "n": Integer(CLASSES),
        "t": _border,
        "p": lambda i: mass(_class(i)),
        "h": lambda i: _uniform(_class(i)),
        "SC_class": lambda i: _round_trip(_class(i), _uniform(_class(i))),
        "SC_classes": Add(
            *(_round_trip(_class(i), mass(_class(i)) * _uniform(_class(i))) for i in numbers)
        ),
        "SC_outer": _round_trip(outer := ring(_border(1), 1), _uniform(outer)),
    }


def _border(number: int) -> Expr:
    if number not in range(CLASSES + 1):
        raise ValueError(f"there is no border t({number})")
    return _BORDERS[number]


def _class(number: int) -> tuple[Region, Region]:
    return ring(_border(number - 1), _border(number))


def _uniform(halves: tuple[Region, Region]) -> Expr:
    return 1 / Add(*(integrate_over(half, S.One) for half in halves))


def _round_trip(halves: tuple[Region, Region], level_density: Expr) -> Expr:
    return level_density * Add(*(integrate_over(half, 2 * half.time) for half in halves))


def _states() -> dict[str, Any]:
    """The fourfold integrals of Section 5, each on its own: no symmetry is assumed."""
    states = {"E1": (A, A), "E2": (A, B), "E3": (B, B), "E4": (B, A)}
    states |= {f"E_{start.name}{end.name}": (start, end) for start in (K, H) for end in (B, A)}
    return {name: time_between([start], [end]) for name, (start, end) in states.items()}


def _subregions() -> dict[str, Any]:
    """The integrals over X2 of Section 5, and the means to integrate them over X1."""
    named = {
        "f1": density(B).xreplace({x: x1, y: y1}),
        "over_K": lambda integrand: integrate_over(K, integrand.xreplace({x1: x, y1: y})),
        "over_H": lambda integrand: integrate_over(H, integrand.xreplace({x1: x, y1: y})),
    }
    for partition in FROM_X1:
        assert partition.start is not None
        pair = partition.start.name + partition.whole.name
        parts = {
            f"{part.name}_{pair}": integrate_over(part, part.time * density(partition.whole))
            for part in partition.parts
        }
        named |= {**parts, f"T_{pair}": Add(*parts.values())}
    return named
