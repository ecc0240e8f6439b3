"""Whether a log's items differ by more than chance, which is the only ground for classes.

Among identical items, some hold more stock than others for a while, and an opening stock that is
assumed gives them unequal amounts. Classes would gain from either in a replay, and from neither in
the long run.
"""

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.warehouse.stock.evidence import events
from cranecycle.warehouse.stock.movements import Ints, Movements

_CHANCE = 0.01
"""How often each test may take identical items for different ones."""


def items_differ(log: Movements) -> bool:
    """In their demand or, if the opening stock is known, in the stock that they keep."""
    if len(log.names) < 2:
        return False
    return _demand_differs(log) or (not log.opening_assumed and _stock_differs(log))


def _demand_differs(log: Movements) -> bool:
    """In the number of issues, or in their loads, which a few large issues would drown."""
    rows, changes = events(log)
    rows = rows[changes < 0]
    loads = -changes[changes < 0].astype(float)
    return _is_uneven(log, rows, np.ones(rows.size)) or _is_uneven(log, rows, loads)


def _is_uneven(log: Movements, rows: Ints, amounts: Floats) -> bool:
    """Pearson's test of the items' sums of `amounts`, in each half of the time."""
    from scipy.special import chdtri

    items = len(log.names)
    statistic = 0.0
    is_early = log.seconds[rows] < log.duration / 2
    for half in (is_early, ~is_early):
        # A sum of amounts that come at random varies by the sum of their squares.
        if variance := (amounts[half] ** 2).sum() / items:
            sums = np.bincount(log.item[rows[half]], amounts[half], items)
            statistic += ((sums - sums.mean()) ** 2).sum() / variance
    return bool(statistic > chdtri(2 * (items - 1), _CHANCE))


def _stock_differs(log: Movements) -> bool:
    """Fisher's test of how far the items' mean stocks lie apart, against how far each drifts.

    A stock that only wanders from a common start has the same variance in both, a third of that at
    its end. As the two then go together, the test errs on the side of no difference.
    """
    from scipy.special import fdtri

    gone = log.seconds / log.duration
    early = log.opening + log.total(log.change * (1 - 2 * gone).clip(0))
    late = log.opening + log.total(log.change * (2 - 2 * gone).clip(max=1))
    # The tenth of the items that drift most are left out, or one large receipt would decide.
    kept = np.argsort(np.abs(late - early), kind="stable")[: len(log.names) - len(log.names) // 10]
    apart, drift = np.var((early + late)[kept] / 2, ddof=1), np.var((late - early)[kept], ddof=1)
    return bool(apart > drift * fdtri(kept.size - 1, kept.size - 1, 1 - _CHANCE))
