"""The arithmetic of totals: which rows equal the sum of the rows beside them."""

import math

import numpy as np
from numpy.typing import NDArray


def block_sums(values: NDArray[np.float64], suspects: NDArray[np.intp]) -> dict[int, int]:
    """The suspects that sum a block next to them, each with the number of rows in its block.

    Subtotals may be nested, and stand below their blocks or above them.

    >>> block_sums(np.array([1.0, 2, 3, 4, 5, 9, 12]), np.array([2, 5, 6]))
    {2: 2, 5: 2, 6: 4}
    """
    last = len(values) - 1
    below = _sums_of_rows_above(values, suspects)
    above = _sums_of_rows_above(values[::-1], last - suspects[::-1])
    return below if len(below) >= len(above) else {last - row: n for row, n in above.items()}


def _sums_of_rows_above(values: NDArray[np.float64], suspects: NDArray[np.intp]) -> dict[int, int]:
    others = values.copy()
    others[suspects] = 0
    running, counts = np.cumsum(others)[suspects], np.cumsum(others != 0)[suspects]
    # Fractions are often rounded for display, each on its own.
    tolerance = 1e-12 if (values == np.round(values)).all() else 1e-3
    found: dict[int, int] = {}
    # A block can begin at the top or after any suspect; those that sum nothing count as rows.
    starts = {0.0: 0}
    recent = (0.0, 0)
    extra, extra_rows = 0.0, 0
    for row, total, count in zip(suspects.tolist(), running.tolist(), counts.tolist(), strict=True):
        value, total, count = float(values[row]), total + extra, count + extra_rows
        near = (
            n for at, n in (recent, (0, 0)) if math.isclose(value, total - at, rel_tol=tolerance)
        )
        first = next(near, starts.get(round(total - value, 6)))
        if first is not None and (count > first or value == 0):
            found[row] = count - first
        else:
            starts.setdefault(round(total, 6), count)
            extra, extra_rows = extra + value, extra_rows + 1
            total, count = total + value, count + 1
        starts.setdefault(round(total, 6), count)
        recent = (total, count)
    return found
