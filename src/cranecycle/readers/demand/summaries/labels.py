"""What the rows of a table stand for, by the columns that name them."""

from enum import IntEnum

import numpy as np

from cranecycle.errors import QuestionError
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.find_table.placement import Table
from cranecycle.readers.demand.find_table.sample import are_codes
from cranecycle.readers.demand.headings import Role, item_rank, names_goods, role_of
from cranecycle.readers.demand.summaries import words
from cranecycle.readers.demand.summaries.figures import Figure, Figures
from cranecycle.readers.demand.summaries.words import Counts

FEW = 30
"""The most rows that a table of classes has, unless its labels say that they are classes."""


class Named(IntEnum):
    """What the labels call the rows, from surely items to surely classes."""

    ITEMS = 0  # SKU, Order no.
    THINGS = 1  # Name, Code, Row Labels
    NOTHING = 2
    GROUPS = 3  # Category, Zone
    CLASSES = 4  # ABC, Decile; or A, B, C under a heading that names no items


def columns_of_items(table: Table) -> list[int]:
    """Those whose headings name items or orders, unless their numbers may count the items."""

    def names_items(column: int) -> bool:
        heading, sample = table.names[column], table.sample
        if not (names_goods(heading) or role_of(heading) is Role.ORDER):
            return False
        if not sample.is_numeric(column):
            return not sample.is_placeholder(column)
        counts = words.counts_items(heading)
        if counts is not Counts.MAYBE:
            return counts is Counts.NOT
        # A bare "SKU" may head their number too, but not beside another count or repeated labels.
        is_counted = any(words.counts_items(name) >= Counts.LIKELY for name in table.names)
        is_grouped = any(
            words.heads_groups(name) and sample.repeats(c) for c, name in enumerate(table.names)
        )
        has_codes = sample.is_counter(column) or _look_like_codes(sample.values(column))
        return is_counted or is_grouped or has_codes

    return list(filter(names_items, range(len(table.names))))


def _look_like_codes(texts: list[str]) -> bool:
    return are_codes(texts) or len(texts) > FEW


def label_of(figures: Figures) -> tuple[int | None, Named]:
    """The column that tells the most of the rows, and what it calls them."""
    names = figures.table.names
    numbered = [c for c in figures.numbers if _numbers_the_rows(figures.numbers[c])]
    named = {c: _named(figures, c) for c in [*figures.texts, *numbered]}
    label = max(named, key=named.__getitem__, default=None)
    if label is not None and named[label] is Named.CLASSES and _tell_apart(figures, named):
        return label, Named.CLASSES
    if items := columns_of_items(figures.table):
        return items[0], Named.ITEMS
    if label is None:
        return None, Named.NOTHING
    things = [c for c in named if named[c] is Named.THINGS and len(set(figures.cells(c))) > 1]
    if things and not (words.heads_groups(names[label]) and _tell_apart(figures, named)):
        return things[0], Named.THINGS
    return label, named[label]


def _numbers_the_rows(figure: Figure) -> bool:
    is_headed = words.heads_groups(figure.heading) and not words.counts_items(figure.heading)
    is_amount = words.worth(figure.heading) not in (None, words.Worth.UNKNOWN)
    return not is_amount and (is_headed or (figure.is_counter and figure.values.min() == 1))


def _named(figures: Figures, column: int) -> Named:
    heading = figures.table.names[column]
    if names_goods(heading):
        return Named.ITEMS
    is_vague = item_rank(heading) is not None
    # In a list of items, A and B are as good names as any.
    is_lettered = words.name_classes(figures.cells(column)) and len(figures.rows) <= FEW
    if words.heads_classes(heading) or (is_lettered and (not is_vague or _has_counts(figures))):
        return Named.CLASSES
    if words.heads_groups(heading):
        return Named.GROUPS
    return Named.THINGS if is_vague else Named.NOTHING


def _has_counts(figures: Figures) -> bool:
    return any(words.counts_items(f.heading) >= Counts.LIKELY for f in figures.numbers.values())


def _tell_apart(figures: Figures, named: dict[int, Named]) -> bool:
    """Whether the classes and groups together name each row once. Items share their class."""
    columns = [figures.cells(c) for c in named if named[c] >= Named.GROUPS]
    return len(set(zip(*columns, strict=True))) == len(figures.rows)


def sizes_in_labels(figures: Figures, label: int) -> Figure | None:
    """The shares in labels such as "Top 20%", or else equal ones for tenths and the like."""
    heading, cells = figures.table.names[label], figures.cells(label)
    if None not in (shares := [words.percent_in(text) for text in cells]):
        return Figure([], "", np.array(shares, float), has_percent_signs=True)
    if not words.heads_equal_parts(heading):
        return None
    numbers = figures.numbers.get(label)
    if numbers and numbers.is_monotone and not (numbers.is_counter and numbers.values.all()):
        return numbers
    return Figure([], "", np.ones(len(cells)))


def check_for_classes(body: Body, item: int) -> None:
    """In a table that was read as items of one slot each: its rows may be classes after all."""
    layout, heading = body.layout, body.layout.names[item]
    labels = body.edge_cells(item)
    if body.columns.slots is not None or not 1 < len(labels) <= FEW or names_goods(heading):
        return
    if layout.options.item:
        sizes = [c for c in layout.others if words.counts_items(layout.names[c]) > Counts.MAYBE]
        if sizes and words.heads_groups(heading) and layout.sample.is_numeric(sizes[0]):
            cause = (
                f"took each row for one item, though {layout.title(sizes[0])} seems to count them"
            )
            body.warnings.append(f"{cause}; give {layout.option('slots', sizes[0])} if it does")
    elif words.heads_groups(heading) and not words.heads_equal_parts(heading):
        if words.heads_classes(heading) or words.name_classes(labels):
            raise no_sizes(layout, item)
        body.warnings.append(str(no_sizes(layout, item)))


def no_sizes(table: Table, label: int) -> QuestionError:
    return QuestionError(
        f"{table.title(label)} seems to name classes, but no column counts their items",
        f"add one, or give {table.option('item', label)} if all take the same space",
    )
