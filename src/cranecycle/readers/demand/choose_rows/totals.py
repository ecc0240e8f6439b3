"""Telling totals from items. It takes two signs of three: a label, a sum, and cells left empty."""

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.readers.demand.choose_rows.amounts import Amounts
from cranecycle.readers.demand.choose_rows.block_sums import block_sums
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.choose_rows.item_labels import total_labels
from cranecycle.readers.demand.choose_rows.largest_row import judge_largest
from cranecycle.readers.demand.choose_rows.summary_rows import (
    judge_rows_below,
    leave_out_statistics,
)
from cranecycle.readers.demand.choose_rows.suspects import Suspects, either_way, named
from cranecycle.readers.sheets.grid import Indices


def leave_out_totals(body: Body, amounts: Amounts) -> None:
    """First those that their empty cells give away, then those that their numbers do."""
    suspects = Suspects(body)
    stamp = body.columns.stamp
    counts_lines = not body.columns.demand
    if stamp is not None:
        _leave_out_unstamped(body, suspects, stamp)
    elif counts_lines and body.layout.dates:
        _leave_out_undated(body, suspects)
    if counts_lines:
        _leave_out_ends_with_gaps(body, suspects)
    if not counts_lines or (stamp is None and suspects.all.size):
        _leave_out_by_numbers(body, amounts, suspects)
    body.leave_out(suspects.called_and_unnamed, "total")


def _leave_out_unstamped(body: Body, suspects: Suspects, stamp: int) -> None:
    """A total has no stamp, or else its label stands in the stamp's place."""
    sample = body.layout.sample
    # Some exports give the order's number on its first line only.
    is_sparse = len(sample.values(stamp)) <= len(sample.rows) / 2
    rows = suspects.called if is_sparse else suspects.all
    is_label = total_labels(body.column(stamp).gather(suspects.unnamed)) > 0
    body.leave_out([*rows[body.is_blank(stamp, rows)], *suspects.unnamed[is_label]], "total")


def _leave_out_undated(body: Body, suspects: Suspects) -> None:
    """A line has its date, whatever its number. A name that is dated elsewhere is an item's."""
    rows = suspects.labelled
    undated = body.is_blank(body.layout.dates[0], rows)
    is_item = np.isin(body.ids[rows], body.ids[rows[~undated]])
    body.leave_out(rows[undated & ~is_item], "total")


def _leave_out_ends_with_gaps(body: Body, suspects: Suspects) -> None:
    ends = [row for row in body.ends() if row in suspects.called]
    body.leave_out([row for row in ends if body.has_gaps(row)], "total")


def _leave_out_by_numbers(body: Body, amounts: Amounts, suspects: Suspects) -> None:
    readings = _readings(amounts)
    values = readings[0]
    leave_out_statistics(body, values, suspects.all)
    totals = _adding_up(body, readings, suspects)
    if len(totals) == 1:
        _warn_if_like_an_item(body, totals[0], suspects)
    bare = _labels_without_a_number(body, amounts, suspects)
    body.leave_out([*totals, *bare, *suspects.called_and_unnamed], "total")
    _leave_out_stale_totals(body, totals, suspects)
    judge_rows_below(body, values, totals)
    # A total that counts every row that is left vouches for them as items.
    if not np.isclose(values[totals], values.sum(where=body.kept), rtol=1e-9).any():
        for row in _could_outweigh_the_rest(body, values, suspects):
            judge_largest(body, readings, row, is_labelled=row in suspects.labelled)


def _readings(amounts: Amounts) -> list[Floats]:
    """The rows' numbers with the returns, and without if there are any: a total may be either."""
    readings = [amounts.sums(returns=True)]
    if any((numbers < 0).any() for numbers in amounts.values):
        readings.append(amounts.sums(returns=False))
    return readings


def _adding_up(body: Body, readings: list[Floats], suspects: Suspects) -> list[int]:
    """The suspects that are sums, in the reading that finds the most of them."""
    if not suspects.all.size:
        return []
    counted = [body.kept]
    if body.unwanted.any():  # A total may count the rows that --where left out.
        counted.append(body.kept | body.unwanted)
    trials = (np.where(rows, values, 0) for rows in counted for values in readings)
    return max((_sums(body, values, suspects) for values in trials), key=len)


