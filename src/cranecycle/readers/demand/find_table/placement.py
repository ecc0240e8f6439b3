"""A table that has been found, and how the user and the messages name its columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from cranecycle.errors import QuestionError
from cranecycle.ground.phrases import listing, quoted
from cranecycle.readers.demand.find_table.header import Header
from cranecycle.readers.demand.find_table.sample import Sample
from cranecycle.readers.demand.numbers import is_number
from cranecycle.readers.sheets.grid import Grid, cell, column_number
from cranecycle.readers.sheets.texts import plain
from cranecycle.readers.table_options import TableOptions, flag


class AmbiguityError(QuestionError):
    """The table could be read in more than one way."""


@dataclass(frozen=True)
class Columns:
    item: int | None
    """None where every row is an item without a name."""
    demand: list[int]
    """Added up; none where each row is one request."""
    slots: int | None = None
    order: int | None = None
    quantity: int | None = None
    """Where each row is one request, the column that shows which of them are returns."""
    needs_quantity: bool = False
    """Whether a row is a request only if it has a quantity there."""

    @property
    def amounts(self) -> list[int]:
        return self.demand or ([] if self.quantity is None else [self.quantity])

    @property
    def stamp(self) -> int | None:
        """The column that every line fills and a total leaves empty: here the order's number."""
        return self.order

    @property
    def documents(self) -> list[int]:
        """The order's column, whose numbers may tell the kind of movement, as WH/IN/7 does."""
        return [] if self.order is None else [self.order]

    @property
    def used(self) -> list[int]:
        single = (self.item, self.slots, self.order)
        return sorted({*self.amounts, *(column for column in single if column is not None)})


@dataclass(frozen=True)
class Table:
    grid: Grid
    header: Header
    sample: Sample
    options: TableOptions

    @property
    def names(self) -> list[str]:
        return self.header.names

    @cached_property
    def dates(self) -> list[int]:
        return list(filter(self.sample.is_dates, range(len(self.names))))

    def title(self, column: int) -> str:
        """A column as a message names it: by its heading if that is its own, or else by number."""
        name = self.names[column]
        if name and self.names.count(name) == 1:
            return quoted(name)
        return f"column {column + 1}" + (f" ({quoted(name)})" if name else "")

    def titles(self, columns: Sequence[int]) -> str:
        titles = [self.title(column) for column in columns]
        return (
            f"{len(titles)} columns, {titles[0]} to {titles[-1]}" if titles[3:] else listing(titles)
        )

    def argument(self, column: int) -> str:
        """What an option must say to mean a column."""
        name = self.names[column]
        usable = self.names.count(name) == 1 and re.fullmatch(r"[^=]{1,60}", name)
        return name if usable else str(column + 1)

    def option(self, name: str, *columns: int) -> str:
        """An option that names columns, as it is typed."""
        return flag(name, ",".join(map(self.argument, columns)))

    def where(self, column: int, condition: str) -> str:
        """The option that keeps the rows whose cell meets a condition such as "=out"."""
        return flag("where", self.argument(column) + condition)

    def find(self, wanted: str, option: str) -> int:
        """The column with this heading, or failing that with this number or these letters."""
        if len(matches := self._matches(wanted)) == 1:
            return matches[0]
        if matches:
            cause = f"several columns are called {wanted!r}"
            known = [str(c + 1) for c in matches]
        else:
            cause = f"there is no column {wanted!r}"
            known = [self.title(c) for c, n in enumerate(self.names) if n or not any(self.names)]
        raise QuestionError(cause, f"give --{option} {listing(known, 'or', 30)}", about=option)

    def find_all(self, wanted: str, option: str) -> list[int]:
        """One column, or several to add up, written "Jan,Mar" or "Jan:Mar"."""
        if self._matches(wanted):
            return [self.find(wanted, option)]
        spans = (part.split(":", 1) for part in wanted.split(","))
        ends = ([self.find(end.strip(), option) for end in span] for span in spans)
        return sorted({c for pair in ends for c in range(min(pair), max(pair) + 1)})

    def _matches(self, wanted: str) -> list[int]:
        for form in (str.split, lambda text: plain(text).replace(" ", "")):
            found = [c for c, name in enumerate(self.names) if form(name) == form(wanted)]
            if found and form(wanted):
                return found
        column = column_number(wanted) if re.fullmatch("[A-Z]{1,2}", wanted) else -1
        if number := re.fullmatch(r"(?i)(?:column)? *(\d{1,5})", wanted.strip()):
            column = int(number[1]) - 1
        return [column] if 0 <= column < len(self.names) else []


@dataclass(frozen=True)
class Layout(Table):
    """A table whose columns have been chosen."""

    columns: Columns

    @cached_property
    def others(self) -> list[int]:
        return sorted(set(range(len(self.names))).difference(self.columns.used))

    @cached_property
    def filtered(self) -> list[int]:
        """The column of each `where`."""
        return [self.find(column, "where") for column, _, _ in self.options.conditions]

    @property
    def last(self) -> int:
        return max((c for c, name in enumerate(self.names) if name), default=len(self.names) - 1)

    def has_amount(self, row: list[str]) -> bool:
        return any(is_number(cell(row, column)) for column in self.columns.amounts)

    def has_gaps(self, row: list[str]) -> bool | None:
        """Whether a row leaves empty what the items fill in; None if that cannot be told."""
        if any(not cell(row, column) for column in self._details):
            return True
        # A total also fills the columns that it sums, so only text vouches for an item.
        return False if any(map(self.sample.is_text, self._details)) else None

    @cached_property
    def _details(self) -> list[int]:
        sample = self.sample
        own = (self.columns.item, *self.columns.amounts)
        rows = sample.rows[: max(len(sample.rows) - 2, 2)]
        others = [c for c in range(len(self.names)) if c not in own and sample.values(c)]
        return [c for c in others if sum(not cell(row, c) for row in rows[1:]) <= 0.2 * len(rows)]
