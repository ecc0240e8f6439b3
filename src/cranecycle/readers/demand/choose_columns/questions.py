"""Asking which column has a role, by showing the likeliest ones with what they hold."""

from collections.abc import Iterable, Sequence

import polars as pl

from cranecycle.errors import QuestionError
from cranecycle.ground.phrases import listing, quoted
from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.demand.find_table.placement import AmbiguityError, Table
from cranecycle.readers.demand.headings import (
    Role,
    demand_rank,
    item_rank,
    mentions,
    role_of,
    rules_out_demand,
)

MOST_CHOICES = 5

Choice = tuple[str, str]
"""An answer as it is typed, and what it would take from the file."""


def asking(
    cause: str,
    choices: Sequence[Choice],
    also: Sequence[Choice] = (),
    about: str = "",
    kind: type[QuestionError] = AmbiguityError,
    verb: str = "give",
) -> QuestionError:
    """It lists the first of the `choices`, and in any case those in `also`."""
    listed = [*choices[: MOST_CHOICES - len(also)], *also]
    if more := len(choices) + len(also) - len(listed):
        cause += f" ({more:,} more {'choice is' if more == 1 else 'choices are'} not listed)"
    answers = listing((f"{option} ({what})" for option, what in listed), "or")
    return kind(cause, f"{verb} {answers or 'it such a column'}", listed, about)


def question(
    table: Table,
    role: str,
    among: Iterable[int],
    runs: Sequence[list[int]] = (),
    cause: str = "",
    also: Sequence[Choice] = (),
) -> QuestionError:
    """It lists the `runs` of columns that headings suggest, and those `among` that would do.

    The likeliest are listed in the file's order, so that none is a guess. Without a `cause`, the
    runs are rivals. `also` are answers that name no column.
    """
    suggested = {column for run in runs for column in run}
    others = [[c] for c in among if c not in suggested and _could_be(role, table, c)]
    if role == table.options.amount and not table.options.count:
        unit = "request" if role == "demand" else "load"
        also = [*also, ("--count lines", f"one row is one {unit}")]
    # Where no heading suggests the item, its rivals are all columns of text, however unlikely.
    sure = runs if cause or role != "item" else []
    ranked, likely = _ranked(table, role, sure, [run for run in runs if run not in sure] + others)
    room = min(MOST_CHOICES - len(also), likely)
    listed = sorted(ranked[:room])
    cells = table.grid.load(
        sorted({0, *(c for run in listed for c in run[:2])}), table.header.start
    )
    choices = [_choice(table, role, run, cells) for run in listed]
    verb = "give" if cause else "name one with"
    if not cause:
        titles = (_title(table, role, run) for run in listed)
        are_all = len(runs) == len(listed) == len(ranked)
        cause = (
            f"the {role} could be {listing(titles, 'or') if are_all else 'one of several columns'}"
        )
    if unlisted := ranked[room:]:
        titles = (_title(table, role, run) for run in unlisted)
        cause += f" (less likely: {listing(titles, most=4)})"
    return asking(cause, choices, also, role, AmbiguityError if runs else QuestionError, verb)


def _ranked(
    table: Table, role: str, sure: Sequence[list[int]], others: list[list[int]]
) -> tuple[list[list[int]], int]:
    """The likeliest first, and how many are `sure` or nearly as likely as the best."""
    doubts = {run[0]: _doubts(role, table, run[0]) for run in [*sure, *others]}
    ranked = [run for runs in (sure, others) for run in sorted(runs, key=lambda r: doubts[r[0]])]
    return ranked, len(sure) + sum(doubts[run[0]] <= min(doubts.values()) + 1 for run in others)


def holds(table: Table, column: int) -> str:
    """What a column holds, for a choice."""
    return _described(table.grid.load([column], table.header.start)[column])


def _choice(table: Table, role: str, run: list[int], cells: dict[int, pl.Series]) -> Choice:
    option = table.option(role, *run)
    if role == "direction" and len(run) == 2:
        places = f"from {examples(cells[run[0]])} to {examples(cells[run[1]])}"
        return f"{option} --location OWN_PLACES", places
    if role == "quantity" and len(run) == 2:
        return option, f"{examples(cells[run[0]])} come in and {examples(cells[run[1]])} go out"
    return option, _described(cells[run[0]])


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
        is_headed = item_rank(table.names[column]) is not None
        is_varied = len(sample.counts(column)) > (
            0 if is_headed and _stands_alone(table, column) else 1
        )
        return is_varied and column not in table.dates and not is_amount
    if role == "direction":
        return sample.repeats(column) and sample.is_text(column)
    if role == "time":
        return column in table.dates or sample.is_numeric(column)
    return sample.is_numeric(column)


def _stands_alone(table: Table, column: int) -> bool:
    """Whether a column is filled only on rows of its own, above the lines that it heads."""
    return not table.sample.values(column)


def _doubts(role: str, table: Table, column: int) -> int:
    """The fewer, the likelier it is that the column has the role."""
    heading, sample = table.names[column], table.sample
    if role == "item":
        if item_rank(heading) is not None:
            return 0
        is_something_else = rules_out_demand(heading) or mentions(heading, v.UNIT_HEADING)
        has_fractions = sample.is_numeric(column) and not "".join(sample.values(column)).isdecimal()
        return 1 + is_something_else + has_fractions + sample.is_counter(column)
    if role == "time":
        return column not in table.dates
    if role == "direction":
        return len(sample.counts(column)) > 10
    if demand_rank(heading) is not None:
        return 0
    is_code = sample.is_counter(column) or sample.is_numeric_codes(column)
    return 1 + is_code + (rules_out_demand(heading) or role_of(heading) is not None)
