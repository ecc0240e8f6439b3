"""Finding where a table ends: at an empty row or a total, after which no row is like an item."""

import re

from cranecycle.readers.demand.choose_rows.item_labels import Style, total_labels
from cranecycle.readers.demand.find_table.placement import Layout
from cranecycle.readers.demand.find_table.sample import kind_of
from cranecycle.readers.demand.headings import Role, role_of
from cranecycle.readers.demand.numbers import is_number
from cranecycle.readers.sheets.grid import cell, filled
from cranecycle.readers.sheets.texts import plain

_LONGEST = 200


def item_style(layout: Layout) -> Style:
    item = layout.columns.item
    sample = layout.sample
    return Style([] if item is None else sample.group_headings(item) or sample.values(item))


def find_summary(layout: Layout) -> int | None:
    """The row where the statistics, remarks or other tables below the table begin."""
    grid = layout.grid
    item = layout.columns.item
    style = item_style(layout)
    if layout.options.span[1] == grid.place(grid.height - 1):
        return None
    rows = {n: row for n, row in (grid.head | grid.tail).items() if n >= layout.header.start}
    last = [n for n in rows if n > grid.height - _LONGEST]
    labels = total_labels([cell(rows[n], item) or filled(rows[n])[0] for n in last])
    totals = {n for n, label in zip(last, labels, strict=True) if _is_total(rows[n], label, layout)}
    with_digits = (n for n in rows if n not in totals and re.search(r"\d", "".join(rows[n])))
    begins = next(with_digits, grid.height)
    breaks = [n for n in last if n > begins and (n - 1 not in rows or n - 1 in totals)]
    for number in (n for n in breaks if n not in totals):
        rest = [rows[n] for n in last if n >= number and n not in totals]
        seen = {cell(row, item) for n, row in rows.items() if n < number}
        if any(plain(" ".join(row)) == plain(" ".join(layout.names)) for row in rest):
            continue
        # What has a total of its own may be a group of items, whatever their names.
        is_group = number < max(totals, default=0)
        has_items = is_group or any(_is_item(row, layout, style, seen) for row in rest)
        if not has_items or _is_another_table(rest, layout, style, seen):
            return number
    return None


def _is_total(row: list[str], label: int, layout: Layout) -> bool:
    if label:
        return not cell(row, layout.columns.item) or layout.has_gaps(row) is not False
    return len(filled(row)) == 1 and is_number(filled(row)[0])


def _is_another_table(rows: list[list[str]], layout: Layout, style: Style, seen: set[str]) -> bool:
    """Whether rows have a title or headings of their own. `seen` are the items above them."""
    item = layout.columns.item
    wide = [row for row in rows if len(filled(row)) > 1]
    is_announced = style.is_statistic(filled(rows[0])[0])
    is_titled = is_announced and len(filled(rows[0])) == 1
    if len(wide) < 2 or not (is_titled or all(map(_is_word, filled(wide[0])))):
        return False
    if not layout.columns.demand:
        columns = [*layout.columns.used, *layout.dates]
        usual = {_kinds(row, columns) for row in layout.sample.rows[:3]}
        return not any(_kinds(row, columns) in usual for row in wide)
    if (is_announced and len(seen) > _LONGEST) or role_of(cell(wide[0], item)) is Role.DEMAND:
        return True
    # New codes would be more of the same table, and must not be lost.
    codes = {cell(row, item) for row in wide if layout.has_amount(row)} - seen
    return not any(map(style.fits, [cell(wide[0], item), *codes]))


def _is_item(row: list[str], layout: Layout, style: Style, seen: set[str]) -> bool:
    has_amount = layout.has_amount(row)
    name = cell(row, layout.columns.item)
    gaps = layout.has_gaps(row)
    is_shifted = not has_amount and any(_is_word(cell(row, c)) for c in layout.dates[:1])
    if is_shifted and is_number(name):
        return False
    is_code = style.matches(name) or (style.fits(name) and kind_of(name) == "text")
    if is_code or (name and name in seen):
        return True
    if gaps is not False and style.is_statistic(filled(row)[0]):
        return False
    if not layout.columns.amounts:
        return len(filled(row)) >= min(len(layout.names), 2) and not gaps
    is_missing = any(cell(row, c) and not kind_of(cell(row, c)) for c in layout.columns.amounts)
    return has_amount or is_missing or (gaps is False and not style.coded and not is_shifted)


def _kinds(row: list[str], columns: list[int]) -> tuple[str, ...]:
    return tuple(kind_of(cell(row, column)) for column in columns)


def _is_word(text: str) -> bool:
    """A word or two that could head a column, such as "Top 10"."""
    is_code = re.search(r"\S\d|\d\S{4}", re.sub(r" \d{1,4}\b", "", text))
    return kind_of(text) == "text" and not is_code
