"""How much each row of a journal adds to its item's stock."""

import numpy as np
import polars as pl

from cranecycle.errors import QuestionError
from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import counted, listing, quoted
from cranecycle.readers.demand.choose_columns.questions import question
from cranecycle.readers.demand.choose_rows.amounts import Amounts
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.choose_rows.conditions import matching
from cranecycle.readers.demand.dividers import Divider
from cranecycle.readers.demand.headings import direction_of
from cranecycle.readers.table_options import flag
from cranecycle.warehouse.journal.columns import (
    JournalColumns,
    pairs_of_places,
    quantity_rank,
    ways,
)
from cranecycle.warehouse.journal.options import JournalOptions

_LOPSIDED = 4


def read_changes(body: Body, columns: JournalColumns, options: JournalOptions) -> Floats:
    """For each row, in the journal's own unit. Rows that move nothing are no longer kept."""
    amounts = Amounts(body, columns.amounts, signs_only=options.count == "lines")
    if columns.amounts:
        blank = np.flatnonzero(amounts.are_missing(np.arange(body.length)))
        body.leave_out(blank, "blank movement", "fill in the quantity, or write 0")
    if not options.fill_down:
        _leave_out_undated(body, columns)
    quantities = amounts.values or [np.ones(body.length)]  # Without a column, a row is one load.
    values = [np.where(body.kept, np.nan_to_num(column), 0) for column in quantities]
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
    if (options.receipts or options.issues) and (len(values) == 2 or len(columns.direction) != 1):
        advice = "name their column with --direction, or leave them out"
        body.remark("did not use --receipts or --issues", advice)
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
    both = np.flatnonzero((ins != 0) & (outs != 0))
    if both.size:
        way_out = "give each movement its own row"
        raise body.error(both[0], f"it has both {first} and {second}", way_out)
    body.remark(f"{first} comes in and {second} goes out", role="quantity")
    # Some exports write the issues with a minus sign.
    return ins * _usual_sign(ins) - outs * _usual_sign(outs)


def _signed(body: Body, columns: JournalColumns, amount: Floats, options: JournalOptions) -> Floats:
    layout = body.layout
    if amount.min() >= 0:
        cause = "nothing tells receipts from issues (issues alone suit cranecycle times)"
        pairs = pairs_of_places(layout, layout.others)
        also = [("--quantity IN,OUT", "two columns")]
        raise question(layout, "direction", layout.others, pairs, cause, also)
    column = columns.amounts[0]
    advice = ""
    confirm = f"if so give {layout.option('quantity', column)}, or else"
    has_few_issues = (amount < 0).sum() < body.kept.sum() / 4
    if direction_of(layout.names[column]) < 0:
        advice = f"{confirm} turn the signs"
    elif has_few_issues and (pairs := pairs_of_places(layout, layout.others)):
        advice = f"{confirm} {layout.option('direction', *pairs[0])} with --location"
    meaning = f"{layout.title(column)} is positive for a receipt and negative for an issue"
    body.remark(meaning, "" if options.quantity else advice, "quantity")
    return amount


