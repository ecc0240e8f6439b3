"""Concave curves as mixtures of blocks, whose times have closed forms.

The block v spreads its requests evenly over the nearest share v of the slots. The block 0 is the
I/O point, and so a jump of the curve at u = 0.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.model.times.geometry import reach


@dataclass(frozen=True)
class Mixture:
    """The curve that gives the shares `weights` of the requests to the `blocks`."""

    blocks: Floats
    weights: Floats

    @classmethod
    def of_chords(cls, slots: Floats, requests: Floats) -> Mixture:
        """The piecewise linear curve through these points has a block that ends at each."""
        ends = np.append(slots, 1)
        slopes = np.diff([0, *requests, 1]) / np.diff(ends, prepend=0)
        return cls(ends, (-np.diff(slopes, append=0) * ends).clip(0))

    def single(self, shape: float) -> float:
        return float((self.weights * round_trip(self.blocks, shape)).sum())

    def dual(self) -> float:
        """On the square rack."""
        return self.single(1) + float((self.weights * self.trip_to(self.blocks)).sum())

    def trip_to(self, blocks: Floats) -> Floats:
        """From one of the curve's requests to one of each block's, on the square rack."""
        trips: Floats = (_between(blocks[:, None], self.blocks) * self.weights).sum(axis=1)
        return trips

    def dual_cost(self, blocks: Floats) -> Floats:
        """The derivative of `dual` by the weight of each block."""
        return round_trip(blocks, 1) + 2 * self.trip_to(blocks)


def round_trip(blocks: Floats, shape: float) -> Floats:
    """E[SC] of random storage within each block, after Bozer and White (1984)."""
    length = reach(blocks, shape)
    return np.where(length > shape, length + shape**2 / (3 * length.clip(shape)), 4 / 3 * length)


def _between(one: Floats, other: Floats) -> Floats:
    """The mean trip between two squares at the I/O point, whose sides have the ratio r."""
    side = np.sqrt(np.maximum(one, other))
    r = np.sqrt(np.minimum(one, other)) / side.clip(1e-300)
    overlap = r.clip(1 / 2)
    mean = 2 / 3 + r * (-1 / 2 + r * (1 / 12 + r * 7 / 30))
    trips: Floats = side * (mean - (2 * overlap - 1) ** 5 / (60 * overlap**2))
    return trips
