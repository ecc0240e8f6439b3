"""Reading a stock journal, and the stock that it opens with."""

import os
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from cranecycle.demand.choose_rows.body import Body
from cranecycle.demand.choose_rows.selection import choose_rows
from cranecycle.demand.find_table.sheet_choice import Choose, find_grid, find_layout
from cranecycle.demand.journal.changes import load_sizes, read_changes
from cranecycle.demand.journal.columns import JournalColumns, journal_columns, stock_columns
from cranecycle.demand.journal.moments import ORDERS, SECONDS, read_times
from cranecycle.demand.journal.words import DATE
from cranecycle.demand.numbers import Floats
from cranecycle.demand.options import JournalOptions, TableOptions
from cranecycle.errors import InputError, InputWarning, suggestion
from cranecycle.ground.checks import number
from cranecycle.ground.phrases import counted, listing, quoted
from cranecycle.sheets.texts import plain
from cranecycle.stock.movements import Ints, Movements

File = str | os.PathLike[str]
Names = str | int | Sequence[str | int] | None


def read_movements(
    path: File,
    opening: File | Mapping[Any, float] | None = None,
    *,
    item: str | int | None = None,
    time: Names = None,
    time_format: str | None = None,
    direction: str | int | None = None,
    receipts: Names = None,
    issues: Names = None,
    quantity: Names = None,
    count: str | None = None,
    per_load: str | float | None = None,
    stock: str | int | None = None,
    **table: Any,
) -> Movements:
    """The log of the stock journal in a CSV, TSV, Excel, ODS or Parquet file.

    A row has an item, a time, and a direction, a signed quantity or quantities in and out.
    `opening` is a file or a mapping of each item's stock, in the journal's unit. The options are
    those of `cranecycle replay`; `table` takes `sheet`, `where` and the like as `read_demand` does.
    The log's `note` says how the file was read, what one load is, and what was assumed.

    Raises `InputError` rather than guess, and warns with `InputWarning` of what it doubts.
    """
    given = locals()
    options = JournalOptions.of(**{k: given.get(k) for k in JournalOptions.names()} | table)
    if count and per_load:
        raise InputError("count and per_load both say what a load is; give only one")
    if (form := options.time_format) and form not in (forms := [*ORDERS, *SECONDS]):
        raise InputError(f"time_format is {form!r}; {suggestion(form, forms)}")
    with _reading(path, options, partial(journal_columns, options=options)) as body:
        columns, layout = body.columns, body.layout
        assert isinstance(columns, JournalColumns)
        assert columns.item is not None and columns.order is not None  # noqa: PT018
        choose_rows(body)
        change = read_changes(body, columns, options)
        sizes, load = load_sizes(body, change, options)
        seconds, epoch = read_times(body, columns.order, columns.clock, options.time_format)
    held = None if opening is None else _opening(opening, layout.names[columns.item], options)
    with _told(path, body):
        rows, names = np.flatnonzero(body.kept), body.names.to_list()
        item_of, change = body.ids[rows], change[rows]
        first = np.array([(held or {}).get(name, 0.0) for name in names])
        order, after = _in_order(body, item_of, seconds, change, None if held is None else first)
        rows, item_of, seconds, change = rows[order], item_of[order], seconds[order], change[order]
        if held is None:
            np.maximum.at(first, item_of, -after)
        after += first[item_of]
        for k in np.flatnonzero(after < -1e-6)[:1]:
            name = names[item_of[k]]
            has = f"has {after[k] - change[k]:z,.10g} in stock"
            raise body.error(
                rows[k],
                f"it takes {-change[k]:,.10g} of item {quoted(name)}, which {has}"
                f"{' and is not in the opening stock' * (name not in (held or {}))}; correct the "
                "row or the opening stock, or leave that out to assume the least that is enough",
            )
        loads = _filled(after, sizes[item_of]) - _filled(after - change, sizes[item_of])
        if not loads.any():
            raise InputError("no load is ever begun or emptied; give a smaller --per-load")
        size_of = dict(zip(names, sizes.tolist(), strict=True))
        start = dict(zip(names, first.tolist(), strict=True)) if held is None else held
        usual = sizes[0] if np.ptp(sizes) == 0 else np.nan
        opened = {name: _filled(n, size_of.get(name, usual)) for name, n in start.items() if n}
        if idle := [name for name, n in opened.items() if np.isnan(n)]:
            advice = "their loads are unknown, so the space is too small by those"
            them = counted(len(idle), "item")
            body.mention(f"the opening stock of {them} that never moves", advice)
        if held and not held.keys() & {*names}:
            body.remark("no item of the opening stock is in the log", "check how they are spelt")
        times = listing(layout.title(c) for c in (columns.order, columns.clock) if c is not None)
        parts = [
            f"Read {counted(rows.size, 'row')} of {Path(path).name} ({body.grid.form})",
            f"item is {layout.title(columns.item)}",
            f"time is {times}",
            *body.remarks,
            f"left out {', '.join(body.left_out)}" * bool(body.left_out),
        ]
        log = Movements(
            np.array(names, object)[item_of],
            seconds,
            loads,
            {name: int(n) for name, n in opened.items() if n > 0},
            rows=rows + body.grid.place(body.start),
            note=f"{'; '.join(filter(None, parts))}. One load is {load}.",
            epoch=epoch,
        )
    log.opening_assumed = held is None
    return log


