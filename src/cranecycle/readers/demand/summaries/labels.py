"""What the rows of a table stand for, by the columns that name them."""

from enum import IntEnum

import numpy as np

from cranecycle.readers.demand.find_table.placement import Table
from cranecycle.readers.demand.find_table.sample import are_codes
from cranecycle.readers.demand.headings import Role, item_rank, names_goods, role_of
from cranecycle.readers.demand.summaries import words
from cranecycle.readers.demand.summaries.class_names import are_letters, sizes_in, spell_out_classes
from cranecycle.readers.demand.summaries.figures import Figure, Figures
from cranecycle.readers.demand.summaries.words import Counts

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
    things = [c for c in named if named[c] is Named.THINGS and len(set(figures.cells(c))) > 1]
    if things and all(words.heads_equal_parts(figures.table.names[c]) for c in sets):
        sets = []  # An item's decile is a detail too.
    label = max(
        named, key=lambda c: (named[c], _has_sizes(figures, c), _differ(figures, c)), default=None
    )
    has_classes = any(named[c] is Named.CLASSES for c in sets)
    # Beside counted classes, a column of items only gives an example of each.
    if not (has_classes and _has_counts(figures)):
        if items := _columns_of_items(figures, named, bool(sets)):
            return items[0], Named.ITEMS
        if things and not sets:
            return things[0], Named.THINGS
    return (None, Named.NOTHING) if label is None else (label, named[label])


def _columns_of_items(figures: Figures, named: dict[int, Named], has_sets: bool) -> list[int]:
    """Numbers under such a heading may count the items instead, in a short table."""
    is_short = len(figures.rows) <= FEW
    details = [c for c in named if words.heads_groups(figures.table.names[c])]

    def holds_items(column: int) -> bool:
        if column not in figures.numbers:
            return named.get(column, Named.ITEMS) is Named.ITEMS
        figure = figures.numbers[column]
        if words.counts_items(figure.heading) is not Counts.LIKELY:
            could_count = has_sets and is_short and not _has_counts(figures)
            return not could_count or holds_codes(figures, figure)
        if has_sets or (figure.ends_whole and not figure.is_counter):
            return False
        opens_a_list = (details and column < min(details)) or figures.table.dates
        return bool(opens_a_list) or not is_short or holds_codes(figures, figure)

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
    """As 1, 2, 3 do, or the numbers of classes. A velocity of 4.5 or 450 is no class."""
    heading, values = figure.heading, figure.values
    if words.is_an_amount(heading):
        return False
    if figure.is_counter and values.min() == 1:
        return True
    is_headed = words.heads_groups(heading) and not words.counts_items(heading)
    has_one_step = len(values) > 2 and len(set(np.diff(values))) == 1
    are_numerals = not (values % 1).any() and (values.max() <= len(values) or has_one_step)
    return is_headed and (are_numerals or words.heads_equal_parts(heading))


def _differ(figures: Figures, column: int) -> bool:
    return len(set(figures.cells(column))) == len(figures.rows)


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
    is_a_pivot = any(map(words.is_a_pivots_count, figures.table.names))
    if is_short and are_letters(cells) and (not is_vague or _has_counts(figures) or is_a_pivot):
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
    keys = list(zip(*(_filled_down(figures.cells(c)) for c in sets), strict=True))
    if len(set(keys)) == len(figures.rows):
        return bool(sets)
    for column in range(len(figures.table.names)) if len(set(keys)) > 1 else []:
        cells = figures.cells(column)
        pairs = set(zip(keys, cells, strict=True))
        if len(pairs) == len(set(keys)) * len(set(cells)) == len(cells):
            return True
    return False


def _filled_down(cells: list[str]) -> list[str]:
    """A pivot table writes an outer label only once."""
    filled = cells[:1]
    for text in cells[1:]:
        filled.append(text or filled[-1])
    return filled


def _has_sizes(figures: Figures, column: int) -> bool:
    return column in figures.texts and sizes_in(figures.cells(column)) is not None


def sizes_in_labels(figures: Figures, label: int) -> Figure | None:
    """The sizes in labels such as "Top 20%", or else equal ones for tenths and the like."""
    heading, cells = figures.table.names[label], figures.cells(label)
    if sizes := sizes_in(cells):  # Under "Picks per year", 6-40 is no number of items.
        return None if words.is_an_amount(heading) else Figure.of_labels(sizes)
    if not words.heads_equal_parts(heading):
        return None
    numbers = figures.numbers.get(label)
    if numbers and numbers.is_monotone:
        has_each_part = len(cells) == words.number_of_parts(heading)
        opens_with_nothing = not (numbers.values.all() or has_each_part)
        if opens_with_nothing or not numbers.is_counter:
            return numbers if numbers.whole or numbers.values.max() in (1, 10, 100) else None
    return Figure.of_equal_parts(len(cells), heading)
