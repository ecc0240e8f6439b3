"""How much each row of a journal adds to its item's stock."""

import numpy as np
import polars as pl

from cranecycle.demand.choose_columns.questions import question
from cranecycle.demand.choose_rows.amounts import Amounts
from cranecycle.demand.choose_rows.body import Body
from cranecycle.demand.choose_rows.conditions import matching
from cranecycle.demand.dividers import Divider
from cranecycle.demand.headings import direction_of
from cranecycle.demand.journal.columns import JournalColumns, pairs_of_places, quantity_rank, ways
from cranecycle.demand.numbers import Floats
from cranecycle.demand.options import JournalOptions, flag
from cranecycle.errors import QuestionError
from cranecycle.ground.phrases import counted, listing, quoted

_LOPSIDED = 4


def read_changes(body: Body, columns: JournalColumns, options: JournalOptions) -> Floats:
    """For each row, in the journal's own unit. Rows that move nothing are no longer kept."""
    amounts = Amounts(body, columns.amounts, signs_only=options.count == "lines")
    if columns.amounts:
        blank = np.flatnonzero(amounts.are_missing(np.arange(body.length)))
        body.leave_out(blank, "blank movement", "fill in the quantity, or write 0")
    if not options.fill_down:
        _leave_out_undated(body, columns)
    values = [np.nan_to_num(column) * body.kept for column in amounts.values] or [1.0 * body.kept]
    body.leave_out(np.flatnonzero(~np.any(values, axis=0)), "empty movement")
    if not body.kept.any():
        raise question(body.layout, "quantity", body.layout.others, cause="no row has a quantity")
    if len(values) == 2:
        change = _in_and_out(body, columns, *values)
    elif len(columns.direction) == 2:
        change = _between_places(body, columns.direction, values[0], options.location)
    elif columns.direction:
        change = _directed(Divider(body, columns.direction[0]), values[0], options)
    else:
        change = _signed(body, columns, values[0], options)
    if len(columns.amounts) == 1 and not (options.quantity or options.count or values[0].min() < 0):
        _warn_of_a_guess(body, columns.amounts[0])
    change = np.sign(change) if options.count == "lines" else change
    ins, outs = change.clip(0).sum(), abs(change.clip(None, 0).sum())
    if min(ins, outs) <= (max(ins, outs) / _LOPSIDED if body.kept.sum() > 20 else 0):
        advice = "export both in one unit, or correct --direction, --receipts or --count"
        body.remark(f"receipts add up to {ins:,.0f} and issues to {outs:,.0f}", advice)
    elif body.kept.sum() > 20 and not (body.items_in(change > 0) & body.items_in(change < 0)).any():
        body.remark("no item both comes in and goes out", "check --item and --direction")
    return change


def _warn_of_a_guess(body: Body, column: int) -> None:
    layout = body.layout
    if not quantity_rank(layout.names[column]):
        cause = f"took {layout.title(column)} as the quantity, for want of another"
        body.warnings.append(str(question(layout, "quantity", layout.others, [[column]], cause)))


def _in_and_out(body: Body, columns: JournalColumns, ins: Floats, outs: Floats) -> Floats:
    first, second = map(body.layout.title, columns.amounts)
    for row in np.flatnonzero((ins != 0) & (outs != 0))[:1]:
        raise body.error(row, f"it has both {first} and {second}", "give each movement its own row")
    body.remark(f"{first} comes in and {second} goes out", role="quantity")
    # Some exports write the issues with a minus sign.
    return ins * _usual_sign(ins) - outs * _usual_sign(outs)


def _signed(body: Body, columns: JournalColumns, amount: Floats, options: JournalOptions) -> Floats:
    layout = body.layout
    if amount.min() >= 0:
        cause = "nothing tells receipts from issues (issues alone suit cranecycle times)"
        pairs, also = pairs_of_places(layout, layout.others), [("--quantity IN,OUT", "two columns")]
        raise question(layout, "direction", layout.others, pairs, cause, also)
    column, advice = columns.amounts[0], ""
    confirm = f"if so give {layout.option('quantity', column)}, or else"
    if direction_of(layout.names[column]) < 0:
        advice = f"{confirm} turn the signs"
    elif 4 * (amount < 0).sum() < body.kept.sum():
        for pair in pairs_of_places(layout, layout.others)[:1]:
            advice = f"{confirm} {layout.option('direction', *pair)} with --location"
    it = f"{layout.title(column)} is positive for a receipt and negative for an issue"
    body.remark(it, "" if options.quantity else advice, "quantity")
    return amount


def _leave_out_undated(body: Body, columns: JournalColumns) -> None:
    """A subtotal has no date, and either no direction or no item. With both signs we are sure."""
    rows = body.in_doubt(np.arange(body.length))
    undated = body.is_blank(columns.time[0], rows)
    if not undated.any():
        return
    is_item, rows = np.isin(body.ids, body.ids[rows[~undated]]), rows[undated]
    for column in columns.direction:
        rows = rows[body.is_blank(column, rows)]
    labels = [row for row in rows if not (is_item[row] or body.style.fits(body.name(row)))]
    body.leave_out(labels if columns.direction else [], "subtotal")
    body.take_as(rows if columns.direction else labels, "subtotal", warn=True)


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
    source, target = map(body.layout.title, pair)
    body.remark(
        f"from {source} to {target}, where the store is {own}, not {other}", role="direction"
    )
    parents = tuple(f"{place}/" for place in places.filter(inside))
    for place in [place for place in places.filter(~inside) if place.startswith(parents)][:1]:
        way_out = f"give {flag('location', f'{location}*')} if it is inside"
        body.remark(f"took {quoted(place)} as outside the store", way_out)
    signs = np.where(way > 0, _usual_sign(amount[way > 0]), _usual_sign(amount[way < 0]))
    return np.asarray(amount * way * signs)


def _directed(column: Divider, amount: Floats, options: JournalOptions) -> Floats:
    body, layout, title = column.body, column.body.layout, column.title
    texts, ids = body.distinct(column.column)
    kinds = np.array(column.kinds_of(texts).to_list(), object)
    known = ways(column.heading, sorted(column.counts), options)
    way = np.array([known.get(kind, 0) for kind in kinds])[ids] * body.kept
    named = {w: [kind for kind in known if known[kind] == w] for w in (1, -1, 0)}
    listed = {w: listing(map(quoted, named[w]), most=6) for w in named}
    usual = {w: [_usual_sign(amount[(kinds == k)[ids]]) for k in named[w]] for w in (1, -1)}
    signs = {1: max(usual[1], default=1), -1: min(usual[-1], default=1)}
    change = np.where(way == 0, amount, amount * np.where(way > 0, signs[1], -signs[-1]))
    if named[0]:
        rows = np.flatnonzero(body.kept & (way == 0))
        skip = f"{column.where('!=', named[0][:20])} for what moves no load"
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
    how = f"{title} has {', '.join(said)}" if said else "the sign gives the direction"
    body.remark(how, role="direction")
    return np.asarray(change)
