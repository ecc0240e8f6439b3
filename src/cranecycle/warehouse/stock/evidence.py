"""What a log can support: a verdict on policies, waits, an hourly rate."""

import numpy as np

from cranecycle.errors import InputError
from cranecycle.ground.spelling import option
from cranecycle.warehouse.stock.crane import Queue
from cranecycle.warehouse.stock.movements import DAY, Ints, Movements

EVENTS = 300
"""The separate events that each half of the time needs before one may judge the other."""
OF_EACH_KIND = 10
"""How many of those must be receipts, and how many issues."""

OVERLOADED = "the cranes are hardly ever idle, so waits would grow with a longer log"

_LEAST_HOURS = 20
"""A shorter log does not show a whole day's work."""
_LONGEST_PAUSE = 96
"""Hours. A longer one is a shutdown, or leads to a date that is astray."""

_ONE_SIDED = 0.1
_UNTIMED, _PARTLY_UNTIMED = 0.2, 0.02


def one_sided(log: Movements) -> str | None:
    """What is amiss, if the log has hardly any receipts or hardly any issues."""
    received = int(log.change[log.change > 0].sum())
    issued = log.loads - received
    if received < _ONE_SIDED * issued:
        return (
            f"the log has {'almost ' if received else ''}no receipts, so it cannot show how long "
            "loads stay or what space they need; export the receipts too, or give the issues to "
            "cranecycle times"
        )
    if issued < _ONE_SIDED * received:
        return (
            f"the log has {'almost ' if issued else ''}no issues, so it cannot show which items "
            "are fast; export the issues too, or check how they are told from receipts"
        )
    return None


def lack(log: Movements) -> str | None:
    """Why the log supports no verdict, and what would help; None if it supports one."""
    if reason := one_sided(log):
        return reason
    rows, _ = events(log)
    is_early = log.seconds[rows] < log.duration / 2
    for name, half in {"first": rows[is_early], "second": rows[~is_early]}.items():
        receipts = np.count_nonzero(log.change[half] > 0)
        issues = half.size - receipts
        if half.size < EVENTS or min(receipts, issues) < OF_EACH_KIND:
            return (
                f"the log is too short to tell, as separate receipts and issues number {receipts:,}"
                f" and {issues:,} in the {name} half of its time; replay one with {EVENTS} in each "
                f"half, and {OF_EACH_KIND} of each kind, or leave out rows whose date is astray"
            )
    if not log.seconds[rows[is_early]].any():
        return "the log is too short to tell, as its first half is one instant; replay a longer one"
    return None


def events(log: Movements) -> tuple[Ints, Ints]:
    """The first row of each event, and its change. An event is one item moving one way.

    A row belongs to an earlier one of its kind if it shares its timestamp or follows it directly.
    """
    kind = 2 * log.item + (log.change > 0)
    instant = np.cumsum(np.diff(log.seconds, prepend=0) > 0)
    together = instant * 2 * len(log.names) + kind
    _, firsts, of_row = np.unique(together, return_index=True, return_inverse=True)
    order = np.argsort(firsts, kind="stable")
    firsts = firsts[order]
    changes = np.bincount(of_row, log.change)[order].astype(np.int64)
    starts = np.flatnonzero(np.diff(kind[firsts], prepend=-1))
    return firsts[starts], np.add.reduceat(changes, starts)


def cautions(log: Movements, with_waits: bool) -> list[str]:
    """Sentences on what limits any result from this log."""
    said = []
    if log.opening_assumed:
        said.append(
            "The opening stock was assumed to be the least possible. The real one may need more "
            "space, and its slow stock may call for classes."
        )
    if np.diff(log.seconds).max(initial=0) > max(log.duration / 4, _LONGEST_PAUSE * 3600):
        said.append("Nothing moves for over a quarter of the log's time; check for a stray date.")
    if log.loads < 2 * log.peak:
        said.append(
            "The stock does not turn over once in this log, so the results owe much to the "
            "opening stock, and the zones may be too small for a longer time."
        )
    if not with_waits:
        return said
    share = _at_one_time_of_day(log)
    if not has_times_of_day(log):
        said.append(
            "No waits are given, as the log seems to have no times of day, or many rows share one."
        )
    elif share > _PARTLY_UNTIMED and share * log.seconds.size >= 10:
        said.append(
            f"{share:.0%} of the log's rows have one and the same time of day. If they did not "
            "really come at once, the waits are too long."
        )
    return said


def _at_one_time_of_day(log: Movements) -> float:
    """The share of the rows that repeat the commonest time of day, as bare dates do midnight."""
    _, rows = np.unique((log.seconds % DAY).round(3), return_counts=True)
    return float((rows.max() - 1) / log.seconds.size)


def has_times_of_day(log: Movements) -> bool:
    """With dates alone, or mostly, a day's requests would all queue at midnight."""
    gaps = np.diff(log.seconds)
    within_a_day = (gaps > 0) & (gaps < DAY - 3600)  # A day may have 23 hours.
    return bool(within_a_day.any()) and _at_one_time_of_day(log) <= _UNTIMED


def is_overloaded(queue: Queue | None) -> bool:
    return queue is not None and queue.utilisation > 0.9


def busy_hour(log: Movements) -> float:
    """The 95th percentile of the loads moved in an hour with work. Nights and weekends have none.

    The hours are those of the clock, if the log has one, and else count from the first movement.
    """
    past_the_hour = 60 * log.start.minute + log.start.second if log.start else 0
    hours, of_row = np.unique((log.seconds + past_the_hour) // 3600, return_inverse=True)
    loads = np.bincount(of_row, np.abs(log.change))
    pauses = np.diff(hours) - 1
    if not has_times_of_day(log):
        cause = "too many rows share a time of day, as bare dates do, or none share a day"
    elif hours.size + pauses[pauses <= _LONGEST_PAUSE].sum() < _LEAST_HOURS:
        cause = f"it is shorter than {_LEAST_HOURS} hours"
    else:
        return float(np.quantile(loads, 0.95))
    raise InputError(
        f"the log shows no hourly rate, as {cause}; give {option('required')}, in loads per hour"
    )
