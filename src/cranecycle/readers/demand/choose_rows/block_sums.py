"""Which of some numbers are sums of the numbers next to them."""

from math import isclose

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.readers.sheets.grid import Indices


def block_sums(values: Floats, suspects: Indices) -> dict[int, int]:
    """The suspects that sum a block next to them, each with the number of rows in its block.

    Subtotals may be nested, and stand below their blocks or above them.

    >>> block_sums(np.array([1.0, 2, 3, 4, 5, 9, 12]), np.array([2, 5, 6]))
    {2: 2, 5: 2, 6: 4}
    """
    last = len(values) - 1
    below = _sums_of_rows_above(values, suspects)
    above = _sums_of_rows_above(values[::-1], last - suspects[::-1])
    if len(below) >= len(above):
        return below
    return {last - row: length for row, length in above.items()}


def _sums_of_rows_above(values: Floats, suspects: Indices) -> dict[int, int]:
    """Walk down the suspects, with the running total and the count of the items above each."""
    items = values.copy()
    items[suspects] = 0
    totals = np.cumsum(items)[suspects].tolist()
    counts = np.cumsum(items != 0)[suspects].tolist()
    # Fractions are often rounded for display, each on its own.
    starts = _BlockStarts(tolerance=1e-12 if (values == np.round(values)).all() else 1e-3)
    found: dict[int, int] = {}
    cleared_total, cleared_count = 0.0, 0  # Of the suspects that proved to be items.
    for row, item_total, item_count in zip(suspects.tolist(), totals, counts, strict=True):
        value = float(values[row])
        total, count = item_total + cleared_total, item_count + cleared_count
        first = starts.count_before_block(value, total)
        if first is not None and (count > first or value == 0):
            found[row] = count - first
            starts.add(total, count)
        else:
            starts.add(total, count)
            starts.add(total + value, count + 1)
            cleared_total += value
            cleared_count += 1
    return found


class _BlockStarts:
    """Where a block can begin: at the top, or at any suspect so far.

    Such a place is known by the running total there, and by the count of the items above it.
    """

    def __init__(self, tolerance: float) -> None:
        self._tolerance = tolerance
        self._counts = {0.0: 0}
        self._top = self._latest = (0.0, 0)

    def add(self, total: float, count: int) -> None:
        self._counts.setdefault(round(total, 6), count)
        self._latest = (total, count)

    def count_before_block(self, value: float, total: float) -> int | None:
        """For the block that sums to `value` and ends at the running `total`, if there is one.

        Only the two likeliest starts get the tolerance, or one of many would fit by chance.
        """
        for start, count in (self._latest, self._top):
            if isclose(value, total - start, rel_tol=self._tolerance):
                return count
        return self._counts.get(round(total - value, 6))
