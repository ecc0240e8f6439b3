"""Saying how a summary was read, and what may be wrong with that."""

from collections.abc import Sequence

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import counted
from cranecycle.ground.reading import Line, Reading
from cranecycle.model.curves import Empirical
from cranecycle.readers.demand.summaries import words
from cranecycle.readers.demand.summaries.rows import SummaryRows
from cranecycle.readers.demand.summaries.words import Worth

_OUT_OF_ORDER = 0.02
"""If ranking the steps of running totals anew moves the curve by more, they follow no ranking."""


def warn(found: SummaryRows, sizes: Floats, demand: Floats) -> None:
    body, layout = found.body, found.body.layout
    title = found.title(found.demand)
    is_named = bool(getattr(layout.options, "demand", None))
    if words.worth(found.demand.heading) in (Worth.MONEY, Worth.TYPICAL_MONEY) and not is_named:
        body.warnings.append(
            f"took {title} for the demand, though it is money, and a dear item is not a busy one; "
            f"give picks if you have them, or else {layout.option('demand', *found.demand.columns)}"
        )
    if found.running.is_in_doubt:
        cause = f"took {found.title(found.size)} and {title} for each class's own"
        body.remark(cause, "give --cumulative if they are running totals")
    if found.running.both:
        _warn_of_running_totals(found, sizes, demand)
    elif len(set(found.labels)) < len(found.labels):
        _warn_of_several_tables(found)
    unlabelled = [row for row in found.rows if not body.name(row)]
    if len(unlabelled) == 1 < len(found.rows) and not found.running.both:
        cause = f"took {body.where(unlabelled)}, which has no label, for a class"
        body.remark(cause, "label it Total if it is one")


def _warn_of_running_totals(found: SummaryRows, sizes: Floats, demand: Floats) -> None:
    if not any(figure.whole or figure.ends_whole for figure in (found.size, found.demand)):
        is_a_top = words.is_a_rank(found.size.heading) and not found.labels[-1].lower().startswith(
            "all"
        )
        advice = "add a row for all items if there are more" if is_a_top else ""
        found.body.remark("took the last running totals for all items and all requests", advice)
    ranked = Empirical(demand, sizes)

    def gap(way: int) -> float:
        slots, requests = (np.cumsum(steps[::way]) / steps.sum() for steps in (sizes, demand))
        return float(np.abs(ranked(slots.clip(0, 1)) - requests).max())

    if min(gap(1), gap(-1)) > _OUT_OF_ORDER:
        cause = "the running totals follow no ranking by demand, so their steps were ranked anew"
        found.body.remark(cause, "check the order of the items that they were made from")


def _warn_of_several_tables(found: SummaryRows) -> None:
    """As for several years or sites. A second kind of class, such as XYZ, refines the first."""
    body = found.body
    for divider in body.dividers:
        is_settled = divider.column in body.layout.filtered or words.heads_groups(divider.heading)
        if len(divider.counts) > 1 and not is_settled:
            cause = f"a class has several rows, which {divider.title} ({divider}) divides"
            body.remark(cause, f"choose among them with {divider.choices()}")


def describe(found: SummaryRows, sizes: Floats, demand: Floats) -> tuple[str, Reading]:
    """The note and the reading."""
    body, columns = found.body, found.columns
    content = f"{counted(sizes.size, 'class')} {_sizes(found, sizes)}, {_demand(found, demand)}"
    if found.running.sizes or found.running.demand:
        content += ", as running totals" if found.running.both else ", partly as running totals"
    if columns.is_per_item:
        body.remark(f"{found.title(found.demand)} is the demand of each item in its class")
    rows = counted(len(found.rows), "row")
    source = f"Read {content}, from {rows} of {body.file_name} ({body.grid.form})"
    assumed = [] if found.are_slots else ["shares of items are taken as shares of slots"]
    left_out = [f"left out {', '.join(body.left_out)}"] if body.left_out else []
    note = "; ".join([source, *assumed, *left_out, *body.remarks]) + "."
    roles: dict[str, Sequence[int | None]] = {
        "class": [columns.item],
        "size": [columns.slots],
        "demand": columns.demand,
    }
    lines = (Line("slots", "", text) for text in assumed)
    return note, body.reading(source, "one unit of it", roles, *lines, content=content)


def _sizes(found: SummaryRows, sizes: Floats) -> str:
    size = found.size
    if not size.columns and np.ptp(sizes) == 0:
        return "of equal size"
    if (
        size.whole
        or words.heads_equal_parts(size.heading)
        or (found.running.both and size.ends_whole and found.demand.ends_whole)
    ):
        return f"by the shares of items in {found.title(size)}"
    return f"of {sizes.sum():,.10g} {'slots' if found.are_slots else 'items'}"


def _demand(found: SummaryRows, demand: Floats) -> str:
    if found.demand.whole and not found.columns.is_per_item:
        return f"with the shares of requests in {found.title(found.demand)}"
    if found.columns.is_per_item:
        return f"{demand.sum():,.10g} requests in all"
    return found.body.amount(demand.sum(), found.demand.columns)
