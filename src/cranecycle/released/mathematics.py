"""Formulas of the paper that version 0.1.0 offered, and the product computes by other routes."""

import numpy as np
from numpy.typing import ArrayLike

from cranecycle.ground.checks import Floats, within
from cranecycle.model.closed_form import _first_moment, _lambda, single_command


def one_way_time(lam: ArrayLike) -> Floats:
    """E[T1], the expected trip from the I/O point to one slot, equation (10)."""
    return single_command(lam) / 2


def inverse_cumulative(lam: ArrayLike, share: ArrayLike) -> Floats:
    """Travel time within which `share` of the requests lie: the F⁻¹ of equation (12)."""
    from scipy import special

    lam = _lambda(lam)
    share = within("share", share, 0, 1)
    flat = np.sqrt(share) * np.sqrt(2 * _first_moment(lam))
    is_flat = lam * flat < 1e-17  # The density is constant to the last digit out to there.
    rate = np.where(is_flat, 1.0, lam)
    # λT has a truncated gamma(2) law. Invert from the nearer end, where the digits are.
    below = share * rate**2 * _first_moment(rate)
    above = (1 - share) + share * (1 + rate) * np.exp(-rate)
    scaled = np.where(below < 0.5, special.gammaincinv(2, below), special.gammainccinv(2, above))
    time = np.where(is_flat, flat, scaled / rate)
    return np.where(share == 1, 1.0, np.minimum(time, 1.0))[()]
