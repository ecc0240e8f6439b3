"""How much each row of a journal adds to its item's stock, and what one load is."""

import re

import numpy as np
import polars as pl

from cranecycle.demand.choose_columns.questions import question
from cranecycle.demand.choose_rows.amounts import Amounts, per_item
from cranecycle.demand.choose_rows.body import Body
from cranecycle.demand.choose_rows.conditions import matching
from cranecycle.demand.choose_rows.totals import block_sums
from cranecycle.demand.dividers import Divider
from cranecycle.demand.headings import direction_of, mentions
from cranecycle.demand.journal import words
from cranecycle.demand.journal.columns import JournalColumns, pairs_of_places, quantity_rank, ways
from cranecycle.demand.numbers import Floats
from cranecycle.demand.options import JournalOptions, flag
from cranecycle.errors import InputError, QuestionError
from cranecycle.ground.phrases import counted, listing, quoted

# A lorry takes 33 pallets.
_DOUBTFUL, _TOO_MANY = 10, 66
_LOPSIDED = 4
_SAY = "give --per-load with the pieces per load or their column, --count lines if each row is one"
_SAY_WHAT = f"{_SAY} load, or --count quantity if each unit is"


def read_changes(
    body: Body, columns: JournalColumns, amounts: Amounts, options: JournalOptions
) -> Floats:
    """For each row, in the journal's own unit. Rows that move nothing are no longer kept."""
    layout, titles = body.layout, [body.layout.title(c) for c in columns.quantities]
    blank = np.flatnonzero(amounts.are_missing(np.arange(body.length)) & bool(titles))
    body.leave_out(blank, "blank movement", "fill in the quantity, or write 0")
    if not options.fill_down:
        _leave_out_undated(body, columns, amounts.sums(returns=True) * body.kept)
    values = [np.nan_to_num(column) * body.kept for column in amounts.values] or [1.0 * body.kept]
    change = values[0]
    if len(values) == 2:
        # Some exports write the issues with a minus sign.
        ins, outs = (column * _usual_sign(column) for column in values)
        for row in np.flatnonzero((ins != 0) & (outs != 0))[:1]:
            raise body.error(
                row, f"it has both {listing(titles)}", "give each movement its own row"
            )
        change = ins - outs
        body.remark(f"{titles[0]} comes in and {titles[1]} goes out", role="quantity")
    guessed = (
        layout.names[columns.amounts[0]] if len(titles) == 1 and not options.quantity else None
    )
    if guessed is not None and not (quantity_rank(guessed) or change.min() < 0 or options.count):
        cause = f"took {titles[0]} as the quantity, for want of another"
        asked = question(layout, "quantity", layout.others, [columns.amounts], cause)
        body.warnings.append(str(asked))
    body.leave_out(np.flatnonzero(change == 0), "empty movement")
    if not body.kept.any():
        raise question(layout, "quantity", layout.others, cause="no row has a quantity")
    if len(titles) < 2 and len(columns.direction) == 2:
        change = _between_places(body, columns.direction, change, options.location)
    elif len(titles) < 2 and columns.direction:
        change = _directed(Divider(body, columns.direction[0]), change, options)
    elif len(titles) < 2 and change.min() >= 0:
        cause = (
            "nothing tells receipts from issues (two columns in and out are --quantity IN,OUT, and "
            "issues alone suit cranecycle times)"
        )
        pairs = pairs_of_places(layout, layout.others)
        raise question(layout, "direction", layout.others, pairs, cause)
    elif len(titles) < 2:
        advice = f"if so give {layout.option('quantity', *columns.amounts)}, or else turn the signs"
        it = f"{titles[0]} is positive for a receipt and negative for an issue"
        body.remark(it, advice if direction_of(guessed or "") < 0 else "", "quantity")
    change = np.sign(change) if options.count == "lines" else change
    ins, outs = change.clip(0).sum(), abs(change.clip(None, 0).sum())
    if min(ins, outs) <= (max(ins, outs) / _LOPSIDED if body.kept.sum() > 20 else 0):
        advice = "export both in one unit, or correct --direction, --receipts or --count"
        body.remark(f"receipts add up to {ins:,.0f} and issues to {outs:,.0f}", advice)
    return change


def _leave_out_undated(body: Body, columns: JournalColumns, values: Floats) -> None:
    """A row without a date is a subtotal, if it has no item of the log, a sum, or no direction."""
    undated = body.in_doubt(
        body.column(columns.time[0]).str.strip_chars().fill_null("").eq("").arg_true()
    )
    if not undated.size:
        return
    dated = body.kept.copy()
    dated[undated] = False
    is_item = body.items_in(dated)
    labels = [n for n in undated if not (is_item[body.ids[n]] or body.style.fits(body.name(n)))]
    # One row that sums several items is a total only if it has none of them.
    sums = block_sums(values, undated)
    sums = {n: size for n, size in sums.items() if len(sums) > 1 or not is_item[body.ids[n]]}
    body.leave_out([*(labels if body.style.coded else []), *sums], "subtotal")
    for column in columns.direction[:1]:
        body.take_as(undated[body.is_blank(column, undated)], "subtotal", warn=True)


def _usual_sign(values: Floats) -> int:
    """That of most rows, or else of the first, since a reversal follows what it reverses."""
    signs = np.sign(values[values != 0])
    return -1 if signs.sum() + signs[:1].sum() / 2 < 0 else 1


