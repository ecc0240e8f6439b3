"""From a summary's rows to its classes."""

import numpy as np

from cranecycle.errors import QuestionError
from cranecycle.ground.checks import Floats
from cranecycle.model.curves import Summary
from cranecycle.readers.demand.summaries.choice import SummaryColumns
from cranecycle.readers.demand.summaries.description import describe, warn
from cranecycle.readers.demand.summaries.figures import Figure
from cranecycle.readers.demand.summaries.rows import SummaryRows
from cranecycle.readers.demand.summaries.totals import ROUNDED
from cranecycle.readers.demand.table_file import TableFile
from cranecycle.readers.sheets.grid import Indices


def read_classes(body: TableFile, columns: SummaryColumns) -> Summary:
    """In the order of the rows, or of their running totals. A class without items is none."""
    found = SummaryRows(body, columns)
    order = _order(found)
    sizes = _own_numbers(found, found.size, found.running.sizes, order)
    demand = _own_numbers(found, found.demand, found.running.demand, order)
    if columns.is_per_item:
        demand = demand * sizes
    if (homeless := order[(sizes == 0) & (demand > 0)]).size:
        row = found.rows[homeless[0]]
        raise body.error(row, "it has demand, but no items", "correct it, or give other --slots")
    if not demand.any():
        raise QuestionError("there is no demand in the rows that count", "give another --demand")
    labels = [found.labels[place] for place in order[sizes > 0]]
    sizes, demand = sizes[sizes > 0], demand[sizes > 0]
    if rest := _rest(found, sizes.sum(), demand.sum()):
        sizes, demand = np.append(sizes, rest[0]), np.append(demand, rest[1])
        labels.append("the rest")
    warn(found, sizes, demand)
    note, reading = describe(found, sizes, demand)
    are_items = not found.are_slots
    return Summary(demand, sizes, slots_assumed=are_items, items=labels, note=note, reading=reading)


def _order(found: SummaryRows) -> Indices:
    """That in which the running totals rise."""
    size, demand, running = found.size, found.demand, found.running
    if running.both:
        return np.lexsort([demand.values, size.values])
    places = np.arange(len(found.rows))
    falls = (running.sizes and size.falls) or (running.demand and demand.falls)
    return places[::-1] if falls else places


def _own_numbers(found: SummaryRows, figure: Figure, is_running: bool, order: Indices) -> Floats:
    if not is_running:
        return figure.values[order]
    steps = np.diff(figure.values[order], prepend=0)
    if (falling := order[steps < 0]).size:
        raise found.body.error(
            found.rows[falling[0]],
            f"{found.title(figure)} falls, which running totals cannot",
            "correct it, choose one curve with --where, or leave out --cumulative",
        )
    return steps


def _rest(found: SummaryRows, size: float, demand: float) -> tuple[float, float] | None:
    """The size and the demand of the class that shares imply, if they stop short of their whole."""
    if found.columns.item in found.body.layout.filtered and found.body.unwanted.any():
        return None  # What is missing is what --where took out.
    items = _share_missing(found, found.size, size)
    requests = None if found.columns.is_per_item else _share_missing(found, found.demand, demand)
    tolerance = ROUNDED / 5 if found.running.sizes or found.running.demand else ROUNDED
    if max(items or 0, requests or 0) <= tolerance:
        return None
    if items is None or requests is None or items <= 0:
        figure, missing = (found.size, items) if items and items > 0 else (found.demand, requests)
        raise QuestionError(
            f"the shares in {found.title(figure)} come to only {1 - (missing or 0):.1%}, and the "
            "other column does not tell of the rest",
            "add a row for the remaining items",
        )
    requests = max(requests, 0)
    added = f"added a class for the last {items:.1%} of items, with {requests:.1%} of requests"
    found.body.remark(added, "" if found.running.both else "add its row if that is right")
    return size * items / (1 - items), demand * requests / (1 - requests)


def _share_missing(found: SummaryRows, figure: Figure, total: float) -> float | None:
    """None for counts, whose whole is unknown."""
    if figure.whole is None:
        return None
    if total > figure.whole * (1 + ROUNDED):
        raise QuestionError(
            f"the shares in {found.title(figure)} add up to {total / figure.whole:.0%}",
            "give --cumulative if they are running totals, or choose one table with --where",
        )
    return 1 - total / figure.whole
