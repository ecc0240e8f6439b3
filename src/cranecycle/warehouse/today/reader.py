"""Reading picks by location onto a real rack."""

import math

import numpy as np

from cranecycle.errors import InputError, QuestionError
from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import counted
from cranecycle.ground.reading import Line, Reading
from cranecycle.model.curves import Empirical
from cranecycle.readers.demand.choose_rows.amounts import Amounts
from cranecycle.readers.demand.choose_rows.directions import keep_issues
from cranecycle.readers.demand.table_file import File, TableFile, opened
from cranecycle.readers.sheets.grid import Indices
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.today import positions
from cranecycle.warehouse.today.columns import LocationColumns, location_columns
from cranecycle.warehouse.today.layout import MAX_LOCATIONS, Today
from cranecycle.warehouse.today.options import PositionOptions
from cranecycle.warehouse.today.rows import choose_rows
from cranecycle.warehouse.today.sense import check_sense, refuse_unused_aisles


def read_today(path: File, rack: Rack, options: PositionOptions) -> tuple[Today, Empirical]:
    """Today's layout, and the turnover curve of its locations. Rows of one location add up."""
    with opened(path, options, lambda table: location_columns(table, options)) as body:
        assert isinstance(body.columns, LocationColumns)
        parts = body.columns.parts
        amounts = Amounts(body, body.columns.amounts, signs_only=not body.columns.demand)
        ids = choose_rows(body, list(parts.values()), amounts)
        are_issues = keep_issues(body, amounts)
        picks = _picks(body, amounts)
        refuse_unused_aisles(body, parts)
        cells = {part: positions.Cells.of(body, c, ids[c]) for part, c in parts.items()}
        today, locations = _on_rack(cells, picks, rack)
        listed = check_sense(body, parts, amounts, locations, are_issues)
        return today, today.curve(rack, *_describe(body, cells, today, listed))


def _picks(body: TableFile, amounts: Amounts) -> Floats:
    """Of each row that counts."""
    picks = np.ones(body.length)
    if body.columns.demand:
        picks = amounts.sums(returns=False)
        amounts.remark_on_blanks()
    if not picks[body.kept].any():
        way_out = body.warnings[-1] if body.warnings else "give another --demand, or check --where"
        raise QuestionError("there are no picks in the rows that count", way_out)
    return picks[body.kept]


def _on_rack(cells: dict[str, positions.Cells], picks: Floats, rack: Rack) -> tuple[Today, Indices]:
    """Also each row's location, as its place in the flat array of all."""
    first = np.zeros(picks.size, np.intp)
    column = positions.places(cells["column"], "column", rack.columns)
    level = positions.places(cells["level"], "level", rack.levels)
    aisle, aisles = positions.aisles(cells["aisle"]) if "aisle" in cells else (first, [])
    side, sides = positions.sides(cells["side"], rack.faces) if "side" in cells else (first, [])
    shape = len(aisles) or 1, rack.columns, rack.levels, rack.faces if sides else 1
    if (size := math.prod(shape)) > MAX_LOCATIONS:
        raise InputError(
            f"{counted(shape[0], 'aisle')} of this rack have {size:,} locations, and the limit is "
            f"{MAX_LOCATIONS:,}; check the order of --position, or choose aisles with --where"
        )
    locations = np.ravel_multi_index((aisle, column, level, side), shape)
    summed = np.bincount(locations, picks, size).astype(float).reshape(shape)
    return Today(summed, aisles, sides), locations


def _describe(
    body: TableFile, cells: dict[str, positions.Cells], today: Today, listed: int
) -> tuple[str, Reading]:
    columns = body.columns
    total = today.picks.sum()
    located = f"{counted(listed, 'location')} in {counted(len(today.picks), 'aisle')}"
    rows = counted(int(body.kept.sum()), "row")
    source = f"Read {located} from {rows} of {body.file_name} ({body.grid.form})"
    amount = body.amount(total, columns.demand) if columns.demand else counted(int(total), "line")
    idle = f"{today.picks.size - listed:,} of {today.picks.size:,} locations are not listed"
    said = [
        source,
        *(f"{part} is {each.title}" for part, each in cells.items()),
        f"demand is {amount}",
        idle,
        f"left out {', '.join(body.left_out)}" if body.left_out else "",
        *body.remarks,
        *body.closing_notes(),
    ]
    reading = body.reading(
        source,
        "one unit of it" if columns.demand else "one line",
        {"order": [columns.order], "demand": columns.demand},
        *(Line(part, each.title, each.span) for part, each in cells.items()),
        Line("idle", "", idle),
        content=f"{located}, {amount}",
    )
    return "; ".join(filter(None, said)) + ".", reading
