"""The rows below the header, as arrays of the columns in use."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from cranecycle.demand.account import Account
from cranecycle.demand.grid import cell
from cranecycle.demand.labels import Label, Style, tidy, total_labels
from cranecycle.demand.layout import Layout
from cranecycle.demand.numbers import is_number
from cranecycle.demand.summary import find_summary

Mask = NDArray[np.bool_]


class Body:
    """Each distinct item is cleaned once: `names[ids]` is the item of every row."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        grid, columns, start = layout.grid, layout.columns, layout.header.start
        self.style = Style([] if columns.item is None else layout.sample.values(columns.item))
        end = find_summary(layout, self.style) or grid.height
        self.edges = {n - start: r for n, r in (grid.head | grid.tail).items() if start <= n < end}
        self.label_columns = self._label_columns()
        self.overflow = len(layout.header.names)
        wanted = {*columns.used, *self.label_columns, *([self.overflow] if grid.separator else [])}
        self.text = {c: s.head(end - start) for c, s in grid.load(sorted(wanted), start).items()}
        self.length = len(self.text[columns.used[0]])
        self.account = Account(grid, start, self.length)
        if end < grid.height:
            summary = f"a summary (from row {grid.place(end)})"
            self.account.mention(summary, warn=not self.style.coded)
        self.names, self.ids = self._items()

    def name(self, row: int) -> str:
        return str(self.names[int(self.ids[row])])

    def rows_of(self, names: pl.Series | Mask) -> NDArray[np.intp]:
        """The rows still kept whose item is marked among the distinct `names`."""
        marked = np.asarray(names, dtype=bool)
        if not marked.any():
            return np.empty(0, dtype=np.intp)
        return np.flatnonzero(marked[self.ids] & self.account.kept)

    def is_blank(self, column: int, rows: NDArray[np.intp]) -> Mask:
        cells = self.text[column].gather(rows)
        return np.asarray(~cells.str.contains(r"\w").fill_null(False), dtype=bool)

    def is_set_apart(self, row: int) -> bool:
        """Whether a row near the top or bottom follows an empty one."""
        return row > 0 and row in self.edges and row - 1 not in self.edges

    def has_gaps(self, row: int) -> bool | None:
        """Whether a row leaves empty what the items fill in; None if there is nothing to fill."""
        sample, columns = self.layout.sample, self.layout.columns
        usual = [
            c
            for c in range(self.overflow)
            if c != columns.item
            and c not in columns.amounts
            and sum(bool(cell(r, c)) for r in sample.rows[: len(sample.rows) // 2 + 1])
            >= 0.8 * (len(sample.rows) // 2 + 1)
        ]
        if row not in self.edges:
            return None
        if any(not cell(self.edges[row], c) for c in usual):
            return True
        # A total also fills the columns that it sums, so only text vouches for an item.
        return False if any(sample.is_text(c) for c in usual) else None

    def _label_columns(self) -> list[int]:
        """The other columns in which some row has the word for a total."""
        columns = self.layout.columns
        cells = [
            (c, text)
            for row in self.edges.values()
            for c, text in enumerate(row)
            if c != columns.item and c not in columns.demand and text and not is_number(text)
        ]
        labels = total_labels(pl.Series([text for _, text in cells], dtype=pl.String))
        return sorted({c for (c, _), x in zip(cells, labels, strict=True) if x == Label.SAYS_TOTAL})

    def _items(self) -> tuple[pl.Series, NDArray[np.uint32]]:
        columns = self.layout.columns
        if columns.item is None:
            rows = pl.int_range(self.length, dtype=pl.UInt32, eager=True)
            first = self.layout.grid.place(self.layout.header.start)
            blank = self.is_blank(columns.demand[0], np.arange(self.length))
            names = ("row " + (rows + first).cast(pl.String)).scatter(np.flatnonzero(blank), "")
            return names, rows.to_numpy()
        raw, raw_ids = _factorize(self.text[columns.item].fill_null(""))
        clean = tidy(raw)
        clean = clean.scatter((~clean.str.contains(r"[^-–—=_.:\s`]")).arg_true(), "")
        if clean.equals(raw):
            return raw, raw_ids
        names, ids = _factorize(clean)
        return names, ids[raw_ids]


def _factorize(texts: pl.Series) -> tuple[pl.Series, NDArray[np.uint32]]:
    """The distinct texts in order of appearance, and the position of every text among them."""
    frame = texts.rename("text").to_frame().lazy()
    distinct = frame.unique(maintain_order=True).collect().to_series()
    ids = frame.select(pl.col("text").cast(pl.Enum(distinct)).to_physical().cast(pl.UInt32))
    return distinct, ids.collect().to_series().to_numpy()
