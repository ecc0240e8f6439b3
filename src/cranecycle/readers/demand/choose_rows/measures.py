"""Stopping where an item has a row for each measure, such as its price and its units sold."""

from cranecycle.ground.phrases import counted, listing, quoted
from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.demand.choose_columns.questions import asking
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.headings import demand_rank, mentions

_NO_DEMAND = rf"(?:{v.MONEY}|stock|inventory|\w*bestand|weight|\w*gewicht)"
_MOST_MEASURES = 12


def refuse_measures(body: Body) -> None:
    """One value of a column would head the demand, and another would head a price or a stock."""
    layout, item = body.layout, body.columns.item
    is_gappy = item is not None and bool((body.names == "").any())
    if item is None or not (is_gappy or layout.sample.recurs(item)):
        return
    for column in (c for c in layout.others if c not in layout.filtered):
        rows = layout.sample.counts(column)
        if not 1 < len(rows) <= _MOST_MEASURES or not _varies_within_item(body, item, column):
            continue
        wanted = [text for text in rows if demand_rank(text) is not None and rows[text] > 1]
        others = [text for text in rows if mentions(text, _NO_DEMAND) and text not in wanted]
        # Each item has each measure, so they are about equally frequent.
        frequent = [text for text in rows if rows[text] >= 0.8 * max(rows.values())]
        if set(wanted) & set(frequent) and set(others) & set(frequent):
            fill = "--fill-down " if is_gappy and not layout.options.fill_down else ""
            choices = [
                (fill + layout.where(column, f"={text}"), f"its {counted(rows[text], 'row')}")
                for text in wanted
            ]
            every = fill + layout.where(column, "=*"), "all rows, added up"
            cause = f"the rows hold different things, by {layout.title(column)}"
            raise asking(
                f"{cause}: {listing(map(quoted, rows), most=5)}", choices, [every], "where"
            )


def _varies_within_item(body: Body, item: int, column: int) -> bool:
    """Or else stands beside blank item cells. A unit or a policy is the same in all its rows."""
    pairs = set(zip(body.edge_cells(item), body.edge_cells(column), strict=True))
    named = {value for name, value in pairs if name}
    return len(pairs) > 1.5 * body.variety(item) or any(value not in named for _, value in pairs)