def _sums(body: Body, values: Floats, suspects: Suspects) -> list[int]:
    """The suspects whose number is the sum of all items, or of a block of them."""
    rows = suspects.all[body.kept[suspects.all]]
    ordinary = np.setdiff1d(np.flatnonzero(body.kept), rows, assume_unique=True)
    if not ordinary.size:
        return []
    grand = _grand_totals(values, rows, ordinary, suspects)
    values[grand] = 0
    subtotals = _subtotals(body, values, np.setdiff1d(rows, grand).astype(np.intp), suspects)
    return sorted({*grand, *subtotals})


def _grand_totals(
    values: Floats, rows: Indices, ordinary: Indices, suspects: Suspects
) -> list[int]:
    """Such a row stands above or below all items, among which may be other suspects."""
    of_items = values[ordinary].sum()
    sums = [of_items, values.sum() / 2]
    for kind in (suspects.unnamed, suspects.called, suspects.mentioning):
        sums.append(of_items + values[kind].sum())
    outside = [row for row in rows if values[row] > 0 and not ordinary[0] < row < ordinary[-1]]
    if ordinary.size == 1:  # Two items may well have the same demand.
        outside = [row for row in outside if row not in suspects.mentioning]
    return [row for row in outside if np.isclose(values[row], sums, rtol=1e-9).any()]


def _subtotals(body: Body, values: Floats, rows: Indices, suspects: Suspects) -> list[int]:
    """Among many rows of one kind, one or two will add up by chance; those need a further sign."""
    lengths = block_sums(values, rows)
    subtotals: list[int] = []
    for kind, is_rare in (
        (suspects.unnamed, True),
        (suspects.called, len(suspects.called) < 4),
        (suspects.mentioning, False),
    ):
        candidates = np.intersect1d(kind, rows).tolist()
        found = [row for row in candidates if row in lengths]
        most_add_up = len(found) >= max(2, 0.6 * len(candidates)) and values[found].any()
        if not most_add_up:
            found = [row for row in found if lengths[row] > 1 and (is_rare or body.has_gaps(row))]
        subtotals += found
    return subtotals


def _warn_if_like_an_item(body: Body, total: int, suspects: Suspects) -> None:
    if not total_labels([body.name(total)]).any():
        return
    gaps = body.has_gaps(total)
    could_be_a_name = gaps is None and body.style.wordy and total in suspects.mentioning
    if gaps is False or could_be_a_name:
        body.warnings.append(f"took {named(body, total)} as a total; {either_way(body, total)}")


def _labels_without_a_number(body: Body, amounts: Amounts, suspects: Suspects) -> list[int]:
    """A formula that was never worked out leaves only the label."""
    rows = suspects.labelled if body.columns.demand else suspects.called
    return [
        row
        for row in rows[amounts.are_missing(rows)]
        if body.has_gaps(row) or (row in suspects.called and row in body.ends())
    ]


def _leave_out_stale_totals(body: Body, totals: list[int], suspects: Suspects) -> None:
    """Where several rows of one label add up, the rest are totals that have gone stale."""
    sound = np.intersect1d(suspects.called, totals).astype(int)
    if sound.size > 1:
        has_that_label = np.isin(body.ids[suspects.called], body.ids[sound])
        body.take_as(suspects.called[has_that_label], "inexact total", warn=True)


def _could_outweigh_the_rest(body: Body, values: Floats, suspects: Suspects) -> list[int]:
    """The three largest rows with a total's label, then the last and the first of the table."""
    by_size = np.argsort(-values[suspects.labelled], kind="stable")
    largest: list[int] = suspects.labelled[by_size[:3]].tolist()
    if not body.columns.demand:
        return largest
    ends = {*body.ends()} - {*suspects.all, *body.sure}
    return largest + sorted(ends, reverse=True)
