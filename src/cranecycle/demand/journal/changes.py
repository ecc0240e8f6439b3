"""How much each row of a journal adds to its item's stock, and what one load is."""

import re

import numpy as np

from cranecycle.demand.choose_rows.amounts import Amounts
from cranecycle.demand.choose_rows.body import Body
from cranecycle.demand.choose_rows.directions import as_kind
from cranecycle.demand.choose_rows.item_labels import tidy
from cranecycle.demand.headings import direction_of, mentions
from cranecycle.demand.journal import words
from cranecycle.demand.journal.columns import JournalColumns, quantity_rank, ways
from cranecycle.demand.numbers import Floats
from cranecycle.demand.options import JournalOptions, flag
from cranecycle.errors import InputError
from cranecycle.ground.phrases import counted, listing, quoted
from cranecycle.sheets.texts import factorize

# A lorry takes 33 pallets.
_DOUBTFUL, _TOO_MANY = 10, 66
_LOPSIDED = 4
_SAY = "give --per-load with the pieces per load or their column, --count lines if each row is one"
_SAY_WHAT = f"{_SAY} load, or --count quantity if each unit is"


def read_changes(body: Body, columns: JournalColumns, options: JournalOptions) -> Floats:
    """For each row, in the journal's own unit. Rows that move nothing are no longer kept."""
    layout, titles = body.layout, [body.layout.title(c) for c in columns.quantities]
    amounts = Amounts(body, columns.amounts, signs_only=options.count == "lines")
    _doubt_undone(body)
    blank = np.flatnonzero(amounts.are_missing(np.arange(body.length)) & bool(titles))
    body.leave_out(blank, "blank movement", "fill in the quantity, or write 0")
    values = [np.nan_to_num(column) * body.kept for column in amounts.values] or [1.0 * body.kept]
    if len(values) == 2:
        # Some exports write the issues with a minus sign.
        ins, outs = (column * _usual_sign(column) for column in values)
        for row in np.flatnonzero((ins != 0) & (outs != 0))[:1]:
            raise body.error(row, f"it has both {listing(titles)}; give each movement its own row")
        values = [ins - outs]
        body.remark(f"{titles[0]} comes in and {titles[1]} goes out")
    change = values[0]
    guessed = [layout.names[c] for c in columns.amounts if len(titles) < 2 and not options.quantity]
    confirm = f"give {layout.choices('quantity', *columns.amounts)}"
    if guessed and not (quantity_rank(*guessed) or change.min() < 0 or options.count):
        advice = f"{confirm}, or else --count lines"
        body.warnings.append(f"took {titles[0]} as the quantity, for want of another; {advice}")
    body.leave_out(np.flatnonzero(change == 0), "empty movement")
    if not body.kept.any():
        raise InputError("no row has a quantity; give another --quantity")
    if len(titles) < 2 and columns.direction is not None:
        change = _directed(body, columns.direction, change, options)
    elif len(titles) < 2 and change.min() >= 0:
        others = [c for c in layout.others if layout.sample.repeats(c)]
        way_out = f"{layout.choices('direction', *others) or '--direction'}, or --quantity IN,OUT"
        alone = (
            " (if all rows go one way, export the others too; issues alone suit cranecycle times)"
        )
        raise InputError(f"nothing tells receipts from issues; give {way_out}{alone}")
    elif len(titles) < 2:
        it = f"{titles[0]} is positive for a receipt and negative for an issue"
        body.remark(
            it, f"if so {confirm}, or else turn the signs" * (-1 in map(direction_of, guessed))
        )
    change = np.sign(change) if options.count == "lines" else change
    sums = change.clip(0).sum(), abs(change.clip(None, 0).sum())
    if min(sums) <= max(sums) / _LOPSIDED * (body.kept.sum() > 20):
        advice = "export both in one unit, or correct --direction, --receipts or --count"
        body.remark("receipts add up to {:,.0f} and issues to {:,.0f}".format(*sums), advice)
    return change


def _doubt_undone(body: Body) -> None:
    """Some systems list planned and cancelled movements among those that were made."""
    for c in (c for c in body.layout.others if mentions(body.layout.names[c], "(?:status|state)")):
        states = tidy(body.column(c).filter(body.kept).drop_nulls().unique().sort()).head(100)
        if undone := [text for text in states if mentions(text, words.NOT_DONE)]:
            advice = f"give {body.layout.where(c, '!=' + ','.join(undone))} if they moved nothing"
            body.remark(f"counted the rows that are {listing(map(quoted, undone), 'or')}", advice)


def _usual_sign(values: Floats) -> int:
    """That of most rows, or else of the first, since a reversal follows what it reverses."""
    signs = np.sign(values[values != 0])
    return -1 if signs.sum() + signs[:1].sum() / 2 < 0 else 1


