"""Sweeps of 1,000 rows, against the loop that one would write over the library."""

import subprocess
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

from benchmarks.timing import Row, at_most, in_turns, within
from cranecycle import Exponential, Points, best_classes, cycle_times, fit_law, sweep

LAWS = ["exponential", "power", "bender", "lognormal"]
RATIOS = [f"{requests}/30" for requests in range(50, 96, 5)]
SHAPES = [step / 25 for step in range(1, 26)]
VARY: dict[str, Sequence[object]] = {"law": LAWS, "pareto": RATIOS, "shape": SHAPES}


def sweeps() -> Iterator[Row]:
    options = [f"--vary={key}={','.join(map(str, values))}" for key, values in VARY.items()]
    command = [sys.executable, "-m", "cranecycle", "sweep", *options]
    (seconds,) = in_turns(partial(subprocess.run, command, check=True, capture_output=True))
    yield within("`cranecycle sweep`, 1,000 rows of law × ratio × shape", seconds, 5)
    ours, theirs = in_turns(partial(sweep, {"classes": 3}, VARY), _plain_loop, rounds=3)
    yield at_most("the same with the best 3 classes", ours, "a plain loop", theirs, 2 / 3)


def _plain_loop() -> list[float]:
    """It fits each curve once, and times random storage once for each shape."""
    random = {shape: cycle_times(Exponential(0), shape) for shape in SHAPES}
    savings = []
    for law, ratio in product(LAWS, RATIOS):
        curve = fit_law(law, Points([ratio]))
        for shape in SHAPES:
            times = cycle_times(best_classes(curve, 3, shape), shape)
            savings.append(1 - times.dual / random[shape].dual)
    return savings
