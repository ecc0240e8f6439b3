"""Whether a summary's columns hold each class's own numbers, or running totals."""

from typing import NamedTuple

import numpy as np

from cranecycle.readers.demand.summaries import words
from cranecycle.readers.demand.summaries.figures import Figure
from cranecycle.readers.table_options import DemandOptions


class Running(NamedTuple):
    """Which of the two columns are running totals. If that `is_in_doubt`, the user is warned."""

    sizes: bool
    demand: bool
    is_in_doubt: bool = False

    @property
    def both(self) -> bool:
        return self.sizes and self.demand


def running_totals(size: Figure, demand: Figure, options: DemandOptions) -> Running | None:
    """None if both readings make sense, as with counts that rise together."""
    if options.cumulative:
        return Running(sizes=size.is_running or bool(size.columns), demand=True)
    are_headed = [words.is_running(figure.heading) for figure in (size, demand)]
    if all(are_headed):
        return Running(sizes=True, demand=True)
    has_another_sign = demand.rises or demand.whole or size.is_running or size.goes_with(demand)
    if are_headed[1] and not has_another_sign:
        return Running(sizes=False, demand=False, is_in_doubt=True)  # It may be the year to date.
    shown = Running(size.is_running, demand.is_running)
    if options.per_item or not size.goes_with(demand) or shown.both:
        return shown
    if shown.sizes and not size.columns:  # Top 50 takes in Top 10, and so does its demand.
        return Running(sizes=True, demand=True)
    add_up = [bool(f.whole and f.adds_up and not f.is_running) for f in (size, demand)]
    if (
        not size.columns
        or all(add_up)
        or (any(add_up) and not (size.is_incomplete or demand.is_incomplete))
    ):
        return shown
    are_shares = size.whole and demand.whole
    if (size.ends_whole and demand.ends_whole) or (are_shares and (shown.sizes or shown.demand)):
        return Running(sizes=True, demand=True)
    return None if _could_be_running(size, demand) else shown


def _could_be_running(size: Figure, demand: Figure) -> bool:
    """Each row must add items. Many tables fall in both columns, so those must be a ranking too."""
    sizes, requests = (np.diff(np.sort(f.values), prepend=0) for f in (size, demand))
    if not sizes[1:].all():
        return False
    if size.rises or not sizes[0]:
        return True
    changes = np.diff(requests / sizes)
    return len(sizes) > 2 and bool((changes <= 0).all() or (changes >= 0).all())
