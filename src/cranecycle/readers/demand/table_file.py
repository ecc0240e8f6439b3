"""What both readers do first and last: opening a file's table, and showing how it was read."""

import os
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

import numpy as np

from cranecycle.errors import InputWarning, naming
from cranecycle.ground.phrases import listing
from cranecycle.ground.reading import Line, Reading
from cranecycle.readers.demand.choose_columns.questions import examples
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.dividers import Divider, dividing_columns, is_worth_counting
from cranecycle.readers.demand.find_table.placement import Layout
from cranecycle.readers.demand.find_table.sheet_choice import Choose, find_grid, find_layout
from cranecycle.readers.table_options import TableOptions

File = str | os.PathLike[str]

_PLURAL_NOUNS = "picks|retrievals|requests|hits|lines|orders|movements|units|pieces|pallets|cases"


class TableFile(Body):
    """The body of a file's table. Ask for its `dividers` only once the rows are chosen."""

    def __init__(self, file_name: str, layout: Layout) -> None:
        self.file_name = file_name
        self._dividing = dividing_columns(layout)
        super().__init__(layout, self._dividing)

    @cached_property
    def dividers(self) -> list[Divider]:
        return [Divider(self, c) for c in self._dividing if is_worth_counting(self.column(c))]

    def closing_notes(self) -> list[str]:
        """For the end of a `note`."""
        return [f"not used: {d.title} ({d})" for d in self.dividers if len(d.counts) > 1]

    def reading(
        self,
        source: str,
        unit: str,
        roles: Mapping[str, Sequence[int | None]],
        *lines: Line,
        content: str,
    ) -> Reading:
        """A line for the columns of each role, then the reader's own `lines`, then all the rest.

        `content` is what the rows came to, as in "3 classes of 1,000 items, 10,000 picks".
        """
        layout = self.layout
        first = np.flatnonzero(self.kept[:100_000])[:1000]
        shown = []
        explained = {role: text for text, role in self.remarks.items()}
        for role, columns in roles.items():
            if columns := [column for column in columns if column is not None]:
                example = explained.get(role) or examples(self.column(columns[0]).gather(first))
                shown.append(Line(role, layout.titles(columns), example))
        dividing = [divider for divider in self.dividers if len(divider.counts) > 1]
        unused = [Line("not used", divider.title, str(divider)) for divider in dividing]
        if numbers := self.spare_numbers([*layout.filtered, *(d.column for d in dividing)]):
            unused.append(Line("not used", "", f"the numbers in {numbers}"))
        left_out = [Line("left out", "", text) for text in self.left_out]
        notes = [Line(role, "", text) for text, role in self.remarks.items() if role == "note"]
        sheet = f", sheet {layout.grid.sheet!r}" if layout.grid.sheet else ""
        gist = f"Read {content}, from {self.file_name}{sheet}."
        return Reading(source, unit, (*shown, *lines, *unused, *left_out, *notes), gist)

    def amount(self, total: float, columns: Sequence[int]) -> str:
        """A sum with its unit: "10,000 picks" if the heading is such a word, or "10 in 'Qty'"."""
        name = self.layout.names[columns[0]].lower()
        if len(columns) == 1 and re.fullmatch(_PLURAL_NOUNS, name):
            return f"{total:,.10g} {name}"
        return f"{total:,.10g} in {self.layout.titles(columns)}"

    def spare_numbers(self, but: Sequence[int] = ()) -> str:
        """The other columns of numbers, one of which may be what the user meant."""
        layout = self.layout
        quantity = self.columns.quantity
        spare = layout.others if quantity is None else sorted([*layout.others, quantity])
        named = (c for c in spare if c not in but and layout.names[c])
        named = (c for c in named if layout.sample.is_numeric(c))
        return listing(map(layout.title, named), most=4)


@contextmanager
def opened(path: File, options: TableOptions, choose: Choose) -> Iterator[TableFile]:
    """Errors in the block name the file, and the table's warnings are given after it."""
    path = Path(os.path.expanduser(path))  # noqa: PTH111 (Path's own raises on "~$book.xlsx")
    source = "".join(letter if letter.isprintable() else " " for letter in str(path))
    with naming(source):
        grid = find_grid(path, options, choose)
    with naming(source if grid.sheet is None else f"{source}, sheet {grid.sheet!r}"):
        body = TableFile(Path(source).name, find_layout(grid, options, choose))
        yield body
    for warning in body.warnings:
        warnings.warn(f"{body.file_name}: {warning}", InputWarning, stacklevel=4)
