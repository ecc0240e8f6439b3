"""Reading a stock journal, and the stock that it opens with."""

import re
from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from cranecycle.errors import InputError, QuestionError, naming, suggestion
from cranecycle.ground.checks import Floats, number
from cranecycle.ground.phrases import counted
from cranecycle.ground.reading import Line, Reading
from cranecycle.ground.spelling import option
from cranecycle.readers.demand.choose_columns.item_check import check_item
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.choose_rows.conditions import meets
from cranecycle.readers.demand.choose_rows.selection import choose_rows
from cranecycle.readers.demand.dividers import Divider
from cranecycle.readers.demand.headings import is_site
from cranecycle.readers.demand.table_file import File, TableFile, opened
from cranecycle.readers.demand.vocabulary import SHOP, SITE
from cranecycle.readers.sheets.texts import plain
from cranecycle.readers.table_options import TableOptions
from cranecycle.warehouse.journal.changes import read_changes
from cranecycle.warehouse.journal.columns import JournalColumns, journal_columns, stock_columns
from cranecycle.warehouse.journal.load_sizes import load_sizes
from cranecycle.warehouse.journal.options import JournalOptions
from cranecycle.warehouse.journal.timestamps import ORDERS, SECONDS, read_times
from cranecycle.warehouse.journal.words import DATE
from cranecycle.warehouse.stock.movements import Ints, Movements, check_stock, gains, least_opening

Opening = File | Mapping[Any, float]
_STORES = f"(?:{SITE}|{SHOP})"


@JournalOptions.keywords_of
def read_movements(path: File, opening: Opening | None = None, **options: Any) -> Movements:
    r"""The log of the stock journal in a CSV, TSV, Excel, ODS or Parquet file.

    A row has an item, a time, and a direction, two places, a signed quantity or quantities in and
    out. The options are needed only where the file leaves something open: we raise `InputError`
    rather than guess, and warn with `InputWarning` of what may be wrong. Both name the option to
    add, as a flag: `--per-load 48` is `per_load=48`. A COLUMN is a heading, a number or letters.

    Parameters
    ----------
    path : the file
    opening : a file or a mapping of each item's stock before the first row, in the journal's unit.
        By default, the least that keeps every item from going negative
    {options}

    Returns
    -------
    `Movements`. Check their `reading`, which shows how the file was read and what one load is.

    Examples
    --------
    >>> from pathlib import Path
    >>> from tempfile import mkdtemp
    >>> path = Path(mkdtemp(), "journal.csv")
    >>> _ = path.write_text("sku,date,qty\nA,2026-01-05,100\nA,2026-01-14,-60")
    >>> read_movements(path, opening={"A": 30}, per_load=48).change.tolist()
    [2, -1]
    """
    given = JournalOptions.of(**options)
    _check(given, opening)
    with opened(path, given, partial(journal_columns, options=given)) as body:
        assert isinstance(body.columns, JournalColumns)
        return _log(body, body.columns, opening, given)


def _check(options: JournalOptions, opening: Opening | None) -> None:
    if options.count and options.per_load:
        both = f"{option('count')} and {option('per_load')}"
        raise InputError(f"{both} both say what a load is; give only one")
    if options.stock and (opening is None or isinstance(opening, Mapping)):
        raise InputError(
            f"{option('stock')} is a column of the opening file; give that file, or leave it out"
        )
    form = options.time_format
    known = [*ORDERS, *SECONDS]
    if form and form not in known:
        raise InputError(f"{option('time_format')} is {form!r}; {suggestion(form, known)}")


def _log(
    body: TableFile, columns: JournalColumns, opening: Opening | None, options: JournalOptions
) -> Movements:
    choose_rows(body)
    change = read_changes(body, columns, options)
    check_item(body, columns.item, change)
    for divider in body.dividers:
        divider.warn_of_meaning(adds_quantities=bool(columns.amounts) and options.count != "lines")
    sizes, load = load_sizes(body, columns, change, options)
    seconds, epoch = read_times(body, columns.time, options.time_format)
    held = None if opening is None else _opening(opening, body.layout.names[columns.item], options)
    rows = np.flatnonzero(body.kept)
    names = body.names.to_list()
    first = None if held is None else np.array([held.get(name, 0.0) for name in names])
    order = _in_order(body, body.ids[rows], seconds, change[rows], first)
    rows, seconds = rows[order], seconds[order]
    item = body.ids[rows].astype(np.int64)
    change = change[rows]
    if first is None:
        first = least_opening(item, change, len(names))

    def taking(k: int) -> str:
        return f"{body.where(rows[k])}: it takes {-change[k]:,.10g}"

    after = check_stock(item, change, first, names, taking)
    loads = _filled(after, sizes[item]) - _filled(after - change, sizes[item])
    if not loads.any():
        raise QuestionError("no load is ever begun or emptied", "give a smaller --per-load")
    start = dict(zip(names, first.tolist(), strict=True)) if held is None else held
    opening_loads = _in_loads(body, start, sizes)
    note, reading = _describe(body, columns, load)
    log = Movements(
        np.array(names, object)[item],
        seconds,
        loads,
        opening_loads,
        rows=rows + body.grid.place(body.start),
        note=note,
        epoch=epoch,
        reading=reading,
    )
    log.opening_assumed = held is None
    return log


