"""Tables with the same headings, on several sheets, as one grid."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

import polars as pl

from cranecycle.ground.phrases import listing
from cranecycle.readers.sheets.grid import Grid


class Piece(NamedTuple):
    grid: Grid
    rows: range
    columns: dict[int, int]
    """Where the sheet has each column of the stack."""


class Stack(Grid):
    """Row 0 is the header, and the pieces follow it."""

    def __init__(self, names: list[str], pieces: list[Piece]) -> None:
        self.names = names
        self.pieces = pieces
        self.width = len(names)
        self.form = f"sheets {listing(repr(piece.grid.sheet) for piece in pieces)}"
        *self._starts, self.height = accumulate((len(p.rows) for p in pieces), initial=1)

    def load(self, columns: Sequence[int], start: int) -> dict[int, pl.Series]:
        parts = [(g.load([at[c] for c in columns], rows.start), at) for g, rows, at in self.pieces]
        return {c: self._joined((part[at[c]] for part, at in parts), start) for c in columns}

    def stored_as_number(self, column: int, start: int) -> pl.Series:
        parts = (p.grid.stored_as_number(p.columns[column], p.rows.start) for p in self.pieces)
        return self._joined((part for part in parts if part is not None), start)

    def _joined(self, parts: Iterable[pl.Series], start: int) -> pl.Series:
        pairs = zip(parts, self.pieces, strict=True)
        return pl.concat([part.head(len(piece.rows)) for part, piece in pairs]).slice(start - 1)

    def rows_at(self, place: int) -> list[int]:
        pairs = zip(self.pieces, self._starts, strict=True)
        return [start + p.rows.index(place - 1) for p, start in pairs if place - 1 in p.rows]

    def place(self, row: int) -> int:
        n = max(bisect_right(self._starts, row) - 1, 0)
        return self.pieces[n].rows.start + row - self._starts[n] + 1

    def label(self, row: int) -> str:
        piece = self.pieces[bisect_right(self._starts, row) - 1]
        return f"{self.place(row)} of {piece.grid.sheet!r}"
