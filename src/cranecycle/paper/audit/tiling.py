"""A numerical check of the regions: they tile their whole, and their times are Chebyshev's."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from sympy import Expr, lambdify

from cranecycle.errors import InputError
from cranecycle.paper.audit.regions import (
    A_AND_B,
    FROM_X1,
    K_AND_H,
    Partition,
    Region,
    rings,
    x,
    x1,
    y,
    y1,
)

_ROUNDING = 1e-12
_MARGIN = 0.05
"""Points also fall this far outside the rack, to catch a region that sticks out of it."""


@dataclass(frozen=True)
class RegionCheck:
    """Counts of random points: in no region, in one too many, and with a wrong stated time."""

    partition: str
    regions: int
    points: int
    gaps: int
    overlaps: int
    wrong_times: int
    passed: bool


def check_regions(points: int = 100_000, seed: int = 1990) -> list[RegionCheck]:
    """Check every partition. The borders of the classes are drawn at random too."""
    borders = [*np.sort(np.random.default_rng(seed).uniform(0.1, 0.9, size=3)), 1]
    partitions = (A_AND_B, rings(borders), K_AND_H, *FROM_X1)
    return [check_partition(partition, points, seed) for partition in partitions]


def check_partition(partition: Partition, points: int, seed: int) -> RegionCheck:
    """Check one partition, with a fresh X1 for each point. A region that none hits fails it."""
    if points < 1:
        raise InputError(f"points is {points}, which checks nothing; ask for at least one")
    generator = np.random.default_rng(seed)
    start = _starts(partition.start, points, generator)
    end = generator.uniform(-_MARGIN, 1 + _MARGIN, size=(2, points))
    sample = np.vstack([end, start])

    inside = np.array([_contains(part, sample) for part in partition.parts])
    surplus = inside.sum(axis=0) - _contains(partition.whole, sample)
    times = np.array([_values(part.time, sample) for part in partition.parts])
    wrong = inside & (np.abs(times - np.abs(end - start).max(axis=0)) > _ROUNDING)

    gaps, overlaps, wrong_times = (int(bad.sum()) for bad in (surplus < 0, surplus > 0, wrong))
    passed = gaps == overlaps == wrong_times == 0 and bool(inside.any(axis=1).all())
    regions = len({part.name for part in partition.parts})
    return RegionCheck(partition.name, regions, points, gaps, overlaps, wrong_times, passed)


def _starts(
    triangle: Region | None, points: int, generator: np.random.Generator
) -> NDArray[np.float64]:
    if triangle is None:
        return np.zeros((2, points))
    weights = generator.dirichlet(np.ones(len(triangle.corners)), size=points)
    return np.asarray(weights @ np.array(triangle.corners, dtype=float)).T


def _contains(region: Region, sample: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Left of every edge, so a region whose corners run clockwise holds nothing and fails."""
    inside = np.ones(sample.shape[1], dtype=bool)
    for (from_x, from_y), (to_x, to_y) in region.edges:
        turn = (to_x - from_x) * (y - from_y) - (to_y - from_y) * (x - from_x)
        inside &= _values(turn, sample) >= 0
    return inside


def _values(expression: Expr, sample: NDArray[np.float64]) -> NDArray[np.float64]:
    function = lambdify((x, y, x1, y1), expression, modules="math")
    return np.broadcast_to(function(*sample), sample.shape[1])
