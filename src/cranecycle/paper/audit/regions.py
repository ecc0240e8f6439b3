"""The regions of the rack that the audit integrates over and the figures draw.

A region is a convex polygon on which the travel time is linear. It is given by its corners,
not by limits of integration, so it owes nothing to the limits that the paper prints.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from sympy import Expr, Max, Rational, symbols, sympify

x, y = symbols("x y", real=True)
"""The point that ranges over a region: the paper's X, or X2 on a trip between two points."""

x1, y1 = symbols("x1 y1", real=True)
"""The point X1 where a trip between two points starts."""

Point = tuple[Expr, Expr]


@dataclass(frozen=True)
class Region:
    """A convex polygon, corners anticlockwise, and the travel time to its point (x, y)."""

    name: str
    corners: tuple[Point, ...]
    time: Expr

    @property
    def edges(self) -> list[tuple[Point, Point]]:
        return list(pairwise((*self.corners, self.corners[0])))


@dataclass(frozen=True)
class Partition:
    """Regions that tile `whole`, with times from X1 in `start`, or else from the I/O point."""

    name: str
    whole: Region
    parts: tuple[Region, ...]
    start: Region | None = None


def region(name: str, time: Any, *corners: tuple[Any, Any]) -> Region:
    return Region(name, tuple((sympify(a), sympify(b)) for a, b in corners), sympify(time))


_CENTRE = (Rational(1, 2), Rational(1, 2))

A = region("A", y, (0, 0), (1, 1), (0, 1))
B = region("B", x, (0, 0), (1, 0), (1, 1))
K = region("K", x, (0, 0), (1, 0), _CENTRE)
H = region("H", x, (1, 0), (1, 1), _CENTRE)

# The one region on which the time is not linear: it only serves as the whole of a partition.
SQUARE = region("square", Max(x, y), (0, 0), (1, 0), (1, 1), (0, 1))

A_AND_B = Partition("the square, into A and B", SQUARE, (A, B))
K_AND_H = Partition("B, into K and H", B, (K, H))

# The slower axis changes on the two diagonals through X1, x + y = _SUM and x − y = _GAP. The first
# leaves the rack by the bottom and the left if X1 is in K, by the right and the top if it is in H.
_X1 = (x1, y1)
_SUM, _GAP = x1 + y1, x1 - y1
_FOOT = (_SUM / 2, _SUM / 2)
_DOWN, _RIGHT, _UP, _LEFT = y1 - y, x - x1, y - y1, x1 - x

_C_TO_G = (
    region("c", _RIGHT, _X1, (1, y1), (1, 1 - _GAP)),
    region("d", _UP, _X1, (1, 1 - _GAP), (1, 1), (x1, x1)),
    region("e", _UP, _X1, (x1, x1), _FOOT),
    region("f", _LEFT, _X1, _FOOT, (y1, y1)),
    region("g", _LEFT, _X1, (y1, y1), (0, 0), (_GAP, 0)),
)
B_FROM_K = Partition(
    "B, from X1 in K",
    B,
    (
        region("a", _DOWN, _X1, (_GAP, 0), (_SUM, 0)),
        region("b", _RIGHT, _X1, (_SUM, 0), (1, 0), (1, y1)),
        *_C_TO_G,
    ),
    start=K,
)
B_FROM_H = Partition(
    "B, from X1 in H",
    B,
    (
        region("a", _DOWN, _X1, (_GAP, 0), (1, 0), (1, _SUM - 1)),
        region("b", _RIGHT, _X1, (1, _SUM - 1), (1, y1)),
        *_C_TO_G,
    ),
    start=H,
)

_BEYOND_FOOT = region("a", _UP, _FOOT, (1, 1), (_SUM / 2, 1))
A_FROM_K = Partition(
    "A, from X1 in K",
    A,
    (
        _BEYOND_FOOT,
        region("b", _UP, _FOOT, (_SUM / 2, 1), (0, 1), (0, _SUM)),
        region("c", _LEFT, _FOOT, (0, _SUM), (0, 0)),
    ),
    start=K,
)
A_FROM_H = Partition(
    "A, from X1 in H",
    A,
    (
        _BEYOND_FOOT,
        region("b", _UP, _FOOT, (_SUM / 2, 1), (_SUM - 1, 1)),
        region("c", _LEFT, _FOOT, (_SUM - 1, 1), (0, 1), (0, 0)),
    ),
    start=H,
)

FROM_X1 = (B_FROM_K, B_FROM_H, A_FROM_K, A_FROM_H)
"""The partitions of Section 5. The paper gives those from K and only outlines those from H."""


def ring(inner: Any, outer: Any, name: str = "ring") -> tuple[Region, Region]:
    """The points between two travel times from the I/O point: the half in A, the half in B."""
    return (
        region(name, A.time, (inner, inner), (outer, outer), (0, outer), (0, inner)),
        region(name, B.time, (inner, 0), (outer, 0), (outer, outer), (inner, inner)),
    )


def rings(borders: Sequence[Any]) -> Partition:
    """The classes of Section 4, named 1 to n, from their outer borders t_1 to t_n = 1."""
    spans = enumerate(pairwise((0, *borders)), start=1)
    halves = [half for number, span in spans for half in ring(*span, name=str(number))]
    return Partition("the square, into classes", SQUARE, tuple(halves))
