"""The two figures of a distribution that the tables show."""

from dataclasses import dataclass
from typing import Self

from cranecycle.ground.digits import significant
from cranecycle.model.curves import Curve
from cranecycle.model.times.distribution import cycle_distribution

_SD_DIGITS, _QUANTILE_DIGITS = 6, 5


@dataclass(frozen=True)
class Spread:
    """Standard deviations and 95th percentiles, with the digits that their methods resolve."""

    single_sd: float
    single_p95: float
    dual_sd: float
    dual_p95: float

    @classmethod
    def of(cls, curve: Curve, shape: float) -> Self:
        law = cycle_distribution(curve, shape)
        return cls(
            single_sd=significant(law.single.std(), _SD_DIGITS),
            single_p95=significant(float(law.single.ppf(0.95)), _QUANTILE_DIGITS),
            dual_sd=significant(law.dual.std(), _SD_DIGITS),
            dual_p95=significant(float(law.dual.ppf(0.95)), _QUANTILE_DIGITS),
        )
