"""The least and the most time that any ranking through some points of the curve can take.

A higher curve is never slower, and the chords through the points are the lowest concave curve.
docs/paper/method.md has the argument.
"""

from __future__ import annotations  # Or help() would spell out each type in full.

import math
from collections.abc import Iterable

from cranecycle.errors import InputError
from cranecycle.ground.checks import rack_shape
from cranecycle.model.curves import Curve, Points
from cranecycle.model.times.continuous import CycleTimes
from cranecycle.model.times.mixtures import Mixture
from cranecycle.model.times.quickest import quickest_dual, quickest_single

MAX_RANGE_POINTS = 200


def has_range(curve: Curve) -> bool:
    """Whether `time_range` takes this curve."""
    known = curve.known_points
    return known is not None and known[0].size <= MAX_RANGE_POINTS


def time_range(
    points: str | Iterable[str] | Curve, shape: float = 1.0
) -> tuple[CycleTimes, CycleTimes]:
    """The bounds on full turnover's times, over all concave curves through the points.

    Both are sharp. The upper one is the time of `Points`, and the lower one a limit, with a jump at
    u = 0. Through several points, the least dual command is the best of a search from four starts.

    Parameters
    ----------
    points : up to 200 as `Points` takes them, or such a curve, or a summary from `read_demand`
    shape : the rack's b, its shorter axis time over its longer, from 10⁻⁶ to 1

    Returns
    -------
    The least and the most, as two `CycleTimes`. What is not bounded is NaN: `interleave`, and on a
    rack that is not square `dual`, since the argument for the bounds fails there.

    Examples
    --------
    >>> low, high = time_range(["80/30"])
    >>> round(low.dual, 4), round(high.dual, 4)
    (0.6835, 1.2573)
    """
    shape = rack_shape(shape)
    known = (points if isinstance(points, Curve) else Points(points)).known_points
    if known is None:
        raise InputError(
            f"{points!r:.60} is a whole curve, and leaves no range; give points such as "
            "['70/20', '92/50'], or call cycle_times"
        )
    if known[0].size > MAX_RANGE_POINTS:
        raise InputError(
            f"there are {known[0].size:,} points and the limit is {MAX_RANGE_POINTS}; give some "
            "of them, whose range holds that of all"
        )
    chords = Mixture.of_chords(*known)
    low, high = quickest_single(chords, shape).single(shape), chords.single(shape)
    if shape < 1:
        return CycleTimes(low, math.nan, math.nan), CycleTimes(high, math.nan, math.nan)
    least_dual = quickest_dual(chords).dual()
    return CycleTimes(low, math.nan, least_dual), CycleTimes(high, math.nan, chords.dual())
