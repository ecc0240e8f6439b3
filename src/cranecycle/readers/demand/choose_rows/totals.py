"""Telling totals from items. It takes two signs of three: a label, a sum, and cells left empty."""

from math import isclose

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import quoted
from cranecycle.readers.demand.choose_rows.amounts import Amounts
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.choose_rows.item_labels import Label, total_labels
from cranecycle.readers.sheets.grid import Indices

_LONGEST_SUMMARY = 100
# A filtered or outdated total is off by some part; a busy item seldom comes this near.
_NEAR_THE_SUM = 0.75


class Suspects:
    """The rows that are `unnamed`, `called` Total in any cell, or `mentioning` a total."""

    def __init__(self, body: Body) -> None:
        labels = total_labels(body.names)
        item = body.columns.item
        called = set(body.rows_of(labels == Label.SAYS_TOTAL))
        for column in body.label_columns:
            words, ids = body.distinct(column)
            says = np.flatnonzero((total_labels(words) == Label.SAYS_TOTAL)[ids])
            # After a code that no other row has, the word describes an item.
            alone = says[np.bincount(body.ids)[body.ids[says]] == 1]
            if item is not None and column > item:
                says = np.setdiff1d(says, [row for row in alone if body.style.fits(body.name(row))])
            called.update(says)
        # Among names of several words, a row that is filled in like the others is an item.
        rows = body.rows_of(labels == Label.MENTIONS_TOTAL).tolist()
        rows = [row for row in rows if not body.style.wordy or body.has_gaps(row) is not False]
        self.unnamed = body.in_doubt(body.rows_of(body.names == ""))
        self.called = body.in_doubt(sorted(called))
        self.mentioning = body.in_doubt(rows)
        self.labelled = np.union1d(self.called, self.mentioning)
        self.all = np.union1d(self.labelled, self.unnamed)


def leave_out_totals(body: Body, amounts: Amounts) -> None:
    suspects = Suspects(body)
    stamp = body.columns.stamp
    if stamp is not None:
        # A total has no stamp, but some exports give the order's number on its first line only.
        sample = body.layout.sample
        is_sparse = len(sample.values(stamp)) <= len(sample.rows) / 2
        rows = suspects.called if is_sparse else suspects.all
        labels = total_labels(body.column(stamp).gather(suspects.unnamed))
        body.leave_out([*rows[body.is_blank(stamp, rows)], *suspects.unnamed[labels > 0]], "total")
    if not body.columns.demand:
        # A line has its date, whatever its number; at either end, any gap is a sign.
        if stamp is None and body.layout.dates:
            rows = suspects.labelled
            undated = body.is_blank(body.layout.dates[0], rows)
            is_item = np.isin(body.ids[rows], body.ids[rows[~undated]])
            body.leave_out(rows[undated & ~is_item], "total")
        ends = [row for row in body.ends() if row in suspects.called]
        body.leave_out([row for row in ends if body.has_gaps(row)], "total")
    if body.columns.demand or (stamp is None and suspects.all.size):
        _by_their_numbers(body, amounts, suspects)
    body.leave_out(np.intersect1d(suspects.unnamed, suspects.called), "total")


def _by_their_numbers(body: Body, amounts: Amounts, suspects: Suspects) -> None:
    values = amounts.sums(returns=True)
    called = suspects.called
    labelled = suspects.labelled
    _leave_out_statistics(body, values, suspects.all)
    # A total may count the returns or not, and the rows that --where left out.
    has_returns = any((numbers < 0).any() for numbers in amounts.values)
    readings = [values, amounts.sums(returns=False)] if has_returns else [values]
    masks = [body.kept, body.kept | body.unwanted] if body.unwanted.any() else [body.kept]
    totals: list[int] = []
    if suspects.all.size:
        trials = (np.where(mask, numbers, 0) for mask in masks for numbers in readings)
        totals = max((_adding_up(body, numbers, suspects) for numbers in trials), key=len)
    if len(totals) == 1 and total_labels([body.name(totals[0])]).any():
        row = totals[0]
        gaps = body.has_gaps(row)
        if gaps is False or (gaps is None and body.style.wordy and row in suspects.mentioning):
            body.warnings.append(f"took {_named(body, row)} as a total; {_either_way(body, row)}")
    # A formula that was never worked out leaves only the label.
    empty = labelled if body.columns.demand else called
    empty = empty[amounts.are_missing(empty)]
    bare = [row for row in empty if body.has_gaps(row) or (row in called and row in body.ends())]
    body.leave_out([*totals, *bare, *np.intersect1d(suspects.unnamed, called)], "total")
    # Where several rows of one label add up, the rest are totals that have gone stale.
    if (sound := np.intersect1d(called, totals).astype(int)).size > 1:
        body.take_as(called[np.isin(body.ids[called], body.ids[sound])], "inexact total", warn=True)
    _judge_rows_below(body, values, totals)
    # A total that counts every row that is left vouches for them as items.
    if not np.isclose(values[totals], values.sum(where=body.kept), rtol=1e-9).any():
        largest = labelled[np.argsort(-values[labelled], kind="stable")[:3]].tolist()
        ends = {*body.ends()} - {*suspects.all, *body.sure} if body.columns.demand else set()
        for row in [*largest, *sorted(ends, reverse=True)]:
            _judge_largest(body, readings, row, row in labelled)


