"""A turnover curve: G(u) is the share of requests that go to the busiest share u of the slots."""

from __future__ import annotations  # Or help() would spell out each type in full.

from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from cranecycle.ground.checks import Floats, within


class Curve(ABC):
    """A turnover curve: G(u) is the share of requests that go to the busiest share u of the slots.

    Call it with u, from 0 to 1, as a number or an array. Its kinds are the laws, such as
    `Exponential`, and `Points`, `Empirical`, `Custom` and `ClassBased`. Wherever a curve is
    expected, a function G(u) will do.

    Attributes
    ----------
    parameters : those of a law, by name; other curves have none

    Examples
    --------
    >>> from cranecycle import PowerLaw
    >>> PowerLaw(0.5)([0.25, 1])
    array([0.5, 1. ])
    """

    def __call__(self, slots: ArrayLike) -> Floats:
        return self._requests(within("share of slots", slots, 0, 1))[()]

    def inverse(self, requests: ArrayLike) -> Floats:
        """The smallest share of slots that gets this share of the requests.

        Parameters
        ----------
        requests : a share from 0 to 1, or an array of them

        Examples
        --------
        >>> from cranecycle import PowerLaw
        >>> print(PowerLaw(0.5).inverse(0.5))
        0.25
        """
        return self._slots(within("share of requests", requests, 0, 1))[()]

    def arguments(self) -> dict[str, Any]:
        """The keywords that make this curve again, as JSON can hold them."""
        raise NotImplementedError(f"{type(self).__name__} does not say how to make it again")

    @property
    def parameters(self) -> dict[str, float]:
        return {}

    @property
    def known_points(self) -> tuple[Floats, Floats] | None:
        """Their shares of slots and of requests, if nothing but these points is known."""
        return None

    def in_square(self, shape: float) -> float:
        """The share of requests that go to the square next to the I/O point of a rack 1 × `shape`.

        The square includes its two far sides. So a jump at u = `shape` lies along both of them,
        whichever side of the jump the curve takes its value from.
        """
        return float(self(min(shape * (1 + 2**-48), 1)))

    @property
    def has_quick_inverse(self) -> bool:
        """Whether this kind of curve has an inverse of its own, and need not search for it."""
        return type(self)._slots is not Curve._slots

    @abstractmethod
    def _requests(self, slots: Floats) -> Floats: ...

    def _slots(self, requests: Floats) -> Floats:
        # Positive floats sort as their bit patterns do, so 62 halvings find any root exactly.
        low = np.zeros(requests.shape, dtype=np.int64)
        high = np.where(requests > 0, 1.0, 0.0).view(np.int64)
        for _ in range(62):
            middle = np.asarray((low + high) // 2)
            short = self._requests(middle.view(np.float64)) < requests
            low, high = np.where(short, middle, low), np.where(short, high, middle)
        return high.view(np.float64)
