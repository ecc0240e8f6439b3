"""Choosing the columns of a summary, if the table is one."""

from dataclasses import dataclass

from cranecycle.errors import QuestionError
from cranecycle.readers.demand.find_table.placement import Columns, Table
from cranecycle.readers.demand.options import DemandOptions
from cranecycle.readers.demand.summaries import questions, words
from cranecycle.readers.demand.summaries.candidates import Candidates, Pair
from cranecycle.readers.demand.summaries.evidence import Rows, judge
from cranecycle.readers.demand.summaries.figures import Figures
from cranecycle.readers.demand.summaries.labels import FEW, Named, columns_of_items, no_sizes
from cranecycle.readers.demand.summaries.running import Running, running_totals
from cranecycle.readers.demand.summaries.words import Counts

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
    names_totals = len(demand) == 1 and words.is_running(table.names[demand[0]])
    if not (is_declared or names_totals or _could_be_one(table, options)):
        return None
    figures = Figures(table)
    are_numbers = {*slots, *demand} <= figures.numbers.keys() and not {*slots} & {*demand}
    if not (are_numbers and figures.numbers and len(figures.rows) > (0 if is_declared else 1)):
        if is_declared:
            raise QuestionError(
                "a summary needs a column of numbers for the demand, and another for the sizes",
                "name them with --demand and --slots",
            )
        return None
    _refuse_classes_in_columns(figures)
    found = Candidates(figures, slots, demand)
    if is_declared or (names_totals and found.demands[0].is_running):
        has_sizes = found.sizes or found.pairs or options.item
        if found.label is not None and found.named >= Named.GROUPS and not has_sizes:
            raise no_sizes(table, found.label)
        is_sized = found.sizes or (found.pairs and found.named is not Named.ITEMS)
        return _chosen(found, options, found.pairs if is_sized else found.of_equal_size)
    if options.item:
        return None
    rows, pairs = judge(found, bool(slots))
    if rows is Rows.EITHER and pairs:
        raise questions.items_or_classes(found, options, pairs)
    return None if rows is Rows.ITEMS else _chosen(found, options, pairs)


def _could_be_one(table: Table, options: DemandOptions) -> bool:
    """A glance, which spares most lists of items a closer look."""
    if options.item or options.count == "lines" or len(table.names) > _WIDEST:
        return False
    return len(table.sample.rows) <= FEW or not columns_of_items(table)


def _refuse_classes_in_columns(figures: Figures) -> None:
    headings = [figure.heading for figure in figures.numbers.values()]
    labels = [text for column in figures.texts[:1] for text in figures.cells(column)]
    counts_items = any(words.counts_items(label) >= Counts.LIKELY for label in labels)
    if counts_items and words.name_classes(headings):
        raise QuestionError(
            "the classes stand side by side", "transpose the table, so that each has a row"
        )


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
