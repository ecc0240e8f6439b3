"""Telling totals from items. No sign decides alone: a name, a sum, a place or empty cells."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from cranecycle.demand.amounts import Amounts
from cranecycle.demand.body import Body
from cranecycle.demand.labels import Label, is_statistic, total_labels
from cranecycle.demand.phrases import quoted
from cranecycle.demand.subtotals import block_sums

RowNumbers = NDArray[np.intp]


def leave_out_totals(body: Body, amounts: Amounts) -> None:
    by_name = total_labels(body.names)
    groups = {label: body.rows_of(by_name == label) for label in Label if label}
    unnamed, marked = body.rows_of(body.names == ""), _marked_elsewhere(body)
    if body.layout.columns.order is not None or not body.layout.columns.demand:
        _among_lines(body, groups, marked, unnamed)
    if body.layout.columns.demand:
        _among_numbers(body, amounts, groups, marked, unnamed)
    else:
        _total_of_pieces(body, amounts, np.concatenate([unnamed, groups[Label.SAYS_TOTAL]]))
    if (kept := body.rows_of(by_name == Label.SAYS_TOTAL)).size:
        where = body.account.where(kept)
        body.account.remark(f"took {quoted(body.name(kept[0]))} ({where}) as an item, not a total")


def _marked_elsewhere(body: Body) -> RowNumbers:
    """The rows with the word for a total in a column other than the item's."""
    marked = np.zeros(body.length, dtype=bool)
    for column in body.label_columns:
        cells = body.text[column]
        words = cells.filter(~cells.str.contains("[0-9]")).unique()
        words = words.filter(pl.Series(total_labels(words) == Label.SAYS_TOTAL))
        marked |= cells.is_in(words.implode()).fill_null(False).to_numpy()
    return np.flatnonzero(marked & body.account.kept)


def _ends(body: Body) -> tuple[int, int]:
    kept = body.account.kept
    return int(kept.argmax()), len(kept) - 1 - int(kept[::-1].argmax())


def _among_lines(
    body: Body, groups: dict[Label, RowNumbers], marked: RowNumbers, unnamed: RowNumbers
) -> None:
    """A total among order lines has its label, and no order number."""
    order = body.layout.columns.order
    labelled = np.concatenate([groups[Label.SAYS_TOTAL], marked])
    if order is None:
        # With nothing else to go by, a total is a label that comes once, at the end.
        last = _ends(body)[1]
        sole = labelled.tolist() == [last] and body.has_gaps(last) is not False
        body.account.leave_out([last] if sole else [], "total", warn=True)
        return
    sample = body.layout.sample
    # Some exports give the number on an order's first line only.
    if len(sample.values(order)) > len(sample.rows) / 2:
        labelled = np.concatenate([labelled, groups[Label.MENTIONS_TOTAL], unnamed])
    totals = labelled[body.is_blank(order, labelled)]
    others = np.concatenate([marked, unnamed])
    called_total = others[total_labels(body.text[order].gather(others)) > 0]
    body.account.leave_out(np.concatenate([totals, called_total]), "total")


def _total_of_pieces(body: Body, amounts: Amounts, suspects: RowNumbers) -> None:
    """The first or last of the order lines may sum the pieces of all others."""
    if ends := [row for row in _ends(body) if row in suspects]:
        pieces = amounts.sums(returns=True) * body.account.kept
        total, enough = pieces.sum(), body.account.kept.sum() > 3
        sums = [r for r in ends if body.has_gaps(r) or (enough and 0 < 2 * pieces[r] == total)]
        body.account.leave_out(sums, "total")


def _among_numbers(
    body: Body,
    amounts: Amounts,
    groups: dict[Label, RowNumbers],
    marked: RowNumbers,
    unnamed: RowNumbers,
) -> None:
    account = body.account
    says, mentions = groups[Label.SAYS_TOTAL], groups[Label.MENTIONS_TOTAL]
    kinds = [rows[account.kept[rows]] for rows in (unnamed, says, mentions, marked)]
    # A total may count the returns or not.
    readings = [amounts.sums(returns=True) * account.kept]
    if any((values < 0).any() for values in amounts.values):
        readings.append(amounts.sums(returns=False) * account.kept)
    totals = max((_confirmed(body, values, kinds) for values in readings), key=len)
    labels = np.concatenate([says, mentions])
    empty = [
        row
        for row in labels[amounts.are_missing(labels)].tolist()
        if row in _ends(body) and (row in says or body.has_gaps(row)) and _may_be_total(body, row)
    ]
    account.leave_out([*totals, *empty, *np.intersect1d(unnamed, marked)], "total")
    # Where most rows of a label add up, the rest are totals that have gone stale.
    if len(sound := np.intersect1d(says, list(totals))) > 1:
        stale = says[np.isin(body.ids[says], body.ids[sound.astype(np.intp)])]
        account.leave_out(stale, "inexact total", warn=True)
    if totals:
        _after_the_total(body, readings[0], max(totals))
    for row in sorted(set(_ends(body)), reverse=True):
        _judge_end(body, amounts, readings, row, labelled=row in labels, exactly=row in says)


