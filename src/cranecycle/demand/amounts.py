"""The numbers in the body's demand and slots columns."""

from dataclasses import replace

import numpy as np
import polars as pl
from numpy.typing import NDArray

from cranecycle.demand.body import Body, Mask
from cranecycle.demand.marks import bare_numbers, likely_mark, proven_mark
from cranecycle.demand.numbers import Readings, read_both_ways
from cranecycle.demand.phrases import quoted

_NAMES = {".": "point", ",": "comma"}
_FAULTS = {
    "#ERROR": "an error such as #N/A; mend the formula",
    "#UNCALCULATED": "a formula without a result; open the workbook in a spreadsheet and save it",
}


class Amounts:
    """Columns that share a decimal mark. `values` has a row for each; NaN is no number."""

    def __init__(self, body: Body, columns: list[int], *, signs_only: bool = False) -> None:
        self._body, self._columns = body, columns
        self._readings = [self._read(column) for column in columns]
        self._mark = proven_mark(self._readings) or ("." if signs_only else self._guess_mark())
        self.values = [readings.values(self._mark) for readings in self._readings]

    def are_missing(self, rows: NDArray[np.intp]) -> Mask:
        """Which of the rows have no number at all."""
        missing = np.ones(len(rows), dtype=bool)
        for values in self.values:
            missing &= np.isnan(values[rows])
        return missing

    def sums(self, *, returns: bool) -> NDArray[np.float64]:
        """The total of each row, with or without its negative numbers."""
        total = np.zeros(self._body.length)
        for values in self.values:
            total += np.nan_to_num(values) if returns else np.fmax(values, 0)
        return total

    def refuse_text(self) -> None:
        """Stop at the first cell of a kept row that is not a number."""
        account = self._body.account
        for column, readings in zip(self._columns, self._readings, strict=True):
            rows = readings.unreadable(self._mark)
            percent = readings.rows[readings.cells["percent"].to_numpy()]
            if 0 < account.kept[percent].sum() < (account.kept & (readings.values(".") > 0)).sum():
                rows = np.union1d(rows, percent)
            if (rows := rows[account.kept[rows]]).size:
                raise account.error(rows[0], self._complaint(column, readings, int(rows[0])))

    def _complaint(self, column: int, readings: Readings, row: int) -> str:
        text, title = self._body.text[column][row], self._body.layout.title(column)
        if text in _FAULTS:
            return f"{title} holds {_FAULTS[text]}"
        if row not in np.intersect1d(readings.unreadable("."), readings.unreadable(",")):
            return (
                f"{quoted(text)} in {title} is not written like the other numbers; write all alike"
            )
        return (
            f"{quoted(text)} in {title} is not a number; correct or empty the cell, "
            f"or name another column with {self._option(column)}"
        )

    def _option(self, column: int) -> str:
        return "--slots" if column == self._body.layout.columns.slots else "--demand"

    def _read(self, column: int) -> Readings:
        readings = read_both_ways(self._body.text[column])
        layout = self._body.layout
        if not readings.rows.size:
            return readings
        stored = layout.grid.stored_as_number(column, layout.header.start)
        if stored is None:
            return readings
        # A number that is stored as such has no marks to doubt, and says nothing about the text.
        sure = (
            stored.gather(readings.rows).to_numpy() & readings.cells["."].is_not_null().to_numpy()
        )
        whole = readings.whole.copy()
        whole[readings.rows[sure]] = readings.cells["."].to_numpy()[sure]
        rest = readings.cells.filter(pl.Series(~sure))
        return replace(readings, whole=whole, rows=readings.rows[~sure], cells=rest)

    def _guess_mark(self) -> str:
        doubtful = [
            (column, readings)
            for column, readings in zip(self._columns, self._readings, strict=True)
            if readings.cells["undecided"].any()
        ]
        if not doubtful:
            return "."
        body, layout = self._body, self._body.layout
        pooled = Readings.joined(self._readings)
        nearby = (text for row in layout.sample.rows for text in row if layout.grid.separator)
        if mark := likely_mark(pooled, layout.grid.separator, nearby):
            return mark
        column, readings = doubtful[0]
        row, text = readings.cells.filter("undecided").select("index", "text").row(0)
        written = "." if "." in text else ","
        alike = pooled.cells.filter("undecided")["text"].str.contains(written, literal=True).all()
        if alike and not bare_numbers(pooled).size:
            body.account.remark(
                f"read the {_NAMES[written]} in {quoted(text)} as a decimal mark "
                "(as a thousands mark it would give the same shares)",
                warn=True,
            )
            return written
        raise body.account.error(
            row,
            f"{quoted(text)} in {layout.title(column)} could have a decimal or a thousands "
            f"{_NAMES[written]}; write it as {text.replace(written, '')} or as {text}0, "
            "or save the file as a workbook",
        )
