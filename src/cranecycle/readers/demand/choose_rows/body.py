"""The rows below the header: their cells, which of them count, and why the others do not."""

import re
from collections.abc import Sequence

import numpy as np
import polars as pl
from numpy.typing import ArrayLike, NDArray

from cranecycle.errors import QuestionError
from cranecycle.ground.phrases import counted, listing
from cranecycle.readers.demand.choose_rows.item_labels import Label, tidy, total_labels
from cranecycle.readers.demand.find_table.placement import Layout
from cranecycle.readers.demand.find_table.table_end import find_summary, item_style
from cranecycle.readers.sheets.grid import Indices, cell
from cranecycle.readers.sheets.stack import Stack
from cranecycle.readers.sheets.texts import factorize

Mask = NDArray[np.bool_]
Ids = NDArray[np.uint32]


class Body:
    """Rows count from the first below the header, and `names[ids]` is the item of each.

    `edges` has the cells of the rows near the top and the bottom. `kept` marks the rows that still
    count, and `sure` lists those of --keep. `left_out`, `remarks` and `warnings` are for the user.
    """

    def __init__(self, layout: Layout, spare: Sequence[int] = ()) -> None:
        """`spare` are columns that will be asked for, which saves another pass over the file."""
        self.layout = layout
        self.columns = layout.columns
        self.style = item_style(layout)
        self.grid = grid = layout.grid
        self.start = start = layout.header.start
        end = find_summary(layout) or grid.height
        self.edges = {n - start: r for n, r in (grid.head | grid.tail).items() if start <= n < end}
        self.label_columns = self._label_columns()
        wanted = {*self.columns.used, *self.label_columns, *layout.filtered, *spare}
        if grid.separator:  # These show the rows with a cell too few, or too many.
            wanted |= {layout.last, len(layout.names)}
        self._text = {c: s.head(end - start) for c, s in grid.load(sorted(wanted), start).items()}
        self.length = len(self._text[self.columns.used[0]])
        self._distinct: dict[int, tuple[pl.Series, Ids]] = {}
        self.names, self.ids = self._items()
        self.kept = np.ones(self.length, dtype=bool)
        self.unwanted = ~self.kept  # by --where
        self.idle = np.zeros(len(self.names), dtype=bool)  # items, by --keep-idle
        places = re.findall(r"\d+", layout.options.keep or "")
        self.sure = [row - start for place in places for row in grid.rows_at(int(place))]
        if len(self.sure) < len(places) or not all(0 <= row < self.length for row in self.sure):
            raise QuestionError(
                "--keep names a row outside the table", "correct it, or give --rows"
            )
        self.left_out: list[str] = []
        self.remarks: dict[str, str] = {}  # with the role that each explains
        self.warnings: list[str] = []
        if end < grid.height:
            self._mention_summary(end)

    def column(self, column: int) -> pl.Series:
        """Any column as text, loaded when it is first asked for."""
        if column not in self._text:
            self._text[column] = self.grid.load([column], self.start)[column].head(self.length)
        return self._text[column]

    def distinct(self, column: int) -> tuple[pl.Series, Ids]:
        """A column's different values, tidied, and the position of each row's among them."""
        if column not in self._distinct:
            raw, ids = factorize(self.column(column))
            texts, merged = factorize(tidy(raw))
            self._distinct[column] = texts, ids if len(texts) == len(raw) else merged[ids]
        return self._distinct[column]

    def items_in(self, rows: Mask) -> Mask:
        """Which of the `names` the marked rows have."""
        found = np.zeros(len(self.names), dtype=bool)
        found[self.ids[rows]] = True
        return found

    @property
    def kept_edges(self) -> list[int]:
        """The rows that count, among those near the top and the bottom."""
        return [row for row in self.edges if self.kept[row]]

    def edge_cells(self, column: int) -> list[str]:
        if column == self.columns.item:
            return self.names.gather(self.ids[self.kept_edges]).to_list()
        return [cell(self.edges[row], column) for row in self.kept_edges]

    def variety(self, *columns: int) -> int:
        """In how many ways the `kept_edges` fill in some columns."""
        return len(set(zip(*map(self.edge_cells, columns), strict=True)))

    def name(self, row: int) -> str:
        return str(self.names[int(self.ids[row])])

    def rows_of(self, names: pl.Series | Mask) -> Indices:
        """The rows still kept whose item is marked among the distinct `names`."""
        marked = np.asarray(names, dtype=bool)
        return np.flatnonzero(marked[self.ids] & self.kept if marked.any() else [])

    def is_blank(self, column: int, rows: Indices) -> Mask:
        return ~self.column(column).gather(rows).str.contains(r"\w").fill_null(False).to_numpy()

    def is_set_apart(self, row: int) -> bool:
        """Whether a row near the top or bottom follows an empty one."""
        return row > 0 and row in self.edges and row - 1 not in self.edges

    def ends(self) -> tuple[int, int]:
        """The first and the last of the rows still kept."""
        return int(self.kept.argmax()), self.length - 1 - int(self.kept[::-1].argmax())

    def has_gaps(self, row: int) -> bool | None:
        """Whether a row leaves empty what the items fill in; None if that cannot be told."""
        return self.layout.has_gaps(self.edges[row]) if row in self.edges else None

    def leave_out(self, rows: ArrayLike, noun: str = "", advice: str = "") -> None:
        """Drop rows, and mention them if they have a `noun`."""
        rows = np.asarray(rows, dtype=np.intp)
        rows = np.unique(rows[self.kept[rows]])
        self.kept[rows] = False
        if rows.size and noun:
            self.mention(f"{counted(rows.size, noun)} ({self.where(rows)})", advice)

    def take_as(self, rows: ArrayLike, noun: str, *, warn: bool = False) -> None:
        """Drop rows that seem to be no items, unless the user says that they are."""
        rows = self.in_doubt(rows)
        self.leave_out(rows, noun, f"give {self.keep(rows)} if that is wrong" if warn else "")

    def in_doubt(self, rows: ArrayLike) -> Indices:
        """Those of the rows that are still kept, and not by --keep."""
        rows = np.asarray(rows, dtype=np.intp)
        return rows[self.kept[rows] & ~np.isin(rows, self.sure)]

    def mention(self, left_out: str, advice: str = "") -> None:
        """For the note. With `advice` it is a warning too, and so is a `remark`."""
        self.left_out.append(left_out)
        if advice:
            self.warnings.append(f"left out {left_out}; {advice}")

    def remark(self, text: str, advice: str = "", role: str = "note") -> None:
        self.remarks[text] = role
        if advice:
            self.warnings.append(f"{text}; {advice}")

    def error(self, row: int, cause: str, way_out: str, about: str = "") -> QuestionError:
        return QuestionError(f"{self.where(row)}: {cause}", way_out, about=about)

    def where(self, rows: ArrayLike) -> str:
        """Rows as a message names them."""
        labels = [self.grid.label(row + self.start) for row in np.atleast_1d(rows)[:4].tolist()]
        if len(labels) > 3:
            return f"rows {', '.join(labels[:3])}, …"
        return f"{'rows' if len(labels) > 1 else 'row'} {listing(labels)}"

    def keep(self, rows: ArrayLike) -> str:
        """The option that makes items of some rows."""
        places = (self.grid.place(row + self.start) for row in np.atleast_1d(rows)[:20].tolist())
        return f"--keep {','.join(map(str, places))}"

    def down_to(self, row: int) -> str:
        """The option that ends the table with a row."""
        if isinstance(self.grid, Stack):
            return "--rows FIRST:LAST, if the same rows suit every sheet,"
        first = self.layout.options.span[0] or max(self.grid.place(self.layout.header.top), 1)
        return f"--rows {first}:{self.grid.place(row + self.start)}"

    def _mention_summary(self, end: int) -> None:
        """With a warning, if it has numbers that could be the demand of items."""
        grid = self.grid
        rows = [row for n, row in self.grid.tail.items() if n >= end]
        has_amounts = any(map(self.layout.has_amount, rows)) or not self.columns.amounts
        is_sure = (self.style.coded or not has_amounts) and len(rows) <= max(self.length, 20)
        short = self.down_to(max(self.edges))
        long = self.down_to(grid.height - 1 - self.start)
        advice = f"give {short} if it is one, or else {long}"
        self.mention(f"a summary (from row {grid.label(end)})", "" if is_sure else advice)

    def _label_columns(self) -> list[int]:
        """The other columns in which some row has the word for a total, which ends in no digit."""
        layout = self.layout
        own = {self.columns.item, *self.columns.demand}
        others = [c for c in range(len(layout.names)) if c not in own]
        cells = [
            (c, text) for c in others for text in layout.sample.counts(c) if not text[-1].isdigit()
        ]
        says = total_labels([text for _, text in cells]) == Label.SAYS_TOTAL
        return sorted({cells[k][0] for k in np.flatnonzero(says)})

    def _items(self) -> tuple[pl.Series, Ids]:
        if self.columns.item is None:
            rows = pl.int_range(self.length, dtype=pl.UInt32, eager=True)
            names = "row " + (rows + self.grid.place(self.start)).cast(pl.String)
            blank = self.is_blank(self.columns.demand[0], np.arange(self.length))
            return names.scatter(np.flatnonzero(blank), ""), rows.to_numpy()
        texts, ids = self.distinct(self.columns.item)
        names, merged = factorize(texts.str.replace(r"^[-–—=_.:\s`]+$", ""))
        return names, ids if len(names) == len(texts) else merged[ids]
