"""Asking whether a table that was read as items of one slot each is a summary after all."""

import numpy as np

from cranecycle.errors import QuestionError
from cranecycle.ground.checks import Floats
from cranecycle.readers.demand.choose_columns.questions import asking, question
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.find_table.placement import Table
from cranecycle.readers.demand.headings import names_goods
from cranecycle.readers.demand.summaries import words
from cranecycle.readers.demand.summaries.class_names import are_letters, spell_out_classes
from cranecycle.readers.demand.summaries.labels import FEW
from cranecycle.readers.demand.summaries.words import Counts


def check_for_running_totals(body: Body, column: int, demand: Floats) -> None:
    """A heading such as "Cumulative" may also mean the year to date, which need not rise."""
    layout = body.layout
    steps = np.diff(demand[body.kept])
    if not (words.is_running(layout.names[column]) and steps.any() and (steps >= 0).all()):
        return
    cause = f"{layout.title(column)} rises from row to row"
    item = body.columns.item
    if item is None or layout.options.item:
        body.warnings.append(f"{cause}; give --cumulative if it holds running totals")
        return
    own = layout.option("item", item), "each row has the demand of its own item"
    raise asking(cause, [("--cumulative", "each row takes in those above it"), own])


def check_for_classes(body: Body, item: int) -> None:
    layout, heading = body.layout, body.layout.names[item]
    labels = body.edge_cells(item)
    if words.heads_classes(heading) and len(set(labels)) < len(labels) and not layout.options.item:
        cause = f"{layout.title(item)} seems to name classes, and no heading names the items"
        raise question(layout, "item", [item, *layout.others], cause=cause)
    if body.columns.slots is not None or not 1 < len(labels) <= FEW:
        return
    is_set = words.heads_groups(heading) and not words.heads_equal_parts(heading)
    if layout.options.item:
        counts = [c for c in layout.others if words.counts_items(layout.names[c]) >= Counts.LIKELY]
        if is_set and counts and layout.sample.is_numeric(counts[0]):
            cause = f"took each row for one item, but {layout.title(counts[0])} may count items"
            body.warnings.append(f"{cause}; give {layout.option('slots', counts[0])} if it does")
    elif spell_out_classes(labels) or (
        is_set and (words.heads_classes(heading) or are_letters(labels))
    ):
        raise no_sizes(layout, item)
    elif is_set and not names_goods(heading):
        body.warnings.append(str(no_sizes(layout, item)))


def no_sizes(table: Table, label: int) -> QuestionError:
    return QuestionError(
        f"{table.title(label)} seems to name classes, but no column counts their items",
        f"name one with --slots or add one, or give {table.option('item', label)} if all take the "
        "same space",
    )
