"""A sweep from start to end: check all, compute each, and join the rows."""

from __future__ import annotations  # Or help() would spell out each type in full.

import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from cranecycle.errors import InputWarning
from cranecycle.ground.checks import count
from cranecycle.pipeline.sweeps import parallel
from cranecycle.pipeline.sweeps.grid import Grid
from cranecycle.pipeline.sweeps.notes import fixed_in_words, notes_on
from cranecycle.pipeline.sweeps.result import Sweep
from cranecycle.pipeline.sweeps.rows import Row, results
from cranecycle.pipeline.sweeps.tasks import Tasks
from cranecycle.readers.python_file import running_each_once

_MOST_WARNINGS = 8


def sweep(
    case: str | Path | Mapping[str, Any] | None,
    vary: Mapping[str, Any],
    *,
    cores: int | None = None,
    progress: Callable[[float], None] | None = None,
) -> Sweep:
    """A row for each combination of the values in `vary`, up to 10⁵ rows.

    A row has the varied keys, in metres and seconds, and then what `cranecycle times` gives for the
    case's own policy. With a capacity or a log it has the design, or the `reason` for none.

    Parameters
    ----------
    case : as in the config, such as "80/30" or {"pareto": "80/30", "rack": "rack.yaml"}; or a
        demand file. It needs no key that is varied
    vary : keys of the case or of its rack, or parameters of its law, each with a list of values or
        a range such as "0.2:1:0.2". The last key changes fastest
    cores : how many to use on Linux; by default all
    progress : a function that is called now and then with the share of the work done, up to 1

    Returns
    -------
    A `Sweep`, which is a list of dictionaries that also has `to_csv` and `plot`.

    Examples
    --------
    >>> rows = sweep("80/30", {"law": ["exponential", "power"], "shape": "0.5:1:0.5"})
    >>> [(row["law"], row["shape"], round(row["dual_saving_pct"], 1)) for row in rows[:2]]
    [('exponential', 0.5, 46.9), ('exponential', 1.0, 42.0)]
    """
    with each_warning_once():
        return sweep_of(Grid(case, vary), cores, progress)


def sweep_of(
    grid: Grid, cores: int | None = None, progress: Callable[[float], None] | None = None
) -> Sweep:
    if cores is not None:
        cores = count("cores", cores, 1)
    with running_each_once():
        tasks = Tasks(grid)
        found = _computed(grid, tasks, cores, progress)
    if impossible := sum(bool(row.get("reason")) for row in found):
        message = f"{impossible:,} of {len(found):,} designs are impossible"
        warnings.warn(message, InputWarning, stacklevel=1)
    rows = _joined(grid, tasks, found)
    notes = notes_on(grid, tasks, found)
    return Sweep(rows, grid.axes, tasks.kind, fixed_in_words(grid), notes, tasks.readings)


@contextmanager
def each_warning_once() -> Iterator[None]:
    """What is wrong in one row is mostly wrong in many."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        yield
    distinct = list({str(warning.message): warning.message for warning in caught}.values())
    if len(distinct) > _MOST_WARNINGS + 1:
        left_out = len(distinct) - _MOST_WARNINGS
        # The last may be the count of the impossible designs.
        distinct[_MOST_WARNINGS - 1 : -1] = [
            InputWarning(f"{left_out:,} more warnings are left out")
        ]
    for message in distinct:
        warnings.warn(message, stacklevel=4)


def _computed(
    grid: Grid, tasks: Tasks, cores: int | None, progress: Callable[[float], None] | None
) -> list[Row]:
    def work(number: int) -> tuple[Row, list[str]]:
        """With its warnings, which would be lost in another process."""
        task = tasks[number]
        with (
            warnings.catch_warnings(record=True, action="always") as caught,
            grid.naming(task.choice),
        ):
            return results(task, tasks.kind), [str(warning.message) for warning in caught]

    rows = []
    warned: Counter[str] = Counter()
    for row, messages in parallel.in_order(work, len(tasks), cores):
        rows.append(row)
        warned.update(dict.fromkeys(messages, 1))
        if progress:
            progress(len(rows) / len(tasks))
    for message, times in warned.items():
        where = f"in {times:,} of {len(rows):,} rows, " if times < len(rows) else ""
        warnings.warn(where + message, InputWarning, stacklevel=1)
    return rows


def _joined(grid: Grid, tasks: Tasks, found: list[Row]) -> Iterator[Row]:
    """The varied keys, and then the results. Outside a design, a column with none is left out.

    A design has its own `levels`, where the varied key is the most that the building allows. Such a
    key's column is `given_levels`.
    """
    is_design = tasks.kind == "design"
    columns = [key for key in found[0] if is_design or any(row[key] is not None for row in found)]
    has_growth = any(getattr(task.case, "growth", 0) for task in tasks)
    as_given = [] if has_growth else ["capacity", "required"]
    titles = [
        f"given_{axis.key}" if axis.key in columns and axis.key not in as_given else axis.key
        for axis in grid.axes
    ]
    for task, row in zip(tasks, found, strict=True):
        cells = (axis.cells[place] for axis, place in zip(grid.axes, task.choice, strict=True))
        varied = dict(zip(titles, cells, strict=True))
        yield varied | {key: row[key] for key in columns if varied.get(key) is None}
