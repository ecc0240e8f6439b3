"""The whole distribution of a cycle's travel time, for any curve on a 1 × b rack.

Of a dual command's two requests, let the far one lie M from the I/O point and the near one m. The
cycle takes 2M, and a detour of 0 to min(m, b) if the near request is not on the crane's way. Given
M and m, the detour has a law in closed form, which leaves a double integral over the two.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from cranecycle.errors import InputError
from cranecycle.ground.checks import Floats, rack_shape, within
from cranecycle.model.curves import Curve, CurveLike, as_curve
from cranecycle.model.times.continuous import cycle_times
from cranecycle.model.times.detours import detour_beyond, detour_kinks
from cranecycle.model.times.geometry import reach, share_within
from cranecycle.model.times.piecewise import gauss

_CHORD_ERROR = 1e-9
"""A chord's share of the requests times its width, as a share of the mean one-way time."""
_SHARP, _DRASTIC = 0.005, 0.3
"""A kink is the relative change of a density. Drastic ones are taken first, and more of them."""
_MOST_DRASTIC = 1000
_ROWS_AT_ONCE = 128
_STEPS_FOR_A_PROBABILITY = 24
_STEPS_FOR_THE_VARIANCE = 48
_HALVINGS = 16


class TimeDistribution(ABC):
    """The travel time of one kind of cycle, with methods named as in SciPy's distributions."""

    def __init__(self, one_way: "_OneWay", mean: float) -> None:
        self._one_way = one_way
        self._mean = mean

    def __repr__(self) -> str:
        return f"<travel time: mean {self.mean():.4g}, standard deviation {self.std():.4g}>"

    def mean(self) -> float:
        """As `cycle_times` gives it."""
        return self._mean

    def var(self) -> float:
        """The variance, to 10⁻⁶."""
        return max(self._variance, 0.0)

    def std(self) -> float:
        """The standard deviation."""
        return self.var() ** 0.5

    def cdf(self, t: ArrayLike) -> Floats:
        """The probability that the cycle takes at most t, to 10⁻⁴. t may be an array."""
        try:
            times = np.asarray(t, dtype=float)
        except (TypeError, ValueError):
            times = np.array(np.nan)
        if np.isnan(times).any():
            raise InputError(f"t is {t!r:.60}; give a time, or an array of them")
        return self._cdf(times.clip(-1, 3))[()]

    def ppf(self, q: ArrayLike) -> Floats:
        """The time within which the share q of the cycles end, to 10⁻⁴. q may be an array."""
        return np.asarray(self._ppf(within("the probability q", q, 0, 1)))[()]

    @cached_property
    def _variance(self) -> float:
        return self._mean_square_about(self._mean)

    @abstractmethod
    def _mean_square_about(self, centre: float) -> float: ...

    @abstractmethod
    def _cdf(self, times: Floats) -> Floats: ...

    @abstractmethod
    def _ppf(self, shares: Floats) -> Floats: ...


@dataclass(frozen=True)
class CycleDistribution:
    """The distributions of the travel times, in units of the rack's longer axis time.

    Each has `mean()`, `var()`, `std()`, `cdf(t)` and `ppf(q)`, as SciPy's distributions do.

    Attributes
    ----------
    single, dual : that of a single command, and that of a dual one

    Examples
    --------
    >>> law = cycle_distribution(lambda u: u)
    >>> print(law.single.cdf(1), round(law.dual.var(), 5))
    0.25 0.17667
    """

    single: TimeDistribution
    dual: TimeDistribution


