"""Piecewise linear curves, as measured demand and classes are."""

from __future__ import annotations  # Or help() would spell out each type in full.

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from cranecycle.errors import InputError
from cranecycle.ground.checks import Floats, within
from cranecycle.model.curves.curve import Curve


class BrokenLine(Curve):
    """Straight lines through corners (u, G(u)) that rise from (0, 0) to (1, 1)."""

    def __init__(self, slot_corners: ArrayLike, request_corners: ArrayLike) -> None:
        slots = within("a corner's share of slots", slot_corners, 0, 1)
        requests = within("a corner's share of requests", request_corners, 0, 1)
        for corners in (slots, requests):
            paired = corners.shape == (slots.size,) and corners.size > 1
            if not paired or corners[0] != 0 or corners[-1] != 1 or (np.diff(corners) < 0).any():
                raise InputError("give two equally long lists of corners that rise from 0 to 1")
        # On a very steep curve a share of slots underflows, and would make a density infinite.
        self.slot_corners = frozen(np.append(0, _apart(np.maximum(slots[1:], 1e-200))))
        self.request_corners = frozen(requests)

    def __repr__(self) -> str:
        requests, slots = (
            np.array2string(np.diff(x), threshold=10, formatter={"all": "{:.1%}".format})
            for x in (self.request_corners, self.slot_corners)
        )
        return f"<{type(self).__name__}: {requests} of requests to {slots} of slots>"

    def arguments(self) -> dict[str, Any]:
        return {
            "slot_corners": self.slot_corners.tolist(),
            "request_corners": self.request_corners.tolist(),
        }

    def _requests(self, slots: Floats) -> Floats:
        return np.asarray(np.interp(slots, self.slot_corners, self.request_corners))

    def _slots(self, requests: Floats) -> Floats:
        end = np.searchsorted(self.request_corners, requests).clip(1)
        low, high = self.request_corners[end - 1], self.request_corners[end]
        part = (requests - low) / np.where(high > low, high - low, 1)
        return self.slot_corners[end - 1] * (1 - part) + self.slot_corners[end] * part


def _apart(slots: Floats) -> Floats:
    """Corners moved down to lie 2¹⁴ floats apart, so that every method sees a jump as a ramp."""
    gaps = np.arange(slots.size, dtype=np.int64) << 14
    return (np.minimum.accumulate((slots.view(np.int64) - gaps)[::-1])[::-1] + gaps).view(float)


def frozen(values: Floats) -> Floats:
    """A copy that cannot be written to."""
    copy = values.copy()
    copy.flags.writeable = False
    return copy
