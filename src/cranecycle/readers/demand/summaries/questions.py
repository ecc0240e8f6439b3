"""Asking how the columns of a summary are meant."""

from collections.abc import Sequence

from cranecycle.errors import QuestionError
from cranecycle.readers.demand.choose_columns.questions import Choice, asking, holds
from cranecycle.readers.demand.headings import Role, role_of
from cranecycle.readers.demand.summaries import words
from cranecycle.readers.demand.summaries.candidates import Candidates, Pair
from cranecycle.readers.demand.summaries.figures import Figure
from cranecycle.readers.demand.summaries.labels import Named
from cranecycle.readers.demand.summaries.running import running_totals
from cranecycle.readers.demand.summaries.words import Counts
from cranecycle.readers.table_options import DemandOptions


def which_reading(
    found: Candidates,
    options: DemandOptions,
    cause: str,
    pairs: Sequence[Pair],
    also: Sequence[Choice] = (),
) -> QuestionError:
    choices = [choice for pair in pairs for choice in _readings(found, options, *pair)]
    return asking(cause, choices, also, about="slots")


def items_or_classes(
    found: Candidates, options: DemandOptions, pairs: Sequence[Pair]
) -> QuestionError:
    table = found.figures.table
    item = _likeliest_item(found, *pairs[0])
    as_items = table.option("item", item), f"each row is an item; {holds(table, item)}"
    return which_reading(found, options, "the rows could be classes of items", pairs, [as_items])


def _likeliest_item(found: Candidates, size: Figure, demand: Figure) -> int:
    may_be_codes = words.counts_items(size.heading) is not Counts.SURELY
    if role_of(size.heading) is Role.ITEM and may_be_codes and found.named is not Named.THINGS:
        return size.columns[0]
    if found.label is not None:
        return found.label
    spare = (c for c in range(len(found.figures.table.names)) if c not in demand.columns)
    return next(spare)


def no_demand(found: Candidates) -> QuestionError:
    table = found.figures.table
    counts = found.sizes[0].columns if found.sizes else []
    has = f"{table.titles(counts)} counts the items of each class" if counts else "it has classes"
    way_out = (
        "add a column with the requests of each class, as plain numbers, or name it with --demand"
    )
    if counts and found.label is not None and found.named is not Named.CLASSES:
        both = f"{table.option('item', found.label)} {table.option('demand', *counts)}"
        way_out += f"; if each row is one item and that is its demand, give {both}"
    return QuestionError(f"{has}, but no column of numbers has their demand", way_out)


def _readings(
    found: Candidates, options: DemandOptions, size: Figure, demand: Figure
) -> list[Choice]:
    """The options for each way in which a pair of columns can be meant."""
    table = found.figures.table
    slots = [table.option("slots", *size.columns)] if size.columns else []
    option = " ".join([*slots, table.option("demand", *demand.columns)])
    sizes, requests = _first_few(size), _first_few(demand)
    so_far = " so far" if demand.is_running else ""
    classes = f"that end at item {sizes}" if size.is_running else f"of {sizes} items each"
    own = option, f"classes {classes}, with the demand{so_far} {requests}"
    totals = f"{option} --cumulative", f"the first {sizes} items have the demand {requests}"
    each = f"{option} --per-item", f"{sizes} items have the demand {requests} each"
    if words.is_per_item(demand.heading):
        return [each]
    running = running_totals(size, demand, options)
    if running and running.both:
        return [totals]
    choices = [own]
    if running is None:
        choices = [totals, own] if size.is_running else [own, totals]
    if may_be_per_item(found, size, demand):
        choices.insert(0, each)
    return choices


def may_be_per_item(found: Candidates, size: Figure, demand: Figure) -> bool:
    """A mean; or a table of how many items have 1, 2, 3 picks, which has no labels but those."""
    is_histogram = found.label is None and demand.columns < size.columns and demand.is_monotone
    is_plain = not (demand.whole or demand.is_running or size.is_running)
    return words.is_typical(demand.heading) or (is_histogram and is_plain)


def _first_few(figure: Figure) -> str:
    unit = "%" if figure.whole == 100 else ""
    shown = [f"{value:.10g}{unit}" for value in figure.values[:3]]
    return ", ".join([*shown, *(["…"] if len(figure.values) > 3 else [])])
