"""The numbers in some columns of the body, and whether 1.234 is about one or a thousand."""

import re
from functools import reduce

import numpy as np
import polars as pl

from cranecycle.errors import QuestionError
from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import counted, quoted
from cranecycle.readers.demand.choose_rows.body import Body, Mask
from cranecycle.readers.demand.numbers import Readings, read_both_ways
from cranecycle.readers.sheets.grid import ERROR, UNCALCULATED, Indices

_OTHER = {".": ",", ",": "."}
_NAMES = {".": "point", ",": "comma"}
_FAULTS = {
    ERROR: ("an error such as #N/A", "mend the formula"),
    UNCALCULATED: ("a formula without a result", "open the workbook in a spreadsheet and save it"),
}


class Amounts:
    """Columns that share a decimal mark. `values` has a row for each; NaN is no number."""

    def __init__(self, body: Body, columns: list[int], *, signs_only: bool = False) -> None:
        self._body = body
        self._readings = {column: _read(body, column) for column in columns}
        mark = body.layout.options.decimal or self._proven_mark()
        self._mark = mark or ("." if signs_only else self._likely_mark())
        self.values = [readings.values(self._mark) for readings in self._readings.values()]

    def are_missing(self, rows: Indices) -> Mask:
        """Which of the rows have no number at all."""
        missing = (np.isnan(values[rows]) for values in self.values)
        return reduce(np.logical_and, missing, np.ones(len(rows), dtype=bool))

    def sums(self, *, returns: bool) -> Floats:
        """The total of each row, with or without its negative numbers."""
        parts = (np.where(np.isnan(v), 0, v) if returns else np.fmax(v, 0) for v in self.values)
        return reduce(np.add, parts) if self.values else np.zeros(self._body.length)

    def remark_on_blanks(self) -> None:
        """Say which of the rows that count have no number."""
        body = self._body
        rows = np.flatnonzero(np.isnan(self.values[0]) & body.kept)
        if (rows := rows[self.are_missing(rows)]).size:
            body.remark(f"took {counted(rows.size, 'blank')} ({body.where(rows)}) as zero")

    def refuse_another_table(self) -> None:
        """Stop at words in place of a number, if they follow an empty row or a total."""
        body = self._body
        for readings in self._readings.values():
            words = pl.col("text").str.contains(r"^\pL\D") & ~pl.col("blank")
            rows = body.in_doubt(readings.rows(words))
            for row in rows[rows > body.kept.argmax()][:20].tolist():
                last = int(np.flatnonzero(body.kept[:row])[-1])
                if not body.unwanted[last + 1 : row].all() and not body.style.fits(body.name(row)):
                    way_out = f"give {body.down_to(last)}, or remove the row if the table goes on"
                    raise body.error(row, "a second table begins", way_out)

    def refuse_text(self) -> None:
        """Stop at the first cell of a kept row that is not a number."""
        body = self._body
        for (column, readings), values in zip(self._readings.items(), self.values, strict=True):
            rows = readings.rows(pl.col(self._mark).is_null() & ~pl.col("blank"))
            # Percentages will do as demand, but not among counts.
            percent = readings.rows(pl.col("percent"))
            if percent.size and np.delete(body.kept & (values > 0), percent).any():
                rows = np.union1d(rows, percent)
            if (rows := rows[body.kept[rows]]).size:
                raise self._complaint(column, int(rows[0]))

    def _complaint(self, column: int, row: int) -> QuestionError:
        body = self._body
        layout = self._body.layout
        cell = self._body.column(column)[[row]]
        if cell[0] in _FAULTS:
            fault, way_out = _FAULTS[cell[0]]
            return body.error(row, f"{layout.title(column)} holds {fault}", way_out)
        found = f"{quoted(cell[0])} in {layout.title(column)}"
        if read_both_ways(cell).rows(pl.coalesce(".", ",").is_not_null()).size:
            way_out = "correct --decimal" if layout.options.decimal else "write all alike"
            return body.error(row, f"{found} is written unlike the others", way_out, "decimal")
        option = "--slots" if column == layout.columns.slots else f"--{layout.options.amount}"
        skip = layout.where(column, "!=" + cell[0])
        way_out = f"correct it, give another {option}, or skip it with {skip}"
        return body.error(row, f"{found} is not a number", way_out)

    def _proven_mark(self) -> str | None:
        """The decimal mark that most cells need in order to be numbers at all, such as 12,5."""
        point = pl.col(".").is_not_null().cast(int) - pl.col(",").is_not_null().cast(int)
        votes = [r.cells.select(point).to_series() for r in self._readings.values()]
        if not any((vote != 0).any() for vote in votes):
            return None
        return "." if sum(vote.sum() for vote in votes) >= 0 else ","

    def _likely_mark(self) -> str:
        """For cells such as 1.234, which allow either mark. If nothing tells, we ask."""
        body = self._body
        doubtful = [c for c, r in self._readings.items() if r.cells["undecided"].any()]
        if not doubtful:
            return "."
        cells = pl.concat([r.cells.filter("undecided")["text"] for r in self._readings.values()])
        mark = cells[0][-4]
        name, other = _NAMES[mark], _NAMES[_OTHER[mark]]
        advice = f"give --decimal {name}, or --decimal {other} if it marks thousands"
        is_alike = cells.str.contains(mark, literal=True).all()
        if is_alike and (likely := self._mark_by_context(cells, mark, advice)):
            return likely
        cell = f"{quoted(cells[0])} in {body.layout.title(doubtful[0])}"
        row = self._readings[doubtful[0]].rows(pl.col("undecided"))[0]
        cause = f"{cell} could have a decimal or a thousands {name}"
        raise body.error(row, cause, advice, "decimal")

    def _mark_by_context(self, cells: pl.Series, mark: str, advice: str) -> str | None:
        """For `cells` that all have this `mark`: by their total, the separator or other cells."""
        body = self._body
        columns = self._readings.values()
        summing = [m for m in _OTHER if all(_has_its_total(r.values(m)) for r in columns)]
        if len(summing) == 1:
            return summing[0]

        decided = [r.cells.filter(~pl.col("undecided"))["."] for r in columns]
        others = np.abs(np.concatenate([*decided, *(r.whole for r in columns)]))
        others = others[others > 0]
        # A fixed format would write 800 as 800.000, and a free one would write 2.500 as 2.5.
        seems_grouped = cells.str.ends_with("0").any() and others.size > 0
        others_are_small = (others < 1e3).all()
        separator = body.grid.separator
        if separator == ",":
            if not (seems_grouped and mark == "."):
                return "."
        elif seems_grouped == others_are_small:
            return _OTHER[mark] if seems_grouped else mark
        elif separator and len(nearby := _decimal_marks(body.layout.sample.rows)) == 1:
            return nearby.pop()

        read = f"read the {_NAMES[mark]} in {quoted(cells[0])} as a"
        if not others.size:
            is_demand = body.layout.options.amount == "demand"
            same = " (either gives the same shares)" if is_demand else ""
            body.remark(f"{read} decimal mark{same}", advice)
            return mark
        # Fractions would seldom be whole, but a separator makes way for a decimal mark.
        makes_way = (separator, mark) in ((";", ","), (",", "."))
        if others.size > 1 and others_are_small and not makes_way:
            body.remark(f"{read} thousands mark", advice)
            return _OTHER[mark]
        return None


