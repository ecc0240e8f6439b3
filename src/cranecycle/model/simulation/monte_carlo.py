"""Monte Carlo estimates of the cycle times, in constant memory and in parts that merge exactly."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from cranecycle.ground.checks import count, rack_shape
from cranecycle.model.curves import CurveLike, as_curve
from cranecycle.model.simulation.sampling import Legs, Sampled, continuous_legs, sampler_of

PART_CYCLES = 10**8
"""Cycles in a part. Each part has a random stream of its own, and is one job of the workflow."""
MAX_CYCLES = 10**11

_FIRST_BATCH = 1 << 8
_BATCH = 1 << 13  # The arrays of a batch stay in the processor's cache.


@dataclass(frozen=True)
class Simulated:
    """Mean cycle times, in units of the longer axis time, or on a real rack in seconds.

    Attributes
    ----------
    single, dual : the mean time of a single and of a dual command
    single_se, dual_se : the standard errors of those means
    cycles : how many cycles of each kind were drawn

    Examples
    --------
    >>> from cranecycle import Exponential
    >>> found = simulate(Exponential(0), cycles=10**5)
    >>> abs(found.dual - 9 / 5) < 3 * found.dual_se
    True
    """

    single: float
    dual: float
    single_se: float
    dual_se: float
    cycles: int


@dataclass(frozen=True)
class Sums:
    """The travel times of so many cycles, and their squares, added up."""

    cycles: int
    single: float
    single_squares: float
    dual: float
    dual_squares: float

    @classmethod
    def merge(cls, parts: Iterable["Sums"]) -> "Sums":
        """Add with a single rounding, so that the order of the parts cannot show."""
        cycles, *sums = zip(*(vars(part).values() for part in parts), strict=True)
        return cls(sum(cycles), *map(math.fsum, sums))

    def estimate(self, handling: float = 0.0) -> Simulated:
        n = self.cycles

        def error(total: float, squares: float) -> float:
            return math.sqrt(max(squares - total**2 / n, 0) / (n * (n - 1)))

        return Simulated(
            single=self.single / n + 2 * handling,
            dual=self.dual / n + 4 * handling,
            single_se=error(self.single, self.single_squares),
            dual_se=error(self.dual, self.dual_squares),
            cycles=n,
        )


def simulate(
    curve: CurveLike,
    cycles: int = 10**7,
    seed: int = 1,
    shape: float = 1.0,
    *,
    rack: Sampled | None = None,
) -> Simulated:
    """Draw storage and retrieval points, and average the travel of equations (4) and (5).

    Parameters
    ----------
    curve : the turnover curve under the storage policy, or a function G(u)
    cycles : how many to draw, from 2 to 10¹¹. The memory does not grow with them
    seed : a whole number; the same seed gives the same result
    shape : the rack's b, its shorter axis time over its longer, from 10⁻⁶ to 1
    rack : a `Rack` in place of `shape`. Times are then in seconds, handling included, and half
        of the single commands are storages

    Examples
    --------
    >>> from cranecycle import Exponential
    >>> round(simulate(Exponential.from_pareto("80/30"), cycles=10**6).dual, 2)
    1.04
    """
    parts = [
        list(running_sums(curve, size, seed, part, shape, rack))[-1]
        for part, size in enumerate(part_sizes(cycles))
    ]
    return Sums.merge(parts).estimate(rack.handling if rack else 0)


def part_sizes(cycles: int) -> list[int]:
    """The cycles of each part: all of `PART_CYCLES`, but for the last."""
    cycles = count("cycles", cycles, 2, MAX_CYCLES)
    return [min(PART_CYCLES, cycles - done) for done in range(0, cycles, PART_CYCLES)]


def running_sums(
    curve: CurveLike, cycles: int, seed: int, part: int, shape: float, rack: Sampled | None
) -> Iterator[Sums]:
    """Simulate one part. Yields the sums so far each time the cycles double, and at the end."""
    curve = as_curve(curve)
    shape = rack_shape(shape, rack)
    legs = continuous_legs(curve, shape) if rack is None else sampler_of(rack).legs(curve)
    return sums_of_legs(legs, cycles, seed, part)


def sums_of_legs(legs: Legs, cycles: int, seed: int, part: int) -> Iterator[Sums]:
    """The same for whatever draws the legs."""
    stream = np.random.SeedSequence(count("seed", seed, 0), spawn_key=[part])
    rng = np.random.Generator(np.random.SFC64(stream))
    totals = np.zeros(4)
    done = 0
    report_at = _FIRST_BATCH
    while done < cycles:
        size = min(_BATCH, report_at - done, cycles - done)
        out, between, back, *own_single = legs(rng, size)
        # Without an output station, a single command is twice the way out.
        single, factor = (own_single[0], 1) if own_single else (out, 2)
        dual = out + between + back
        # einsum, because BLAS would add in an order that depends on its threads.
        squares = np.einsum("i,i", single, single), np.einsum("i,i", dual, dual)
        totals += factor * single.sum(), factor**2 * squares[0], dual.sum(), squares[1]
        done += size
        if done in (report_at, cycles):
            yield Sums(done, *totals.tolist())
            report_at *= 2
