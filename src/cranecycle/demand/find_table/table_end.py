"""Finding where a table ends: at an empty row or a total, after which no row is like an item."""

import re

from cranecycle.demand.choose_rows.item_labels import Style, total_labels
from cranecycle.demand.find_table.placement import Layout
from cranecycle.demand.find_table.sample import kind_of
from cranecycle.demand.headings import Role, role_of
from cranecycle.demand.numbers import is_number
from cranecycle.sheets.grid import cell, filled
from cranecycle.sheets.texts import plain

_LONGEST = 200


def item_style(layout: Layout) -> Style:
    item, sample = layout.columns.item, layout.sample
    return Style([] if item is None else sample.group_headings(item) or sample.values(item))


def find_summary(layout: Layout) -> int | None:
    """The row where the statistics, remarks or other tables below the table begin."""
    grid, item, style = layout.grid, layout.columns.item, item_style(layout)
    if layout.options.span[1] == grid.place(grid.height - 1):
        return None
    rows = {n: row for n, row in (grid.head | grid.tail).items() if n >= layout.header.start}
    last = [n for n in rows if n > grid.height - _LONGEST]
    labels = total_labels([cell(rows[n], item) or filled(rows[n])[0] for n in last])
    totals = {n for n, label in zip(last, labels, strict=True) if label}
    totals = {n for n in totals if layout.has_gaps(rows[n]) is not False}
    totals |= {n for n in last if len(filled(rows[n])) == 1 and is_number(filled(rows[n])[0])}
    begins = next((n for n in rows if n not in totals and re.search(r"\d", "".join(rows[n]))), 0)
    for number in (n for n in last if n - 1 not in rows or n - 1 in totals):
        rest = [rows[n] for n in last if n >= number and n not in totals]
        seen = {cell(row, item) for n, row in rows.items() if n < number}
        if number > begins and number not in totals and _is_summary(rest, layout, style, seen):
            return number
    return None


def _is_summary(rows: list[list[str]], layout: Layout, style: Style, seen: set[str]) -> bool:
    """Whether rows have no item, or are another table. `seen` are the items above them."""
    item, amounts = layout.columns.item, layout.columns.amounts
    wide = [row for row in rows if len(filled(row)) > 1]
    with_amount = [row for row in rows if any(is_number(cell(row, c)) for c in amounts)]
    if any(plain(" ".join(row)) == plain(" ".join(layout.names)) for row in wide):
        return False
    if wide and all(map(_is_word, filled(wide[0]))) and wide[0] not in with_amount and wide[1:]:
        # New codes would be more of the same table, unless they stand below "Pieces sold".
        codes = {cell(row, item) for row in with_amount} - seen
        is_announced = style.is_statistic(filled(rows[0])[0]) and len(seen) > _LONGEST
        if is_announced or role_of(cell(wide[0], item)) is Role.DEMAND:
            return True
        if not (style.fits(cell(wide[0], item)) or any(map(style.fits, codes))):
            return True
    return not any(_is_item(row, row in with_amount, layout, style, seen) for row in rows)


def _is_item(
    row: list[str], has_amount: bool, layout: Layout, style: Style, seen: set[str]
) -> bool:
    name, gaps = cell(row, layout.columns.item), layout.has_gaps(row)
    is_shifted = not has_amount and any(_is_word(cell(row, c)) for c in layout.dates[:1])
    if is_shifted and is_number(name):
        return False
    if (
        (name and name in seen)
        or style.matches(name)
        or (style.fits(name) and kind_of(name) == "text")
    ):
        return True
    if gaps is not False and style.is_statistic(filled(row)[0]):
        return False
    if not layout.columns.amounts:
        return len(filled(row)) > 1 and not gaps
    is_missing = any(cell(row, c) and not kind_of(cell(row, c)) for c in layout.columns.amounts)
    return has_amount or is_missing or (gaps is False and not style.coded and not is_shifted)


def _is_word(text: str) -> bool:
    """A word or two that could head a column, such as "Top 10"."""
    return kind_of(text) == "text" and not re.search(
        r"\S\d|\d\S{4}", re.sub(r" \d{1,4}\b", "", text)
    )
