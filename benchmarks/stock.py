"""Zones, replay and the crane's queue."""

import random
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate
from pathlib import Path

import numpy as np
import polars as pl

from benchmarks import simpy_crane
from benchmarks.timing import Row, at_most, duration, faster, in_turns
from cranecycle import Exponential, Movements, Rack, best_zones, crane_queue, replay
from cranecycle.warehouse.log_policies import compare_policies
from cranecycle.warehouse.stock.crane import Crane
from cranecycle.warehouse.stock.steady import steady_log

RACK = Rack(60, 18, 50, 12, 3, 1, accel_x=0.5, accel_y=0.5, handling=6)
WEPA = Path(__file__).parents[1] / "data/wepa"


def crane_queues() -> Iterator[Row]:
    for rate in (30, 60, 80):
        ours = partial(crane_queue, Exponential(0), RACK, rate, requests=200_000)
        times = in_turns(ours, _in_simpy(rate, 200_000))
        yield faster(
            f"`crane_queue`, 2·10⁵ loads, {rate} per hour", times[0], "SimPy", times[1], 10
        )


def movement_logs() -> Iterator[Row]:
    moves, opening = pl.read_parquet(WEPA / "movements.parquet"), pl.read_csv(WEPA / "opening.csv")
    wepa = Movements(moves["item"], moves["time"], moves["quantity"], dict(opening.rows()))
    zones, many = best_zones(wepa, 2), steady_log(10**4, 10**6)
    works: dict[str, tuple[Callable[[], object], float]] = {
        "`replay` of WEPA": (partial(replay, wepa, zones), 1),
        "the same with a rack and its queues": (partial(replay, wepa, zones, rack=RACK), 1),
        "all policies on WEPA": (partial(compare_policies, wepa), 5),
        "the same with a rack": (partial(compare_policies, wepa, RACK), 10),
        "`best_zones`, 10⁴ items, 10⁶ movements": (partial(best_zones, many, 3), 10),
    }
    for name, (work, target) in works.items():
        (ours,) = in_turns(work, rounds=3)
        yield Row(name, duration(ours), "", "", f"≤ {target} s", ours <= target)

    large, small = (partial(replay, steady_log(200, rows), rack=RACK) for rows in (10**7, 10**6))
    ours, tenth = in_turns(large, small, rounds=3)
    yield at_most("`replay` with a rack, 10⁷ movements", ours, "10⁶ movements", tenth, 15)
    ours, tenth = _megabytes(large), _megabytes(small)
    ratio, base = ours / tenth, f"10⁶ movements: {tenth:.0f} MB"
    yield Row("its peak memory", f"{ours:.0f} MB", base, f"{ratio:.3g}×", "≤ 11×", ratio <= 11)


def _megabytes(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def _in_simpy(rate: float, size: int) -> Callable[[], object]:
    """Cycle times are looked up in tables made beforehand, so that only the queue is timed."""
    crane, cells = Crane(RACK), np.arange(RACK.cells)
    single, dual = crane.storage.tolist(), crane.dual(cells[:, None], cells).tolist()

    def cycle(stored: int | None, retrieved: int | None) -> float:
        if stored is None or retrieved is None:
            return single[stored or retrieved or 0]
        return dual[stored][retrieved]

    def work() -> object:
        rng = random.Random(1)
        times = accumulate(rng.expovariate(rate / 3600) for _ in range(size))
        requests = ((time, rng.random() < 0.5, rng.randrange(len(single))) for time in times)
        return simpy_crane.waits(requests, cycle, pairing=True)

    return work
