"""The columns of a table that have no use yet, and how one of them is chosen."""

from collections.abc import Callable, Collection

from cranecycle.readers.demand import headings
from cranecycle.readers.demand.choose_columns.questions import question
from cranecycle.readers.demand.find_table.placement import Table
from cranecycle.readers.demand.headings import Role, role_of


class FreeColumns:
    """`free` shrinks as columns are taken."""

    def __init__(self, table: Table, taken: Collection[int]) -> None:
        self.table = table
        self.names = table.names
        self.sample = table.sample
        self.free = [c for c in range(len(self.names)) if c not in taken]

    @property
    def numeric(self) -> list[int]:
        return [c for c in self.free if self.sample.is_numeric(c)]

    @property
    def countable(self) -> list[int]:
        """The numeric ones, less prices, weights and the like."""
        return [c for c in self.numeric if not headings.rules_out_demand(self.names[c])]

    def take(self, column: int | None) -> int | None:
        self.free = [c for c in self.free if c != column]
        return column

    def with_role(self, role: Role) -> list[int]:
        return [c for c in self.free if role_of(self.names[c]) is role]

    def best(self, rank: Callable[[str], int | None], among: list[int] | None = None) -> list[int]:
        """Those whose headings have the lowest rank, of all free columns by default."""
        columns = self.free if among is None else among
        ranks = {c: r for c in columns if (r := rank(self.names[c])) is not None}
        return [c for c in ranks if ranks[c] == min(ranks.values())]

    def only(self, candidates: list[int], what: str) -> int | None:
        """The only column that could be `what`, if any; several raise a question."""
        run = self.one_run([[c] for c in candidates], what)
        return run[0] if run else None

    def one_run(self, runs: list[list[int]], what: str) -> list[int]:
        """The same for sets of columns."""
        if len(runs) > 1:
            raise question(self.table, what, self.free, runs)
        return runs[0] if runs else []
