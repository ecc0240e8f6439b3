"""Timing, and the rows that it is reported in."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    baseline: str
    result: str
    target: str
    met: bool

    def markdown(self) -> str:
        cells = self.work, self.ours, self.baseline, self.result, self.target
        return f"| {' | '.join(cells)} | {'yes' if self.met else '**no**'} |"


def in_turns(*works: Callable[[], object], rounds: int = 5) -> list[float]:
    """Median seconds of each. They take turns, so that a slow spell of the machine hits all."""
    return [
        median(times)
        for times in zip(*(list(map(once, works)) for _ in range(rounds)), strict=True)
    ]


def once(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.1 else f"{1000 * seconds:.3g} ms"


def faster(work: str, ours: float, baseline: str, theirs: float, target: float) -> Row:
    """A row for work that should be `target` times as fast as its baseline."""
    ratio, base = theirs / ours, f"{baseline}: {duration(theirs)}"
    return Row(
        work, duration(ours), base, f"{ratio:.0f}× faster", f"≥ {target:g}×", ratio >= target
    )


def at_most(work: str, ours: float, baseline: str, theirs: float, target: float) -> Row:
    """A row for work that may take `target` times as long as its baseline."""
    ratio, base = ours / theirs, f"{baseline}: {duration(theirs)}"
    result = f"{ratio:.3g}× the time"
    return Row(work, duration(ours), base, result, f"≤ {target:.3g}×", ratio <= target)


def within(work: str, seconds: float, limit: float) -> Row:
    """A row for work that may take `limit` seconds."""
    return Row(work, duration(seconds), "", "", f"≤ {duration(limit)}", seconds <= limit)
