"""A row that outweighs every other, and has the label of a total or its sum, but not both."""

from dataclasses import dataclass

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import quoted
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.choose_rows.suspects import either_way, named

# A filtered or outdated total is off by some part; a busy item seldom comes this near.
_NEAR_THE_SUM = 0.75


@dataclass(frozen=True)
class _Evidence:
    """A `likely` total is left out, an `open` one asked about, and a `possible` one pointed out."""

    noun: str
    sign: str
    is_likely: bool
    is_open: bool
    is_possible: bool


def judge_largest(body: Body, readings: list[Floats], row: int, is_labelled: bool) -> None:
    """`readings` are the rows' numbers with returns, and perhaps without."""
    others = body.kept.copy()
    others[row] = False
    value = readings[0][row]
    count = int(others.sum())
    if not body.kept[row] or count < 2 or value <= readings[0][others].max():
        return
    sums = [float(values.sum(where=others)) for values in readings]
    if is_labelled:
        _act_on(body, row, _label_without_the_sum(body, row, value, sums))
    elif evidence := _sum_without_a_label(body, row, value, sums, count):
        _act_on(body, row, evidence)


def _label_without_the_sum(body: Body, row: int, value: float, sums: list[float]) -> _Evidence:
    nearly_adds_up = bool(np.isclose(value, sums, rtol=0.01).any())
    ends_a_log = _is_last(body, row) and not body.columns.demand
    return _Evidence(
        noun="inexact total",
        sign=f"looks like a total, but the others add up to {sums[0]:.12g}",
        is_likely=nearly_adds_up or ends_a_log,
        is_open=value >= _NEAR_THE_SUM * sums[0],
        is_possible=body.has_gaps(row) is None,
    )


def _sum_without_a_label(
    body: Body, row: int, value: float, sums: list[float], count: int
) -> _Evidence | None:
    name = body.name(row)
    # A spreadsheet's total row shows the number of rows in place of an item.
    is_the_count = name.partition(" ")[0] == str(count) and not body.style.matches(name)
    is_a_code = body.style.fits(name) and not is_the_count
    if is_a_code or not np.isclose(value, sums, rtol=1e-9).any():
        return None
    return _Evidence(
        noun="unlabelled total",
        sign="equals the sum of the others",
        is_likely=is_the_count and body.has_gaps(row) is None and count > 3,
        is_open=body.style.coded and count > 3,
        is_possible=_is_last(body, row) or body.style.coded,
    )


def _act_on(body: Body, row: int, evidence: _Evidence) -> None:
    gaps = body.has_gaps(row)
    is_asked_for = body.layout.options.span[1] == body.grid.place(body.start + row)
    if gaps or evidence.is_likely:
        body.take_as([row], evidence.noun, warn=True)
    elif evidence.is_open and gaps is None and _is_last(body, row) and not is_asked_for:
        raise body.error(row, f"{quoted(body.name(row))} {evidence.sign}", either_way(body, row))
    elif evidence.is_possible:
        body.remark(f"the busiest item, {named(body, row)}, {evidence.sign}", either_way(body, row))


def _is_last(body: Body, row: int) -> bool:
    return row == body.ends()[1]
