"""When a wait is long, and the aisles that shorten it enough."""

from bisect import bisect_left
from collections.abc import Callable

from cranecycle.warehouse.stock.crane import Queue

LONG_WAIT = 600
"""Seconds. Unless the user has set a limit, a longer 95% wait gets a warning."""

BACKLOG = 1800
"""Seconds. A longer 95% wait is no chance queue: the cranes have fallen behind."""


def is_within(queue: Queue | None, limit: float) -> bool:
    """Whether there is a 95% wait, of at most `limit` seconds."""
    return queue is not None and queue.wait_p95 <= limit


def fewest_aisles(will_do: Callable[[int], bool], least: int, most: int) -> int | None:
    """The fewest from `least` to `most` that will do, or None. Each try is a simulation.

    So the steps double, and the last is then bisected. Waits fall as aisles are added; where chance
    makes one rise, the number found still does, and one fewer does not.

    >>> fewest_aisles(lambda aisles: aisles >= 14, 3, 100), fewest_aisles(lambda _: False, 3, 100)
    (14, None)
    """
    low = high = least
    while high <= most:
        if will_do(high):
            return low + bisect_left(range(low, high), True, key=will_do)
        low, high = high + 1, max(min(2 * high - least + 1, most), high + 1)
    return None
