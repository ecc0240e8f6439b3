"""The columns that could hold the sizes of a summary's classes, and those for their demand."""

from itertools import permutations

from cranecycle.readers.demand.choose_columns.periods import runs_of_periods
from cranecycle.readers.demand.headings import Role, mentions, period_of, role_of
from cranecycle.readers.demand.summaries import words
from cranecycle.readers.demand.summaries.figures import Figure, Figures
from cranecycle.readers.demand.summaries.labels import (
    Named,
    headed_as_items,
    holds_codes,
    label_of,
    sizes_in_labels,
)
from cranecycle.readers.demand.summaries.words import Counts, Worth

Pair = tuple[Figure, Figure]
"""The sizes, and the demand."""


class Candidates:
    """`sizes` and `demands` are the likeliest figures by their headings, or those that were named.

    The headings of the `unknown` say nothing. One stands for all figures that mirror each other,
    so the `size_heading` that spoke of sizes may be another column's.
    """

    def __init__(self, figures: Figures, slots: list[int], demand: list[int]) -> None:
        self.figures = figures
        self.label, self.named = label_of(figures)
        taken = {self.label, *slots, *demand, *_codes(figures)}
        free = [f for c, f in figures.numbers.items() if c not in taken]
        headed = [figures.added_up(slots)] if slots else self._sizes(free)
        self.size_heading = headed[0].heading if headed else ""
        self.sizes = _distinct(_with_mirrors(headed, [] if slots else [*filter(_is_unknown, free)]))
        free = [f for f in free if not self._is_a_size(f)]
        self.demands = [figures.added_up(demand)] if demand else self._demands(free)
        known = [*self.sizes, *self.demands]
        unknown = [f for f in free if _is_unknown(f) and not f.is_counter and f.values.min() >= 0]
        self.unknown = _distinct([f for f in unknown if not any(map(f.mirrors, known))])

    @property
    def pairs(self) -> list[Pair]:
        """A figure of unknown meaning takes a role only where no heading does."""
        if not (self.sizes or self.demands):
            return [(size, demand) for size, demand in permutations(self.unknown, 2)]
        sizes, demands = self.sizes or self.unknown, self.demands or self.unknown
        return [(size, demand) for size in sizes for demand in demands]

    @property
    def any_pairs(self) -> list[Pair]:
        """Where the rows are classes, any whole numbers may count their items."""
        free = [f for c, f in self.figures.numbers.items() if c != self.label]
        amounts = _distinct([f for f in free if words.worth(f.heading) is not None])
        return [(s, d) for s, d in permutations(amounts, 2) if not (s.values % 1).any()]

    @property
    def of_equal_size(self) -> list[Pair]:
        """Where nothing tells the sizes."""
        equal = Figure.of_equal_parts(len(self.figures.rows), "")
        return [] if self.sizes else [(equal, demand) for demand in self.demands or self.unknown]

    def _sizes(self, free: list[Figure]) -> list[Figure]:
        """Slots go before items, and a column before the labels."""
        headed = [f for f in free if words.counts_items(f.heading) >= Counts.LIKELY]
        slots = [f for f in headed if role_of(f.heading) is Role.SLOTS]
        in_labels = None if self.label is None else sizes_in_labels(self.figures, self.label)
        vague = [f for f in free if self._may_count(f)]
        if headed and any(f not in vague and words.is_an_amount(f.heading) for f in free):
            # A bare "Count" is a rival to "New items".
            headed += [f for f in vague if f not in headed and role_of(f.heading) is not Role.ITEM]
        return slots or headed or vague or ([in_labels] if in_labels else [])

    def _may_count(self, figure: Figure) -> bool:
        if words.is_a_rank(figure.heading):  # An item's own rank has small steps.
            has_long_steps = figure.is_monotone and figure.values.max() > 2 * len(figure.values)
            return has_long_steps and bool(words.counts_items(figure.heading))
        if self.label is None and mentions(figure.heading, "freq(?:uency)?"):
            return len(self.figures.numbers) > 1
        # pandas leaves the count of codes under the heading of the codes.
        is_of_codes = self.named >= Named.GROUPS and role_of(figure.heading) is Role.ITEM
        return bool(words.counts_items(figure.heading) or is_of_codes) and not figure.is_counter

    def _is_a_size(self, figure: Figure) -> bool:
        counts = words.counts_items(figure.heading)
        mirrors_one = any(map(figure.mirrors, self.sizes))
        is_vague = counts is Counts.MAYBE or _is_unknown(figure)
        return figure in self.sizes or counts >= Counts.LIKELY or (is_vague and mirrors_one)

    def _demands(self, free: list[Figure]) -> list[Figure]:
        if runs := runs_of_periods(self.figures.table, [f.columns[0] for f in free]):
            return [self.figures.added_up(run) for run in runs]
        worths = {f: worth for f in free if (worth := words.worth(f.heading)) is not None}
        best = min(worths.values(), default=Worth.UNKNOWN)
        if best is Worth.UNKNOWN:
            return []
        return _distinct(_with_mirrors([f for f in worths if worths[f] is best], list(worths)))


def _codes(figures: Figures) -> list[int]:
    """Numbers that name the items, beside those that count them."""
    headed = [figures.numbers[c] for c in headed_as_items(figures.table) if c in figures.numbers]
    plain = (f for f in headed if words.counts_items(f.heading) < Counts.LIKELY)
    return [f.columns[0] for f in plain if holds_codes(figures, f)]


def _is_unknown(figure: Figure) -> bool:
    is_period = period_of(figure.heading) is not None or figure.heading.isdecimal()
    return words.worth(figure.heading) is Worth.UNKNOWN and not is_period


def _with_mirrors(headed: list[Figure], others: list[Figure]) -> list[Figure]:
    """Counts have more digits than their shares, while only shares show that rows are missing."""

    def tells_more(other: Figure, figure: Figure) -> bool:
        has_more_digits = figure.whole is not None and other.whole is None and not other.is_counter
        is_column = bool(figure.columns)
        return is_column and (has_more_digits or other.is_incomplete) and other.mirrors(figure)

    return [*headed, *(f for f in others if any(tells_more(f, each) for each in headed))]


def _distinct(figures: list[Figure]) -> list[Figure]:
    """One of all that mirror each other: shares that stop short, or else each class's own count."""

    def coarseness(figure: Figure) -> tuple[bool, bool, bool]:
        adds_up_another = any(figure.accumulates(f) for f in figures if f is not figure)
        is_running = figure.is_running or adds_up_another
        return not figure.is_incomplete, figure.whole is not None, is_running

    found: list[Figure] = []
    for figure in sorted(figures, key=coarseness):
        if not any(map(figure.mirrors, found)):
            found.append(figure)
    return sorted(found, key=lambda figure: figure.columns)
