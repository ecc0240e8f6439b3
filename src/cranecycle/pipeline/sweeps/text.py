"""A sweep as sentences and tables, for the command line and for the report."""

from dataclasses import asdict
from typing import Any

from cranecycle.article.table import Table, cell
from cranecycle.ground.phrases import counted, listing
from cranecycle.pipeline.sweeps.result import Sweep
from cranecycle.pipeline.sweeps.view import Places, View, combinations, measures, thinned

_ROW_BY_ROW, _MOST_ROWS, _MOST_COLUMNS = 12, 24, 7
"""In the report, a longer sweep shows one result, with a column for each value of a numeric key."""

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
    found = [(view.row(places)[measure.column], places) for places in combinations(sweep.axes)]
    texts = {
        f"{value:{measure.form}}{measure.unit}": None for value, _ in found if value is not None
    }
    rows = f"{counted(len(found), 'row')}{f' for {sweep.case}' if sweep.case else ''}"
    if not texts:
        return f"In {rows}, no design is possible."
    if len(texts) == 1:
        return f"In {rows}, {measure.noun} is {next(iter(texts))}."
    known = [each for each in found if each[0] is not None]
    low, high = (
        f"{value:{measure.form}}{measure.unit} ({_named(sweep, places)})"
        for value, places in (pick(known, key=lambda each: each[0]) for pick in (min, max))
    )
    return f"In {rows}, {measure.noun} runs from {low} to {high}."


def units(sweep: Sweep) -> str:
    if sweep.kind == "continuous":
        return (
            "Times are in units of the longer axis time, and savings are against random storage on "
            "the same rack."
        )
    if sweep.kind == "rack":
        return (
            "Times include handling, loads per hour are one crane's, and savings are against "
            "random storage on the same rack."
        )
    return "Each design has the fewest aisles, and loads per hour are those of all its cranes."


def screen_table(sweep: Sweep, most: int) -> Table:
    """The first rows, with a column for each varied key in the unit that was typed."""
    view = View.of(sweep)
    rows = []
    for places in combinations(sweep.axes)[:most]:
        row = view.row(places)
        varied = [(axis.title, axis.labels[places[axis.key]]) for axis in sweep.axes]
        rows.append([*varied, *_cells(sweep, row), ("Why there is none", row.get("reason") or "")])
    if len({dict(row).get("Policy") for row in rows} - {""}) == 1:  # A note names it.
        rows = [[(title, text) for title, text in row if title != "Policy"] for row in rows]
    return Table.of_cells(rows)


def section(sweep: Sweep, file: str) -> dict[str, Any]:
    """What the report shows. `file` is the table with all rows."""
    view = View.of(sweep)
    is_crossed = len(sweep) > _ROW_BY_ROW and view.along.is_numeric and bool(view.others)
    table, shown = _crossed(view) if is_crossed else _row_by_row(view)
    subject = f"by {listing(axis.key for axis in sweep.axes)}"
    subject += f", for {sweep.case}" if sweep.case else ""
    first = measures(sweep)[0].noun.capitalize() if is_crossed else "The results"
    in_unit = (
        f", in {measures(sweep)[0].unit.strip()}" if is_crossed and measures(sweep)[0].unit else ""
    )
    part = f"This is {shown:,} of the {len(sweep):,} rows" if shown < len(sweep) else "The rows are"
    return {
        "headline": headline(sweep),
        "table": asdict(table),
        "table_caption": f"{first} {subject}{in_unit}. {units(sweep)} {part} in {file}.",
        "figure_caption": f"The results {subject}.",
    }


def _row_by_row(view: View) -> tuple[Table, int]:
    sweep = view.sweep
    title = ", ".join(axis.title for axis in sweep.axes)
    rows = [
        [(title, _labelled(view, places)), *_cells(sweep, view.row(places), brief=True)]
        for places in thinned(combinations(sweep.axes), _MOST_ROWS)
    ]
    return Table.of_cells(rows), len(rows)


def _crossed(view: View) -> tuple[Table, int]:
    measure = measures(view.sweep)[0]
    along = thinned(view.order, _MOST_COLUMNS)
    first, *further = along
    corner = ", ".join(axis.title for axis in view.others)
    header = [corner, view.along.named(first), *(view.along.labels[place] for place in further)]
    rows = [
        [
            _labelled(view, places),
            *(cell(value, measure.form) or "–" for value in view.values(measure, places, along)),
        ]
        for places in thinned(combinations(view.others), _MOST_ROWS)
    ]
    return Table(header, rows), len(rows) * len(along)


def _labelled(view: View, places: Places) -> str:
    labels = {axis.key: axis.labels for axis in view.sweep.axes}
    return ", ".join(labels[key][place] for key, place in places.items())


def _named(sweep: Sweep, places: Places) -> str:
    return ", ".join(axis.named(places[axis.key]) for axis in sweep.axes if len(axis) > 1)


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
    from cranecycle.warehouse.text.design_text import cells

    possible = (each for each in sweep.in_grid_order if not each["reason"])
    if row["reason"]:
        other = next(possible, None)
        titles = [title for title, _ in _of_a_design(sweep, other, brief)] if other else ["Aisles"]
        return [(title, "–" if title == "Aisles" else "") for title in titles]
    if brief:
        return cells(row, from_log=False)
    return [
        *cells(row, from_log=False),
        ("Decided by", row["decided_by"]),
        ("Policy", row["policy"]),
    ]
