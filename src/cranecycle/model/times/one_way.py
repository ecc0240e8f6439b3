"""The law of the time from the I/O point to a request, and integrals over pairs of requests."""

from collections.abc import Callable

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.model.curves import Curve
from cranecycle.model.times.geometry import reach, share_within
from cranecycle.model.times.piecewise import gauss

_CHORD_ERROR = 1e-9
"""A chord's share of the requests times its width, as a share of the mean one-way time."""
_SHARP, _DRASTIC = 0.005, 0.3
"""A kink is the relative change of a density. Drastic ones are taken first, and more of them."""
_MOST_DRASTIC = 1000
_ROWS_AT_ONCE = 128


class OneWay:
    """The time from the I/O point to a request. Its law is also kept as short chords."""

    def __init__(self, curve: Curve, shape: float) -> None:
        self.curve = curve
        self.shape = shape
        times = np.union1d(np.linspace(0, 1, 4097), shape * np.geomspace(2**-60, 1, 241))
        shares = self.within(times)
        while True:
            areas = np.diff(shares) * np.diff(times)
            mean = max((np.diff(shares) * times[1:]).sum(), 1e-12)
            middles = (times[:-1] + times[1:]) / 2
            is_coarse = (areas > _CHORD_ERROR * mean) & (times[:-1] < middles)
            coarse = np.flatnonzero(is_coarse & (middles < times[1:]))
            if not coarse.size:
                break
            shares = np.insert(shares, coarse + 1, self.within(middles[coarse]))
            times = np.insert(times, coarse + 1, middles[coarse])
        self.times, self.shares = times, np.maximum.accumulate(shares)
        self._kinks, self._drastic = self._sharpest_kinks()

    def within(self, times: Floats) -> Floats:
        """The share of the requests that lie within each time."""
        shares = self.curve(share_within(np.maximum(times, 0), self.shape))
        in_square = self.curve.in_square(self.shape)
        return np.where(times >= self.shape, np.maximum(shares, in_square), shares)

    def quantile(self, shares: Floats) -> Floats:
        """For a share of 0, where the requests begin."""
        first = self.times[np.searchsorted(self.shares, 0, side="right") - 1]
        return np.where(shares > 0, reach(self.curve.inverse(shares), self.shape), first)

    def mean_of(self, function: Callable[[Floats], Floats], requests: int) -> float:
        """Of a function of the time to the farthest of so many requests."""
        middles = (self.times[:-1] + self.times[1:]) / 2
        return float((function(middles) * np.diff(self.shares**requests)).sum())

    def over_pairs(
        self, function: Callable[[Floats, Floats], Floats], low: float, high: float, steps: int
    ) -> float:
        """The integral of `function(far, near)` over the pairs with `far` from `low` to `high`.

        It runs over shares of the requests, so a ring that has many of them is no special case.
        The pieces are short both in shares and in time.
        """
        even = np.linspace(0, 1, steps + 1)
        finer_at_ends = (1 - np.cos(np.pi * even)) / 2
        first, last = self._share_at(np.array([low, high]))
        if first == last:
            return 0.0
        kinks = np.append(
            self._kinks[: max(3 * steps, self._drastic)], self._share_at(np.array(self.shape))
        )
        kinks = kinks[kinks < last]
        by_time = self._share_at(low + (high - low) * finer_at_ends)
        by_share = first + (last - first) * finer_at_ends
        edges = np.unique(np.concatenate([by_time, by_share, kinks]).clip(first, last))
        far_shares, far_weights = gauss_points(edges)

        def over_near(far_shares: Floats) -> Floats:
            """Only a request near the I/O point, or near the far one, can cause a detour."""
            far = self._time_at(far_shares)
            depth = np.minimum(far, self.shape)
            by_time = self._share_at(np.hstack([depth * even**2, far - depth * even]))
            edges = np.hstack([by_time, far_shares * finer_at_ends, np.tile(kinks, (far.size, 1))])
            near_shares, weights = gauss_points(np.sort(np.minimum(edges, far_shares)))
            near = np.minimum(self._time_at(near_shares), far)
            return (function(far, near) * weights).sum(axis=1)

        blocks = np.split(far_shares[:, None], range(_ROWS_AT_ONCE, far_shares.size, _ROWS_AT_ONCE))
        return 2 * float((far_weights * np.concatenate([*map(over_near, blocks)])).sum())

    def _sharpest_kinks(self) -> tuple[Floats, int]:
        """The shares at which the time's density changes abruptly, and how many are drastic."""
        densities = np.diff(self.shares) / np.diff(self.times)
        change = np.abs(np.diff(densities)) / np.maximum(densities[:-1] + densities[1:], 1e-300)
        shares, times = self.shares[1:-1], self.times[1:-1]
        # Where hardly any requests or any time lie on one side, a kink changes no integral.
        to_an_end = np.minimum(np.minimum(shares, 1 - shares), times)
        sharpness = change * np.minimum(100 * to_an_end, 1)
        sharp = np.flatnonzero(sharpness > _SHARP)
        drastic = min(int((sharpness > _DRASTIC).sum()), _MOST_DRASTIC)
        return shares[sharp[np.argsort(-sharpness[sharp], kind="stable")]], drastic

    def _share_at(self, times: Floats) -> Floats:
        return np.asarray(np.interp(times, self.times, self.shares))

    def _time_at(self, shares: Floats) -> Floats:
        return np.maximum(np.interp(shares, self.shares, self.times), self.times[1])


def gauss_points(edges: Floats) -> tuple[Floats, Floats]:
    """Two nodes between each two edges of a row, and their weights."""
    halves = np.diff(edges)[..., None] / 2
    nodes, weights = gauss(2)
    points = edges[..., :-1, None] + halves * (nodes + 1)
    in_rows = (*edges.shape[:-1], -1)
    return points.reshape(in_rows), (halves * weights).reshape(in_rows)
