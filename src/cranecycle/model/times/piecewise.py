"""Piecewise polynomials.

SciPy's PPoly does the same, but importing it takes longer than the command line's whole answer:
see `python -m benchmarks piecewise`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial import chebyshev, legendre, polynomial

from cranecycle.ground.checks import Floats


@dataclass(frozen=True)
class Piecewise:
    """A polynomial between each two knots, in a variable that runs from −1 to 1 on that piece.

    `terms[k, i]` multiplies the k-th power on piece i. Beyond the knots the value stays constant.
    """

    knots: Floats
    terms: Floats

    @classmethod
    def through(
        cls, function: Callable[[Floats], Floats], knots: Floats, degree: int
    ) -> "Piecewise":
        """Interpolate `function` at the Chebyshev points of each piece."""
        nodes, to_series, to_powers = interpolation(degree)
        return cls(knots, to_powers @ (to_series @ function(spread(nodes, knots[:-1], knots[1:]))))

    def __call__(self, x: Floats) -> Floats:
        x = np.minimum(np.maximum(x, self.knots[0]), self.knots[-1])
        piece = np.searchsorted(self.knots[1:-1], x, side="right")
        start = self.knots[piece]
        local = 2 * (x - start) / (self.knots[piece + 1] - start) - 1
        total: Floats = self.terms[-1][piece]
        for term in self.terms[-2::-1]:
            total = total * local + term[piece]
        return total

    def at_node(self, node: float, knots: Floats) -> Floats:
        """At this node of [−1, 1] on each piece between `knots`, which include its own."""
        if knots.size > self.knots.size:
            return self(spread(np.array([node]), knots[:-1], knots[1:])[0])
        return np.asarray(polynomial.polyval(node, self.terms))

    def from_start(self) -> "Piecewise":
        """The integral from the first knot to x."""
        powers = np.arange(1, len(self.terms) + 1)[:, None]
        raised = self.terms / powers * np.diff(self.knots) / 2
        before = np.append(0, np.cumsum(2 * raised[::2].sum(axis=0))[:-1])
        return Piecewise(self.knots, np.vstack([before - ((-1) ** powers * raised).sum(0), raised]))

    def to_end(self) -> "Piecewise":
        """The integral from x to the last knot, summed from that end to keep tails accurate."""
        return self._mirrored().from_start()._mirrored()

    def _mirrored(self) -> "Piecewise":
        signs = (-1) ** np.arange(len(self.terms))[:, None]
        return Piecewise(-self.knots[::-1], signs * self.terms[:, ::-1])


def spread(nodes: Floats, starts: Floats, ends: Floats) -> Floats:
    """Nodes of [−1, 1] moved to each interval: a row a node, a column an interval."""
    return starts + (ends - starts) * (nodes[:, None] + 1) / 2


def interpolation_error(
    function: Callable[[Floats], Floats], starts: Floats, ends: Floats, degree: int
) -> Floats:
    """An estimate, for each interval, of how far a polynomial of this degree misses."""
    nodes, to_series, _ = interpolation(degree)
    error: Floats = np.abs(to_series[-3:] @ function(spread(nodes, starts, ends))).sum(axis=0)
    return error


@cache
def gauss(points: int) -> tuple[Floats, Floats]:
    """The nodes and weights of Gauss's rule on [−1, 1]."""
    return legendre.leggauss(points)


@cache
def interpolation(degree: int) -> tuple[Floats, Floats, Floats]:
    """Nodes, and the matrices from values to a Chebyshev series and from that to powers.

    The two are applied in turn: their product has large entries that would amplify rounding.
    The nodes include both ends, so no kink can hide between a node and a knot.
    """
    nodes = np.asarray(chebyshev.chebpts2(degree + 1), dtype=float)
    to_powers = np.zeros((degree + 1, degree + 1))
    for k, unit in enumerate(np.eye(degree + 1)):
        to_powers[: k + 1, k] = chebyshev.cheb2poly(unit)
    return nodes, np.linalg.inv(chebyshev.chebvander(nodes, degree)).astype(float), to_powers
