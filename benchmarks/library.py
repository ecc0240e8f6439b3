"""The library's functions against their baselines."""

import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import polars as pl

from benchmarks import baselines
from benchmarks.timing import Row, at_most, duration, faster, in_turns
from cranecycle import (
    Empirical,
    Exponential,
    PowerLaw,
    Rack,
    cycle_times,
    design,
    rack_times,
    read_demand,
    read_movements,
    simulate,
)
from cranecycle.model.closed_form import dual_command

CURVE = Exponential.from_pareto("80/30")

_PEAK_MEMORY = """
import re, cranecycle
cranecycle.simulate(cranecycle.Exponential(5.1358), 10**9)
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def monte_carlo() -> Iterator[Row]:
    for case in ("80/30", "60/30", "35/30", "30/30"):
        curve = Exponential.from_pareto(case)
        # The baseline divides by λ, so for random storage it gets a tiny one.
        plain = partial(baselines.inverse_gamma_simulation, curve.lam or 1e-3, 10**6)
        ours, theirs = in_turns(partial(simulate, curve, 10**7), plain)
        yield faster(f"10⁷ cycles of {case}", ours, "inverse gamma", 10 * theirs, 25)
    if sys.platform == "linux":
        peak = int(subprocess.check_output([sys.executable, "-c", _PEAK_MEMORY])) * 1024 / 1e6
        yield Row("peak memory at 10⁹ cycles", f"{peak:.0f} MB", "", "", "< 200 MB", peak < 200)


def closed_form() -> Iterator[Row]:
    rng = np.random.default_rng(1)
    ranges = {"0.1 to 20": rng.uniform(0.1, 20, 10**6), "0.001 to 2": rng.uniform(1e-3, 2, 10**6)}
    for name, lam in ranges.items():
        works = partial(dual_command, lam), partial(baselines.printed_dual_command, lam)
        ours, theirs = in_turns(*works, rounds=15)
        yield at_most(f"E[DC] for 10⁶ λ from {name}", ours, "printed formula", theirs, 2)


def smooth_curves() -> Iterator[Row]:
    cases = {
        "80/30": (CURVE, 0.6),
        "λ = 1000": (Exponential(1000), 0.3),
        "power law 80/20": (PowerLaw.from_pareto("80/20"), 0.6),
    }
    for name, (curve, shape) in cases.items():
        (ours,) = in_turns(partial(cycle_times, curve, shape), rounds=50)
        (theirs,) = in_turns(partial(simulate, curve, 10**7, shape=shape))
        yield faster(f"`cycle_times`, {name}, b = {shape}", ours, "10⁷ cycles", theirs, 50)


def measured_curves() -> Iterator[Row]:
    def work(items: int) -> None:
        cycle_times(Empirical(np.random.default_rng(1).pareto(1.2, items)), 0.6)

    large, small = in_turns(partial(work, 10**6), partial(work, 10**5), rounds=3)
    yield at_most("`cycle_times`, 10⁶ items", large, "10⁵ items", small, 15)


def real_racks() -> Iterator[Row]:
    small, large = (Rack(60, 18, n, n, 3, 1) for n in (100, 1000))
    (ours,) = in_turns(partial(rack_times, CURVE, small), rounds=50)
    (theirs,) = in_turns(partial(baselines.double_sum, CURVE, small))
    yield faster("`rack_times`, 10⁴ cells", ours, "double sum", theirs, 200)
    (ours,) = in_turns(partial(rack_times, CURVE, large))
    yield Row("`rack_times`, 10⁶ cells", duration(ours), "", "", "about 1 s", ours < 1.2)


def sizing() -> Iterator[Row]:
    """The search tries each number of aisles in turn, so a high rate is the hard case."""
    pallets = Rack(120, 18, 100, 12, 3, 1, accel_x=0.5, accel_y=0.5, handling=6)
    totes = Rack(150, 20, 300, 40, 5, 2, accel_x=2, accel_y=2, handling=4)
    for rack, rate in [(pallets, 2000), (pallets, 20_000), (totes, 2000), (totes, 10_000)]:
        (ours,) = in_turns(partial(design, CURVE, rack, 100_000, rate), rounds=3)
        work = f"`design`, 10⁵ slots, up to {rack.columns} × {rack.levels} cells, {rate:,} per hour"
        yield Row(work, duration(ours), "", "", "≤ 2 s", ours <= 2)


def demand_files() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        small, large = (_order_lines(Path(scratch), lines) for lines in (10**6, 10**7))
        ours, theirs, tenth = in_turns(
            partial(read_demand, large),
            partial(baselines.group_by, large),
            partial(read_demand, small),
        )
        pl.read_csv(large).drop("quantity").write_csv(small)
        narrow, plain = in_turns(partial(read_demand, small), partial(baselines.group_by, small))
        # A last column that is mostly empty makes the reader count every row's cells.
        way = pl.when(pl.col("order") % 5 == 0).then(pl.lit("in")).otherwise(pl.lit("out"))
        remark = pl.when(pl.col("order") % 50 == 0).then(pl.lit("rush"))
        pl.read_csv(large).with_columns(way=way, remark=remark).write_csv(small)
        issues = partial(read_demand, small, where="way=out")
        journal, whole = in_turns(issues, partial(baselines.group_by, small))
        carrier = (pl.col("order") % 3).replace_strict({0: "DHL", 1: "UPS", 2: "GLS"})
        status = (pl.col("order") % 2).replace_strict({0: "done", 1: "packed"})
        spare = {"site": pl.lit("Nord"), "unit": pl.lit("pcs"), "status": status, "by": carrier}
        pl.read_csv(large).with_columns(**spare).write_csv(small)
        shown, read = in_turns(partial(read_demand, small), partial(baselines.group_by, small))
    yield at_most("`read_demand`, 10⁷ order lines", ours, "Polars's read and group-by", theirs, 2)
    yield at_most("the same", ours, "10⁶ lines", tenth, 12)
    yield at_most("the same without quantities", narrow, "Polars's read and group-by", plain, 2)
    yield at_most("a journal with `where`", journal, "Polars's read and group-by", whole, 2)
    yield at_most("lines with four columns of few values", shown, "the same", read, 2)


def wide_files() -> Iterator[Row]:
    """Half of the spare columns are empty, and the others hold flags, numbers and texts."""
    rng, rows = np.random.default_rng(1), 100_000
    columns = {
        "sku": pl.Series(rng.integers(0, 500, rows)).cast(pl.String) + "-A",
        "date": np.datetime64("2026-01-01") + np.arange(rows) // 300,
        "type": rng.choice(["in", "out"], rows),
        "pallets": rng.integers(1, 9, rows),
    }
    kinds = [["X"], ["0"], ["AA", "BB"], list(map(str, range(999))), [f"T{n}" for n in range(999)]]
    spare = [
        pl.Series(rng.choice(kinds[n // 2 % 5], rows)) if n % 2 else pl.Series([None] * rows)
        for n in range(200)
    ]
    with tempfile.TemporaryDirectory() as scratch:
        narrow, wide = Path(scratch, "narrow.csv"), Path(scratch, "wide.csv")
        pl.DataFrame(columns).write_csv(narrow)
        pl.DataFrame(columns | {f"ZZ{n}X": each for n, each in enumerate(spare)}).write_csv(wide)
        readers: dict[str, Callable[[Path], object]] = {
            "`read_movements`": read_movements,
            "`read_demand`": partial(read_demand, where="type=out", count="lines"),
        }
        for name, read in readers.items():
            ours, without, polars = in_turns(
                partial(read, wide), partial(read, narrow), partial(baselines.group_by, wide)
            )
            yield at_most(f"{name}, 10⁵ rows with 200 spare columns", ours, "without", without, 2)
            yield at_most("the same", ours, "Polars's read and group-by", polars, 2)


def _order_lines(folder: Path, lines: int) -> Path:
    rng, path = np.random.default_rng(1), folder / f"{lines}.csv"
    columns = {
        "order": 1_000_000 + np.arange(lines) // 3,
        "sku": (50_000 * rng.random(lines) ** 4).astype(int),
        "quantity": rng.integers(1, 20, lines),
    }
    pl.DataFrame(columns).with_columns(sku=pl.format("A{}", "sku")).write_csv(path)
    return path
