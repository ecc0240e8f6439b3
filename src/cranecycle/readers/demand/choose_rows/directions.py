"""Telling issues from receipts and returns, by a word or by a sign."""

from collections.abc import Collection

import numpy as np

from cranecycle.errors import QuestionError
from cranecycle.ground.phrases import counted
from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.demand.choose_rows.amounts import Amounts
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.headings import direction_of, mentions


def is_typed(heading: str) -> bool:
    """Whether a heading could be that of the kind of movement."""
    return mentions(heading, f"(?:{v.DIRECTION}|{v.KIND})")


def directions(heading: str, values: Collection[str]) -> dict[str, int]:
    """1 for each value of a column that means a receipt, -1 for an issue, and 0 if unknown.

    >>> directions("Movement Type", ["101", "261", "311"]), directions("x", ["S", "H"])
    ({'101': 1, '261': -1, '311': 0}, {'S': 1, 'H': -1})
    >>> directions("x", ["delivery", "retrieval"]), directions("x", ["delivery", "receipt"])
    ({'delivery': 1, 'retrieval': -1}, {'delivery': -1, 'receipt': 1})
    """
    for pair in v.DIRECTION_PAIRS:
        if {text.lower() for text in values} == set(pair):
            return {text: 1 if text.lower() == pair[0] else -1 for text in values}
    codes = v.MOVEMENT_TYPES if mentions(heading, v.DIRECTION) else {}
    ways = {text: codes.get(text) or direction_of(text) for text in values}
    issues = [text for text in values if ways[text] < 0]
    if len(issues) == len(ways) and mentions(" ".join(issues), v.RETRIEVAL):
        ways |= {text: 1 for text in issues if mentions(text, v.DELIVERY)}
    return ways


def keep_issues(body: Body, amounts: Amounts) -> bool:
    """Leave out returns. If all numbers are negative, turn their sign and say so with True."""
    layout = body.layout
    negative = [np.flatnonzero((values < 0) & body.kept) for values in amounts.values]
    count = sum(map(len, negative))
    positive = sum(int(((x > 0) & body.kept).sum()) for x in amounts.values) if count else 0
    if count and not positive:
        amounts.values = [-values for values in amounts.values]
        body.remark("took the negative numbers as issues")
    elif len(negative) > 1 and count:
        where = body.where(np.unique(np.concatenate(negative)))
        body.mention(f"{counted(count, 'negative return')} ({where})", "none is subtracted")
    elif count:
        issues, returns = (layout.where(layout.columns.amounts[0], c) for c in ("<0", ">=0"))
        advice = f"give {issues} if the negative rows are the issues, or {returns} if returns"
        if count > max(2, 0.6 * positive) or count > positive:
            cause = f"{count:,} of {count + positive:,} quantities are negative"
            raise QuestionError(cause, advice)
        body.leave_out(negative[0], "negative return", advice)
    if layout.columns.needs_quantity:
        body.leave_out(np.flatnonzero(~(amounts.values[0] > 0)), "empty line")
    return bool(count and not positive)
