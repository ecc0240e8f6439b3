"""Checking demand for sense, by what the columns hold rather than by their headings."""

import re
from collections import Counter
from itertools import combinations, groupby

import numpy as np

from cranecycle.errors import QuestionError
from cranecycle.ground.phrases import quoted
from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.demand.choose_columns.item_check import check_item
from cranecycle.readers.demand.choose_columns.questions import question
from cranecycle.readers.demand.choose_rows.amounts import Amounts
from cranecycle.readers.demand.choose_rows.directions import directions
from cranecycle.readers.demand.dividers import Divider
from cranecycle.readers.demand.find_table.sample import PLACEHOLDER
from cranecycle.readers.demand.headings import Demand, demand_rank, mentions, rules_out_demand
from cranecycle.readers.demand.summaries.item_check import (
    check_for_classes,
    check_for_running_totals,
)
from cranecycle.readers.demand.table_file import TableFile
from cranecycle.readers.sheets.grid import Indices
from cranecycle.readers.sheets.texts import plain
from cranecycle.readers.table_options import DemandOptions

_WIDE_SPAN = 50
"""Quantities vary widely if the largest is this many times the smallest."""
_LARGER = 5
"""Goods come in by the pallet and leave by the piece, so receipts are this many times as large."""
_MONTH_END = re.compile(r"\d{4}\D?\d\d\D?(01|2[89]|3[01])|(0?1|2[89]|3[01])\D")
_SALES = "(?:sales|turnover|ventes|ventas|vendite|vendas)"


