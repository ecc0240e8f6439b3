"""Months, weeks or quarters as columns."""

from collections import defaultdict

from cranecycle.demand.header import is_calendar
from cranecycle.demand.headings import demand_rank, period_of, rules_out_demand
from cranecycle.demand.sample import Sample


def runs_of_periods(names: list[str], among: list[int], sample: Sample) -> list[list[int]]:
    """The runs of columns whose sum could be the demand."""
    bare = [c for c in among if names[c].isdecimal()]
    if is_calendar([names[c] for c in bare]):
        return [bare]
    runs: dict[tuple[int, str], list[int]] = defaultdict(list)
    for column in among:
        period = period_of(names[column])
        if period and not rules_out_demand(period[1]):
            runs[period].append(column)
    # Quarters beside months are their sums, and requests go before quantities.
    rank = {
        (length, words): (length, demand_rank(words) != 0, demand_rank(words) != 1)
        for (length, words), run in runs.items()
        if len(run) > 1 and any(map(sample.is_numeric, run))
    }
    best = (runs[period] for period in rank if rank[period] == min(rank.values()))
    return [part for run in best for part in _without_repeats(run, names)]


def _without_repeats(run: list[int], names: list[str]) -> list[list[int]]:
    """A second January starts another run: of another year, or of something else."""
    parts: list[list[int]] = [[]]
    for column in run:
        if names[column] in (names[c] for c in parts[-1]):
            parts.append([])
        parts[-1].append(column)
    return parts
