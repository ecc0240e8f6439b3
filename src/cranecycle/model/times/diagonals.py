"""Exact travel times for any curve on a 1 × b rack, as one-dimensional integrals.

max(|Δx|, |Δy|) = (|Δ(x + y)| + |Δ(x − y)|) / 2, and two independent draws of any variable lie
2∫S(1 − S) apart on average, where S is its tail probability. So the interleave time needs only the
laws of the diagonal coordinates x + y and x − y. docs/paper/method.md derives them.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from cranecycle.errors import InputError
from cranecycle.ground.checks import Floats
from cranecycle.model.curves import RANDOM, BrokenLine, Curve
from cranecycle.model.times.geometry import reach, ring_round_trip, share_within
from cranecycle.model.times.piecewise import Piecewise, gauss, interpolation_error, spread

_DEGREE = 15
_TOLERANCE = 1e-12
_MAX_PIECES = 200_000
_BLOCK = 1 << 14

Function = Callable[[Floats], Floats]


@dataclass(frozen=True)
class Tail:
    """The probability of exceeding z ≥ 0, smooth between the knots and zero after the last."""

    beyond: Function
    knots: Floats


@dataclass(frozen=True)
class Diagonals:
    """Where the requests lie, seen along the two diagonals.

    With w(s) the density at travel time s, `corner(v)` is the integral of (s − v)·w(s) over
    v < s < b, the square next to the I/O point, and `strip(v)` that over the rest, s > max(v, b).
    """

    shape: float
    knots: Floats
    corner: Function
    strip: Function
    one_way: float
    gauss_points: int

    def tails(self) -> tuple[Tail, Tail, Tail]:
        """The tails of x + y, of x − y and of y − x."""
        b, corner, strip = self.shape, self.corner, self.strip
        inner, outer = self.knots[self.knots <= b], self.knots[self.knots >= b]
        return (
            Tail(
                lambda z: 4 * corner(z / 2) - 2 * corner(z) + strip(z - b) - strip(z),
                np.unique(np.concatenate([self.knots, 2 * inner, outer + b])),
            ),
            Tail(lambda z: corner(z) + strip(z) - strip(z + b), np.union1d(self.knots, outer - b)),
            Tail(corner, inner),
        )

    def interleave(self) -> float:
        """E[T2], the mean Chebyshev distance between two independent requests."""
        nodes, weights = gauss(self.gauss_points)
        total = 0.0
        for tail in self.tails():
            for first in range(0, tail.knots.size - 1, _BLOCK):
                knots = tail.knots[first : first + _BLOCK + 1]
                beyond = tail.beyond(spread(nodes, knots[:-1], knots[1:]))
                total += (weights[:, None] * beyond * (1 - beyond) * np.diff(knots)).sum() / 2
        return float(total)


def diagonals(curve: Curve, shape: float) -> Diagonals:
    """The law of a request's place under full turnover storage of `curve`."""
    if curve == RANDOM:
        curve = BrokenLine([0, 1], [0, 1])
    if isinstance(curve, BrokenLine):
        return of_broken_line(curve, shape)
    return _of_smooth(curve, shape)


def of_broken_line(curve: BrokenLine, b: float) -> Diagonals:
    """The density is constant between knots, so every tail is quadratic and the sums are exact.

    On a square rack, `density` is p_i times equation (13), 1 / (t_i² − t_(i−1)²), and `one_way` is
    half of equation (15), the sum of p_i times (14).
    """
    times = np.append(reach(curve.slot_corners, b), b)
    knots, place = np.unique(times, return_inverse=True)
    reached = np.zeros_like(knots)
    np.maximum.at(reached, place, np.append(curve.request_corners, curve(b)))
    starts = knots[:-1]
    ends = knots[1:]
    shares = np.diff(reached)
    in_corner = ends <= b
    density = shares / ((ends - starts) * np.where(in_corner, starts + ends, b))
    ring_mean = ring_round_trip(starts, ends) / 2
    one_way = (shares * np.where(in_corner, ring_mean, (starts + ends) / 2)).sum()
    inner, outer = knots[knots <= b], knots[knots >= b]
    corner = Piecewise(inner, density[None, in_corner]).to_end().to_end()
    beyond = Piecewise(outer, density[None, ~in_corner]).to_end().to_end() if b < 1 else None
    strip = _strip(beyond, shares[~in_corner].sum(), b)
    return Diagonals(b, knots, corner, strip, float(one_way), gauss_points=3)


def _of_smooth(curve: Curve, b: float) -> Diagonals:
    """Integration by parts leaves only G itself, so a curve needs no derivative."""

    def later(time: Floats) -> Floats:
        return 1 - curve(share_within(time, b))

    knots = _adapted_knots(later, b)
    inner, outer = knots[knots <= b], knots[knots >= b]
    outside = 1 - curve.in_square(b)
    integral = Piecewise.through(lambda s: (later(s) - outside) / s**2, inner, _DEGREE).to_end()
    beyond = Piecewise.through(lambda s: later(s) / b, outer, _DEGREE).to_end() if b < 1 else None
    one_way = Piecewise.through(later, knots, _DEGREE).to_end()(knots[0])
    return Diagonals(
        b,
        np.append(0, knots),
        lambda v: np.where(v < b, v * integral(v) / 2, 0),
        _strip(beyond, outside, b),
        float(one_way),
        gauss_points=10,
    )


def _strip(beyond: Piecewise | None, share: float, b: float) -> Function:
    """Continue the strip's integral to v < b, where it is linear. A square rack has no strip."""
    if beyond is None:
        return np.zeros_like
    return lambda v: beyond(v) + np.maximum(b - v, 0) * (share / b)


def _adapted_knots(later: Function, b: float) -> Floats:
    """Knots that halve towards 0, where a curve may be singular, and split where it is rough."""
    doubling = b * 2.0 ** np.arange(-70, 21)
    knots = np.append(doubling[doubling < 1], 1.0)
    tolerance = _TOLERANCE * max((later(knots[1:]) * np.diff(knots)).sum(), 1e-12)
    # What lies before the first knot is left out: it is nearer the I/O point than the tolerance.
    knots = knots[knots >= min(tolerance, b) / 16]
    starts, ends = knots[:-1], knots[1:]
    while starts.size:
        if knots.size > _MAX_PIECES:
            raise InputError(
                "the curve is too rough to integrate; compute it in double precision, "
                "or give its steps as Empirical(demand, slots)"
            )
        error = interpolation_error(later, starts, ends, _DEGREE)
        rough = (error * (ends - starts) > tolerance) & (error > 1e-14)
        middles = (starts[rough] + ends[rough]) / 2
        knots = np.append(knots, middles)
        starts = np.append(starts[rough], middles)
        ends = np.append(middles, ends[rough])
    return np.unique(knots)