def cycle_distribution(curve: CurveLike, shape: float = 1) -> CycleDistribution:
    """How the travel times spread about the means of `cycle_times`, by quadrature.

    The variance is good to 10⁻⁶, and the distribution function and the quantiles to 10⁻⁴.

    Parameters
    ----------
    curve : the turnover curve under the storage policy, or a function G(u)
    shape : the rack's b, its shorter axis time over its longer, from 10⁻⁶ to 1

    Examples
    --------
    >>> from cranecycle import Exponential
    >>> dual = cycle_distribution(Exponential.from_pareto("80/30")).dual
    >>> print(round(dual.std(), 3), dual.ppf(0.95).round(3))
    0.462 1.878
    """
    one_way = _OneWay(as_curve(curve), rack_shape(shape))
    means = cycle_times(one_way.curve, one_way.shape)
    return CycleDistribution(_Single(one_way, means.single), _Dual(one_way, means.dual))


class _OneWay:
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
        far_shares, far_weights = _gauss_points(edges)

        def over_near(far_shares: Floats) -> Floats:
            """Only a request near the I/O point, or near the far one, can cause a detour."""
            far = self._time_at(far_shares)
            depth = np.minimum(far, self.shape)
            by_time = self._share_at(np.hstack([depth * even**2, far - depth * even]))
            edges = np.hstack([by_time, far_shares * finer_at_ends, np.tile(kinks, (far.size, 1))])
            near_shares, weights = _gauss_points(np.sort(np.minimum(edges, far_shares)))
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


def _gauss_points(edges: Floats) -> tuple[Floats, Floats]:
    """Two nodes between each two edges of a row, and their weights."""
    halves = np.diff(edges)[..., None] / 2
    nodes, weights = gauss(2)
    points = edges[..., :-1, None] + halves * (nodes + 1)
    in_rows = (*edges.shape[:-1], -1)
    return points.reshape(in_rows), (halves * weights).reshape(in_rows)


class _Single(TimeDistribution):
    def _mean_square_about(self, centre: float) -> float:
        return self._one_way.mean_of(lambda time: (2 * time - centre) ** 2, requests=1)

    def _cdf(self, times: Floats) -> Floats:
        return self._one_way.within(times / 2)

    def _ppf(self, shares: Floats) -> Floats:
        return 2 * self._one_way.quantile(shares)


class _Dual(TimeDistribution):
    def _mean_square_about(self, centre: float) -> float:
        one_way, shape = self._one_way, self._one_way.shape

        def added_by_detour(far: Floats, near: Floats) -> Floats:
            """The mean of (a + e)² − a² is ∫ 2(a + x) P(e > x), a cubic between its kinks."""
            lengths, weights = _gauss_points(detour_kinks(far, near, shape))
            far, near = far[..., None], near[..., None]
            beyond = detour_beyond(lengths, far, near, shape)
            return (2 * (2 * far - centre + lengths) * beyond * weights).sum(axis=-1)

        direct = one_way.mean_of(lambda far: (2 * far - centre) ** 2, requests=2)
        return direct + one_way.over_pairs(added_by_detour, 0, 1, _STEPS_FOR_THE_VARIANCE)

    def _cdf(self, times: Floats) -> Floats:
        return np.vectorize(self._ends_by, otypes=[float])(times)

    def _ppf(self, shares: Floats) -> Floats:
        return np.vectorize(self._quantile, otypes=[float])(shares)

    def _ends_by(self, time: float) -> float:
        """Both requests lie within half of the time, less the cycles that a detour makes late."""
        one_way, shape = self._one_way, self._one_way.shape
        if time <= 0:
            return 0.0
        late = one_way.over_pairs(
            lambda far, near: detour_beyond(time - 2 * far, far, near, shape),
            low=max(time / 3, (time - shape) / 2),
            high=time / 2,
            steps=_STEPS_FOR_A_PROBABILITY,
        )
        return max(float(one_way.within(np.array(time / 2))) ** 2 - late, 0.0)

    def _quantile(self, share: float) -> float:
        """It lies between those with no detour at all, and with the longest each time."""
        far = float(self._one_way.quantile(np.sqrt(share)))
        low, high = 2 * far, 2 * far + min(far, self._one_way.shape)
        if share in (0, 1):
            return high if share else low
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (middle, high) if self._ends_by(middle) < share else (low, middle)
        return (low + high) / 2
