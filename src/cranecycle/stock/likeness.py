"""Whether a log's items differ by more than chance, which is the only ground for classes.

Among identical items, some hold more stock than others for a while, and an opening stock that is
assumed gives them unequal amounts. Classes would gain from either in a replay, and from neither in
the long run.
"""

import numpy as np

from cranecycle.stock.movements import Movements

_CHANCE = 0.01
"""How often each test may take identical items for different ones."""


def items_differ(log: Movements) -> bool:
    """In their demand or, if the opening stock is known, in the stock that they keep."""
    if len(log.names) < 2:
        return False
    return _demand_differs(log) or (not log.opening_assumed and _stock_differs(log))


def _demand_differs(log: Movements) -> bool:
    """Pearson's test of the loads retrieved in each half, for requests of any size."""
    from scipy.special import chdtri

    statistic = 0.0
    is_early = log.seconds < log.duration / 2
    for half in (is_early, ~is_early):
        taken = np.maximum(-log.change, 0.0) * half
        # A sum of requests that come at random varies by the sum of their squares.
        if variance := (taken**2).sum() / len(log.names):
            loads = log.total(taken)
            statistic += ((loads - loads.mean()) ** 2).sum() / variance
    return bool(statistic > chdtri(2 * (len(log.names) - 1), _CHANCE))


def _stock_differs(log: Movements) -> bool:
    """Fisher's test of how far the items' mean stocks lie apart, against how far each drifts.

    A stock that only wanders from a common start has the same variance in both, a third of that at
    its end. As the two then go together, the test errs on the side of no difference.
    """
    from scipy.special import fdtri

    gone = log.seconds / log.duration
    early = log.opening + log.total(log.change * (1 - 2 * gone).clip(0))
    late = log.opening + log.total(log.change * (2 - 2 * gone).clip(max=1))
    apart, drift = np.var((early + late) / 2, ddof=1), np.var(late - early, ddof=1)
    freedom = len(log.names) - 1
    return bool(apart > drift * fdtri(freedom, freedom, 1 - _CHANCE))
