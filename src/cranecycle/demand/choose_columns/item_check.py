"""Asking whether another column is the item, by what the columns hold."""

from itertools import groupby

from cranecycle.demand.choose_columns.questions import question
from cranecycle.demand.choose_rows.body import Body
from cranecycle.demand.find_table.cards import CARDS_WAY_OUT, stock_cards
from cranecycle.demand.find_table.sample import are_codes
from cranecycle.demand.headings import item_rank, names_goods
from cranecycle.demand.numbers import Floats
from cranecycle.ground.phrases import counted


def check_item(body: Body, item: int, change: Floats | None = None) -> None:
    """Refuse where the signs are strong, and warn where they are weak. A journal has `change`."""
    layout, sample, names = body.layout, body.layout.sample, body.layout.names
    count, total = int(body.items_in(body.kept).sum()), int(body.kept.sum())
    is_few = (count == 1 and total > 3) or (count <= 3 and total >= 100)
    is_vague = not names_goods(names[item])
    if cards := stock_cards(layout, sure=False):
        body.warnings.append(f"{cards}; {CARDS_WAY_OUT}")
    others = [c for c in layout.others if c not in layout.dates and len(sample.counts(c)) > 1]
    texts = [c for c in others if sample.is_text(c) or are_codes(sample.values(c))]
    headed = [c for c in texts if item_rank(names[c]) is not None and not sample.is_numeric(c)]
    headed = [c for c in headed if is_vague or names_goods(names[c])]
    rivals = [c for c in headed if body.variety(item, c) > 1.2 * body.variety(item)]
    # An item that was renamed has several names, but each name is still of one item.
    rivals = [c for c in rivals if is_vague or body.variety(item, c) > 1.2 * body.variety(c)]
    problem, is_sure = "and another column disagree on which rows are one item", False
    if change is not None:
        own = _share_in_and_out(body, item, change)
        rivals = [c for c in rivals if _share_in_and_out(body, c, change) >= max(own, 0.5)]
        if is_vague and own < 0.2 and total > 5:
            # In a few rows, any column of few values comes and goes.
            many = [c for c in texts if body.variety(c) > 2 and total > 9]
            goods = [c for c in [*rivals, *many] if _share_in_and_out(body, c, change) > 0.5]
            problem = "has hardly a value that both comes in and goes out"
            is_sure = any(c in headed for c in goods)
            rivals = goods or rivals
    elif is_few:
        rivals = [c for c in texts if body.variety(c) > count]
        problem, is_sure = f"has only {counted(count, 'item')} in {total:,} rows", count == 1
    elif is_vague and (goods := _goods_on_documents(body, item, texts)):
        problem = "has about as many values as there are documents"
        is_sure = any(c in rivals for c in goods)
        rivals = goods
    if (rivals and not layout.options.item) or (is_few and count == 1 and change is None):
        runs = [[c] for c in sorted({item, *rivals})]
        asked = question(layout, "item", layout.others, runs, f"{layout.title(item)} {problem}")
        if is_sure and rivals and not layout.options.item:
            raise asked
        body.warnings.append(str(asked))


def _share_in_and_out(body: Body, column: int, change: Floats) -> float:
    """Of a column's values. Goods come and go, while a document mostly does one of the two."""
    cells, rows = body.edge_cells(column), body.kept_edges
    return len(set(zip(cells, change[rows] > 0, strict=True))) / max(len(set(cells)), 1) - 1


def _goods_on_documents(body: Body, item: int, texts: list[int]) -> list[int]:
    """A document's few lines stand together and share a date, while its goods come back."""
    sample, rows, seen = body.layout.sample, body.kept_edges, body.variety(item)
    if seen <= 3 or len(list(groupby(body.ids[rows]))) > 1.2 * seen:
        return []
    keys = body.columns.documents or body.layout.dates
    has_one_key = any(body.variety(item, c) <= 1.2 * seen and body.variety(c) > 2 for c in keys)
    if (has_one_key and seen < len(rows) > 8) or sample.has_order_codes(item):
        return [c for c in texts if body.variety(c) < seen]
    is_numbered = sample.is_running_number(item) and 4 * seen > len(rows)
    return [c for c in texts if is_numbered and 12 < body.variety(c) < seen < body.variety(item, c)]