def _may_be_total(body: Body, row: int) -> bool:
    return body.has_gaps(row) is not False and body.account.kept.sum() > 1


def _confirmed(body: Body, values: NDArray[np.float64], kinds: list[RowNumbers]) -> set[int]:
    """The suspects whose number is the sum of all items, or of a block of them."""
    suspects = np.unique(np.concatenate(kinds))
    if not suspects.size:
        return set()
    unnamed, says, mentions, _ = kinds
    items = values.sum() - values[suspects].sum()
    extras = (values[rows].sum() for rows in (unnamed[:0], unnamed, mentions, says))
    wholes = [items + extra for extra in extras]
    count = body.account.kept.sum() - len(suspects)
    grand = {
        row
        for row in _outermost(body, suspects)
        if values[row] > 0
        and (count > 1 or row not in mentions)
        and np.isclose(values[row], [*wholes, values.sum() - values[row]], rtol=1e-9).any()
        and (count > 0)
    }
    rest = values.copy()
    rest[list(grand)] = 0
    blocks = block_sums(rest, np.setdiff1d(suspects, list(grand)))
    for rows in kinds:
        candidates = [row for row in rows.tolist() if row not in grand]
        sums = [row for row in candidates if row in blocks]
        # Among many rows that merely mention a total, one or two will add up by chance.
        if len(sums) > 1 and len(sums) >= 0.6 * len(candidates):
            grand.update(sums)
        elif rows is unnamed or (rows is says and len(candidates) < 4):
            grand.update(row for row in sums if blocks[row] > 1)
        else:
            grand.update(row for row in sums if blocks[row] > 1 and body.has_gaps(row))
    return grand


def _outermost(body: Body, suspects: RowNumbers) -> list[int]:
    """The suspects with no ordinary row above them, or none below."""
    ordinary = body.account.kept.copy()
    ordinary[suspects] = False
    first, last = ordinary.argmax(), len(ordinary) - 1 - ordinary[::-1].argmax()
    return [*suspects[suspects < first].tolist(), *suspects[suspects > last].tolist()]


def _after_the_total(body: Body, values: NDArray[np.float64], total: int) -> None:
    """What follows the total of everything above is a summary, unless it looks like items."""
    kept = body.account.kept
    rest = total + np.flatnonzero(kept[total:])
    above = values[:total][kept[:total]].sum()
    if not (0 < rest.size <= 100 and np.isclose(values[total], above, rtol=1e-3)):
        return
    rows = [row for row in rest.tolist() if not body.style.fits(body.name(row))]
    plainly = [row for row in rows if is_statistic(body.name(row)) or body.has_gaps(row)]
    body.account.leave_out(plainly, "summary line")
    if len(rows) == rest.size and (body.style.coded or body.is_set_apart(rows[0])):
        body.account.leave_out(rows, "summary line", warn=True)
    if (rest := rest[kept[rest]]).size:
        body.account.remark(f"kept {body.account.where(rest)}, below the total", warn=True)


def _judge_end(
    body: Body,
    amounts: Amounts,
    readings: list[NDArray[np.float64]],
    row: int,
    *,
    labelled: bool,
    exactly: bool,
) -> None:
    """The first or last row, where it has the name of a total or the sum, but not both."""
    account, name = body.account, body.name(row)
    others = account.kept.copy()
    others[row] = False
    if not name or not account.kept[row] or others.sum() < 2:
        return
    value, gaps = readings[0][row], body.has_gaps(row)
    sums = [float(values[others].sum()) for values in readings]
    if value <= readings[0][others].max():
        return
    is_last = not others[row:].any()
    if labelled:
        if gaps or np.isclose(value, sums, rtol=0.01).any():
            account.leave_out([row], "inexact total", warn=True)
        elif gaps is None and value >= 0.75 * sums[0] and (exactly or is_last):
            raise account.error(
                row,
                f"{quoted(name)} looks like a total, but has {value:.12g} where the other rows add "
                f"up to {sums[0]:.12g}; delete the row if it is a total, or rename it if an item",
            )
    elif np.isclose(value, sums, rtol=1e-9).any() and not body.style.fits(name):
        in_each = [np.isclose(v[row], np.nansum(v[others])) and v[row] > 0 for v in amounts.values]
        foreign = gaps is None and others.sum() > 3 and (sum(in_each) > 2 or body.style.coded)
        if gaps or (foreign and (is_last or sum(in_each) > 2)):
            account.leave_out([row], "unlabelled total", warn=not gaps)
        elif is_last or body.style.coded:
            account.remark(
                f"took {quoted(name)} ({account.where(row)}) as an item, although it equals "
                "the sum of the others; delete it if it is a total",
                warn=True,
            )
