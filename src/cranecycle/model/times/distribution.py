"""The whole distribution of a cycle's travel time, for any curve on a 1 × b rack.

Of a dual command's two requests, let the far one lie M from the I/O point and the near one m. The
cycle takes 2M, and a detour of 0 to min(m, b) if the near request is not on the crane's way. Given
M and m, the detour has a law in closed form, which leaves a double integral over the two.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from cranecycle.errors import InputError
from cranecycle.ground.checks import Floats, rack_shape, within
from cranecycle.model.curves import CurveLike, as_curve
from cranecycle.model.times.continuous import cycle_times
from cranecycle.model.times.detours import detour_beyond, detour_kinks
from cranecycle.model.times.one_way import OneWay, gauss_points

_STEPS_FOR_A_PROBABILITY = 24
_STEPS_FOR_THE_VARIANCE = 48
_HALVINGS = 16


class TimeDistribution(ABC):
    """The travel time of one kind of cycle, with methods named as in SciPy's distributions."""

    def __init__(self, one_way: OneWay, mean: float) -> None:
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
    one_way = OneWay(as_curve(curve), rack_shape(shape))
    means = cycle_times(one_way.curve, one_way.shape)
    return CycleDistribution(_Single(one_way, means.single), _Dual(one_way, means.dual))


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
            lengths, weights = gauss_points(detour_kinks(far, near, shape))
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
