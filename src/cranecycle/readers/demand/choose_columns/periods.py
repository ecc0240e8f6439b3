"""Months, weeks or quarters as columns."""

from collections import defaultdict

from cranecycle.errors import QuestionError
from cranecycle.readers.demand.find_table.header import is_calendar
from cranecycle.readers.demand.find_table.placement import Table
from cranecycle.readers.demand.headings import (
    Demand,
    demand_rank,
    period_of,
    role_of,
    rules_out_demand,
)


def runs_of_periods(table: Table, among: list[int]) -> list[list[int]]:
    """The runs of columns whose sum could be the demand."""
    names, sample = table.names, table.sample
    bare = [c for c in among if names[c].isdecimal()]
    if is_calendar([names[c] for c in bare]):
        return [bare]
    runs: dict[tuple[int, str], list[int]] = defaultdict(list)
    for column in among:
        period = period_of(names[column])
        if period and not rules_out_demand(period[1]):
            runs[period].append(column)
    periods = [p for p, run in runs.items() if len(run) > 1 and any(map(sample.is_numeric, run))]
    first = min(map(_preference, periods), default=None)
    best = (runs[period] for period in periods if _preference(period) == first)
    return [part for run in best for part in _without_repeats(run, names)]


def _preference(period: tuple[int, str]) -> tuple[int, Demand]:
    """Quarters beside months are their sums, and requests go before quantities."""
    length, words = period
    rank = demand_rank(words)
    return length, Demand.TOTAL if rank is None else rank


def refuse_strays(table: Table, run: list[int], numeric: list[int]) -> None:
    """Stop at numbers that may be a period under a heading that we cannot read."""
    # Eleven months suggest that the twelfth is next to them.
    reach = 1 if len(run) % 12 == 11 else 0
    kinds = [period_of(name) for name in table.names]
    for column in (c for c in numeric if run[0] - reach <= c <= run[-1] + reach and c not in run):
        name = table.names[column]
        kind = kinds[column]
        of_another_run = kind and (kinds.count(kind) > 1 or kind[0] == 2)
        before = [c for c in run if c < column] or run
        sums = (table.sample.sums_up(p, column) for p in (before, before[-6:]) if len(p) > 1)
        if not (of_another_run or role_of(name) or rules_out_demand(name) or any(sums)):
            raise QuestionError(
                f"{table.title(column)} stands with the periods but is not headed like them",
                f"give --demand {min(column, run[0]) + 1}:{max(column, run[-1]) + 1} to add it, "
                f"or else --demand {','.join(str(c + 1) for c in run)}",
            )


def _without_repeats(run: list[int], names: list[str]) -> list[list[int]]:
    """A second January starts another run: of another year, or of something else."""
    parts: list[list[int]] = [[]]
    for column in run:
        if names[column] in (names[c] for c in parts[-1]):
            parts.append([])
        parts[-1].append(column)
    return parts
