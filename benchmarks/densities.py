"""Any density, the distribution, formulas, and picks by location."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import polars as pl
from sympy import exp, sqrt, symbols
from sympy.core.cache import clear_cache

from benchmarks.timing import Row, at_most, in_turns, within
from cranecycle.model.curves import Curve, Empirical, Exponential, PowerLaw
from cranecycle.model.formulas.square import derive
from cranecycle.model.simulation import simulate
from cranecycle.model.times.densities.times import density_times
from cranecycle.model.times.distribution import cycle_distribution

PAPERS = Exponential.from_pareto("80/30")


def densities() -> Iterator[Row]:
    smooth = partial(density_times, lambda x, y: np.exp(-3 * x - y))
    ours, theirs = in_turns(smooth, partial(simulate, PAPERS), rounds=15)
    yield at_most("`density_times`, a smooth function", ours, "10⁷ simulated cycles", theirs, 1 / 3)
    cells = np.random.default_rng(1).random(10**6)
    arrays = (partial(density_times, cells.reshape(n, -1), shape=0.37) for n in (1000, 50, 1))
    yield within("`density_times`, 10⁶ cells", max(in_turns(*arrays)), 1)


def quantiles() -> Iterator[Row]:
    def quantile(curve: Curve) -> None:
        cycle_distribution(curve, 0.6).dual.ppf(0.95)

    items = Empirical(np.random.default_rng(1).lognormal(0, 1.3, 10**5))
    curves = PAPERS, PowerLaw.from_pareto("80/30"), items
    slowest = max(in_turns(*(partial(quantile, curve) for curve in curves)))
    yield within("a quantile of the dual command", slowest, 0.5)


def formulas() -> Iterator[Row]:
    u, lam = symbols("u lambda", positive=True)
    within_root = 1 - (1 + lam * sqrt(u)) * exp(-lam * sqrt(u))

    def papers() -> None:
        clear_cache()
        derive(within_root / within_root.subs(u, 1), u)

    (seconds,) = in_turns(papers)
    yield within("`derive`, the paper's law", seconds, 5)


def locations() -> Iterator[Row]:
    """10⁶ rows, each a location of its own, in few large aisles and in many small ones."""
    for aisles, columns, levels in ((100, 200, 25), (2500, 20, 10), (1, 1000, 500)):
        with tempfile.TemporaryDirectory() as folder:
            _write_locations(Path(folder), aisles, columns, levels)
            peaks: list[float] = []
            (seconds,) = in_turns(partial(_answer, folder, peaks), rounds=3)
        work = f"`times --position`, 10⁶ locations in {aisles:,} × {columns} × {levels} × 2"
        yield within(work, seconds, 5)
        yield Row("its memory", f"{max(peaks):.2f} GB", "", "", "≤ 1 GB", max(peaks) <= 1)


def _write_locations(folder: Path, aisles: int, columns: int, levels: int) -> None:
    places = np.indices((aisles, columns, levels, 2)).reshape(4, -1) + 1
    picks = np.random.default_rng(1).lognormal(2, 1.3, places.shape[1]).astype(int)
    names = ["aisle", "column", "level", "side", "picks"]
    pl.DataFrame([*places, picks], schema=names).write_csv(folder / "picks.csv")
    rack = (
        f"columns: {columns}\nlevels: {levels}\nlength: 100\nheight: 25\nspeed_x: 4\nspeed_y: 1\n"
    )
    (folder / "rack.yaml").write_text(rack)


def _answer(folder: str, peaks: list[float]) -> None:
    """Adds the process's largest memory to `peaks`, in GB."""
    options = "--rack", "rack.yaml", "--position", "aisle,column,level,side"
    command = [sys.executable, "-m", "cranecycle", "times", "picks.csv", *options]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("Error: cranecycle times failed")
    peaks.append(usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9)
