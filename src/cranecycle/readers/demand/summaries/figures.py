"""The numbers of a table that may be a summary, and what their course from row to row shows."""

from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np
import polars as pl

from cranecycle.ground.checks import Floats
from cranecycle.readers.demand.choose_rows.conditions import matching
from cranecycle.readers.demand.choose_rows.non_items import last_filled
from cranecycle.readers.demand.find_table.placement import Table
from cranecycle.readers.demand.numbers import is_number, read_both_ways
from cranecycle.readers.demand.summaries import words
from cranecycle.readers.demand.summaries.class_names import Sizes
from cranecycle.readers.demand.summaries.totals import ROUNDED, are_totals
from cranecycle.readers.sheets.grid import cell

_ALIKE = 0.011
"""Two columns show one thing if their running shares differ by no more, as whole percentages do."""


@dataclass(frozen=True, eq=False)
class Figure:
    """The numbers of one column, or of several added up. Those from labels have no `columns`."""

    columns: list[int]
    heading: str
    values: Floats
    has_percent_signs: bool = False

    @classmethod
    def of_labels(cls, sizes: Sizes) -> "Figure":
        return cls([], "top" if sizes.are_nested else "", np.array(sizes.values), sizes.are_percent)

    @classmethod
    def of_equal_parts(cls, rows: int, heading: str) -> "Figure":
        """As shares, if the heading of the labels says how many parts make the whole."""
        parts = words.number_of_parts(heading)
        return cls([], "", np.full(rows, 100 / (parts or 100)), has_percent_signs=bool(parts))

    @property
    def rises(self) -> bool:
        steps = np.diff(self.values)
        return bool((steps >= 0).all() and steps.any())

    @property
    def falls(self) -> bool:
        steps = np.diff(self.values)
        return bool((steps <= 0).all() and steps.any())

    @property
    def is_monotone(self) -> bool:
        return self.rises or self.falls

    @property
    def is_counter(self) -> bool:
        return (
            len(self.values) > 2
            and set(np.abs(np.diff(self.values))) == {1}
            and self.values.min() <= 1
        )

    @cached_property
    def whole(self) -> float | None:
        """1 or 100, if the signs, the heading or their sum make them shares."""
        most = self.values.max()
        if self.has_percent_signs:
            return 100
        cannot_count = words.counts_items(self.heading) or abs(self.values.sum() - 1) <= ROUNDED
        are_fractions = (self.values % 1).any() and cannot_count
        if most <= 1 + ROUNDED and (words.is_share(self.heading) or are_fractions):
            return 1
        return 100 if words.is_share(self.heading) and most <= 100 * (1 + ROUNDED) else None

    @property
    def adds_up(self) -> bool:
        """Whether the rows share out a whole among them."""
        return _is_a_whole(self.values.sum(), self.whole)

    @property
    def ends_whole(self) -> bool:
        return self.is_monotone and _is_a_whole(self.values.max(), self.whole, ROUNDED / 5)

    @property
    def is_running(self) -> bool:
        """Whether the column shows by itself that it holds running totals."""
        is_too_much = self.whole is not None and self.values.sum() > self.whole * (1 + ROUNDED)
        is_headed = words.is_running(self.heading) or words.is_a_rank(self.heading)
        return self.is_monotone and (is_too_much or is_headed)

    @property
    def is_incomplete(self) -> bool:
        """Whether shares stop short of their whole, which the counts beside them cannot show."""
        total = self.values.max() if self.is_running else self.values.sum()
        return self.whole is not None and total < self.whole * (1 - ROUNDED)

    @property
    def has_even_steps(self) -> bool:
        """Whether all rows are alike in this, to the rounding of shares."""
        own = np.diff(np.sort(self.values), prepend=0) if self.is_running else self.values
        return _are_alike(np.arange(1.0, own.size + 1), _running_shares(own))

    def goes_with(self, other: "Figure") -> bool:
        return (self.rises and other.rises) or (self.falls and other.falls)

    def accumulates(self, other: "Figure") -> bool:
        """Whether this is the running total of the `other`, in any unit."""
        running = _running_shares(other.values if self.rises else other.values[::-1])
        return self.is_monotone and _are_alike(np.sort(self.values), running)

    def mirrors(self, other: "Figure") -> bool:
        """Whether both show one thing: as counts, as shares, or as the running totals of those."""
        is_proportional = _are_alike(*(_running_shares(each.values) for each in (self, other)))
        return is_proportional or self.accumulates(other) or other.accumulates(self)


