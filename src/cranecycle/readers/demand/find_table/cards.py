"""Noticing stock cards: dated rows without an item, under a line that names it."""

import re
from itertools import pairwise

from cranecycle.ground.phrases import quoted
from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.demand.choose_rows.item_labels import total_labels
from cranecycle.readers.demand.find_table.placement import Table
from cranecycle.readers.demand.find_table.sample import kind_of
from cranecycle.readers.demand.headings import item_rank, mentions, names_goods, period_of
from cranecycle.readers.demand.numbers import is_number
from cranecycle.readers.sheets.grid import cell, filled

CARDS_WAY_OUT = "add a column with the item in every row, or give --item if there is one"
_PAGE = "(?:page|seite|pagina|blad|side|sida|strona)"


def stock_cards(table: Table, *, sure: bool) -> str:
    """What suggests them, or nothing. A header below a word for an item makes it `sure`."""
    if table.options.item or any(map(names_goods, table.names)) or not table.dates:
        return ""
    rows = [row for n, row in table.grid.head.items() if n >= table.header.start]
    dated = [n for n, row in enumerate(rows) if kind_of(cell(row, table.dates[0])) == "date"]
    own = [c for c, name in enumerate(table.names) if item_rank(name) is not None]
    for between in (rows[a + 1 : b] for a, b in pairwise(dated)):
        has_header = table.names in between
        for row in between:
            text = " ".join(filled(row))
            says_item = mentions(text, f"^(?:{v.THING}|{v.STOCK_CODE})")
            is_apart = not any(cell(row, column) for column in own)
            has_code = is_apart and (says_item or re.search(r"\d", text))
            has_signs = (has_header and says_item) if sure else (has_header or has_code)
            if has_signs and _is_caption(row, table):
                sign = "it seems to hold stock cards one below another, each under a line such as"
                return f"{sign} {quoted(text)}"
    return ""


def _is_caption(row: list[str], table: Table) -> bool:
    """It has no amount, and names no page, period or total."""
    text = " ".join(filled(row))
    has_amount = any(table.sample.is_numeric(c) and is_number(t) for c, t in enumerate(row))
    is_other = mentions(text, _PAGE) or period_of(text) or total_labels([text]).any()
    return len(filled(row)) < len(filled(table.names)) and not (has_amount or is_other)