def _adding_up(body: Body, values: Floats, suspects: Suspects) -> list[int]:
    """The suspects whose number is the sum of all items, or of a block of them."""
    rows = suspects.all[body.kept[suspects.all]]
    ordinary = np.setdiff1d(np.flatnonzero(body.kept), rows, assume_unique=True)
    if not ordinary.size:
        return []
    # A grand total stands above or below all items, among which may be other suspects.
    kinds = (suspects.unnamed, suspects.called, suspects.mentioning)
    items = values[ordinary].sum()
    sums = [items, values.sum() / 2, *(items + values[kind].sum() for kind in kinds)]
    outside = [n for n in rows if values[n] > 0 and not ordinary[0] < n < ordinary[-1]]
    outside = [n for n in outside if ordinary.size > 1 or n not in suspects.mentioning]
    totals = [n for n in outside if np.isclose(values[n], sums, rtol=1e-9).any()]
    values[totals] = 0
    rows = np.setdiff1d(rows, totals).astype(np.intp)
    blocks = block_sums(values, rows)
    for kind, is_rare in zip(kinds, (True, len(suspects.called) < 4, False), strict=True):
        candidates = np.intersect1d(kind, rows).tolist()
        found = [row for row in candidates if row in blocks]
        # Among many rows with such a name, one or two will add up by chance.
        if len(found) < max(2, 0.6 * len(candidates)) or not values[found].any():
            found = [n for n in found if blocks[n] > 1 and (is_rare or body.has_gaps(n))]
        totals += found
    return sorted(set(totals))


def block_sums(values: Floats, suspects: Indices) -> dict[int, int]:
    """The suspects that sum a block next to them, each with the number of rows in its block.

    Subtotals may be nested, and stand below their blocks or above them.

    >>> block_sums(np.array([1.0, 2, 3, 4, 5, 9, 12]), np.array([2, 5, 6]))
    {2: 2, 5: 2, 6: 4}
    """
    last = len(values) - 1
    below = _sums_of_rows_above(values, suspects)
    above = _sums_of_rows_above(values[::-1], last - suspects[::-1])
    return below if len(below) >= len(above) else {last - row: n for row, n in above.items()}


def _sums_of_rows_above(values: Floats, suspects: Indices) -> dict[int, int]:
    others = values.copy()
    others[suspects] = 0
    running, counts = np.cumsum(others)[suspects], np.cumsum(others != 0)[suspects]
    # Fractions are often rounded for display, each on its own.
    tolerance = 1e-12 if (values == np.round(values)).all() else 1e-3
    found: dict[int, int] = {}
    # A block can begin at the top or after any suspect; those that sum nothing count as rows.
    starts = {0.0: 0}
    recent = (0.0, 0)
    extra, extra_rows = 0.0, 0
    for row, total, count in zip(suspects.tolist(), running.tolist(), counts.tolist(), strict=True):
        value = float(values[row])
        total = total + extra
        count = count + extra_rows
        near = (n for at, n in (recent, (0, 0)) if isclose(value, total - at, rel_tol=tolerance))
        first = next(near, starts.get(round(total - value, 6)))
        if first is not None and (count > first or value == 0):
            found[row] = count - first
        else:
            starts.setdefault(round(total, 6), count)
            extra = extra + value
            extra_rows = extra_rows + 1
            total = total + value
            count = count + 1
        starts.setdefault(round(total, 6), count)
        recent = (total, count)
    return found


