"""The rows at the end of a table that sum it up in other ways than by a total."""

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.choose_rows.suspects import either_way, named
from cranecycle.readers.sheets.grid import Indices

_LONGEST_SUMMARY = 100


def leave_out_statistics(body: Body, values: Floats, suspects: Indices) -> None:
    """Rows such as "Average" at the very end go if they are that statistic of the rows above."""
    last = body.in_doubt(body.kept_edges[-_LONGEST_SUMMARY:])
    rows = [row for row in last.tolist() if body.style.is_statistic(body.name(row))]
    if not rows:
        return
    others_among_them = (last >= rows[0]).sum() - len(rows)
    items = values[np.setdiff1d(np.flatnonzero(body.kept[: rows[0]]), suspects)]
    if others_among_them > 2 or len(items) <= 2:
        return
    statistics = _statistics(items)
    true = [row for row in rows if np.isclose(values[row], statistics, rtol=0, atol=0.5).any()]
    body.leave_out(true, "summary line")
    doubtful = {*rows} - {*true, *suspects}
    if doubtful and body.style.coded:
        row = min(doubtful)
        body.remark(f"took {named(body, row)} as an item", either_way(body, row))


def _statistics(items: Floats) -> Floats:
    return np.array(
        [
            len(items),
            np.count_nonzero(items),
            items.mean(),
            np.median(items),
            items.min(),
            items.max(),
            items.std(),
            items.std(ddof=1),
        ]
    )


def judge_rows_below(body: Body, values: Floats, totals: list[int]) -> None:
    """What follows the total of everything, or has names after the last code, may be a summary."""
    if totals and _sums_all_above(body, values, max(totals)):
        _judge_rows_below_the_total(body, max(totals))
    else:
        _mention_rows_below_the_last_code(body)


def _sums_all_above(body: Body, values: Floats, row: int) -> bool:
    return bool(np.isclose(values[row], values[:row].sum(where=body.kept[:row]), rtol=1e-3))


def _judge_rows_below_the_total(body: Body, total: int) -> None:
    rest = body.in_doubt(np.arange(total, body.length))
    if _is_short(rest) and not any(body.style.fits(body.name(row)) for row in rest):
        is_apart = body.style.coded or body.is_set_apart(rest[0])
        summary = [row for row in rest if is_apart or body.has_gaps(row)]
        body.take_as(summary, "summary line", warn=True)
    _mention_as_kept(body, body.in_doubt(rest), total, "the total")


def _mention_rows_below_the_last_code(body: Body) -> None:
    codes = [row for row in body.kept_edges if body.style.fits(body.name(row))]
    last = max(codes, default=body.length)
    rest = body.in_doubt([row for row in body.kept_edges if row > last])
    follows_an_empty_row = last + 1 not in body.edges
    if rest.size >= 2 and follows_an_empty_row:
        _mention_as_kept(body, rest, last, "the last code")


def _mention_as_kept(body: Body, rows: Indices, above: int, name_of_above: str) -> None:
    if _is_short(rows):
        advice = f"give {body.down_to(above)} to end there, or else {body.keep(rows)}"
        body.remark(f"kept {body.where(rows)}, below {name_of_above}", advice)


def _is_short(rows: Indices) -> bool:
    return 0 < rows.size <= _LONGEST_SUMMARY
