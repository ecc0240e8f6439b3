"""Checking demand for sense, by what the columns hold rather than by their headings."""

import re
from collections import Counter
from itertools import combinations, groupby

import numpy as np

from cranecycle.demand import vocabulary as v
from cranecycle.demand.choose_columns.item_check import check_item
from cranecycle.demand.choose_columns.questions import question
from cranecycle.demand.choose_rows.amounts import Amounts
from cranecycle.demand.choose_rows.directions import directions
from cranecycle.demand.dividers import Divider
from cranecycle.demand.find_table.sample import PLACEHOLDER
from cranecycle.demand.headings import demand_rank, mentions, rules_out_demand
from cranecycle.demand.options import DemandOptions
from cranecycle.demand.table_file import TableFile
from cranecycle.errors import QuestionError
from cranecycle.ground.phrases import quoted
from cranecycle.sheets.grid import Indices
from cranecycle.sheets.texts import plain

_WIDE_SPAN = 50
# Goods come in by the pallet and leave by the piece.
_LARGER = 5
_MONTH_END = re.compile(r"\d{4}\D?\d\d\D?(01|2[89]|3[01])|(0?1|2[89]|3[01])\D")
_SALES = "(?:sales|turnover|ventes|ventas|vendite|vendas)"


class Checks:
    """Each asks or warns. `lines` is the number of rows that count for each of the body's names."""

    def __init__(
        self, body: TableFile, amounts: Amounts, given: DemandOptions, lines: Indices
    ) -> None:
        self.body, self.amounts, self.options, self.lines = body, amounts, given, lines
        self.layout, self.sample, self.warn = body.layout, body.layout.sample, body.warnings.append
        self.rows = body.kept_edges
        self.items = body.ids[self.rows].tolist()

    def run(self, are_issues: bool) -> None:
        """`are_issues` says that the signs have shown every row to be an issue."""
        columns = self.body.columns
        for divider in self.body.dividers:
            divider.warn_of_meaning(adds_quantities=bool(columns.demand))
            is_log = self.lines.max() > 1 or columns.order is not None
            if is_log and not are_issues and divider.column not in self.layout.filtered:
                self._receipts(divider)
        if columns.item is not None:
            self._odd_codes(columns.item)
            check_item(self.body, columns.item)
        if len(columns.demand) == 1:
            self._money(columns.demand[0])
        if len(columns.demand) == 1 and columns.item is not None:
            self._pieces(columns.item, columns.demand[0])
        if not columns.demand:
            self._lines(columns.quantity)

    def _receipts(self, divider: Divider) -> None:
        heading = divider.heading
        if not 1 < len(divider.values) <= 15 or mentions(heading, f"(?:{v.STATUS}|country)"):
            return
        cells = divider.kinds_of(self.body.edge_cells(divider.column)).to_list()
        kinds = list(filter(None, dict.fromkeys([*cells, *divider.values])))
        ways, typed = directions(heading, kinds), mentions(heading, v.DIRECTION)
        issues = [kind for kind in kinds if ways[kind] < 0]
        known = sum(divider.counts[k] for k in kinds if ways[k]) > 0.6 * self.lines.sum()
        # A letter or two may as well be a country, or a size that never changes for an item.
        pairs = len(set(zip(self.items, cells, strict=True)))
        varies, is_log = pairs > len(set(self.items)), pairs < len(self.rows)
        vague = max(map(len, kinds)) < 3 and not typed and (not varies or len(kinds) > 2)
        if known and not vague and {1, -1} <= set(ways.values()):
            some, every = divider.where("=", issues), divider.where("=", kinds)
            cause = f"{divider.title} seems to tell receipts from issues"
            raise QuestionError(cause, f"give {some} for issues, or {every} for all")
        typed |= is_log and varies and bool(re.fullmatch(f"{v.KIND}|{v.CODE}", plain(heading)))
        if (typed and issues != kinds) or (
            is_log and varies and self._has_larger_lots(divider, np.array(cells))
        ):
            it = f"{divider.title} ({divider}) may tell receipts from issues, and all count"
            self.warn(f"{it}; choose as in {divider.where('=', issues or divider.values[:1])}")

    def _has_larger_lots(self, divider: Divider, kinds: np.ndarray) -> bool:
        """Whether the rarest of two or three values has far larger lots than the commonest."""
        if len(self.amounts.values) != 1 or len(divider.values) > 3 or len(self.rows) < 8:
            return False
        lots = self.amounts.values[0][self.rows]
        usual, rare = (lots[(kinds == divider.values[k]) & (lots > 0)] for k in (0, -1))
        return usual.size > rare.size > 2 and np.quantile(rare, 0.25) >= _LARGER * np.median(usual)

    def _odd_codes(self, item: int) -> None:
        body, often = self.body, self.lines > max(2, self.lines.sum() / 20)
        for row in body.rows_of(body.names.str.contains(r"^\d[.,]\d+E\+\d\d$"))[:1]:
            it = f"{quoted(body.name(row))} ({body.where(row)})"
            self.warn(f"{it} looks like a code that a spreadsheet has rounded; export it as text")
        for name in filter(PLACEHOLDER.fullmatch, body.names.filter(often)):
            way_out = f"give another --item, or {self.layout.where(item, '!=' + name)}"
            self.warn(f"many rows have {quoted(name)} as their item; {way_out}")

    def _money(self, demand: int) -> None:
        layout, sample, name = self.layout, self.sample, self.layout.names[demand]
        numeric, rank = list(filter(sample.is_numeric, layout.others))[:30], demand_rank(name)
        if rank == 0 or (self.options.demand and self.options.count):
            return
        cents = [text for text in sample.values(demand) if re.search(r"[.,]\d[1-9]$", text)]
        unknown = [c for c in numeric if not rules_out_demand(layout.names[c])]
        factors = self._factors(demand, numeric)
        is_priced = any(mentions(layout.names[c], v.MONEY) for c in factors)
        # A quantity may well be cartons times their content, but not times a fraction.
        if factors and (is_priced or rank != 1 or (sample.numbers(factors, ".") % 1).any()):
            sign = f"is {layout.title(factors[0])} times {layout.title(factors[1])}"
        elif self.options.demand:
            return
        elif mentions(name, _SALES) and 2 * len(cents) > len(sample.rows):
            sign = "has two decimals"
        elif rank == 2 and unknown and not sample.sums_up(unknown, demand):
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
        for mark in ".," if len(numeric) > 1 else "":
            numbers = np.abs(self.sample.numbers([demand, *numeric], mark))
            stated, *factors = numbers[:, numbers[0] > 0]
            varied = [(c, x) for c, x in zip(numeric, factors, strict=True) if len(set(x)) > 1]
            for (a, x), (b, y) in combinations(varied if len(stated) > 2 else [], 2):
                fits = abs(x * y - stated) <= 0.01 * stated
                if fits.mean() >= 0.8 and (x[fits] != 1).any() and (y[fits] != 1).any():
                    return [a, b]
        return []

    def _pieces(self, item: int, demand: int) -> None:
        """Pieces were added up, where a crane makes one trip for a line of any size."""
        body, layout, sample = self.body, self.layout, self.sample
        lines = self.lines[self.lines > 0]
        pieces = {x for x in self.amounts.values[0][self.rows] if x > 0}
        requests = demand_rank(name := layout.names[demand]) == 0 and not mentions(name, v.NEED)
        settled = requests or self.options.count or layout.columns.order is not None
        if settled or len(pieces) < 2 or np.ptp(lines) == 0:
            return
        wide, seen = max(pieces) >= _WIDE_SPAN * min(pieces), len(set(self.items))
        dates = [c for c in layout.dates if body.variety(item, c) > seen]
        # In a list sorted by item, the addresses of its bins may rise too.
        is_mixed = len(list(groupby(self.items))) > seen + 1
        rising = (c for c in layout.others if is_mixed and sample.is_running_number(c))
        are_lines = any(c not in dates and body.variety(item, c) > seen for c in rising)
        if lines.max() >= max(20, 3 * np.median(lines)):
            # A table by period or site has a column with a value for each row of the busiest item.
            most = max(Counter(self.items).values())
            keys = (c for c in layout.others if most <= len(sample.counts(c)) + 1 <= 2 * most)
            are_lines |= all(body.variety(item, c) < len(self.rows) for c in keys)
        for column in dates[:1]:
            days = set(body.edge_cells(column)) - {""}
            again = body.variety(item, column) < len(self.rows)
            timed = any(re.search(r"\d:(?!00)", day) for day in days)
            dense = len(self.rows) > len(days) * seen / 2
            sparse = wide and not dense and not all(map(_MONTH_END.match, days))
            are_lines |= len(days) > 1 and (timed or sparse or again)
        if are_lines and (wide or not self.options.demand):
            self.warn(
                f"added up {layout.title(demand)} ({min(pieces):g} to {max(pieces):g} in a row), "
                "but the rows look like lines; give --count lines if a line is one request, "
                "or --count quantity if each unit is"
            )

    def _lines(self, quantity: int | None) -> None:
        layout, guessed = self.layout, not self.options.count
        if guessed and layout.columns.order is None:
            self.warn("each row counts as one request; give --count lines if that is right")
        elif quantity is not None and self.lines.max() == 1 and (guessed or self.lines.sum() > 3):
            cause = "every item has one line, so all are equally busy unless a column is the demand"
            asked = question(layout, "demand", layout.others, [[quantity]], cause)
            self.warn(f"{asked}, and drop --count" if self.options.count else str(asked))
        elif quantity is not None and self.sample.is_numeric(quantity):
            idle = np.count_nonzero(~(self.amounts.values[0] > 0) & self.body.kept)
            if idle > max(2, self.lines.sum() / 5) and quantity not in layout.filtered:
                way_out = f"give {layout.where(quantity, '>0')} to leave them out"
                self.warn(f"{idle:,} lines have nothing in {layout.title(quantity)}; {way_out}")
