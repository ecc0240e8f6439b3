"""The law of a request's place along one diagonal, x + y or x − y, and that of an array."""

from typing import Literal, NamedTuple

import numpy as np

from cranecycle.model.density import CellDensity
from cranecycle.model.times.piecewise import Piecewise

Sign = Literal[1, -1]
"""The diagonal is x + sign · y."""

_WHOLE = 2**60
"""An array's shares and places are counted in these parts of one, as whole numbers add exactly."""


class Marginal(NamedTuple):
    """The distribution function, and the integral of the density that it was divided by."""

    below: Piecewise
    total: float

    @classmethod
    def of(cls, density: Piecewise) -> "Marginal":
        integral = density.from_start()
        total = float(integral.terms[:, -1].sum())
        return cls(Piecewise(integral.knots, integral.terms / (total or 1)), total)


def of_cells(density: CellDensity, sign: Sign) -> Marginal:
    """Exact: a cell casts a trapezoid on the diagonal, whose slope changes at each corner."""
    shares = np.rint(density.shares[:, ::sign] * _WHOLE).astype(np.int64)
    columns, levels = shares.shape
    width, height = round(_WHOLE / columns), round(_WHOLE * density.shape / levels)
    corners = np.add.outer(np.arange(columns + 1) * width, np.arange(levels + 1) * height).ravel()
    bends = np.diff(np.diff(np.pad(shares, 1), axis=0), axis=1).ravel()

    order = np.argsort(corners, kind="stable")
    corners = corners[order]
    slopes = np.cumsum(bends[order])[:-1]
    heights = np.append(0, np.cumsum(slopes * (np.diff(corners) / width / height)))

    knots = (corners - (levels * height if sign < 0 else 0)) / _WHOLE
    is_piece = np.diff(knots) > 0
    left, right = heights[:-1][is_piece], heights[1:][is_piece]
    lines = np.array([left + right, right - left]) / 2
    return Marginal.of(Piecewise(np.append(knots[0], knots[1:][is_piece]), lines))