def _is_a_whole(total: float, whole: float | None, tolerance: float = ROUNDED) -> bool:
    return any(abs(total / each - 1) <= tolerance for each in ([whole] if whole else [1, 100]))


def _running_shares(values: Floats) -> Floats:
    return np.cumsum(values) / (values.sum() or 1)


def _are_alike(running: Floats, shares: Floats) -> bool:
    return bool(np.abs(running / (running[-1] or 1) - shares).max() <= _ALIKE)


class Figures:
    """The `rows` of the table's first block that count. A long table has only its edges.

    `texts` are the columns that could label the rows, and `numbers` has a `Figure` for each other.
    """

    def __init__(self, table: Table) -> None:
        sample = table.sample
        self.table = table
        block = _wanted(table, _first_block(table))
        columns = [c for c in range(len(table.names)) if any(cell(row, c) for row in block)]
        numeric = [c for c in columns if sample.is_numeric(c)]
        self.texts = [c for c in columns if c not in numeric and c not in table.dates]
        block = [row for row in block if any(is_number(cell(row, c)) for c in numeric)]
        numbers = _numbers(block, numeric, table.options.decimal)
        labels = [[cell(row, c) for row in block] for c in self.texts or numeric[:1]]
        is_added = [words.could_be_added(table.names[c]) for c in numeric]
        kept = ~are_totals(labels, numbers[np.array(is_added, bool)])
        self.rows = [row for row, is_kept in zip(block, kept, strict=True) if is_kept]
        self.numbers = {
            c: Figure([c], table.names[c], values[kept], "%" in "".join(self.cells(c)))
            for c, values in zip(numeric, np.nan_to_num(numbers), strict=True)
        }

    def cells(self, column: int) -> list[str]:
        return [cell(row, column) for row in self.rows]

    def added_up(self, columns: list[int]) -> Figure:
        if len(columns) == 1:
            return self.numbers[columns[0]]
        return Figure(columns, "", sum((self.numbers[c].values for c in columns), np.zeros(1)))


def _first_block(table: Table) -> list[list[str]]:
    """Notes and other tables may follow an empty row."""
    grid, edges = table.grid, table.sample.edges
    block: list[list[str]] = []
    for number, row in edges.items():
        if len(block) > 1 and number - 1 not in edges and number in grid.head:
            break
        block.append(row)
    return block


def _wanted(table: Table, rows: list[list[str]]) -> list[list[str]]:
    """Those that a --where chooses by their values. If it leaves none, the body will say so."""
    for name, relation, values in table.options.conditions:
        if relation in ("=", "!="):
            column = table.find(name, "where")
            cells = pl.Series([cell(row, column).lower() for row in rows], dtype=pl.String)
            if table.options.fill_down:
                cells = cells.gather(last_filled((cells == "").to_numpy()))
            meets = np.any([*matching(cells, values.lower()).values()], axis=0) == (relation == "=")
            rows = list(compress(rows, meets)) or rows
    return rows


def _numbers(rows: list[list[str]], columns: list[int], mark: str | None) -> Floats:
    """With the decimal mark that reads the most cells, and NaN for what is no number."""
    cells = pl.Series([cell(row, c) for c in columns for row in rows], dtype=pl.String)
    readings = read_both_ways(cells)
    values = min((readings.values(each) for each in mark or ".,"), key=lambda x: np.isnan(x).sum())
    return values.reshape(len(columns), len(rows))