def _leave_out_statistics(body: Body, values: Floats, suspects: Indices) -> None:
    """Rows such as "Average" at the very end go if they are that statistic of the rows above."""
    last = body.in_doubt(body.kept_edges[-_LONGEST_SUMMARY:])
    rows = [row for row in last.tolist() if body.style.is_statistic(body.name(row))]
    if not rows or (last >= rows[0]).sum() > len(rows) + 2:
        return
    items = values[np.setdiff1d(np.flatnonzero(body.kept[: rows[0]]), suspects)]
    if len(items) > 2:
        statistics = [f(items) for f in (len, np.mean, np.median, min, max, np.std)]
        statistics += [items.std(ddof=1), int(np.count_nonzero(items))]
        true = [row for row in rows if np.isclose(values[row], statistics, rtol=0, atol=0.5).any()]
        body.leave_out(true, "summary line")
        doubtful = {*rows} - {*true, *suspects}
        if doubtful and body.style.coded:
            row = min(doubtful)
            body.remark(f"took {_named(body, row)} as an item", _either_way(body, row))


def _judge_rows_below(body: Body, values: Floats, totals: list[int]) -> None:
    """What follows the total of everything, or has names after the last code, may be a summary."""
    style = body.style
    total = max(totals, default=0)
    if totals and np.isclose(values[total], values[:total].sum(where=body.kept[:total]), rtol=1e-3):
        last = total
        rest = body.in_doubt(np.arange(total, body.length))
        if 0 < rest.size <= _LONGEST_SUMMARY and not any(style.fits(body.name(n)) for n in rest):
            is_apart = style.coded or body.is_set_apart(rest[0])
            summary = [row for row in rest if is_apart or body.has_gaps(row)]
            body.take_as(summary, "summary line", warn=True)
        rest = body.in_doubt(rest)
        place = "the total"
    else:
        last = max((n for n in body.kept_edges if style.fits(body.name(n))), default=body.length)
        rest = body.in_doubt([n for n in body.kept_edges if n > last])
        place = "the last code"
        if rest.size < 2 or last + 1 in body.edges:
            return
    if 0 < rest.size <= _LONGEST_SUMMARY:
        advice = f"give {body.down_to(last)} to end there, or else {body.keep(rest)}"
        body.remark(f"kept {body.where(rest)}, below {place}", advice)


def _judge_largest(body: Body, readings: list[Floats], row: int, is_labelled: bool) -> None:
    """A row that outweighs every other, and has the label of a total or its sum, but not both."""
    others = body.kept.copy()
    value = readings[0][row]
    name = body.name(row)
    others[row] = False
    if not body.kept[row] or (count := others.sum()) < 2 or value <= readings[0][others].max():
        return
    sums = [values.sum(where=others) for values in readings]
    gaps = body.has_gaps(row)
    adds_up = np.isclose(value, sums, rtol=0.01 if is_labelled else 1e-9).any()
    # A spreadsheet's total row shows the number of rows in place of an item.
    is_count = name.partition(" ")[0] == str(count) and not body.style.matches(name)
    if not (is_labelled or (adds_up and (is_count or not body.style.fits(name)))):
        return
    is_last = row == body.ends()[1]
    if is_labelled:
        noun = "inexact total"
        sign = f"looks like a total, but the others add up to {sums[0]:.12g}"
        is_likely = adds_up or (is_last and not body.columns.demand)
        is_possible = gaps is None
        is_open = value >= _NEAR_THE_SUM * sums[0]
    else:
        noun, sign = "unlabelled total", "equals the sum of the others"
        is_likely = is_count and gaps is None and count > 3
        is_possible = is_last or body.style.coded
        is_open = body.style.coded and count > 3
    is_asked_for = body.layout.options.span[1] == body.grid.place(body.start + row)
    if gaps or is_likely:
        body.take_as([row], noun, warn=True)
    elif is_open and gaps is None and is_last and not is_asked_for:
        raise body.error(row, f"{quoted(name)} {sign}", _either_way(body, row))
    elif is_possible:
        body.remark(f"the busiest item, {_named(body, row)}, {sign}", _either_way(body, row))


def _named(body: Body, row: int) -> str:
    return f"{quoted(body.name(row))} ({body.where(row)})"


def _either_way(body: Body, row: int) -> str:
    drop = body.down_to(row - 1)
    if body.columns.item is not None and (row != body.ends()[1] or body.grid.names):
        drop = body.layout.where(body.columns.item, f"!={body.name(row)}")
    return f"give {drop} if it is a total, or {body.keep(row)} if it is an item"
