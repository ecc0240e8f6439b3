"""Pareto cases such as 80/30, and the λ whose curve passes through one."""

from __future__ import annotations  # Or help() would spell out each type in full.

import re
import warnings
from dataclasses import dataclass
from decimal import Decimal, localcontext
from math import factorial

import numpy as np
from numpy.typing import ArrayLike

from cranecycle.errors import InputError, InputWarning
from cranecycle.ground.checks import Floats, within
from cranecycle.ground.labelled import aligned, labelled
from cranecycle.model.closed_form import MAX_LAMBDA

_PERCENTAGE = r"\s*(\d+\.?\d*|\.\d+)\s*%?\s*"
PATTERN = re.compile(f"{_PERCENTAGE}/{_PERCENTAGE}")


@dataclass(frozen=True)
class Pareto:
    """The busiest `items` percent of the items get `requests` percent of the requests."""

    requests: Decimal
    items: Decimal

    def __post_init__(self) -> None:
        if not (0 < self.requests < 100 and 0 < self.items < 100):
            raise InputError(
                f"pareto case {self}: both percentages must lie above 0 and below 100, as in 80/30"
            )
        if self.requests < self.items:
            raise InputError(
                f"pareto case {self}: the busiest {self.items:f}% of items cannot get only "
                f"{self.requests:f}% of requests; requests come first, so did you mean "
                f"{Pareto(self.items, self.requests)}?"
            )

    @classmethod
    def parse(cls, case: object) -> Pareto:
        """Read 'requests/items', both in percent.

        >>> print(Pareto.parse("80.0 / 30"))
        80/30
        """
        return cls(*percentages(case))

    @classmethod
    def for_curve(cls, case: str) -> Pareto:
        """Parse a case that a curve is made from, and warn if it looks like shares of one."""
        read = cls.parse(case)
        if read.requests < 1 and "%" not in case:
            message = (
                f"pareto case {read} is read in percent, as {read.requests:f}% of requests to "
                f"{read.items:f}% of items; if you meant shares of one, write "
                f"{cls(100 * read.requests, 100 * read.items)}"
            )
            warnings.warn(message, InputWarning, stacklevel=3)
        return read

    def __str__(self) -> str:
        return f"{self.requests.normalize():f}/{self.items.normalize():f}"

    @property
    def point(self) -> tuple[float, float]:
        """The point (u, G(u)) of the turnover curve, as shares of one."""
        return float(self.items / 100), float(self.requests / 100)

    def fit(self) -> float:
        """The λ that solves F(√items) = requests, from the decimal digits as typed."""
        return _solve(self.requests / 100, self.items / 100)


def percentages(case: object) -> tuple[Decimal, Decimal]:
    """The requests and the items of 'requests/items', as they are typed."""
    if not (isinstance(case, str) and (match := PATTERN.fullmatch(case))):
        raise InputError(
            f"{case!r:.60} is not a pareto case; write the percentage of requests, a slash "
            "and the percentage of items, as in 80/30"
        )
    return Decimal(match[1]), Decimal(match[2])


def fit_lambda(requests: ArrayLike, items: ArrayLike) -> Floats:
    """The λ at which the busiest share `items` of the items gets the share `requests`.

    Parameters
    ----------
    requests : a share of the requests, below 1 and at least `items`; a number or an array
    items : a share of the items, above 0; it is broadcast against `requests`

    Examples
    --------
    >>> print(fit_lambda([0.3, 0.8], 0.3).round(4))
    [0.     5.1358]
    """
    requests, items = np.broadcast_arrays(
        within("share of requests", labelled(requests)[1], 0, 1),
        within("share of items", aligned("the shares", items, labelled(requests)[0]), 0, 1),
    )
    fitted = np.full(requests.shape, np.nan)
    rising = (items > 0) & (items < requests)
    rising &= requests < 1
    fitted[rising] = _newton(requests[rising], items[rising])
    for k in np.flatnonzero(np.isnan(fitted)):
        fitted.flat[k] = Pareto(*(100 * Decimal(str(x.flat[k])) for x in (requests, items))).fit()
    return fitted[()]


@np.errstate(all="ignore")
def _newton(requests: Floats, items: Floats) -> Floats:
    """The floats that `_solve` would find, or NaN where the root is too sensitive to be sure."""
    from scipy.special import gammainc  # Of order 2, it is 1 − (1 + x)e^(−x).

    def slope(lam: Floats, share: Floats) -> Floats:
        return lam * (items * np.exp(-lam * reach) - share * np.exp(-lam))

    reach = np.sqrt(items)
    rest = -np.log1p(-requests)
    lam = (rest + np.sqrt(2 * rest)) / reach  # Above the root, as 1 − F < (1 + λc)e^(−λc).
    for _ in range(10):  # On log(1 − F), which is nearly straight.
        share = gammainc(2, lam * reach) / (whole := gammainc(2, lam))
        lam += (np.log1p(-share) + rest) * (1 - share) * whole / slope(lam, share)
        lam = np.fmin(np.fmax(lam, 1e-4), MAX_LAMBDA)
    # One more step, from a residual in 38 digits, tells on which side of a float the root lies.
    step = -_residual(lam, requests, items) / slope(lam, requests)
    root = np.where(lam + step - lam < step, np.nextafter(lam + step, np.inf), lam + step)
    sure = (abs(step) < 1e-12 * lam) & (lam * slope(lam, requests) > 1e-11) & (root < MAX_LAMBDA)
    return np.where(sure, root, np.nan)


def _residual(lam: Floats, requests: Floats, items: Floats) -> Floats:
    """Equation (3) with its denominator multiplied out, for the shares as they print."""
    exact, typed = np.frompyfunc(Decimal, 1, 1), np.frompyfunc(lambda x: Decimal(str(x)), 1, 1)
    with localcontext(prec=38):
        whole = exact(lam)
        reach = exact(np.sqrt(items))
        reach = (reach + typed(items) / reach) / 2  # Heron's step doubles the digits.
        x = np.minimum(np.array([whole * reach, whole]), 100)
        # A short series of e^(−x/4096), raised again, is thrice as fast as Decimal's exp.
        series = [1 / Decimal((-4096) ** k * factorial(k)) for k in range(11)]
        inner, whole = 1 - (1 + x) * np.polyval(np.array(series[::-1]), x) ** 4096
        return (inner - typed(requests) * whole).astype(float)


def _solve(requests: Decimal, items: Decimal) -> float:
    """Bisect equation (3) down to neighbouring floats.

    Near the diagonal and near 100% the root is too sensitive for double precision, so F is
    evaluated with a hundred digits.
    """
    if requests == items:
        return 0.0
    with localcontext(prec=100):
        reach = items.sqrt()

        def too_flat(lam: float) -> bool:
            inner, whole = (1 - (1 + x) * (-x).exp() for x in (Decimal(lam) * reach, Decimal(lam)))
            return inner < requests * whole

        low, high = 0.0, 1.0
        while too_flat(high):
            if high == MAX_LAMBDA:
                raise InputError(
                    f"pareto case {Pareto(requests * 100, items * 100)} needs a lambda above "
                    f"{MAX_LAMBDA:g}; give a larger percentage of items"
                )
            low = high
            high = min(2 * high, MAX_LAMBDA)
        while low < (middle := (low + high) / 2) < high:
            low, high = (middle, high) if too_flat(middle) else (low, middle)
    return high
