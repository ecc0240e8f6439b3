"""The time between two random points, by a route that needs none of the paper's subregions.

max(|Δx|, |Δy|) = (|Δ(x + y)| + |Δ(x − y)|) / 2, and the distance between two numbers is the
length of the levels that separate them. So the fourfold integrals become single ones. This gives
the left of (22)–(25), (38) and (39) a value of its own, to set against the sum on the right.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from sympy import Expr, S, Symbol

from cranecycle.paper.audit.assumptions import mass
from cranecycle.paper.audit.calculus import integrate
from cranecycle.paper.audit.regions import Point, Region

_LEVEL = Symbol("level", real=True)


def time_between(first: Sequence[Region], second: Sequence[Region]) -> Expr:
    """The integral of T2 f(X1) f(X2), for X1 in the first regions and X2 in the second."""
    corners = [corner for region in (*first, *second) for corner in region.corners]
    total = S.Zero
    for sign in (1, -1):
        for low, high in pairwise(sorted({_height(corner, sign) for corner in corners})):
            one, two = (
                mass(part for region in regions if (part := _below(region, sign, high)).corners)
                for regions in (first, second)
            )
            separated = one * (mass(second) - two) + two * (mass(first) - one)
            total += integrate(separated, _LEVEL, low, high) / 2
    return total


def _height(point: Point, sign: int) -> Expr:
    return point[0] + sign * point[1]


def _below(region: Region, sign: int, high: Expr) -> Region:
    """The part with x + sign * y ≤ level, for a level between `high` and the next corner down."""
    corners = []
    for start, end in region.edges:
        from_height, to_height = _height(start, sign), _height(end, sign)
        if from_height < high:
            corners.append(start)
        if (from_height < high) != (to_height < high):
            share = (_LEVEL - from_height) / (to_height - from_height)
            corners.append(tuple(a + share * (b - a) for a, b in zip(start, end, strict=True)))
    return replace(region, corners=tuple(corners))
