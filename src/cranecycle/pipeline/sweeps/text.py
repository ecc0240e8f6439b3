"""A sweep as sentences and tables, for the command line and for the report."""

from dataclasses import asdict
from itertools import islice
from operator import itemgetter
from typing import Any

from cranecycle.article.table import Table, cell
from cranecycle.ground.phrases import counted, listing
from cranecycle.pipeline.sweeps.axis import Axis
from cranecycle.pipeline.sweeps.result import Sweep
from cranecycle.pipeline.sweeps.view import Places, View, combinations, measures, thinned

_ROW_BY_ROW, _MOST_ROWS, _MOST_COLUMNS = 12, 24, 7
"""In the report, a longer sweep shows one result, with a column for each value of a numeric key."""

_MOST_REASONS, _SHORT_LABEL = 3, 12
_NOT_ON_A_PAGE = "Slots", "Cells", "Single (s)"

_TITLES = {
    "single_command": "Single",
    "single_saving_pct": "Saving %",
    "dual_command": "Dual",
    "dual_saving_pct": "Saving %",
    "loads_per_hour": "Loads/h",
    "aisles": "Aisles",
    "aisles_for_stock": "For stock",
}

Cells = list[tuple[str, str]]


def headline(sweep: Sweep) -> str:
    """The least and the most of the main result, and where they are."""
    view, measure = View.of(sweep), measures(sweep)[0]
    found = [
        (value, places)
        for places in combinations(sweep.axes)
        if (value := measure.of(view.row(places))) is not None
    ]
    rows = counted(len(sweep.in_grid_order), "row") + (f" for {sweep.case}" if sweep.case else "")
    if not found:
        return f"In {rows}, no design is possible."
    ends = min(found, key=itemgetter(0)), max(found, key=itemgetter(0))
    low, high = (f"{value:{measure.form}}{measure.unit}" for value, _ in ends)
    if low == high:
        return f"In {rows}, {measure.noun} is {low}."
    at_low, at_high = (_named(sweep, places) for _, places in ends)
    return f"In {rows}, {measure.noun} runs from {low} ({at_low}) to {high} ({at_high})."


def units(sweep: Sweep) -> str:
    if sweep.kind == "design":
        return "Each design has the fewest aisles, and its rate is that of all its cranes."
    against = "savings are against random storage on the same rack."
    if sweep.kind == "continuous":
        return f"Times are in units of the longer axis time, and {against}"
    said = f"Times include handling, rates are one crane's, and {against}"
    if {"aisles", "aisles_for_stock"} <= {*sweep.columns}:
        said += " Of the aisles for the rate and those for the stock, the larger number counts."
    return said


def screen_table(sweep: Sweep, most: int) -> Table:
    """The first rows, with a column for each varied key in the unit that was typed."""
    view = View.of(sweep)
    policies = {row.get("policy") for row in sweep} - {None}
    rows = []
    for places in combinations(sweep.axes)[:most]:
        row = view.row(places)
        varied = [(axis.title, axis.labels[places[axis.key]]) for axis in sweep.axes]
        policy = (row["policy"] or "") if len(policies) > 1 else ""  # A note names a single one.
        reason = row.get("reason") or ""
        rows.append(
            [*varied, *_cells(sweep, row), ("Policy", policy), ("Why there is none", reason)]
        )
    return Table.of_cells(rows)


def section(sweep: Sweep, file: str) -> dict[str, Any]:
    """What the report shows. `file` is the table with all rows."""
    view, measure = View.of(sweep), measures(sweep)[0]
    subject = f"by {listing(axis.key for axis in sweep.axes)}"
    subject += f", for {sweep.case}" if sweep.case else ""
    if len(sweep) > _ROW_BY_ROW and view.along.is_numeric and view.others:
        table, shown = _crossed(view)
        unit = f" ({measure.unit.strip()})" if measure.unit else ""
        contents = f"{measure.noun.capitalize()}{unit}"
    else:
        table, shown = _row_by_row(view)
        contents = "The results"
    part = "The rows are"
    if shown < len(sweep):
        part = f"These are {shown:,} of the {len(sweep):,} rows"
    return {
        "headline": headline(sweep),
        "table": asdict(table),
        "table_caption": f"{contents} {subject}. {units(sweep)} {part} in {file}.",
        "figure_caption": f"The results {subject}.",
        "reasons": _reasons(view),
    }


def _reasons(view: View) -> list[str]:
    """For the first few designs that are impossible."""
    found = ((places, view.row(places).get("reason")) for places in combinations(view.sweep.axes))
    said = (f"No design for {_named(view.sweep, at)}: {reason}." for at, reason in found if reason)
    return list(islice(said, _MOST_REASONS))


def _row_by_row(view: View) -> tuple[Table, int]:
    sweep = view.sweep
    axes = [axis for axis in sweep.axes if len(axis) > 1] or sweep.axes
    rows = [
        [*_names(axes, places), *_cells(sweep, view.row(places), brief=True)]
        for places in combinations(axes, _MOST_ROWS)
    ]
    return Table.of_cells(rows), len(rows)


def _crossed(view: View) -> tuple[Table, int]:
    measure = measures(view.sweep)[0]
    along = thinned(view.order, _MOST_COLUMNS)
    first, *further = along
    titles = [view.along.named(first), *(view.along.labels[place] for place in further)]
    rows = []
    for places in combinations(view.others, _MOST_ROWS):
        texts = (cell(value, measure.form) or "–" for value in view.values(measure, places, along))
        rows.append([*_names(view.others, places), *zip(titles, texts, strict=True)])
    return Table.of_cells(rows), len(rows) * len(along)


def _names(axes: list[Axis], places: Places) -> Cells:
    """On a page only the first column wraps, and there is room for one more of short labels."""
    short = [axis for axis in axes if max(map(len, axis.labels)) <= _SHORT_LABEL]
    apart = short[-1:] if len(axes) > 1 else []
    joined = [axis for axis in axes if axis not in apart]
    return [
        (
            "; ".join(axis.title for axis in column),
            "; ".join(axis.labels[places[axis.key]] for axis in column),
        )
        for column in (joined, apart)
        if column
    ]


def _named(sweep: Sweep, places: Places) -> str:
    axes = [axis for axis in sweep.axes if len(axis) > 1] or sweep.axes
    return ", ".join(axis.named(places[axis.key]) for axis in axes)


def _cells(sweep: Sweep, row: dict[str, Any], brief: bool = False) -> Cells:
    if sweep.kind == "design":
        return _of_a_design(sweep, row, brief)
    on_a_rack = sweep.kind == "rack"
    cells = []
    for column, title in _TITLES.items():
        form = ",.0f" if column.startswith("aisles") else "z,.1f"
        if column.endswith("command"):
            title, form = (f"{title} (s)", ".2f") if on_a_rack else (title, ".4f")
        cells.append((title, cell(row.get(column), form)))
    return cells


def _of_a_design(sweep: Sweep, row: dict[str, Any], brief: bool) -> Cells:
    """An impossible one has the titles of the others, and a dash for its aisles."""
    from cranecycle.warehouse.text.design_rows import cells

    possible = (each for each in sweep.in_grid_order if not each["reason"])
    if row["reason"]:
        other = next(possible, None)
        titles = [title for title, _ in _of_a_design(sweep, other, brief)] if other else ["Aisles"]
        return [(title, "–" if title == "Aisles" else "") for title in titles]
    if brief:
        return [each for each in cells(row, from_log=False) if each[0] not in _NOT_ON_A_PAGE]
    return [*cells(row, from_log=False), ("Decided by", row["decided_by"])]