def _directed(body: Body, column: int, amount: Floats, options: JournalOptions) -> Floats:
    layout, title = body.layout, body.layout.title(column)
    texts, ids = factorize(body.column(column))
    kinds = np.array([as_kind(text) for text in tidy(texts)], object)
    known = ways(layout.names[column], sorted({*kinds[np.unique(ids[body.kept])]}), options)
    way = np.array([known.get(kind, 0) for kind in kinds])[ids] * body.kept
    named = {w: [kind for kind in known if known[kind] == w] for w in (1, -1, 0)}
    listed = {w: listing(map(quoted, named[w]), most=6) for w in named}
    usual = {w: [_usual_sign(amount[(kinds == k)[ids]]) for k in named[w]] for w in (1, -1)}
    signs = {1: max(usual[1], default=1), -1: min(usual[-1], default=1)}
    change = np.where(way == 0, amount, amount * np.where(way > 0, signs[1], -signs[-1]))
    if named[0]:
        unknown, rows = ",".join(named[0][:20]), np.flatnonzero(body.kept & (way == 0))
        skip = f"{layout.where(column, '!=' + unknown)} for what moves no load"
        it = f"{listed[0]} in {title}"
        is_signed = signs[1] > 0 > amount.min() and (signs[-1] < 0 or not named[-1])
        if not is_signed:
            ins, outs = (
                flag(key, ",".join(filter(None, [getattr(options, key), named[0][0]])))
                for key in ("receipts", "issues")
            )
            way_out = f"sort them as in {ins} or {outs}, or give {skip}"
            raise body.error(rows[0], f"{it} could be receipts or issues; {way_out}")
        if named[1] or named[-1]:
            body.remark(f"took {it} by the quantity's sign ({body.where(rows)})", f"give {skip}")
    if (against := np.flatnonzero(change * way < 0)).size:
        it = f"took {counted(against.size, 'row')} with the opposite sign as reversed"
        body.remark(f"{it} ({body.where(against)})", "correct the sign if that is wrong")
    said = [f"{listed[w]} {to}" for w, to in ((1, "in"), (-1, "out")) if named[w]]
    body.remark(f"{title} has {', '.join(said)}" if said else "the sign gives the direction")
    return np.asarray(change)


def load_sizes(body: Body, change: Floats, options: JournalOptions) -> tuple[Floats, str]:
    """The units in a load of each item, and what one load is in words."""
    layout, sizes, amounts = body.layout, np.ones(len(body.names)), body.columns.amounts
    if options.count == "lines" or not (amounts or options.per_load):
        return sizes, "one row"
    if not amounts:
        raise InputError("--per-load needs the pieces that move; give --quantity, or leave it out")
    title = listing(map(layout.title, amounts), "or")
    if options.per_load is None:
        moved = np.abs(change[body.kept])
        for row in np.flatnonzero(body.kept & (change != change.round()))[:1]:
            way_out = f"{_SAY} load, or --per-load 1 to round up"
            raise body.error(row, f"{abs(change[row]):g} is no whole number of loads; {way_out}")
        if not (options.count or mentions(layout.names[amounts[0]], words.LOADS)):
            it = f"a row moves {moved.mean():,.0f} on average, so {title} may be pieces, not loads"
            if moved.mean() > _TOO_MANY:
                raise InputError(f"{it}; {_SAY_WHAT}")
            # The unit may stand in the heading, or in a cell of its own.
            beside = (text for text in layout.sample.rows[0] if len(text) < 7)
            if any(mentions(text, f"{words.PIECES}$") for text in (title, *beside)):
                body.warnings.append(f"{title} seems to be pieces, not loads; {_SAY_WHAT}")
            elif moved.mean() > _DOUBTFUL:
                body.warnings.append(f"{it}; {_SAY_WHAT}")
        return sizes, f"one unit of {title}"
    how = "; a load moves when an item's stock fills one more or one fewer"
    if re.fullmatch(r"[-\d.,]+", given := options.per_load):
        if not re.fullmatch(r"\d{1,12}(\.\d+)?", given) or not float(given):
            raise InputError(f"per_load is {given!r}; give a positive number, or a column")
        return sizes * float(given), f"up to {given} of {title}{how}"
    column = layout.find(given, "--per-load")
    values, name = Amounts(body, [column]).values[0], layout.title(column)
    sizes, rows = sizes * np.nan, np.flatnonzero(body.kept & (values > 0))
    sizes[body.ids[rows]] = values[rows]
    own = sizes[body.ids]
    for row in np.flatnonzero(body.kept & (values != own) & ((values > 0) | np.isnan(own)))[:1]:
        fault = f"{quoted(body.name(row))} has no one number in {name}"
        raise body.error(row, f"{fault}; give each item the same positive number in its rows")
    return sizes, f"up to {name} of {title}{how}"
