"""The time within one class, which version 0.1.0 offered beside the layouts."""

from numpy.typing import ArrayLike

from cranecycle.ground.checks import Floats, within
from cranecycle.model.times.geometry import ring_round_trip


def class_single_command(inner: ArrayLike, outer: ArrayLike) -> Floats:
    """E[SC] within the class between two borders of a square rack, equations (14) and (16).

    >>> print(class_single_command(0, 1).round(4))
    1.3333
    """
    inner, outer = within("inner border", inner, 0, 1), within("outer border", outer, 0, 1)
    return ring_round_trip(inner, outer)
