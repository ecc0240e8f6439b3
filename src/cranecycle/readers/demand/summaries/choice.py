"""Choosing the columns of a summary, if the table is one."""

from dataclasses import dataclass

from cranecycle.errors import QuestionError
from cranecycle.readers.demand.find_table.placement import Columns, Table
from cranecycle.readers.demand.summaries import questions, words
from cranecycle.readers.demand.summaries.candidates import Candidates, Pair
from cranecycle.readers.demand.summaries.class_names import sizes_in
from cranecycle.readers.demand.summaries.evidence import Rows, judge
from cranecycle.readers.demand.summaries.figures import Figures
from cranecycle.readers.demand.summaries.item_check import no_sizes
from cranecycle.readers.demand.summaries.labels import FEW, Named, headed_as_items
from cranecycle.readers.demand.summaries.layouts import refuse_other_layouts
from cranecycle.readers.demand.summaries.running import Running, running_totals
from cranecycle.readers.demand.summaries.words import Counts
from cranecycle.readers.table_options import DemandOptions

_WIDEST = 60
"""A table of more columns is taken for a summary only if the options say so."""


@dataclass(frozen=True, kw_only=True)
class SummaryColumns(Columns):
    """`item` labels the classes. Without `slots`, their sizes are in the labels or else equal."""

    running: Running
    is_per_item: bool


def summary_columns(table: Table, options: DemandOptions) -> SummaryColumns | None:
    """None for a list of items. A table that could be either raises a question."""
    slots = [table.find(options.slots, "slots")] if options.slots else []
    demand = table.find_all(options.demand, "demand") if options.demand else []
    is_declared = options.cumulative or options.per_item
    if not (is_declared or _could_be_one(table, options)):
        return None
    refuse_other_layouts(table)
    figures = Figures(table)
    if slots and slots[0] in figures.texts and sizes_in(figures.cells(slots[0])):
        slots = []  # The labels hold the sizes.
    are_numbers = {*slots, *demand} <= figures.numbers.keys() and not {*slots} & {*demand}
    if not (are_numbers and figures.numbers and len(figures.rows) > (0 if is_declared else 1)):
        if is_declared:
            raise QuestionError(
                "a summary needs a column of numbers for the demand, and another for the sizes",
                "name them with --demand and --slots",
            )
        return None
    found = Candidates(figures, slots, demand)
    if is_declared:
        return _chosen(found, options, _declared_pairs(found, options))
    rows, pairs = judge(found, bool(slots))
    if rows is Rows.EITHER and pairs:
        raise questions.items_or_classes(found, options, pairs)
    return None if rows is Rows.ITEMS else _chosen(found, options, pairs)


def _could_be_one(table: Table, options: DemandOptions) -> bool:
    """A glance, which spares most lists of items a closer look."""
    if options.item or options.count == "lines" or len(table.names) > _WIDEST:
        return False
    if len(table.sample.rows) <= FEW:
        return True
    headings = (table.names[column] for column in headed_as_items(table))
    return all(words.counts_items(heading) is Counts.LIKELY for heading in headings)


def _declared_pairs(found: Candidates, options: DemandOptions) -> list[Pair]:
    """Where no column tells the sizes, each row is one item, unless it is named as a class."""
    if found.sizes or (found.pairs and found.named is not Named.ITEMS):
        return found.pairs
    if found.label is not None and found.named >= Named.GROUPS and not options.item:
        raise no_sizes(found.figures.table, found.label)
    return found.of_equal_size


def _chosen(found: Candidates, options: DemandOptions, pairs: list[Pair]) -> SummaryColumns:
    """The rows are classes. What is still open about their columns is asked."""
    if not pairs:
        raise questions.no_demand(found)
    size, demand = pairs[0]
    is_per_item = options.per_item or words.is_per_item(demand.heading)
    running = running_totals(size, demand, options)
    is_settled = options.demand and (options.slots or not size.columns)
    cause = ""
    if len(pairs) > 1:
        cause = "the rows are classes, and several columns could be their sizes or their demand"
    elif running is None and not is_settled:
        cause = "the sizes and the demand go together from row to row, as running totals do"
    elif questions.may_be_per_item(found, size, demand) and not (is_per_item or is_settled):
        cause = f"{found.figures.table.titles(demand.columns)} may be the demand of each item"
    if cause:
        raise questions.which_reading(found, options, cause, pairs)
    shown = size.is_running, demand.is_running
    label = found.figures.table.find(options.item, "item") if options.item else found.label
    return SummaryColumns(
        item=None if label in [*size.columns, *demand.columns] else label,
        demand=demand.columns,
        slots=size.columns[0] if size.columns else None,
        running=running or Running(*shown, is_in_doubt=not any(shown)),
        is_per_item=is_per_item,
    )
