"""The continuous rack: 1 × b in travel time, with the I/O point in a corner."""

import numpy as np

from cranecycle.ground.checks import Floats


def share_within(time: Floats, shape: float) -> Floats:
    """Share of the slots that the crane reaches within `time`."""
    return np.minimum(time * np.minimum(time / shape, 1), 1)


def reach(share: Floats, shape: float) -> Floats:
    """Travel time within which the nearest `share` of the slots lie."""
    return np.maximum(np.sqrt(share * shape), share)


def ring_round_trip(inner: Floats, outer: Floats) -> Floats:
    """E[SC] within the class between two borders, where the rack is square.

    Equations (14) and (16): 4/3 · (t_i³ − t_(i−1)³) / (t_i² − t_(i−1)²). The common factor
    t_i − t_(i−1) is divided out, so a thin class loses no digits.
    """
    return 4 / 3 * (outer + inner**2 / (inner + outer))
