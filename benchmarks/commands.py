"""The command line and the build, each in a process of its own."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.timing import Row, at_most, duration, in_turns, once
from cranecycle.cli.scaffold import write_pipeline


def command_line() -> Iterator[Row]:
    ours, theirs = in_turns(
        partial(_python, "-m", "cranecycle", "times", "80/30"),
        partial(_python, "-c", "import scipy.optimize"),
        rounds=15,
    )
    yield at_most("`cranecycle times 80/30`", ours, "`import scipy.optimize`", theirs, 1.5)


def full_build() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        write_pipeline(Path(scratch))
        build = partial(_python, "-m", "snakemake", folder=scratch)
        ours, (theirs,) = once(build), in_turns(build)
    yield at_most("the default build", ours, "a run with nothing to do", theirs, 60)


def many_cases() -> Iterator[Row]:
    few, many = _build(10), _build(100)
    each = (many - few) / 90
    yield Row(
        "a build of 100 cases, 10⁵ cycles each",
        duration(many),
        f"10 cases: {duration(few)}",
        f"{each:.2f} s a case",
        "≤ 0.6 s",
        each <= 0.6,
    )


def _build(cases: int) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        write_pipeline(Path(scratch))
        listed = ", ".join(f"{45 + k / 2}/30" for k in range(cases))
        Path(scratch, "many.yaml").write_text(f"cases: [{listed}]\nmonte_carlo: {{cycles: 1e5}}\n")
        return once(
            partial(_python, "-m", "snakemake", "--configfile", "many.yaml", folder=scratch)
        )


def _python(*arguments: str, folder: str | None = None) -> None:
    done = subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
