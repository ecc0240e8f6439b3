"""Expected cycle times for any density of requests, and any I/O point.

A move takes (|Δ(x + y)| + |Δ(x − y)|) / 2, and two variables with distribution functions F and G
lie ∫ F(1 − G) + G(1 − F) apart on average. So each leg needs only the laws along the two diagonals.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from cranecycle.errors import InputError
from cranecycle.model.density import (
    CellDensity,
    Density,
    DensityLike,
    FunctionDensity,
    Requests,
    place,
)
from cranecycle.model.times.continuous import CycleTimes
from cranecycle.model.times.densities.marginals import Marginal, Sign, of_cells
from cranecycle.model.times.densities.quadrature import Quadrature
from cranecycle.model.times.piecewise import Piecewise, gauss

_ROUNDS = (16, 1e-7), (37, 3e-8), (97, 1e-8), (251, 3e-9)
"""The pieces and the tolerance of each quadrature. No two share their nodes."""
_AGREEMENT, _LEAST_AGREEMENT = 3e-6, 1e-5
"""Of two rounds: at which no further one is tried, and at which the last is still taken."""
_SIGNS: tuple[Sign, Sign] = 1, -1

_Marginals = dict[Density, list[Marginal]]
"""Along x + y, and along x − y."""


def density_times(
    storage: DensityLike,
    retrieval: DensityLike | None = None,
    shape: float = 1,
    io: ArrayLike = (0, 0),
) -> CycleTimes:
    """Travel times on a continuous rack, for requests that fall anywhere in it.

    An array gives them exact to rounding. A smooth function gives them to 10⁻⁷, and one with kinks
    or steps to 10⁻⁵; if it does not, `InputError` says how far the integration got. A function is
    only known at points, so a detail narrower than 1% of the rack may go unseen: give an array.

    Parameters
    ----------
    storage : the density of the storages, which need not add up to 1. It is a function f(x, y) on
        [0, 1] × [0, shape], of numbers or of arrays; or an array of up to 10⁷ equal cells, whose
        row 0 is the lowest level and whose column 0 is at x = 0
    retrieval : that of the retrievals, if it differs
    shape : the rack's b, its shorter axis time over its longer, from 10⁻⁶ to 1
    io : the I/O point (x, y), in units of the longer axis time. It may lie outside the rack

    Returns
    -------
    `CycleTimes`, in units of the longer axis time. The single command is the mean of a storage and
    a retrieval.

    Examples
    --------
    >>> round(density_times(lambda x, y: y * (1 - y)).dual, 6)
    1.71746
    >>> round(density_times([[1]], io=(0, 0.5)).dual, 6)
    1.55
    """
    return times_of(Requests.of(storage, retrieval, shape, io))


def times_of(requests: Requests) -> CycleTimes:
    densities = requests.densities
    exact: _Marginals = {
        each: [of_cells(each, sign) for sign in _SIGNS]
        for each in densities
        if isinstance(each, CellDensity)
    }
    functions = [_Rounds(each) for each in densities if isinstance(each, FunctionDensity)]
    if not functions:
        return _times(requests, exact)

    times = CycleTimes(math.inf, math.inf, math.inf)
    for pieces, tolerance in _ROUNDS:
        before = times
        times = _times(requests, exact | {f.density: f.next(pieces, tolerance) for f in functions})
        worst = max(functions, key=lambda each: each.gap)
        gap = max(worst.gap, abs(times.single - before.single), abs(times.dual - before.dual))
        if gap <= _AGREEMENT:
            return times
        if any(each.spent > 1 for each in functions):
            break
    if not gap <= _LEAST_AGREEMENT:
        raise worst.failure(times, gap)
    return times


def random_times(shape: float, io: tuple[float, float]) -> CycleTimes:
    """Of random storage, which savings are against."""
    even = CellDensity([[1]], shape, "random storage")
    return times_of(Requests(even, even, shape, io))


class _Rounds:
    """A function, integrated ever more finely. `spent` rounds have ended for lack of values."""

    def __init__(self, density: FunctionDensity) -> None:
        self.density = density
        self.spent = 0
        self._quadratures = [Quadrature(density, sign) for sign in _SIGNS]
        self._totals: list[float] = []

    def next(self, pieces: int, tolerance: float) -> list[Marginal]:
        marginals = [each.marginal(pieces, tolerance) for each in self._quadratures]
        self._totals += [marginal.total for marginal in marginals]
        self.spent += any(each.is_spent for each in self._quadratures)
        return marginals

    @property
    def gap(self) -> float:
        """Relative, in the function's integral along both diagonals in the last two rounds."""
        totals = self._totals[-4:]
        if not all(0 < total < math.inf for total in totals):
            return math.inf
        return max(totals) / min(totals) - 1

    def failure(self, times: CycleTimes, gap: float) -> InputError:
        name = self.density.name
        value, where = max(each.highest for each in self._quadratures)
        if not value:
            return InputError(
                f"{name} is 0 wherever it was tried, for x from 0 to 1 and y from 0 to "
                f"{self.density.shape:g}",
                way_out="check its units, or give a very small zone as an array",
            )
        reached = "not even its first digit has settled"
        if gap < 0.1:
            reached = f"it got to E[SC] = {times.single:.6f}, E[DC] = {times.dual:.6f} ± {gap:.2g}"
        return InputError(
            f"the integral of {name} does not converge: {reached}, and its largest value is "
            f"{value:.4g} at {place(*where)}",
            way_out="give it as an array, if it has a steep pole, fine detail or randomness",
        )


@np.errstate(all="ignore")
def _times(requests: Requests, marginals: _Marginals) -> CycleTimes:
    x, y = requests.io
    single = interleave = 0.0
    for sign, (stored, _), (retrieved, _) in zip(
        _SIGNS, marginals[requests.storage], marginals[requests.retrieval], strict=True
    ):
        out = _mean_distance_to(x + sign * y, stored)
        back = out if retrieved is stored else _mean_distance_to(x + sign * y, retrieved)
        single += (out + back) / 2
        interleave += _mean_distance(stored, retrieved) / 2
    return CycleTimes(single, interleave, single + interleave)


def _mean_distance_to(point: float, below: Piecewise) -> float:
    """∫ F up to the point, and ∫ (1 − F) from there on."""
    first, last = below.knots[[0, -1]]
    inside = min(max(point, first), last)
    to_point, to_end = below.from_start()(np.array([inside, last]))
    return float(abs(point - inside) + to_point + (last - inside) - (to_end - to_point))


def _mean_distance(one: Piecewise, other: Piecewise) -> float:
    """Both are polynomials between their knots, so Gauss's rule is exact."""
    knots = (
        one.knots if np.array_equal(one.knots, other.knots) else np.union1d(one.knots, other.knots)
    )
    widths = np.diff(knots)
    total = 0.0
    for node, weight in zip(*gauss(max(len(one.terms), len(other.terms))), strict=True):
        f = one.at_node(node, knots)
        g = f if other is one else other.at_node(node, knots)
        total += weight / 2 * ((f + g - 2 * f * g) * widths).sum()
    return float(total)