class Checks:
    """Each asks or warns. `lines` is the number of rows that count for each of the body's names.

    `rows` are those that count near the top and the bottom, and `items` are their items.
    """

    def __init__(
        self, body: TableFile, amounts: Amounts, given: DemandOptions, lines: Indices
    ) -> None:
        self.body, self.amounts, self.options, self.lines = body, amounts, given, lines
        self.layout = body.layout
        self.sample = body.layout.sample
        self.warn = body.warnings.append
        self.rows = body.kept_edges
        self.items = body.ids[self.rows].tolist()

    def run(self, are_issues: bool, *, are_locations: bool = False) -> None:
        """`are_issues` says that the signs have shown every row to be an issue.

        If the items `are_locations` of a rack, it is known that they are no documents or classes.
        """
        columns = self.body.columns
        self._dividers(are_issues)
        if columns.item is not None and not are_locations:
            self._odd_codes(columns.item)
            check_item(self.body, columns.item)
            check_for_classes(self.body, columns.item)
        if len(columns.demand) == 1:
            self._money(columns.demand[0])
        if len(columns.demand) == 1 and not are_locations:
            check_for_running_totals(self.body, columns.demand[0], self.amounts.values[0])
        if len(columns.demand) == 1 and columns.item is not None:
            self._pieces(columns.item, columns.demand[0])
        if not columns.demand:
            self._lines(columns.quantity)

    def _dividers(self, are_issues: bool) -> None:
        columns = self.body.columns
        is_log = self.lines.max() > 1 or columns.order is not None
        for divider in self.body.dividers:
            divider.warn_of_meaning(adds_quantities=bool(columns.demand))
            if is_log and not are_issues and divider.column not in self.layout.filtered:
                self._receipts(divider)

    def _receipts(self, divider: Divider) -> None:
        """Receipts count as demand, if this column tells them from the issues."""
        heading = divider.heading
        if not 1 < len(divider.values) <= 15 or mentions(heading, f"(?:{v.STATUS}|country)"):
            return
        cells = divider.kinds_of(self.body.edge_cells(divider.column)).to_list()
        kinds = list(filter(None, dict.fromkeys([*cells, *divider.values])))
        ways = directions(heading, kinds)
        issues = [kind for kind in kinds if ways[kind] < 0]
        pairs = len(set(zip(self.items, cells, strict=True)))
        varies_within_item = pairs > len(set(self.items))
        says_direction = mentions(heading, v.DIRECTION)

        known_rows = sum(divider.counts[kind] for kind in kinds if ways[kind])
        has_both = known_rows > 0.6 * self.lines.sum() and {1, -1} <= set(ways.values())
        # A letter or two may as well be a country, or a size that never changes for an item.
        is_short = max(map(len, kinds)) < 3
        is_vague = is_short and not says_direction and (not varies_within_item or len(kinds) > 2)
        if has_both and not is_vague:
            some, every = divider.where("=", issues), divider.where("=", kinds)
            cause = f"{divider.title} seems to tell receipts from issues"
            raise QuestionError(cause, f"give {some} for issues, or {every} for all")

        sorts_lines = varies_within_item and pairs < len(self.rows)
        says_kind = re.fullmatch(f"{v.KIND}|{v.CODE}", plain(heading)) is not None
        is_headed = says_direction or (sorts_lines and says_kind)
        if (is_headed and issues != kinds) or (
            sorts_lines and self._has_larger_lots(divider, cells)
        ):
            cause = f"{divider.title} ({divider}) may tell receipts from issues, and all count"
            choices = divider.where("=", issues) if issues else divider.choices()
            self.warn(f"{cause}; choose the issues with {choices}")

    def _has_larger_lots(self, divider: Divider, cells: list[str]) -> bool:
        """Whether the rarest of two or three values has far larger lots than the commonest."""
        if len(self.amounts.values) != 1 or len(divider.values) > 3 or len(self.rows) < 8:
            return False
        lots = self.amounts.values[0][self.rows]
        kinds = np.array(cells)
        usual = lots[(kinds == divider.values[0]) & (lots > 0)]
        rare = lots[(kinds == divider.values[-1]) & (lots > 0)]
        return usual.size > rare.size > 2 and np.quantile(rare, 0.25) >= _LARGER * np.median(usual)

    def _odd_codes(self, item: int) -> None:
        body = self.body
        rounded = body.rows_of(body.names.str.contains(r"^\d[.,]\d+E\+\d\d$"))
        if rounded.size:
            code = f"{quoted(body.name(rounded[0]))} ({body.where(rounded[0])})"
            self.warn(f"{code} looks like a code that a spreadsheet has rounded; export it as text")
        is_frequent = self.lines > max(2, self.lines.sum() / 20)
        for name in filter(PLACEHOLDER.fullmatch, body.names.filter(is_frequent)):
            way_out = f"give another --item, or {self.layout.where(item, '!=' + name)}"
            self.warn(f"many rows have {quoted(name)} as their item; {way_out}")

    def _money(self, demand: int) -> None:
        """The column of the demand may hold money."""
        layout, sample = self.layout, self.sample
        rank = demand_rank(layout.names[demand])
        if rank is Demand.REQUESTS or (self.options.demand and self.options.count):
            return
        numeric = list(filter(sample.is_numeric, layout.others))[:30]
        cents = [text for text in sample.values(demand) if re.search(r"[.,]\d[1-9]$", text)]
        unknown = [c for c in numeric if not rules_out_demand(layout.names[c])]
        factors = self._factors(demand, numeric)
        is_priced = any(mentions(layout.names[c], v.MONEY) for c in factors)
        # A quantity may well be cartons times their content, but not times a fraction.
        has_fraction = bool(factors) and (sample.numbers(factors, ".") % 1).any()
        if factors and (is_priced or rank is not Demand.QUANTITY or has_fraction):
            sign = f"is {layout.title(factors[0])} times {layout.title(factors[1])}"
        elif self.options.demand:
            return
        elif mentions(layout.names[demand], _SALES) and 2 * len(cents) > len(sample.rows):
            sign = "has two decimals"
        elif rank is Demand.TOTAL and unknown and not sample.sums_up(unknown, demand):
            sign = "does not say what it adds up"
        else:
            return
        cause = f"{layout.title(demand)} {sign}, so it may be money"
        asked = question(layout, "demand", layout.others, [[demand]], cause)
        if is_priced and not self.options.demand:
            raise asked
        self.warn(f"{asked}; {layout.option('demand', demand)} --count quantity keeps it")

    def _factors(self, demand: int, numeric: list[int]) -> list[int]:
        """Two columns whose product is the demand in most rows, with either decimal mark."""
        if len(numeric) < 2:
            return []
        for mark in ".,":
            numbers = np.abs(self.sample.numbers([demand, *numeric], mark))
            stated, *factors = numbers[:, numbers[0] > 0]
            if len(stated) < 3:
                continue
            varied = [(c, x) for c, x in zip(numeric, factors, strict=True) if len(set(x)) > 1]
            for (one, x), (other, y) in combinations(varied, 2):
                fits = abs(x * y - stated) <= 0.01 * stated
                if fits.mean() >= 0.8 and (x[fits] != 1).any() and (y[fits] != 1).any():
                    return [one, other]
        return []

    def _pieces(self, item: int, demand: int) -> None:
        """Pieces were added up, where a crane makes one trip for a line of any size."""
        layout = self.layout
        name = layout.names[demand]
        are_requests = demand_rank(name) is Demand.REQUESTS and not mentions(name, v.NEED)
        if are_requests or self.options.count or layout.columns.order is not None:
            return
        lines = self.lines[self.lines > 0]
        pieces = {x for x in self.amounts.values[0][self.rows] if x > 0}
        if len(pieces) < 2 or np.ptp(lines) == 0:
            return
        vary_widely = max(pieces) >= _WIDE_SPAN * min(pieces)
        if self.options.demand and not vary_widely:
            return
        if self._mixes_weights_and_pieces(lines):
            self.warn(
                f"added up {layout.title(demand)}, where some items come in fractions, as weights "
                "do, and others in whole pieces; give --count lines if a line is one request, or "
                "--count quantity if each unit is"
            )
            return
        dates = [c for c in layout.dates if self._varies_within_item(item, c)]
        if (
            self._has_document_numbers(item, dates)
            or self._has_lines_beyond_any_key(item, lines)
            or (dates and self._is_dated_like_lines(item, dates[0], vary_widely))
        ):
            self.warn(
                f"added up {layout.title(demand)} ({min(pieces):g} to {max(pieces):g} in a row), "
                "but the rows look like lines; give --count lines if a line is one request, "
                "or --count quantity if each unit is"
            )

    def _mixes_weights_and_pieces(self, lines: Indices) -> bool:
        """Where items have several rows. In a forecast or a mean, nearly all have fractions."""
        has_fraction = self.amounts.values[0][self.rows] % 1 > 0
        weighed = set(np.array(self.items)[has_fraction].tolist())
        return lines.mean() >= 1.3 and 0 < len(weighed) <= 0.8 * len(set(self.items))

    def _varies_within_item(self, item: int, column: int) -> bool:
        return self.body.variety(item, column) > len(set(self.items))

    def _has_document_numbers(self, item: int, dates: list[int]) -> bool:
        # In a list sorted by item, the addresses of its bins may rise too.
        if len(list(groupby(self.items))) <= len(set(self.items)) + 1:
            return False
        rising = filter(self.sample.is_running_number, self.layout.others)
        return any(c not in dates and self._varies_within_item(item, c) for c in rising)

    def _has_lines_beyond_any_key(self, item: int, lines: Indices) -> bool:
        """A table by period or site has a column with a value for each row of the busiest item."""
        if lines.max() < max(20, 3 * np.median(lines)):
            return False
        most = max(Counter(self.items).values())
        keys = (c for c in self.layout.others if most <= len(self.sample.counts(c)) + 1 <= 2 * most)
        return all(self.body.variety(item, c) < len(self.rows) for c in keys)

    def _is_dated_like_lines(self, item: int, date: int, vary_widely: bool) -> bool:
        """Sums by period have no time of day, one row an item, and fill most periods."""
        days = set(self.body.edge_cells(date)) - {""}
        has_times = any(re.search(r"\d:(?!00)", day) for day in days)
        repeats_on_a_day = self.body.variety(item, date) < len(self.rows)
        is_dense = len(self.rows) > len(days) * len(set(self.items)) / 2
        is_sparse = vary_widely and not is_dense and not all(map(_MONTH_END.match, days))
        return len(days) > 1 and (has_times or is_sparse or repeats_on_a_day)

    def _lines(self, quantity: int | None) -> None:
        """Each row counts as one request."""
        layout = self.layout
        guessed = not self.options.count
        if guessed and layout.columns.order is None:
            self.warn("each row counts as one request; give --count lines if that is right")
        elif quantity is not None and self.lines.max() == 1 and (guessed or self.lines.sum() > 3):
            cause = "every item has one line, so all are equally busy unless a column is the demand"
            asked = question(layout, "demand", layout.others, [[quantity]], cause)
            self.warn(str(asked) if guessed else f"{asked}, and drop --count")
        elif quantity is not None and self.sample.is_numeric(quantity):
            idle = np.count_nonzero(~(self.amounts.values[0] > 0) & self.body.kept)
            if idle > max(2, self.lines.sum() / 5) and quantity not in layout.filtered:
                way_out = f"give {layout.where(quantity, '>0')} to leave them out"
                self.warn(f"{idle:,} lines have nothing in {layout.title(quantity)}; {way_out}")
