"""Kim and Seidmann's closed forms: exponential turnover on a square-in-time rack.

Every function takes arrays, and `lam` is the paper's λ. Times are in units of the rack's
traverse time. As printed, the formulas cancel for small λ and overflow above 709. So below
`SERIES_BELOW` each is a ratio of power series, and above it a form with only decaying exponentials.
"""

from __future__ import annotations  # Or help() would spell out each type in full.

from collections.abc import Callable
from fractions import Fraction
from math import factorial

import numpy as np
from numpy.typing import ArrayLike

from cranecycle.ground.checks import Floats, within

MAX_LAMBDA = 1e9
SERIES_BELOW = 2.0
RANDOM_SINGLE = 4 / 3
RANDOM_INTERLEAVE = 7 / 15
RANDOM_DUAL = 9 / 5


def _interleave_gain_term(k: int) -> float:
    """Coefficient of λ^k in (7/15 − E[T2]) · mass², from the Taylor series of (48)."""
    n = k + 5
    bracket = Fraction(23, 6) * 2**n - Fraction(64, 3) / 2**n - 4 * n * (n - 1) - 2 * n - 4
    mass_squared = Fraction(2 ** (n - 1) - 2 * n, factorial(n - 1))
    return float(Fraction(7, 15) * mass_squared - bracket / (2 * factorial(n)))


# "mass" is (e^λ − λ − 1)/λ². A gain is the time saved against random storage: a series of its own
# keeps the savings accurate where they are tiny.
_MASS = [1 / factorial(k + 2) for k in range(22)]
_SINGLE_GAIN = [4 * k / (3 * factorial(k + 3)) for k in range(22)]
_INTERLEAVE_GAIN = [_interleave_gain_term(k) for k in range(30)]


def normalisation(lam: ArrayLike) -> Floats:
    """The density α at the I/O point.

    Equation (2): λ²e^λ / (2(e^λ − λ − 1)).

    Parameters
    ----------
    lam : the skew of demand λ, from 0 (random storage) to 10⁹

    Examples
    --------
    >>> print(normalisation([0, 5.1358]).round(2))
    [ 1.   13.68]
    """
    return 0.5 / _first_moment(_lambda(lam))


def density(lam: ArrayLike, x: ArrayLike, y: ArrayLike) -> Floats:
    """Density of requests at the point (x, y) of the unit square.

    Equations (1) and (9): αe^(−λx) where x ≥ y, and αe^(−λy) where x ≤ y.

    Parameters
    ----------
    lam : the skew of demand λ, from 0 (random storage) to 10⁹
    x, y : the horizontal and the vertical travel time from the I/O point, each from 0 to 1

    Examples
    --------
    >>> print(density(5.1358, 0.5, 0.2).round(4))
    1.0494
    """
    lam = _lambda(lam)
    reach = np.maximum(within("x", x, 0, 1), within("y", y, 0, 1))
    return normalisation(lam) * np.exp(-lam * reach)


def cumulative(lam: ArrayLike, time: ArrayLike) -> Floats:
    """Share F of the requests that lie within `time` of the I/O point.

    Equation (3): (e^(λc) − λc − 1) · e^(λ(1 − c)) / (e^λ − λ − 1).

    Parameters
    ----------
    lam : the skew of demand λ, from 0 (random storage) to 10⁹
    time : the paper's c, a one-way travel time from 0 to 1

    Examples
    --------
    >>> print(cumulative(5.1358, 0.3**0.5).round(4))
    0.8
    """
    lam = _lambda(lam)
    time = within("time", time, 0, 1)
    return np.minimum(time * (time * _first_moment(lam * time) / _first_moment(lam)), 1.0)


def single_command(lam: ArrayLike) -> Floats:
    """E[SC], the expected round trip to one slot. By equation (6) it is twice the trip E[T1].

    Equation (10): (2e^λ − λ² − 2λ − 2) / (λ(e^λ − λ − 1)).
    Equation (11): (4e^λ − 2λ² − 4λ − 4) / (λ(e^λ − λ − 1)).

    Parameters
    ----------
    lam : the skew of demand λ, from 0 (random storage) to 10⁹

    Examples
    --------
    >>> print(single_command(5.1358).round(4))
    0.7162
    """
    return _by_size(_lambda(lam), lambda x: RANDOM_SINGLE - _single_gain(x), _single)


