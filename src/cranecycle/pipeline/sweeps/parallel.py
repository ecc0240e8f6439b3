"""Many independent calls, on all cores once they take long enough to be worth it.

The workers are forked. So they have the curves, racks and logs that are loaded, even a user's
functions, which cannot be pickled; and a script needs no `if __name__ == "__main__"`. Only Linux
forks safely, so elsewhere one core does it all.
"""

import multiprocessing
import os
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import Any, TypeVar

Result = TypeVar("Result")

_ALONE, _WORTH_FORKING, _CHUNK = 0.1, 0.5, 0.05
"""Seconds: of the first calls, which show the pace; of the rest; and of a worker's portion."""

_in_a_worker: dict[str, Callable[[int], Any]] = {}


def in_order(work: Callable[[int], Result], count: int, cores: int | None) -> Iterator[Result]:
    """work(0), work(1) and so on, `count` of them. `cores` are by default all that we may use."""
    can_fork = sys.platform == "linux" and not multiprocessing.current_process().daemon
    cores = (cores or len(os.sched_getaffinity(0))) if can_fork else 1
    start = time.perf_counter()
    for done in range(1, count + 1):
        yield work(done - 1)
        pace = (time.perf_counter() - start) / done
        rest = range(done, count)
        is_worth_it = len(rest) > 1 and done * pace > _ALONE and len(rest) * pace > _WORTH_FORKING
        if cores > 1 and is_worth_it:
            yield from _forked(work, rest, min(cores, len(rest)), max(int(_CHUNK / pace), 1))
            return


def _forked(
    work: Callable[[int], Result], calls: range, cores: int, chunk: int
) -> Iterator[Result]:
    pool = ProcessPoolExecutor(cores, multiprocessing.get_context("fork"), _start, (work,))
    try:
        # Python warns of any thread at a fork. Those of the file readers are idle from here on.
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            results = pool.map(_call, calls, chunksize=chunk)
        yield from results
    except BrokenProcessPool:
        raise MemoryError from None  # That is when the system ends a process.
    finally:
        pool.shutdown(cancel_futures=True)


def _start(work: Callable[[int], Any]) -> None:
    _in_a_worker["work"] = work
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it, with no traceback of its own.
    threading.Thread(target=_end_with_the_parent, daemon=True).start()


def _end_with_the_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)


def _call(number: int) -> Any:
    return _in_a_worker["work"](number)
