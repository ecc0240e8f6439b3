"""From a file to its table: on which sheets it is, and from which row."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from cranecycle.errors import InputError, QuestionError
from cranecycle.ground.phrases import counted, listing, quoted
from cranecycle.readers.demand.choose_columns.questions import MOST_CHOICES, asking
from cranecycle.readers.demand.find_table.cards import CARDS_WAY_OUT, stock_cards
from cranecycle.readers.demand.find_table.header import find_header
from cranecycle.readers.demand.find_table.placement import AmbiguityError, Columns, Layout, Table
from cranecycle.readers.demand.find_table.sample import Sample
from cranecycle.readers.demand.find_table.table_end import find_summary
from cranecycle.readers.demand.headings import roles_in
from cranecycle.readers.sheets.formats import open_grids
from cranecycle.readers.sheets.grid import Given, Grid
from cranecycle.readers.sheets.stack import Piece, Stack
from cranecycle.readers.sheets.texts import plain
from cranecycle.readers.table_options import SEPARATORS, TableOptions, flag

Choose = Callable[[Table], Columns]
"""Picks the columns to use from the headings and the first rows, or raises `InputError`."""


def find_grid(path: Path, options: TableOptions, choose: Choose) -> Grid:
    """The file, the sheets asked for, or else the only sheet that `choose` can read."""
    asked = {name for name in map(plain, options.columns) if not name.isdecimal()}

    def meanings(row: Iterable[str]) -> set[object]:
        cells = list(row)
        named = asked.intersection(map(plain, cells)) if asked else set()
        return {*roles_in(cells), *named}

    sign = SEPARATORS.get(options.separator or "", options.separator)
    grids = open_grids(path, meanings, Given(options.sheet, options.span, sign, options.encoding))
    if len(grids) == 1 or options.sheet is not None:
        return grids[0] if len(grids) == 1 else _stacked(grids, options, choose)
    merits = [_merit(grid, options, choose) for grid in grids]
    best = [grid for grid, merit in zip(grids, merits, strict=True) if merit == max(merits)]
    if len(best) == 1:
        return best[0]
    choices = [(flag("sheet", grid.sheet), _contents(grid, options)) for grid in _longest(best)]
    if max(merits) == 0:
        wanted = listing(map(repr, options.columns)) or options.amount
        raise asking(f"no sheet seems to hold {wanted}", choices, about="sheet")
    together = []
    if len({frozenset(_keys(find_header(grid, options).names)) for grid in best}) == 1:
        together = [(flag("sheet", ",".join(str(grid.sheet) for grid in best)), "all, added up")]
    names = listing((repr(grid.sheet) for grid in best), "or")
    cause = f"the {options.amount} could be on sheet {names}"
    raise asking(cause, choices, together, "sheet", verb="name one with")


def _longest(grids: list[Grid]) -> list[Grid]:
    """In the workbook's order, unless there are too many to list."""
    if len(grids) < MOST_CHOICES:
        return grids
    return sorted(grids, key=lambda grid: -grid.height)


def _contents(grid: Grid, options: TableOptions) -> str:
    try:
        header = find_header(grid, options)
    except InputError:
        return "empty"
    rows = counted(max(grid.height - header.start, 0), "row")
    headings = listing(map(quoted, filter(None, header.names)), most=4)
    return f"{rows} of {headings}" if headings else f"{rows}, no header"


def find_layout(grid: Grid, options: TableOptions, choose: Choose) -> Layout:
    header = find_header(grid, options)
    sample = Sample(grid, header)
    if not sample.rows:
        row = max(grid.place(header.start - 1), 1)
        raise QuestionError(
            f"there are no data below row {row}", "check the export, or give --rows"
        )
    table = Table(grid, header, sample, options)
    if cards := stock_cards(table, sure=True):
        raise QuestionError(cards, CARDS_WAY_OUT)
    return Layout(grid, header, sample, options, choose(table))


def _merit(grid: Grid, options: TableOptions, choose: Choose) -> float:
    """A sheet with the usual headings goes before others."""
    roles = 0
    try:
        roles = min(len(roles_in(find_header(grid, options).names)), 2)
        find_layout(grid, options, choose)
    except AmbiguityError:
        pass
    except InputError:
        # No rival to a sheet that can be read, but the one whose error is worth showing.
        return roles / 10
    return 2 if roles else 1


def _keys(names: list[str]) -> list[tuple[str, int]]:
    """Each heading with the number of its like before it."""
    spelt = [plain(name) for name in names]
    return [(name, spelt[:c].count(name)) for c, name in enumerate(spelt)]


def _stacked(grids: list[Grid], options: TableOptions, choose: Choose) -> Stack:
    pieces: list[Piece] = []
    names: list[str] = []
    for grid in filter(lambda grid: grid.head, grids):
        header = find_header(grid, options)
        names = names or header.names
        ours, theirs = _keys(names), _keys(header.names)
        if any(name for name, _ in set(ours) ^ set(theirs)):
            cause = f"sheet {grid.sheet!r} has different headings"
            raise QuestionError(cause, "drop it from --sheet")
        columns = {c: theirs.index(k) if k in theirs else len(theirs) for c, k in enumerate(ours)}
        pieces.append(Piece(grid, range(header.start, grid.height), columns))
    layout = find_layout(Stack(names, pieces), options, choose)
    for n, piece in enumerate(pieces):
        if end := find_summary(replace(layout, grid=Stack(names, [piece]))):
            pieces[n] = piece._replace(rows=piece.rows[: end - 1])
    return Stack(names, pieces)