def interleave_time(lam: ArrayLike) -> Floats:
    """E[T2], the expected empty trip from a storage slot to a retrieval slot.

    Equation (48): 2α² · ((1/λ² + 3/λ³ + 9/λ⁴ + 43/(2λ⁵)) · e^(−2λ)
                          − 64/(3λ⁵) · e^(−3λ/2)
                          − (4/λ³ + 2/λ⁴ + 4/λ⁵) · e^(−λ)
                          + 23/(6λ⁵)).

    Parameters
    ----------
    lam : the skew of demand λ, from 0 (random storage) to 10⁹

    Examples
    --------
    >>> print(interleave_time([0, 5.1358]).round(4))
    [0.4667 0.3279]
    """
    return _by_size(_lambda(lam), lambda x: RANDOM_INTERLEAVE - _interleave_gain(x), _interleave)


def dual_command(lam: ArrayLike) -> Floats:
    """E[DC], the expected cycle that stores one load and retrieves another.

    Equations (7) and (49): 2E[T1] + E[T2], which is (11) plus (48).

    Parameters
    ----------
    lam : the skew of demand λ, from 0 (random storage) to 10⁹

    Examples
    --------
    >>> print(dual_command([0, 5.1358]).round(4))
    [1.8   1.044]
    """
    return _by_size(_lambda(lam), lambda x: RANDOM_DUAL - _dual_gain(x), _dual)


def single_saving(lam: ArrayLike) -> Floats:
    """Percentage of random storage's single command time that full turnover saves.

    Parameters
    ----------
    lam : the skew of demand λ, from 0 (random storage) to 10⁹

    Examples
    --------
    >>> print(single_saving(5.1358).round(2))
    46.29
    """
    gain = _by_size(_lambda(lam), _single_gain, lambda x: RANDOM_SINGLE - _single(x))
    return 100 * gain / RANDOM_SINGLE


def dual_saving(lam: ArrayLike) -> Floats:
    """Percentage of random storage's dual command time that full turnover saves.

    Parameters
    ----------
    lam : the skew of demand λ, from 0 (random storage) to 10⁹

    Examples
    --------
    >>> print(dual_saving(5.1358).round(2))
    42.0
    """
    gain = _by_size(_lambda(lam), _dual_gain, lambda x: RANDOM_DUAL - _dual(x))
    return 100 * gain / RANDOM_DUAL


def _lambda(lam: ArrayLike) -> Floats:
    return within("lambda", lam, 0, MAX_LAMBDA)


def _by_size(
    lam: Floats, small: Callable[[Floats], Floats], large: Callable[[Floats], Floats]
) -> Floats:
    """`small` below `SERIES_BELOW` and `large` from there on. A single λ gives a number."""
    return np.piecewise(lam, [lam < SERIES_BELOW], [small, large])[()]


def _series(terms: list[float], lam: Floats) -> Floats:
    """Horner's rule in place; NumPy's polyval allocates two arrays a term."""
    total = np.full_like(lam, terms[-1])
    for term in terms[-2::-1]:
        total *= lam
        total += term
    return total


def _first_moment(lam: Floats) -> Floats:
    """The integral of t·exp(−λt) from 0 to 1."""
    return _by_size(
        lam, lambda x: np.exp(-x) * _series(_MASS, x), lambda x: (1 - (1 + x) * np.exp(-x)) / x**2
    )


def _single_gain(lam: Floats) -> Floats:
    return _series(_SINGLE_GAIN, lam) / _series(_MASS, lam)


def _interleave_gain(lam: Floats) -> Floats:
    return _series(_INTERLEAVE_GAIN, lam) / _series(_MASS, lam) ** 2


def _dual_gain(lam: Floats) -> Floats:
    mass = _series(_MASS, lam)
    return (_series(_SINGLE_GAIN, lam) + _series(_INTERLEAVE_GAIN, lam) / mass) / mass


def _root_decay(lam: Floats) -> Floats:
    # Past λ = 200 the exponentials no longer count, and underflowing ones are slow.
    return np.exp(-0.5 * np.minimum(lam, 200.0))


def _single(lam: Floats) -> Floats:
    """(11), with numerator and denominator divided by e^λ."""
    decay = _root_decay(lam) ** 2
    return (4 - ((2 * lam + 4) * lam + 4) * decay) / (lam * (1 - (1 + lam) * decay))


def _interleave(lam: Floats) -> Floats:
    """(48), with α from (2) and 1/λ⁵ taken out of the bracket."""
    root = _root_decay(lam)
    decay = root**2
    cubic = ((lam + 3) * lam + 9) * lam + 43 / 2
    square = (4 * lam + 2) * lam + 4
    bracket = (cubic * decay - 64 / 3 * root - square) * decay + 23 / 6
    return bracket / (2 * lam * (1 - (1 + lam) * decay) ** 2)


def _dual(lam: Floats) -> Floats:
    return _single(lam) + _interleave(lam)