def _decimal_marks(rows: list[list[str]]) -> set[str]:
    """Those before one or two last digits, in any cell."""
    matches = (re.fullmatch(r"\d+([.,])\d\d?", text) for row in rows for text in row)
    return {match[1] for match in matches if match}


def per_item(body: Body, column: int, values: Floats, rows: Mask) -> Floats:
    """Each item's one number in some rows, which may repeat it or leave it blank. NaN is none."""
    given = np.flatnonzero(rows & ~np.isnan(values))
    first = np.full(len(body.names), body.length)
    np.minimum.at(first, body.ids[given], given)
    own = np.append(values, np.nan)[first]
    differing = given[values[given] != own[body.ids[given]]]
    if differing.size:
        row = differing[0]
        has = f"{quoted(body.name(row))} has {values[row]:g} in {body.layout.title(column)}"
        earlier = f"{own[body.ids[row]]:g} in {body.where(first[body.ids[row]])}"
        raise body.error(row, f"{has}, but {earlier}", "give each item one number")
    return own


def _has_its_total(values: Floats) -> bool:
    values = values[~np.isnan(values)]
    return len(values) > 2 and bool(np.isclose(2 * values.max(), values.sum(), rtol=1e-12))


def _read(body: Body, column: int) -> Readings:
    readings = read_both_ways(body.column(column))
    # Asking costs a second pass over a sheet, so it waits until some cell has a mark.
    has_marks = readings.cells["."].is_not_null().any()
    if has_marks and (stored := body.grid.stored_as_number(column, body.start)) is not None:
        return read_both_ways(body.column(column), stored.head(body.length))
    return readings
