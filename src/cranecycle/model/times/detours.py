"""The detour of a dual command: what it takes beyond the round trip to its farther request.

The requests lie `far` and `near` from the I/O point, each anywhere on its contour of equal time.
By symmetry the far one is on the upright side of its contour. The near one is on the upright side
too or, within the square corner of the rack and with even odds, on the top.
"""

import numpy as np

from cranecycle.ground.checks import Floats


def detour_beyond(length: Floats, far: Floats, near: Floats, shape: float) -> Floats:
    """The probability that the detour exceeds `length`, which is 0 or more.

    >>> print(detour_beyond(np.array(0.5), np.array(1.0), np.array(1.0), 1.0))
    0.5
    """
    trip = far - near + length
    far_side, near_side = np.minimum(far, shape), np.minimum(near, shape)

    # On the two upright sides, only the lift can take longer than that.
    far_above = (far_side - trip).clip(0, near_side)
    near_above = np.maximum(near_side - trip, 0)
    area = far_above * (far_side - trip - far_above / 2) + near_above**2 / 2
    from_side = area / (far_side * near_side)

    # From the top, the two drives have independent distances.
    drive_is_done = np.minimum(length / near, 1)
    lift_is_done = (np.minimum(near + trip, far_side) - np.maximum(near - trip, 0)) / far_side
    from_top = 1 - drive_is_done * lift_is_done
    return np.where(near <= shape, (from_side + from_top) / 2, from_side)


def detour_kinks(far: Floats, near: Floats, shape: float) -> Floats:
    """Along a last axis, the lengths between which that probability is a quadratic."""
    far, near = np.broadcast_arrays(far, near)
    far_side, near_side = np.minimum(far, shape), np.minimum(near, shape)
    trips = np.stack([far - near, far_side - near_side, near_side, far_side, far], axis=-1)
    return np.sort((trips - (far - near)[..., None]).clip(0, near_side[..., None]))
