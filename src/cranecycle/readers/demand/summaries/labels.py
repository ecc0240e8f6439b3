"""What the rows of a table stand for, by the columns that name them."""

from enum import IntEnum

import numpy as np

from cranecycle.readers.demand.find_table.placement import Table
from cranecycle.readers.demand.find_table.sample import are_codes
from cranecycle.readers.demand.headings import Role, item_rank, names_goods, role_of
from cranecycle.readers.demand.summaries import words
from cranecycle.readers.demand.summaries.class_names import are_letters, sizes_in, spell_out_classes
from cranecycle.readers.demand.summaries.figures import Figure, Figures
from cranecycle.readers.demand.summaries.words import Counts, Worth

FEW = 30
"""The most rows that a table of classes has, unless its labels or its numbers leave no doubt."""


class Named(IntEnum):
    """What the labels call the rows, from surely items to surely classes."""

    ITEMS = 0  # SKU, Order no.
    THINGS = 1  # Name, Code, Row Labels
    NOTHING = 2
    GROUPS = 3  # Category, Zone
    CLASSES = 4  # ABC, Decile, Top 20%; or A, B, C under a heading that names no items


def headed_as_items(table: Table) -> list[int]:
    """The columns whose headings name items or orders, and do not say that they count them."""

    def is_headed(column: int) -> bool:
        heading = table.names[column]
        if not (names_goods(heading) or role_of(heading) is Role.ORDER):
            return False
        is_amount = words.counts_items(heading) is Counts.SURELY or words.is_per_item(heading)
        return not (is_amount or table.sample.is_placeholder(column))

    return list(filter(is_headed, range(len(table.names))))


def label_of(figures: Figures) -> tuple[int | None, Named]:
    """The column that tells the most of the rows, and what it calls them.

    Classes and groups name each row once. Where their names repeat, they are details of items.
    """
    numbered = [c for c in figures.numbers if _numbers_the_rows(figures.numbers[c])]
    named = {c: _named(figures, c) for c in [*figures.texts, *numbered]}
    sets = [c for c in named if named[c] >= Named.GROUPS]
    if not _tell_apart(figures, sets):
        named |= dict.fromkeys(sets, Named.NOTHING)
        sets = []
    label = max(named, key=lambda c: (named[c], _has_sizes(figures, c)), default=None)
    is_counted = any(
        words.counts_items(f.heading) is Counts.SURELY for f in figures.numbers.values()
    )
    if not (sets and is_counted) and (items := _columns_of_items(figures, named, bool(sets))):
        return items[0], Named.ITEMS
    things = [c for c in named if named[c] is Named.THINGS and len(set(figures.cells(c))) > 1]
    if things and not sets:
        return things[0], Named.THINGS
    return (None, Named.NOTHING) if label is None else (label, named[label])


def _columns_of_items(figures: Figures, named: dict[int, Named], has_sets: bool) -> list[int]:
    """Numbers under such a heading may count the items instead, in a short table."""
    is_short = len(figures.rows) <= FEW

    def holds_items(column: int) -> bool:
        if column not in figures.numbers:
            return named.get(column, Named.ITEMS) is Named.ITEMS
        figure = figures.numbers[column]
        if words.counts_items(figure.heading) is not Counts.LIKELY:
            is_counted = any(
                words.counts_items(f.heading) >= Counts.LIKELY for f in figures.numbers.values()
            )
            return is_counted or not (has_sets and is_short) or holds_codes(figures, figure)
        if figure.ends_whole and not figure.is_counter:
            return False
        has_details = any(_is_set(figures, c) for c in named) or bool(figures.table.dates)
        return not has_sets and (has_details or not is_short or holds_codes(figures, figure))

    return list(filter(holds_items, headed_as_items(figures.table)))


def holds_codes(figures: Figures, figure: Figure) -> bool:
    """Running numbers; long ones that lie close together; or leading ones that dwarf all others."""
    values, column = figure.values, figure.columns[0]
    if figure.is_counter or (len(values) > 2 and set(np.diff(values)) == {1}):
        return True
    others = [f for f in figures.numbers.values() if f is not figure]
    dwarfs = all(not f.whole and values.sum() > 5 * f.values.sum() for f in others)
    are_close = values.max() < 1.2 * values.min() and are_codes(figures.cells(column))
    return are_close or (column == 0 and bool(others) and dwarfs)


def _numbers_the_rows(figure: Figure) -> bool:
    is_headed = words.heads_groups(figure.heading) and not words.counts_items(figure.heading)
    is_amount = words.worth(figure.heading) not in (None, Worth.UNKNOWN)
    return not is_amount and (is_headed or (figure.is_counter and figure.values.min() == 1))


def _is_set(figures: Figures, column: int) -> bool:
    return words.heads_groups(figures.table.names[column])


def _named(figures: Figures, column: int) -> Named:
    heading, cells = figures.table.names[column], figures.cells(column)
    is_short = len(cells) <= FEW
    if column in figures.texts and spell_out_classes(cells):
        return Named.CLASSES
    if names_goods(heading):
        return Named.ITEMS
    if words.heads_classes(heading):
        return Named.CLASSES
    # In a list of items, A and B are as good names as any.
    is_vague = item_rank(heading) is not None
    if is_short and are_letters(cells) and (not is_vague or _has_counts(figures)):
        return Named.CLASSES
    if words.heads_groups(heading):
        return Named.GROUPS
    return Named.THINGS if is_vague else Named.NOTHING


def _has_counts(figures: Figures) -> bool:
    return any(
        words.counts_items(f.heading) >= Counts.LIKELY and role_of(f.heading) is not Role.SLOTS
        for f in figures.numbers.values()
    )


def _tell_apart(figures: Figures, sets: list[int]) -> bool:
    """Whether these columns together name each row once, or once for each year or site."""
    keys = list(zip(*map(figures.cells, sets), strict=True))
    if len(set(keys)) == len(figures.rows):
        return bool(sets)
    for column in range(len(figures.table.names)) if len(set(keys)) > 1 else []:
        cells = figures.cells(column)
        pairs = set(zip(keys, cells, strict=True))
        if len(pairs) == len(set(keys)) * len(set(cells)) == len(cells):
            return True
    return False


def _has_sizes(figures: Figures, column: int) -> bool:
    return column in figures.texts and sizes_in(figures.cells(column)) is not None


def sizes_in_labels(figures: Figures, label: int) -> Figure | None:
    """The sizes in labels such as "Top 20%", or else equal ones for tenths and the like."""
    heading, cells = figures.table.names[label], figures.cells(label)
    if sizes := sizes_in(cells):
        return Figure.of_labels(sizes)
    if not words.heads_equal_parts(heading):
        return None
    numbers = figures.numbers.get(label)
    if numbers and numbers.is_monotone and not (numbers.is_counter and numbers.values.all()):
        return numbers
    return Figure.of_equal_parts(len(cells), heading)
