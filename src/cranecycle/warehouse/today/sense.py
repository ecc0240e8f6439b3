"""Checking picks by location for sense: above all, for locations that were wrongly added up."""

import numpy as np
import polars as pl

from cranecycle.readers.demand.add_up.sense import Checks
from cranecycle.readers.demand.choose_columns.locations import headed_as_parts, position_flag
from cranecycle.readers.demand.choose_columns.questions import asking
from cranecycle.readers.demand.choose_rows.amounts import Amounts
from cranecycle.readers.demand.choose_rows.directions import is_typed
from cranecycle.readers.demand.find_table.placement import Layout
from cranecycle.readers.demand.headings import period_of, role_of
from cranecycle.readers.demand.table_file import TableFile
from cranecycle.readers.sheets.grid import Indices
from cranecycle.readers.sheets.stack import Stack
from cranecycle.warehouse.today.options import PositionOptions


def refuse_unused_aisles(body: TableFile, parts: dict[str, int]) -> None:
    """Added up, they would be one crane's."""
    layout = body.layout
    column = headed_as_parts(layout).get("aisle")
    if "aisle" in parts or column is None or column in (*parts.values(), *_confirmed(layout)):
        return
    if np.ptp(body.distinct(column)[1][body.kept]):
        choices = [
            (position_flag(layout, parts | {"aisle": column}), "a crane in each"),
            (layout.where(column, "=*"), "all added up into one aisle"),
        ]
        cause = f"{layout.title(column)} seems to tell the aisles apart"
        raise asking(cause, choices, about="position")


def check_sense(
    body: TableFile, parts: dict[str, int], amounts: Amounts, locations: Indices, are_issues: bool
) -> int:
    """The checks of any demand, with the `locations` as its items. Gives how many are listed."""
    distinct, places, lines = np.unique(locations, return_inverse=True, return_counts=True)
    body.names = pl.Series(distinct).cast(pl.String)
    body.ids = np.zeros(body.length, np.uint32)
    body.ids[body.kept] = places
    options = body.layout.options
    assert isinstance(options, PositionOptions)
    Checks(body, amounts, options, lines).run(are_issues, are_locations=True)
    if lines.max() > 1:
        _warn_of_hidden_parts(body, parts, lines)
    return distinct.size


def _confirmed(layout: Layout) -> list[int]:
    """The columns that are to be added up, by --where COLUMN=*. Other filters may leave several."""
    conditions = zip(layout.filtered, layout.options.conditions, strict=True)
    return [column for column, (_, *wanted) in conditions if wanted == ["=", "*"]]


def _warn_of_hidden_parts(body: TableFile, parts: dict[str, int], lines: Indices) -> None:
    """An unused column is headed like a part, or has a value for each row of a location."""
    layout = body.layout
    missing = [part for part in ("aisle", "side") if part not in parts]
    if "aisle" in missing and isinstance(body.grid, Stack):
        body.warnings.append(
            "added up the sheets as one aisle; if each is an aisle, give them a column that says "
            "so and name it in --position"
        )
    headed = {column: part for part, column in headed_as_parts(layout).items()}
    for divider in body.dividers:
        column = divider.column
        is_other = role_of(divider.heading) or is_typed(divider.heading) or divider.has_sites
        if is_other or column in _confirmed(layout) or all(map(period_of, divider.values)):
            continue
        is_a_key = lines.max() <= len(divider.values) or column in headed
        if is_a_key and divider.mixed_items() >= (lines > 1).sum() / 2:
            likely = [headed[column]] if headed.get(column) in missing else missing
            ways = [
                f"{position_flag(layout, parts | {part: column})} if it is the {part}"
                for part in likely
            ]
            body.warnings.append(
                f"added up rows of one location that differ in {divider.title}; give "
                f"{', '.join(ways) or 'another --position if it is a part of the position'}, or "
                f"{divider.where('=', '*')} if that is right"
            )
