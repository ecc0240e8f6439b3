"""Scrambled Sobol points in four dimensions.

They are the points of `scipy.stats.qmc.Sobol(4, bits=53, rng=rng)`, as a test checks. Importing
scipy.stats takes longer than a case's whole check, and a build would do it once for each case.
"""

from functools import cache

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from cranecycle.ground.checks import Floats

BITS = 53
"""All that a float holds. With 30, each point would be rounded down by more than the error."""

# For the second to the fourth axis, from Joe and Kuo (2008): the coefficients of a primitive
# polynomial after its leading one, and the odd numbers that start its recurrence.
_POLYNOMIALS = [((1,), (1,)), ((1, 1), (1, 3)), ((0, 1, 1), (1, 3, 1))]
_PLACES = np.arange(BITS, dtype=np.uint64)


def sobol_net(power: int, rng: Generator) -> Floats:
    """2**`power` points, a row for each axis, under Matoušek's (1998) linear scramble and a shift.

    >>> net = sobol_net(2, np.random.default_rng(1))
    >>> np.sort(4 * net).astype(int).tolist() == 4 * [[0, 1, 2, 3]]
    True
    """
    (own,) = rng.spawn(1)
    shift = own.integers(2, size=(4, BITS), dtype=np.uint64) @ (1 << _PLACES)
    # Each binary digit gets a random choice of those before it added, modulo 2.
    mixing = np.tril(own.integers(2, size=(4, BITS, BITS), dtype=np.uint64), -1)
    mixing += np.eye(BITS, dtype=np.uint64)
    directions = (1 << _PLACES[::-1]) @ (mixing @ _direction_digits()[:, :, :power] % 2)

    points = np.empty((4, 2**power), np.uint64)
    points[:, 0] = shift
    for k in range(power):  # In Gray code order, the second half mirrors the first.
        points[:, 2**k : 2 ** (k + 1)] = points[:, : 2**k][:, ::-1] ^ directions[:, [k]]
    return points / 2**BITS


@cache
def _direction_digits() -> NDArray[np.uint64]:
    """By axis, binary digit after the point, and direction number."""
    axes = [[1] * BITS]
    for coefficients, start in _POLYNOMIALS:
        odd = list(start)
        while len(odd) < BITS:
            following = odd[-len(coefficients)]
            for back, coefficient in enumerate(coefficients, 1):
                following ^= coefficient * odd[-back] << back
            odd.append(following)
        axes.append(odd)
    fractions = np.array(axes, np.uint64) << _PLACES[::-1]
    return (fractions[:, None, :] >> _PLACES[::-1, None] & 1).astype(np.uint64)
