"""The peak of pooled stock, for every run of neighbours in a ranking at once.

Let S[j] be the stock of the groups before j, which changes from row to row. The run of groups from
i to j − 1 then holds S[j] − S[i]. To follow each run through each row would take rows × groups²
steps. Branch and bound avoids most of them, with the rows cut into spans:

1. What a run holds at the start of any span is a lower bound on its peak.
2. Within a span, a run holds no more than the sum of its groups' own peaks there, and no more than
   the highest S[j] less the lowest S[i]. Both bounds take one step for each run.
3. A run is followed row by row only in the spans where that upper bound exceeds its peak so far.
"""

import numpy as np

from cranecycle.warehouse.stock.movements import Ints, Movements

_SPAN = 512
"""Rows. Shorter spans have tighter bounds, but more of them to compute."""


def run_peaks(log: Movements, group: Ints) -> Ints:
    """`[i, j]` is the peak stock of the items whose `group` is from i to j − 1."""
    edges = int(group.max()) + 2
    kind = np.int32 if log.peak < 2**30 else np.int64  # The narrower type is the faster.
    at_starts = _stock_at_starts(log, group, edges).astype(kind)

    peaks = np.zeros((edges, edges), kind)
    for stock in at_starts:
        np.maximum(peaks, stock - stock[:, None], out=peaks)
    peaks[np.tril_indices(edges)] = np.iinfo(kind).max  # With j ≤ i there is no run to follow.

    counts_in = np.triu(np.ones((edges - 1, edges), kind), 1)  # [g, j]: is group g part of S[j]?
    for first, stock in zip(range(0, log.item.size, _SPAN), at_starts, strict=False):
        rows = slice(first, first + _SPAN)
        steps = counts_in[group[log.item[rows]]] * log.change[rows, None].astype(kind)
        steps[0] += stock
        path = steps.cumsum(axis=0, dtype=kind).T.copy()  # [j, row] is S[j] after that row.
        summed_peaks = np.append(0, np.diff(path, axis=0).max(axis=1).cumsum())
        by_groups = summed_peaks - summed_peaks[:, None]
        by_extremes = path.max(axis=1) - path.min(axis=1)[:, None]
        i, j = np.nonzero(np.minimum(by_groups, by_extremes) > peaks)
        peaks[i, j] = np.maximum(peaks[i, j], (path[j] - path[i]).max(axis=1))
    return np.triu(peaks, 1).astype(np.int64)


def _stock_at_starts(log: Movements, group: Ints, edges: int) -> Ints:
    """`[s, j]` is S[j] when span s starts. The last row has it when the log ends."""
    span = np.arange(log.item.size) // _SPAN
    changes = np.zeros((span[-1] + 2, edges), np.int64)
    np.add.at(changes[0], group + 1, log.opening)
    np.add.at(changes, (span + 1, group[log.item] + 1), log.change)
    return changes.cumsum(axis=0).cumsum(axis=1)


def pooled_peak(log: Movements, member: Ints) -> int:
    """The peak stock of the items whose `member` is 1."""
    return int(log.opening @ member + max(np.cumsum(log.change * member[log.item]).max(), 0))
