"""When a wait is long, and the aisles that shorten it enough."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass

from cranecycle.warehouse.rack import MAX_AISLES
from cranecycle.warehouse.stock.crane import Queue
from cranecycle.warehouse.stock.evidence import is_overloaded

LONG_WAIT = 600
"""Seconds. Unless the user has set a limit, a longer 95% wait gets a warning."""

BACKLOG = 1800
"""Seconds. A longer 95% wait is no chance queue: the cranes have fallen behind."""


@dataclass(frozen=True)
class LongWait:
    """Under `policy`, the 95% wait is over the `limit`. Times are in seconds.

    It `is_overload` if it is a backlog, or if the limit was the user's. The `coping_aisles` are the
    fewest that keep the limit, if any do.
    """

    policy: str
    wait_p95: float
    limit: float
    is_overload: bool
    coping_aisles: int | None
    coping_wait_p95: float | None


def long_wait(
    policy: str,
    queue: Queue,
    aisles: int,
    queue_in: Callable[[int], Queue | None],
    max_wait: float | None,
) -> LongWait | None:
    """If the `queue` in these `aisles` has one. `queue_in` gives that in any other number."""
    limit = max_wait or LONG_WAIT
    if is_within(queue, limit):
        return None
    coping = fewest_aisles(lambda more: is_within(queue_in(more), limit), aisles + 1, MAX_AISLES)
    eased = queue_in(coping) if coping else None
    return LongWait(
        policy=policy,
        wait_p95=queue.wait_p95,
        limit=limit,
        is_overload=bool(max_wait) or queue.wait_p95 > BACKLOG or is_overloaded(queue),
        coping_aisles=coping,
        coping_wait_p95=eased.wait_p95 if eased else None,
    )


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