def _between_places(body: Body, pair: list[int], amount: Floats, location: str | None) -> Floats:
    """A row that enters the `location` is a receipt, and one that leaves it an issue."""
    (sources, left), (targets, entered) = map(body.distinct, pair)
    places = pl.concat([sources, targets])
    each = matching(places.str.to_lowercase(), (location or "").lower())
    inside = np.any(list(each.values()), axis=0) & (places != "").to_numpy()
    way = (inside[len(sources) + entered].astype(int) - inside[left]) * body.kept
    is_used = np.isin(np.arange(len(places)), [left[body.kept], len(sources) + entered[body.kept]])
    own, other = (
        listing(map(quoted, places.filter(side & is_used).unique(maintain_order=True)), most=12)
        for side in (inside, ~inside)
    )
    way_out = f"give --location with those of the store, among {other or own}; * is any text"
    for value in (value for value in each if not (each[value] & inside).any()):
        raise QuestionError(f"no place is {value!r}" if value else "no place is named", way_out)
    if not way.any():
        raise QuestionError("no row enters or leaves --location", way_out)
    body.leave_out(np.flatnonzero(way == 0), "other move")
    body.remark(f"the store is {own}, and not {other}", role="direction")
    signs = np.where(way > 0, _usual_sign(amount[way > 0]), _usual_sign(amount[way < 0]))
    return np.asarray(amount * way * signs)


def _directed(column: Divider, amount: Floats, options: JournalOptions) -> Floats:
    body, layout, title = column.body, column.body.layout, column.title
    kinds, ids = np.array(column.kinds, object), column.ids
    known = ways(column.heading, sorted(column.counts), options)
    way = np.array([known.get(kind, 0) for kind in kinds])[ids] * body.kept
    named = {w: [kind for kind in known if known[kind] == w] for w in (1, -1, 0)}
    listed = {w: listing(map(quoted, named[w]), most=6) for w in named}
    usual = {w: [_usual_sign(amount[(kinds == k)[ids]]) for k in named[w]] for w in (1, -1)}
    signs = {1: max(usual[1], default=1), -1: min(usual[-1], default=1)}
    change = np.where(way == 0, amount, amount * np.where(way > 0, signs[1], -signs[-1]))
    if named[0]:
        unknown, rows = ",".join(named[0][:20]), np.flatnonzero(body.kept & (way == 0))
        skip = f"{layout.where(column.column, '!=' + unknown)} for what moves no load"
        it = f"{listed[0]} in {title}"
        is_signed = signs[1] > 0 > amount.min() and (signs[-1] < 0 or not named[-1])
        if not is_signed:
            ins, outs = (
                flag(key, ",".join(filter(None, [getattr(options, key), named[0][0]])))
                for key in ("receipts", "issues")
            )
            way_out = f"sort them as in {ins} or {outs}, or give {skip}"
            for pair in pairs_of_places(layout, [column.column, *layout.others])[:2]:
                way_out += f", or {layout.option('direction', *pair)} if those are from and to"
            raise body.error(rows[0], f"{it} could be receipts or issues", way_out)
        if named[1] or named[-1]:
            body.remark(f"took {it} by the quantity's sign ({body.where(rows)})", f"give {skip}")
    if (against := np.flatnonzero(change * way < 0)).size:
        it = f"took {counted(against.size, 'row')} with the opposite sign as reversed"
        body.remark(f"{it} ({body.where(against)})", "correct the sign if that is wrong")
    said = [f"{listed[w]} {to}" for w, to in ((1, "in"), (-1, "out")) if named[w]]
    body.remark(
        f"{title} has {', '.join(said)}" if said else "the sign gives the direction",
        role="direction",
    )
    return np.asarray(change)


def load_sizes(
    body: Body, columns: JournalColumns, change: Floats, options: JournalOptions
) -> tuple[Floats, str]:
    """The units in a load of each item, and what one load is in words."""
    layout, sizes, amounts = body.layout, np.ones(len(body.names)), columns.amounts
    if options.count == "lines" or not (amounts or options.per_load):
        return sizes, "one row"
    if not amounts:
        raise question(
            layout, "quantity", layout.others, cause="--per-load needs the pieces that move"
        )
    title = listing(map(layout.title, amounts), "or")
    if options.per_load is None:
        moved = np.abs(change[body.kept])
        for row in np.flatnonzero(body.kept & (change != change.round()))[:1]:
            way_out = f"{_SAY} load, or --per-load 1 to round up"
            raise body.error(row, f"{abs(change[row]):g} is no whole number of loads", way_out)
        if not (options.count or mentions(layout.names[amounts[0]], words.LOADS)):
            it = f"a row moves {moved.mean():,.0f} on average, so {title} may be pieces, not loads"
            if moved.mean() > _TOO_MANY:
                raise QuestionError(it, _SAY_WHAT)
            # The unit may stand in the heading, or in a cell of its own.
            beside = (text for text in layout.sample.rows[0] if len(text) < 7)
            if any(mentions(text, f"{words.PIECES}$") for text in (title, *beside)):
                body.warnings.append(f"{title} seems to be pieces, not loads; {_SAY_WHAT}")
            elif moved.mean() > _DOUBTFUL:
                body.warnings.append(f"{it}; {_SAY_WHAT}")
        return sizes, f"one unit of {title}"
    how = "; a load moves when an item's stock fills one more or one fewer"
    if not columns.per_load:
        given = options.per_load
        if not re.fullmatch(r"\d{1,12}(\.\d+)?", given) or not float(given):
            raise InputError(f"per_load is {given!r}; give a positive number, or a column")
        return sizes * float(given), f"up to {given} of {title}{how}"
    column, name = columns.per_load[0], layout.titles(columns.per_load)
    values = Amounts(body, [column]).values[0]
    sizes = per_item(body, column, values, body.kept & (values > 0))
    for row in body.rows_of(np.isnan(sizes))[:1]:
        fault = f"{quoted(body.name(row))} has no positive number in {name}"
        raise body.error(row, fault, "give each item one")
    return sizes, f"up to {name} of {title}{how}"
