"""Whether the rows of a table are items or classes, by its labels, its headings and its numbers."""

from enum import Enum, auto

from cranecycle.readers.demand.headings import Role, role_of
from cranecycle.readers.demand.summaries import words
from cranecycle.readers.demand.summaries.candidates import Candidates, Pair
from cranecycle.readers.demand.summaries.class_names import are_letters
from cranecycle.readers.demand.summaries.figures import Figure
from cranecycle.readers.demand.summaries.labels import FEW, Named, holds_codes
from cranecycle.readers.demand.summaries.words import Counts

_PERCENTILES = 101
"""A longer table that has each row's own demand beside a running share of items lists the items."""


class Rows(Enum):
    ITEMS = auto()
    EITHER = auto()
    CLASSES = auto()


def judge(found: Candidates, slots_are_named: bool) -> tuple[Rows, list[Pair]]:
    """With the pairs of columns that could be the sizes and the demand of classes."""
    if found.named is Named.ITEMS:
        return Rows.ITEMS, []
    if slots_are_named:
        return _with_named_slots(found), found.pairs
    if not found.sizes:
        return _by_numbers(found)
    if found.named >= Named.GROUPS:
        return _with_class_labels(found), found.pairs
    return _with_other_labels(found), found.pairs


def _with_named_slots(found: Candidates) -> Rows:
    """Both readings weigh the rows alike, but that of items adds up rows with one name."""
    counts_items = words.counts_items(found.size_heading) >= Counts.LIKELY and not _is_space(found)
    is_by_class = any(map(words.heads_classes, found.figures.table.names))
    is_counted = counts_items or (
        is_by_class and words.counts_items(found.size_heading) is Counts.MAYBE
    )
    if is_counted or found.named is Named.CLASSES or _are_running(found):
        return Rows.CLASSES
    return Rows.ITEMS


def _with_class_labels(found: Candidates) -> Rows:
    """Each row has a class or a group of its own, and a heading or the labels speak of sizes."""
    size = found.sizes[0]
    counts = words.counts_items(found.size_heading)
    if _is_space(found):  # The reader of items takes such a column for the slots too.
        return Rows.CLASSES if found.named is Named.CLASSES else Rows.ITEMS
    if size.is_running and not size.columns and not any(d.is_monotone for _, d in found.pairs):
        return Rows.EITHER  # Top 10 and Top 12 may be clothes.
    if not size.columns or counts is Counts.SURELY or _are_running(found):
        return Rows.CLASSES
    if role_of(found.size_heading) is Role.ITEM:
        return _with_a_heading_of_items(found)
    if found.named is Named.CLASSES or counts is Counts.LIKELY:
        return Rows.CLASSES
    return Rows.EITHER if found.pairs and _is_short(found) else Rows.ITEMS


def _with_a_heading_of_items(found: Candidates) -> Rows:
    """Its numbers are counts or codes. A list opens with its codes, and a summary with labels."""
    size = found.sizes[0]
    follows_the_label = found.label is not None and found.label < size.columns[0]
    if words.counts_items(found.size_heading) is not Counts.LIKELY:
        return Rows.EITHER if follows_the_label else Rows.ITEMS
    is_plural = found.size_heading.lower().endswith("s")  # Artikel may be one, or many.
    counts_them = is_plural and not holds_codes(found.figures, size)
    is_plain = follows_the_label or (found.named is Named.CLASSES and counts_them)
    return Rows.CLASSES if is_plain else Rows.EITHER


def _with_other_labels(found: Candidates) -> Rows:
    """A heading speaks of sizes, but no label of classes."""
    size = found.sizes[0]
    counts = words.counts_items(found.size_heading)
    has_plain_demand = any(not (f.is_running or f.whole) for f in found.demands)
    is_named = found.label is not None and _labels_differ(found)
    if is_named and size.has_even_steps and has_plain_demand:
        return Rows.ITEMS  # As a Pareto list has them. Equal classes would give the same curve.
    if has_plain_demand and size.is_running and len(found.figures.rows) > _PERCENTILES:
        return Rows.ITEMS
    if found.named is Named.NOTHING and _are_running(found):
        return Rows.CLASSES
    if _is_space(found):
        return Rows.ITEMS
    if not _is_short(found):
        return Rows.EITHER if counts is Counts.SURELY and found.demands else Rows.ITEMS
    if found.named is Named.NOTHING:
        has_words = found.label in found.figures.texts
        is_plain = counts is Counts.SURELY or (counts is Counts.LIKELY and has_words)
        if is_plain and _labels_differ(found):
            return Rows.CLASSES
    elif counts < Counts.LIKELY and not _has_letters(found):
        return Rows.ITEMS
    return Rows.EITHER if found.pairs else Rows.ITEMS


def _by_numbers(found: Candidates) -> tuple[Rows, list[Pair]]:
    """No heading speaks of sizes."""
    is_numbered = found.named is Named.NOTHING and found.label in found.figures.numbers
    if is_numbered and not found.pairs and any(f.is_running and f.rises for f in found.demands):
        return Rows.CLASSES, found.of_equal_size
    if found.named is Named.CLASSES:
        likely = found.pairs or found.any_pairs
    else:
        is_long_enough = len(found.figures.rows) > 2
        likely = [pair for pair in found.pairs if is_long_enough and _look_so(found, *pair)]
    complete = [pair for pair in likely if _end_together(*pair)]
    if len(complete) == 1:
        return Rows.CLASSES, complete
    return (Rows.EITHER, complete or likely) if likely else (Rows.ITEMS, [])


def _look_so(found: Candidates, size: Figure, demand: Figure) -> bool:
    """Both rise together, or both share out a whole, or the busier rows have the smaller counts."""
    if _end_together(size, demand):
        return True
    if size.goes_with(demand) and (size.is_running or demand.is_running):
        return found.named >= Named.NOTHING
    if found.named is Named.THINGS or not _is_short(found):
        return False
    if size.adds_up and demand.adds_up:
        return True
    is_count = not ((size.values % 1).any() or holds_codes(found.figures, size))
    is_opposed = (size.rises and demand.falls) or (size.falls and demand.rises)
    is_labelled = found.label is not None and _labels_differ(found)
    return is_labelled and is_opposed and (is_count or size.adds_up)


def _is_short(found: Candidates) -> bool:
    return len(found.figures.rows) <= FEW


def _labels_differ(found: Candidates) -> bool:
    cells = [] if found.label is None else found.figures.cells(found.label)
    return len(set(cells)) == len(cells)


def _has_letters(found: Candidates) -> bool:
    return found.label is not None and are_letters(found.figures.cells(found.label))


def _is_space(found: Candidates) -> bool:
    """Whether the sizes are plain numbers of slots."""
    size = found.sizes[0]
    return role_of(found.size_heading) is Role.SLOTS and not (size.whole or size.is_running)


def _end_together(size: Figure, demand: Figure) -> bool:
    return size.goes_with(demand) and size.ends_whole and demand.ends_whole


def _are_running(found: Candidates) -> bool:
    return any(
        (size.is_running and demand.is_monotone) or _end_together(size, demand)
        for size, demand in found.pairs
    )
