"""Noticing stock cards: dated rows without an item, under a line that names it."""

from itertools import pairwise

from cranecycle.demand import vocabulary as v
from cranecycle.demand.choose_rows.item_labels import total_labels
from cranecycle.demand.find_table.placement import Table
from cranecycle.demand.find_table.sample import kind_of
from cranecycle.demand.headings import mentions, names_goods, period_of
from cranecycle.demand.numbers import is_number
from cranecycle.ground.phrases import quoted
from cranecycle.sheets.grid import cell, filled

CARDS_WAY_OUT = "add a column with the item in every row, or give --item if there is one"
_PAGE = "(?:page|seite|pagina|blad|side|sida|strona)"


def stock_cards(table: Table, *, sure: bool) -> str:
    """What suggests them, or nothing. To be `sure`, the line must begin with a word for an item."""
    if table.options.item or any(map(names_goods, table.names)) or not table.dates:
        return ""
    rows, numeric = list(table.sample.edges.values()), table.sample.is_numeric
    dated = [n for n, row in enumerate(rows) if kind_of(cell(row, table.dates[0])) == "date"]
    between = [row for a, b in pairwise(dated) for row in rows[a + 1 : b]]
    lines = [r for r in between if not any(numeric(c) and is_number(t) for c, t in enumerate(r))]
    texts = [" ".join(filled(row)) for row in lines if len(filled(row)) < len(table.names)]
    texts = [
        t for t in texts if not (mentions(t, _PAGE) or period_of(t) or total_labels([t]).any())
    ]
    if sure:
        texts = [text for text in texts if mentions(text, f"^(?:{v.THING}|{v.STOCK_CODE})")]
    it = "it seems to hold stock cards one below another, each under a line such as"
    return f"{it} {quoted(texts[0])}" if texts else ""
