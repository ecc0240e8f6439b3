"""Asking which column has a role, by showing every column that could."""

from collections.abc import Iterable, Sequence

import polars as pl

from cranecycle.errors import QuestionError
from cranecycle.ground.phrases import listing, quoted
from cranecycle.readers.demand.find_table.placement import AmbiguityError, Table
from cranecycle.readers.demand.headings import Role, role_of

_MOST = 20


def question(
    table: Table,
    role: str,
    among: Iterable[int],
    runs: Sequence[list[int]] = (),
    cause: str = "",
    also: Sequence[tuple[str, str]] = (),
) -> QuestionError:
    """It lists the `runs` of columns that headings suggest, and all `among` whose cells would do.

    They keep the file's order, so that none is a guess. Without a `cause`, the runs are rivals.
    `also` are answers that name no column.
    """
    suggested = {column for run in runs for column in run}
    others = [[c] for c in among if c not in suggested and _could_be(role, table, c)]
    listed = sorted([*runs, *others][:_MOST])
    cells = table.grid.load(
        sorted({0, *(c for run in listed for c in run[:2])}), table.header.start
    )
    choices = list(also)
    for run in listed:
        option = table.option(role, *run)
        values = _described(cells[run[0]])
        if role == "direction" and len(run) == 2:
            option += " --location OWN_PLACES"
            values = f"from {examples(cells[run[0]])} to {examples(cells[run[1]])}"
        elif role == "quantity" and len(run) == 2:
            values = f"{examples(cells[run[0]])} come in and {examples(cells[run[1]])} go out"
        choices.append((option, values))
    if more := len(runs) + len(others) - len(listed):
        choices.append((f"--{role} COLUMN", f"any of {more} more"))
    if role == table.options.amount and not table.options.count:
        unit = "request" if role == "demand" else "load"
        choices.append(("--count lines", f"one row is one {unit}"))
    answers = listing((f"{option} ({what})" for option, what in choices), "or", len(choices))
    way_out = f"{'give' if cause else 'name one with'} {answers or 'it such a column'}"
    if not cause:
        titles = (_title(table, role, run) for run in listed)
        which = "one of several columns" if others else listing(titles, "or")
        cause = f"the {role} could be {which}"
    kind = AmbiguityError if runs else QuestionError
    return kind(cause, way_out, choices, role)


def _title(table: Table, role: str, run: list[int]) -> str:
    if run[0] == run[-1]:
        return table.title(run[0])
    return f"{table.title(run[0])} {'to' if role == 'demand' else 'with'} {table.title(run[-1])}"


def examples(cells: pl.Series) -> str:
    """The first few values of a column."""
    values = cells.head(1000).drop_nulls().str.strip_chars().unique(maintain_order=True)
    values = values.filter(values != "")
    return ", ".join([*map(quoted, values[:3]), *(["…"] if len(values) > 3 else [])])


def _described(cells: pl.Series) -> str:
    cells = cells.filter(cells != "")
    return f"{cells.n_unique():,} distinct: {examples(cells)}" if len(cells) else "empty"


def _could_be(role: str, table: Table, column: int) -> bool:
    sample = table.sample
    if role == "item":
        is_amount = sample.is_numeric(column) and role_of(table.names[column]) is Role.DEMAND
        return len(sample.counts(column)) > 1 and column not in table.dates and not is_amount
    if role == "direction":
        return sample.repeats(column) and sample.is_text(column)
    if role == "time":
        return column in table.dates or sample.is_numeric(column)
    return sample.is_numeric(column)