@contextmanager
def _reading(path: File, options: TableOptions, choose: Choose) -> Iterator[Body]:
    """The table of a file. Its warnings wait for `_told`."""
    with _told(path):
        grid = find_grid(Path(os.path.expanduser(path)), options, choose)  # noqa: PTH111
        yield Body(find_layout(grid, options, choose))


@contextmanager
def _told(path: File, body: Body | None = None) -> Iterator[None]:
    """Name the file in errors and in the `body`'s warnings."""
    source = "".join(letter if letter.isprintable() else " " for letter in str(path))
    try:
        yield
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    for warning in body.warnings if body else ():
        warnings.warn(f"{Path(source).name}: {warning}", InputWarning, stacklevel=4)


def _opening(
    opening: File | Mapping[Any, float], item: str, options: JournalOptions
) -> dict[str, float]:
    """Each item's stock. The rows of one item, such as its bins, are added up."""
    if isinstance(opening, Mapping):
        pairs = opening.items()
        return {str(k): number(f"the opening stock of {k!r:.60}", n, 0, 1e15) for k, n in pairs}
    shared = TableOptions(encoding=options.encoding, decimal=options.decimal)
    choose = partial(stock_columns, item=item, stock=options.stock)
    try:
        with _reading(opening, shared, choose) as body:
            stock = np.nan_to_num(given := choose_rows(body).values[0]) * body.kept
            if (blank := np.flatnonzero(np.isnan(given) & body.kept)).size:
                body.remark(f"took the blank stock in {body.where(blank)} as 0", "fill it in")
            dates = filter(body.layout.sample.is_dates, body.layout.others)
            for c in (c for c in dates if re.fullmatch(DATE, plain(body.layout.names[c]))):
                if body.column(c).n_unique() > 1 and np.bincount(body.ids, body.kept).max() > 1:
                    body.remark("added up the stock of several dates", "keep just one date's rows")
            for row in np.flatnonzero(stock < 0)[:1]:
                raise body.error(row, f"the stock is {stock[row]:g}; give 0 or more")
    except InputError as error:
        cause, _, way_out = str(error).rpartition("; ")
        if "--" not in way_out or re.search("--(stock|decimal|encoding)", way_out):
            raise
        raise InputError(f"{cause}; correct it, or keep just the columns item and stock") from None
    with _told(opening, body):
        totals = np.bincount(body.ids, stock, len(body.names)).tolist()
        return {name: total for name, total in zip(body.names, totals, strict=True) if name}


def _in_order(
    body: Body, item: np.ndarray, seconds: Floats, change: Floats, opening: Floats | None
) -> tuple[Ints, Floats]:
    """The rows by time, and what each item has gained after each.

    Rows of the same time keep the file's order, forwards or backwards. Receipts go first if the
    file has no order, or if its order takes what is not there.
    """

    def gained(order: Ints) -> Floats:
        frame = pl.DataFrame({"item": item[order], "change": change[order]})
        return frame.select(pl.col("change").cum_sum().over("item")).to_series().to_numpy().copy()

    steps = np.diff(seconds)
    if (steps > 0).any() and (steps < 0).any():  # It may be sorted by item first.
        by_item = np.argsort(item, kind="stable")
        steps = np.diff(seconds[by_item])[np.diff(item[by_item]) == 0]
    forwards, backwards = (steps > 0).any(), (steps < 0).any()
    if not (forwards and backwards):
        order = np.lexsort((np.arange(seconds.size) * (-1 if backwards else 1), seconds))
        after = gained(order)
        if opening is None or (opening[item[order]] + after > -1e-6).all():
            body.remark("the newest row is first" * bool(backwards))
            return order, after
    body.remark("among rows of the same time, receipts were put first")
    order = np.lexsort((change < 0, seconds))
    return order, gained(order)


def _filled(pieces: Any, size: Any) -> Any:
    """The loads that hold so many pieces."""
    return np.ceil(np.round(pieces / size, 6))
