"""`cranecycle sweep`."""

import sys
from pathlib import Path
from typing import Any

from cranecycle.cli.output import PICTURES, check_output, print_answer, print_json
from cranecycle.cli.reading_options import typed_options
from cranecycle.cli.share_done import showing_share_done
from cranecycle.errors import InputError
from cranecycle.pipeline.cases import typed_keys
from cranecycle.pipeline.sweeps import text
from cranecycle.pipeline.sweeps.grid import Grid
from cranecycle.pipeline.sweeps.result import Sweep
from cranecycle.pipeline.sweeps.sweeping import each_warning_once, sweep_of

_ON_SCREEN = 20
"""Rows, if a file has them all."""


def respond(
    argument: str | None,
    options: dict[str, Any],
    vary: list[str],
    as_json: bool,
    csv: Path | None,
    plot: Path | None,
) -> None:
    case = (typed_keys(argument) if argument else {}) | typed_options(options)
    with each_warning_once():
        grid = Grid(case, _by_key(vary))
        check_output("--csv", csv, (".csv",), grid.files)
        check_output("--plot", plot, PICTURES, grid.files)
        with showing_share_done(f"{len(grid):,} rows") as progress:
            found = sweep_of(grid, progress=progress)
    if csv:
        found.to_csv(csv)
    if plot:
        found.plot(plot)
    if as_json:
        for reading in found.readings:
            print(reading.gist, reading, sep="\n", file=sys.stderr)
        print_json(found, notes=found.notes)
    else:
        _print(found, csv)


def _by_key(vary: list[str]) -> dict[str, str]:
    example = "as in --vary shape=0.2:1:0.2 --vary classes=2,3"
    if not vary:
        raise InputError(f"a sweep needs something to vary, {example}")
    by_key: dict[str, str] = {}
    for given in vary:
        key, is_assigned, values = given.partition("=")
        if not is_assigned:
            raise InputError(f"--vary {given} has no values; write KEY=VALUES, {example}")
        if key in by_key:
            raise InputError(f"{key} is varied twice; give all its values at once, with commas")
        by_key[key] = values
    return by_key


def _print(found: Sweep, csv: Path | None) -> None:
    shown = _ON_SCREEN if csv else len(found)
    rest = f"These are the first {shown} rows; {csv} has all." if shown < len(found) else ""
    further = [reading.gist for reading in found.readings[1:]]
    print_answer(
        text.headline(found),
        [text.screen_table(found, shown)],
        [rest, " ".join([*found.notes, text.units(found)]), *further],
        reading=next(iter(found.readings), None),
        names=len(found.axes),
    )