def _leave_out_undated(body: Body, columns: JournalColumns) -> None:
    """A subtotal has no date, and either no direction or no item. With both signs we are sure."""
    rows = body.in_doubt(np.arange(body.length))
    undated = body.is_blank(columns.time[0], rows)
    if not undated.any():
        return
    is_item = np.isin(body.ids, body.ids[rows[~undated]])
    rows = rows[undated]
    for column in columns.direction:
        rows = rows[body.is_blank(column, rows)]
    labels = [row for row in rows if not (is_item[row] or body.style.fits(body.name(row)))]
    if columns.direction:
        body.leave_out(labels, "subtotal")
        body.take_as(rows, "subtotal", warn=True)
    else:
        body.take_as(labels, "subtotal", warn=True)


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
    way = np.where(body.kept, inside[len(sources) + entered].astype(int) - inside[left], 0)
    is_used = np.isin(np.arange(len(places)), [left[body.kept], len(sources) + entered[body.kept]])
    own, other = (
        listing(map(quoted, places.filter(side & is_used).unique(maintain_order=True)), most=12)
        for side in (inside, ~inside)
    )
    way_out = f"give --location with those of the store, among {other or own}; * is any text"
    for value, marks in each.items():
        if not (marks & inside).any():
            raise QuestionError(f"no place is {value!r}" if value else "no place is named", way_out)
    if not way.any():
        raise QuestionError("no row enters or leaves --location", way_out)
    body.leave_out(np.flatnonzero(way == 0), "other move")
    source, target = map(body.layout.title, pair)
    body.remark(
        f"from {source} to {target}, where the store is {own}, not {other}", role="direction"
    )
    parents = tuple(f"{place}/" for place in places.filter(inside))
    if children := [place for place in places.filter(~inside) if place.startswith(parents)]:
        way_out = f"give {flag('location', f'{location}*')} if it is inside"
        body.remark(f"took {quoted(children[0])} as outside the store", way_out)
    signs = np.where(way > 0, _usual_sign(amount[way > 0]), _usual_sign(amount[way < 0]))
    return np.asarray(amount * way * signs)


def _directed(column: Divider, amount: Floats, options: JournalOptions) -> Floats:
    """The `column` has each row's kind of movement. A kind that we do not know goes by its sign."""
    body, title = column.body, column.title
    texts, ids = body.distinct(column.column)
    kinds = np.array(column.kinds_of(texts).to_list(), object)
    way_of = ways(column.heading, sorted(column.counts), options)
    way = np.where(body.kept, np.array([way_of.get(kind, 0) for kind in kinds])[ids], 0)
    receipts = [kind for kind in way_of if way_of[kind] > 0]
    issues = [kind for kind in way_of if way_of[kind] < 0]
    unknown = [kind for kind in way_of if way_of[kind] == 0]

    def usual_sign(kind: str) -> int:
        return _usual_sign(amount[(kinds == kind)[ids]])

    # Some exports write the issues with a minus sign, and a few the receipts.
    receipt_sign = max(map(usual_sign, receipts), default=1)
    issue_sign = min(map(usual_sign, issues), default=1)
    change = np.where(way == 0, amount, amount * np.where(way > 0, receipt_sign, -issue_sign))
    if unknown:
        rows = np.flatnonzero(body.kept & (way == 0))
        skip = f"{column.where('!=', unknown[:20])} for what moves no load"
        them = f"{_listed(unknown)} in {title}"
        is_signed = receipt_sign > 0 and amount.min() < 0 and (issue_sign < 0 or not issues)
        if not is_signed:
            way_out = _ways_to_sort(column, unknown[0], skip, options)
            raise body.error(rows[0], f"{them} could be receipts or issues", way_out)
        if receipts or issues:
            body.remark(f"took {them} by the quantity's sign ({body.where(rows)})", f"give {skip}")
    if (against := np.flatnonzero(change * way < 0)).size:
        took = f"took {counted(against.size, 'row')} with the opposite sign as reversed"
        body.remark(f"{took} ({body.where(against)})", "correct the sign if that is wrong")
    said = [f"{_listed(some)} {to}" for some, to in ((receipts, "in"), (issues, "out")) if some]
    how = f"{title} has {', '.join(said)}" if said else "the sign gives the direction"
    body.remark(how, role="direction")
    return np.asarray(change)


def _listed(kinds: list[str]) -> str:
    return listing(map(quoted, kinds), most=6)


def _ways_to_sort(column: Divider, kind: str, skip: str, options: JournalOptions) -> str:
    layout = column.body.layout
    as_receipt = flag("receipts", ",".join(filter(None, [options.receipts, kind])))
    as_issue = flag("issues", ",".join(filter(None, [options.issues, kind])))
    way_out = f"sort them as in {as_receipt} or {as_issue}, or give {skip}"
    for pair in pairs_of_places(layout, [column.column, *layout.others])[:2]:
        way_out += f", or {layout.option('direction', *pair)} if those are from and to"
    return way_out
