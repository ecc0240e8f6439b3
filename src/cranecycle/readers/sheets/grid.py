"""What every file format is turned into: rows and columns of text, numbered from zero."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from cranecycle.errors import QuestionError

EDGE = 1000
"""The layout is worked out from this many rows at the top and at the bottom."""
# A wide table has fewer, so that its spare columns cost little.
_EDGE_CELLS, _LEAST_EDGE = 40_000, 200

Indices = NDArray[np.intp]
Rows = dict[int, list[str]]

Meanings = Callable[[Iterable[str]], Collection[object]]
"""What a caller recognises among headings. The right separator and encoding show the most."""

ERROR, UNCALCULATED = "#ERROR", "#UNCALCULATED"
Fault = tuple[int, int, str]
"""The row and column of a formula that failed or has no result, and the text that marks it."""


class Given(NamedTuple):
    """What the user says about a file; None leaves it to be detected."""

    sheet: str | None
    rows: tuple[int | None, int | None]
    separator: str | None
    encoding: str | None


class Grid(ABC):
    """One sheet or file. Only its edges are read in full; the rest is loaded by column."""

    top = 0
    height: int
    """The rows from `top` up to `height` are read, and the others ignored."""
    width: int
    form: str
    """The format in a few words, such as "UTF-8, commas"."""
    sheet: str | None = None
    separator: str | None = None
    names: list[str] | None = None
    """The header, in row 0, where the format guarantees one."""

    def cells(self, start: int, stop: int) -> Iterable[Sequence[str]]:
        """Whole rows, from `start` up to `stop`."""
        header = [self.names] if self.names is not None and start == 0 else []
        first = start + len(header)
        columns = self.load(range(self.width), first).values()
        texts = (column.head(stop - first).fill_null("").to_list() for column in columns)
        return [*header, *zip(*texts, strict=True)]

    @abstractmethod
    def load(self, columns: Sequence[int], start: int) -> dict[int, pl.Series]:
        """Whole columns as text, from row `start` down."""

    def stored_as_number(self, column: int, start: int) -> pl.Series | None:
        """Which cells hold a number rather than text, in formats that know the difference."""
        return None

    def too_short(self, rows: Indices, width: int) -> Indices:
        """Those of the rows that have fewer cells, in formats where that can happen."""
        return rows[:0]

    def crop(self, first: int | None, last: int | None) -> None:
        """Read only these rows, as `place` numbers them."""
        shift = self.place(0)
        if first is not None and first - shift >= self.height:
            raise QuestionError(f"it ends at row {self.place(self.height - 1)}", "correct --rows")
        self.top = 0 if first is None else first - shift
        self.height = self.height if last is None else min(self.height, last - shift + 1)

    def place(self, row: int) -> int:
        """The number that a spreadsheet shows beside a row."""
        return row + 1

    def rows_at(self, place: int) -> list[int]:
        return [place - self.place(0)]

    def label(self, row: int) -> str:
        return str(self.place(row))

    @property
    def _edge(self) -> int:
        return min(max(_EDGE_CELLS // max(self.width, 1), _LEAST_EDGE), EDGE)

    @cached_property
    def head(self) -> Rows:
        return self._tidy(self.top, min(self.top + self._edge, self.height))

    @cached_property
    def tail(self) -> Rows:
        is_short = self.height - self.top <= self._edge
        return self.head if is_short else self._tidy(self.height - self._edge, self.height)

    def _tidy(self, start: int, stop: int) -> Rows:
        """The rows that hold anything, without padding."""
        rows = map(_without_padding, self.cells(start, stop))
        return {number: row for number, row in enumerate(rows, start) if any(row)}


def _without_padding(row: Sequence[str]) -> list[str]:
    # A row is tidied as one text, since hundreds of cells would take long one by one.
    text = " ".join("\0".join(row).split())
    cells = text.replace(" \0", "\0").replace("\0 ", "\0").split("\0")
    return cells if len(cells) == len(row) else [" ".join(each.split()) for each in row]


def cell(row: Sequence[str], column: int | None) -> str:
    """A cell of a row that may stop short of it."""
    return row[column] if column is not None and column < len(row) else ""


def filled(row: Sequence[str]) -> list[str]:
    return list(filter(None, row))


def column_number(letters: str) -> int:
    """A spreadsheet's column letters as a number from zero.

    >>> column_number("A"), column_number("AB")
    (0, 27)
    """
    return sum((ord(c) - 64) * 26**power for power, c in enumerate(reversed(letters))) - 1
