"""The rows of a summary that count, and their numbers."""

import numpy as np

from cranecycle.errors import QuestionError
from cranecycle.ground.checks import Floats
from cranecycle.readers.demand.choose_rows.amounts import Amounts
from cranecycle.readers.demand.choose_rows.conditions import apply_conditions
from cranecycle.readers.demand.choose_rows.item_labels import Label, total_labels
from cranecycle.readers.demand.choose_rows.non_items import leave_out_clutter
from cranecycle.readers.demand.choose_rows.selection import count_cells
from cranecycle.readers.demand.headings import Role, role_of
from cranecycle.readers.demand.summaries.choice import SummaryColumns
from cranecycle.readers.demand.summaries.class_names import sizes_in
from cranecycle.readers.demand.summaries.figures import Figure
from cranecycle.readers.demand.summaries.totals import ROUNDED, are_totals
from cranecycle.readers.demand.table_file import TableFile
from cranecycle.readers.sheets.grid import Indices


class SummaryRows:
    """`labels`, `size` and `demand` have an entry for each of the body's `rows` that count."""

    def __init__(self, body: TableFile, columns: SummaryColumns) -> None:
        self.body, self.columns, self.running = body, columns, columns.running
        self._sizes = [] if columns.slots is None else [columns.slots]
        numbers = self._numbers()
        self.rows: list[int] = np.flatnonzero(body.kept).tolist()
        if not self.rows:
            raise QuestionError("no row has the numbers of a class", "check --rows and --where")
        if (negative := np.flatnonzero(body.kept & (numbers < 0).any(axis=0))).size:
            raise body.error(negative[0], "a class has a negative number", "correct it")
        self.labels = [body.name(row) or body.where(row) for row in self.rows]
        self.demand = self._figure(columns.demand, numbers[len(self._sizes) :].sum(axis=0))
        self.size = self._figure(self._sizes, numbers[0]) if self._sizes else self._size_by_label()

    @property
    def are_slots(self) -> bool:
        """Whether the sizes count slots, rather than items or shares."""
        return role_of(self.size.heading) is Role.SLOTS and not self.size.whole

    def title(self, figure: Figure) -> str:
        return self.body.layout.titles(figure.columns) if figure.columns else "the labels"

    def _numbers(self) -> Floats:
        """A row for each column. On the way, the body's other rows are left out."""
        body = self.body
        amounts = Amounts(body, [*self._sizes, *self.columns.demand])
        leave_out_clutter(body, amounts)
        apply_conditions(body)
        blank = np.flatnonzero(amounts.are_missing(np.arange(body.length)))
        body.leave_out(blank, "numberless row")
        self._leave_out_totals(np.array(amounts.values))
        if body.grid.separator:
            count_cells(body)
        amounts.refuse_text()
        if (blank := np.flatnonzero(np.isnan(amounts.values[-1]) & body.kept)).size:
            body.remark(f"took the blank demand in {body.where(blank)} as zero", "write 0 if it is")
        return np.nan_to_num(amounts.values)

    def _leave_out_totals(self, cells: Floats) -> None:
        body, running = self.body, self.running
        numbers = np.nan_to_num(cells)
        rows = np.flatnonzero(body.kept)
        totals = self._totals(cells, surely=True)
        if running.both:  # The total is then the last point, unless it adds them up or has a gap.
            others = numbers[:, np.setdiff1d(rows, totals)].sum(axis=1)
            is_sum = np.isclose(numbers[:, totals].T, others).all(axis=1)
            totals = totals[is_sum | ~numbers[:, totals].all(axis=0)]
        else:
            likely = np.setdiff1d(self._totals(cells, surely=False), totals)
            body.take_as(likely, "total", warn=True)
        body.leave_out(totals, "total")
        is_plain = not (running.sizes or running.demand or self.columns.is_per_item)
        if is_plain and not body.unwanted.any():
            self._compare_with_the_total(totals, numbers)

    def _totals(self, cells: Floats, *, surely: bool) -> Indices:
        """Of the demand per item, a total may give the mean over all items, or that of the rows."""
        body = self.body
        rows = np.flatnonzero(body.kept)
        labelled = [c for c in {*body.label_columns, self.columns.item} if c is not None]
        labels = [body.column(c).gather(rows).fill_null("").to_list() for c in labelled]
        cells = cells[:, rows]
        found = are_totals(labels, cells, surely=surely)
        if self.columns.is_per_item and self._sizes:
            found |= are_totals(labels, np.vstack([cells[0], cells[1:] * cells[0]]), surely=surely)
        return body.in_doubt(rows[found])

    def _compare_with_the_total(self, totals: Indices, numbers: Floats) -> None:
        body = self.body
        called = totals[total_labels([body.name(row) for row in totals]) == Label.SAYS_TOTAL]
        if called.size != 1:
            return
        stated, found = numbers[:, called[0]], numbers[:, body.kept].sum(axis=1)
        total = f"the total in {body.where(called)}"
        if (stated > found * (1 + ROUNDED)).any():
            body.remark(f"{total} is more than the classes add up to", "add what is missing")
        elif ((stated > 0) & (stated < found * (1 - ROUNDED))).any():
            body.remark(f"{total} is less than the classes add up to", "remove rows that overlap")

    def _figure(self, columns: list[int], values: Floats) -> Figure:
        heading = self.body.layout.names[columns[0]] if len(columns) == 1 else ""
        has_signs = self.body.column(columns[0]).gather(self.rows).str.contains("%").any()
        return Figure(columns, heading, values[self.rows], has_signs)

    def _size_by_label(self) -> Figure:
        """Among nested shares, the total is the top 100%."""
        item, are_nested = self.columns.item, self.running.sizes
        is_total = total_labels(self.labels) == Label.SAYS_TOTAL
        labels = np.where(is_total & are_nested, "Top 100%", self.labels).tolist()
        if sizes := sizes_in(labels):
            return Figure.of_labels(sizes)
        if are_nested:
            row = self.rows[int(is_total.argmax())]
            raise self.body.error(row, "its number of items is unknown", "label it as in 'All 900'")
        heading = "" if item is None else self.body.layout.names[item]
        return Figure.of_equal_parts(len(self.rows), heading)
