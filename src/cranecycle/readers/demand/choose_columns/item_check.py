"""Asking whether another column is the item, by what the columns hold."""

from itertools import groupby
from typing import NamedTuple

from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import counted
from cranecycle.readers.demand.choose_columns.questions import question
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.find_table.cards import CARDS_WAY_OUT, stock_cards
from cranecycle.readers.demand.find_table.sample import are_codes
from cranecycle.readers.demand.headings import item_rank, names_goods

_DISAGREE = "and another column disagree on which rows are one item"


class _Suspicion(NamedTuple):
    """What is amiss with the item's column, the `rivals` for its role, and whether we are sure."""

    problem: str
    rivals: list[int]
    is_sure: bool = False


def check_item(body: Body, item: int, change: Floats | None = None) -> None:
    """Refuse where the signs are strong, and warn where they are weak. A journal has `change`."""
    layout = body.layout
    if cards := stock_cards(layout, sure=False):
        body.warnings.append(f"{cards}; {CARDS_WAY_OUT}")
    others = _OtherColumns(body, item)
    problem, rivals, is_sure = others.of_demand() if change is None else others.of_journal(change)
    is_open = bool(rivals) and not layout.options.item
    is_one_item = change is None and others.items == 1 and others.rows > 3
    if is_open or is_one_item:
        runs = [[c] for c in sorted({item, *rivals})]
        asked = question(layout, "item", layout.others, runs, f"{layout.title(item)} {problem}")
        if is_open and is_sure:
            raise asked
        body.warnings.append(str(asked))


class _OtherColumns:
    """Those that could name things: all `texts`, the `headed` like an item, and the `rivals`.

    A rival is headed like an item, and splits the rows of our items.
    """

    def __init__(self, body: Body, item: int) -> None:
        layout = body.layout
        sample = body.layout.sample
        names = body.layout.names
        self.body, self.item = body, item
        self.items = int(body.items_in(body.kept).sum())
        self.rows = int(body.kept.sum())
        self.is_vague = not names_goods(names[item])
        varied = [c for c in layout.others if c not in layout.dates and len(sample.counts(c)) > 1]
        self.texts = [c for c in varied if sample.is_text(c) or are_codes(sample.values(c))]
        self.headed = [
            c
            for c in self.texts
            if item_rank(names[c]) is not None
            and not sample.is_numeric(c)
            and (self.is_vague or names_goods(names[c]))
        ]
        # An item that was renamed has several names, but each name is still of one item.
        self.rivals = [
            c
            for c in self.headed
            if self._splits(c, item) and (self.is_vague or self._splits(item, c))
        ]

    def of_demand(self) -> _Suspicion:
        items, rows = self.items, self.rows
        if (items == 1 and rows > 3) or (items <= 3 and rows >= 100):
            rivals = [c for c in self.texts if self.body.variety(c) > items]
            problem = f"has only {counted(items, 'item')} in {rows:,} rows"
            return _Suspicion(problem, rivals, is_sure=items == 1)
        if self.is_vague and (goods := _goods_on_documents(self.body, self.item, self.texts)):
            problem = "has about as many values as there are documents"
            return _Suspicion(problem, goods, is_sure=any(c in self.rivals for c in goods))
        return _Suspicion(_DISAGREE, self.rivals)

    def of_journal(self, change: Floats) -> _Suspicion:
        body = self.body
        own = _share_in_and_out(body, self.item, change)
        rivals = [c for c in self.rivals if _share_in_and_out(body, c, change) >= max(own, 0.5)]
        # A document lists several goods, and goods are on several documents.
        crossing = [c for c in self.rivals if self._splits(self.item, c)]
        likelier = [c for c in crossing if _share_in_and_out(body, c, change) > own]
        rivals = sorted({*rivals, *likelier})
        if not (self.is_vague and own < 0.2 and self.rows > 5):
            return _Suspicion(_DISAGREE, rivals)
        # In a few rows, any column of few values comes and goes.
        many = [c for c in self.texts if body.variety(c) > 2 and self.rows > 9]
        goods = [c for c in [*rivals, *many] if _share_in_and_out(body, c, change) > 0.5]
        problem = "has hardly a value that both comes in and goes out"
        is_sure = bool(likelier) or any(c in self.headed for c in goods)
        return _Suspicion(problem, goods or rivals, is_sure)

    def _splits(self, column: int, other: int) -> bool:
        """Whether `column` often has several values where the `other` has one."""
        return self.body.variety(column, other) > 1.2 * self.body.variety(other)


def _share_in_and_out(body: Body, column: int, change: Floats) -> float:
    """Of a column's values. Goods come and go, while a document mostly does one of the two."""
    cells = body.edge_cells(column)
    comes_in = change[body.kept_edges] > 0
    return len(set(zip(cells, comes_in, strict=True))) / max(len(set(cells)), 1) - 1


def _goods_on_documents(body: Body, item: int, texts: list[int]) -> list[int]:
    """A document's few lines stand together and share a date, while its goods come back."""
    sample = body.layout.sample
    rows = body.kept_edges
    seen = body.variety(item)
    if seen <= 3 or len(list(groupby(body.ids[rows]))) > 1.2 * seen:
        return []
    keys = body.columns.documents or body.layout.dates
    has_one_key = any(body.variety(item, c) <= 1.2 * seen and body.variety(c) > 2 for c in keys)
    if (has_one_key and len(rows) > max(seen, 8)) or sample.has_order_codes(item):
        return [c for c in texts if body.variety(c) < seen]
    is_numbered = sample.is_running_number(item) and 4 * seen > len(rows)
    return [c for c in texts if is_numbered and 12 < body.variety(c) < seen < body.variety(item, c)]
