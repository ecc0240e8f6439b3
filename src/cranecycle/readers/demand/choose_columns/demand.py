"""Finding the columns of the demand, or that of the quantity on each line of a log."""

from cranecycle.readers.demand import headings
from cranecycle.readers.demand.choose_columns.free_columns import FreeColumns
from cranecycle.readers.demand.choose_columns.periods import refuse_strays, runs_of_periods
from cranecycle.readers.demand.choose_columns.questions import question
from cranecycle.readers.demand.headings import Demand, Role, demand_rank, period_of


def demand_columns(free: FreeColumns, item: int | None) -> list[int]:
    """A run of periods, or one column; or none, if `item` recurs in a list without numbers."""
    if runs := runs_of_periods(free.table, free.free):
        return _the_run_of_periods(free, runs)
    candidates = _candidates(free)
    issued = [c for c in issue_columns(free) if c in candidates]
    column = free.only(issued or candidates, "demand")
    if column is not None:
        return [column]
    is_log = item is not None and free.sample.recurs(item)
    if is_log and all(map(free.sample.is_counter, free.numeric)):
        return []
    raise question(free.table, "demand", free.free, cause="no column looks like the demand")


def issue_columns(free: FreeColumns) -> list[int]:
    """The columns of quantities issued, if another holds those received."""
    ways = {c: headings.direction_of(free.names[c]) for c in free.countable}
    issued = [c for c in ways if ways[c] == -1]
    received = [c for c in ways if ways[c] == 1]
    return [c for c in issued if any(free.sample.take_turns([c, other]) for other in received)]


def line_quantity(free: FreeColumns, lines_were_asked_for: bool) -> int | None:
    """Where lines are counted, the column that tells a pick from a return or an empty line."""
    candidates = [c for c in free.free if demand_rank(free.names[c]) is Demand.QUANTITY]
    candidates += free.best(demand_rank)
    if lines_were_asked_for:
        numbers = [c for c in free.countable if not free.sample.is_counter(c)]
        signed = [c for c in numbers if "-" in "".join(free.sample.values(c))]
        candidates += numbers if len(numbers) == 1 else signed
    return candidates[0] if candidates else None


def _the_run_of_periods(free: FreeColumns, runs: list[list[int]]) -> list[int]:
    """A second run raises a question, and so does a column of demand that does not sum this one."""
    rivals = [
        [c]
        for c in free.best(demand_rank, _headed_as_demand(free))
        if demand_rank(free.names[c]) is not Demand.TOTAL and not free.sample.sums_up(runs[0], c)
    ]
    run = free.one_run(runs + rivals, "demand")
    refuse_strays(free.table, run, free.numeric)
    return run


def _candidates(free: FreeColumns) -> list[int]:
    """By their headings; failing that, any numbers but a row's number; failing that, those too."""
    headed = _headed_as_demand(free)
    dated = [c for c in free.with_role(Role.DEMAND) if c not in headed and c in free.numeric]
    if best := free.best(demand_rank, headed + dated):
        return best
    if numbers := [c for c in free.countable if not free.sample.is_counter(c)]:
        return numbers
    return [c for c in free.countable if free.names[c] or not any(free.names)]


def _headed_as_demand(free: FreeColumns) -> list[int]:
    """With no period in the heading. If some hold numbers, those alone."""
    headed = [c for c in free.with_role(Role.DEMAND) if not period_of(free.names[c])]
    return [c for c in headed if c in free.numeric] or headed
