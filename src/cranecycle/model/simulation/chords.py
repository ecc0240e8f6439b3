"""A curve as short chords, which are quick to invert and need few calls of a user's function."""

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.model.curves import Curve

FINENESS = 4096
"""It moves a mean by about 10⁻⁸ of itself."""


def chords(curve: Curve, fineness: int, shape: float = 1.0) -> tuple[Floats, Floats]:
    """Corners (u, G(u)) of chords along the curve, about twice `fineness` of them.

    A chord misplaces its requests by at most its width in √u. It is halved until that cannot move
    the mean of √u by 1/fineness² of itself. On a smooth curve, all together move it about as much.
    """
    roots, requests = np.array([0.0, 1.0]), np.array([0.0, 1.0])
    while True:
        shares = np.diff(requests)
        coarse = np.flatnonzero(shares * np.diff(roots) > (shares * roots[1:]).sum() / fineness**2)
        if not coarse.size:
            break
        middles = (roots[coarse] + roots[coarse + 1]) / 2
        roots = np.insert(roots, coarse + 1, middles)
        requests = np.insert(requests, coarse + 1, curve(middles**2))
    slots = roots**2
    if shape < 1:  # No chord may carry requests across the border of the rack's square part.
        place = np.searchsorted(slots, shape)
        slots = np.insert(slots, place, shape)
        requests = np.insert(requests, place, curve.in_square(shape))
    return slots, np.maximum.accumulate(requests)