def _in_loads(body: Body, stock: dict[str, float], sizes: Floats) -> dict[str, int]:
    """The opening stock, where the size of an item's load is known."""
    size_of = dict(zip(body.names, sizes.tolist(), strict=True))
    usual = sizes[0] if np.ptp(sizes) == 0 else np.nan
    loads = {name: _filled(n, size_of.get(name, usual)) for name, n in stock.items() if n}
    if idle := [name for name, n in loads.items() if np.isnan(n)]:
        advice = "their loads are unknown, so the space is too small by those"
        body.mention(f"the opening stock of {counted(len(idle), 'item')} that never moves", advice)
    if stock and not stock.keys() & size_of.keys():
        body.remark("no item of the opening stock is in the log", "check how they are spelt")
    return {name: int(n) for name, n in loads.items() if n > 0}


def _describe(body: TableFile, columns: JournalColumns, load: str) -> tuple[str, Reading]:
    layout = body.layout
    rows = counted(int(body.kept.sum()), "row")
    source = f"Read {rows} of {body.file_name} ({body.grid.form})"
    parts = [
        source,
        f"item is {layout.title(columns.item)}",
        f"time is {layout.titles(columns.time)}",
    ]
    left_out = [f"left out {', '.join(body.left_out)}"] if body.left_out else []
    note = "; ".join([*parts, *body.remarks, *left_out, *body.closing_notes()])
    roles = {
        "item": [columns.item],
        "time": columns.time,
        "direction": columns.direction,
        "quantity": columns.quantities,
    }
    items = counted(int(body.items_in(body.kept).sum()), "item")
    content = f"{rows} of {items} in {layout.title(columns.item)}"
    reading = body.reading(source, load, roles, Line("load", "", load), content=content)
    return f"{note}. One load is {load}.", reading


def _opening(opening: Opening, item: str, options: JournalOptions) -> dict[str, float]:
    """Each item's stock. The rows of one item, such as its bins, are added up."""
    if isinstance(opening, Mapping):
        pairs = opening.items()
        return {str(k): number(f"the opening stock of {k!r:.60}", n, 0, 1e15) for k, n in pairs}
    shared = TableOptions(encoding=options.encoding, decimal=options.decimal)
    choose = partial(stock_columns, item=item, stock=options.stock)
    try:
        with naming("its opening stock"), opened(opening, shared, choose) as body:
            return _stock(body, options)
    except QuestionError as error:
        if error.about in ("stock", "decimal", "encoding"):
            raise
        # The other options are the journal's.
        way_out = "correct it, or keep just the columns item and stock"
        raise InputError(error.cause, way_out=way_out) from None


def _stock(body: Body, options: JournalOptions) -> dict[str, float]:
    given = choose_rows(body).values[0]
    layout = body.layout
    for column in layout.others:
        heading = plain(layout.names[column])
        wanted = [each for each in options.conditions if plain(each[0]) == heading]
        is_store = is_site(heading, _STORES)
        if wanted and (is_store or is_site(heading, "location")):
            for _, relation, values in wanted:
                body.kept &= meets(body, column, relation, values)
        elif is_store or re.fullmatch(DATE, heading):
            divider = Divider(body, column)
            them = "sites" if is_store else "dates"
            is_chosen = is_store and any(is_site(name, _STORES) for name, *_ in options.conditions)
            if divider.mixed_items() or (is_chosen and len(divider.values) > 1):
                did = f"added up the stock of several {them} ({divider})"
                body.remark(did, "keep just the rows of one")
    stock = np.where(body.kept, np.nan_to_num(given), 0)
    if (blank := np.flatnonzero(np.isnan(given) & body.kept)).size:
        body.remark(f"took the blank stock in {body.where(blank)} as 0", "fill it in")
    if (stock < 0).any():
        row = (stock < 0).argmax()
        raise InputError(f"{body.where(row)}: the stock is {stock[row]:g}; give 0 or more")
    totals = np.bincount(body.ids, stock, len(body.names)).tolist()
    return {name: total for name, total in zip(body.names, totals, strict=True) if name}


def _in_order(
    body: Body, item: np.ndarray, seconds: Floats, change: Floats, opening: Floats | None
) -> Ints:
    """The rows by time. Those of the same time keep the file's order, forwards or backwards.

    Receipts go first if the file has no order, or if its order takes what is not there.
    """
    steps = np.diff(seconds)
    if (steps > 0).any() and (steps < 0).any():  # It may be sorted by item first.
        by_item = np.argsort(item, kind="stable")
        steps = np.diff(seconds[by_item])[np.diff(item[by_item]) == 0]
    forwards, backwards = (steps > 0).any(), (steps < 0).any()
    if not (forwards and backwards):
        order = np.lexsort((np.arange(seconds.size) * (-1 if backwards else 1), seconds))
        item, moved = item[order], change[order]
        if opening is None or (opening[item] + gains(item, moved) > -1e-6).all():
            if backwards:
                body.remark("the newest row is first")
            return order
    body.remark("among rows of the same time, receipts were put first")
    return np.lexsort((change < 0, seconds))


def _filled(pieces: Any, size: Any) -> Any:
    """The loads that hold so many pieces."""
    return np.ceil(np.round(pieces / size, 6))
