"""Whether the rows of a table are items or classes, by its labels, its headings and its numbers."""

from enum import Enum, auto

from cranecycle.readers.demand.find_table.sample import are_codes
from cranecycle.readers.demand.headings import Role, role_of
from cranecycle.readers.demand.summaries import words
from cranecycle.readers.demand.summaries.candidates import Candidates, Pair
from cranecycle.readers.demand.summaries.figures import Figure
from cranecycle.readers.demand.summaries.labels import FEW, Named
from cranecycle.readers.demand.summaries.words import Counts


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
    if found.sizes:
        return _by_heading(found), found.pairs
    return _by_numbers(found)


def _with_named_slots(found: Candidates) -> Rows:
    """Either reading gives the same curve, unless the rows are running totals."""
    (size,) = found.sizes
    counts_items = words.counts_items(size.heading) >= Counts.LIKELY and not _is_space(size)
    is_summary = counts_items and found.named >= Named.NOTHING
    if is_summary or found.named is Named.CLASSES or _are_running(found):
        return Rows.CLASSES
    return Rows.ITEMS


def _by_heading(found: Candidates) -> Rows:
    """A heading or the labels speak of sizes."""
    size, named = found.sizes[0], found.named
    counts = _counts(size)
    is_headed_as_item = counts is Counts.MAYBE and role_of(size.heading) is Role.ITEM
    if named is Named.CLASSES:
        return Rows.EITHER if is_headed_as_item else Rows.CLASSES
    if named >= Named.NOTHING and _are_running(found):
        return Rows.CLASSES
    if _is_space(size):  # The reader of items takes such a column for the slots too.
        return Rows.ITEMS
    if named is Named.GROUPS and counts >= Counts.LIKELY:
        return Rows.CLASSES
    if len(found.figures.rows) > FEW:
        return Rows.EITHER if counts is Counts.SURELY and found.demands else Rows.ITEMS
    if named is Named.NOTHING and counts is Counts.SURELY:
        return Rows.CLASSES
    if named is Named.NOTHING and counts is Counts.LIKELY and found.label is not None:
        return Rows.CLASSES
    is_list = counts is Counts.MAYBE and (named is Named.THINGS or is_headed_as_item)
    is_list |= found.label is None and (size.is_counter or _holds_codes(found, size))
    if is_list and not (named is Named.GROUPS and is_headed_as_item):
        return Rows.ITEMS
    return Rows.EITHER if found.pairs else Rows.ITEMS


def _by_numbers(found: Candidates) -> tuple[Rows, list[Pair]]:
    """No heading speaks of sizes."""
    rows = len(found.figures.rows)
    is_numbered = found.named is Named.NOTHING and found.label in found.figures.numbers
    if is_numbered and not found.pairs and any(demand.is_running for demand in found.demands):
        return Rows.CLASSES, found.of_equal_size
    if found.named is Named.CLASSES:
        likely = found.pairs
    else:
        likely = [pair for pair in found.pairs if rows > 2 and _look_like_classes(found, *pair)]
    complete = [(size, demand) for size, demand in likely if size.ends_whole and demand.ends_whole]
    if len(complete) == 1:
        return Rows.CLASSES, complete
    return (Rows.EITHER, complete or likely) if likely else (Rows.ITEMS, [])


def _look_like_classes(found: Candidates, size: Figure, demand: Figure) -> bool:
    """Both rise together, or both share out a whole, or the busier rows have the smaller counts."""
    go_together = (size.rises and demand.rises) or (size.falls and demand.falls)
    if go_together and size.ends_whole and demand.ends_whole:
        return True
    if go_together and (size.is_running or demand.is_running):
        return found.named >= Named.NOTHING
    if found.named is Named.THINGS or len(found.figures.rows) > FEW:
        return False
    if size.adds_up and demand.adds_up:
        return True
    is_count = not ((size.values % 1).any() or _holds_codes(found, size))
    is_opposed = (size.rises and demand.falls) or (size.falls and demand.rises)
    return found.label is not None and is_opposed and (is_count or size.adds_up)


def _counts(size: Figure) -> Counts:
    """Sizes from labels have no heading, and counts may stand for the shares that had one."""
    return words.counts_items(size.heading) or Counts.SURELY


def _is_space(size: Figure) -> bool:
    return role_of(size.heading) is Role.SLOTS and _counts(size) is Counts.LIKELY


def _are_running(found: Candidates) -> bool:
    return any(
        (size.is_running and demand.is_monotone) or (size.ends_whole and demand.ends_whole)
        for size, demand in found.pairs
    )


def _holds_codes(found: Candidates, figure: Figure) -> bool:
    return are_codes(found.figures.cells(figure.columns[0]))
