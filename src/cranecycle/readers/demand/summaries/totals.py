"""The rows of a summary that sum up others: totals, subtotals and statistics."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.readers.demand.choose_rows.body import Mask
from cranecycle.readers.demand.choose_rows.item_labels import Label, total_labels
from cranecycle.readers.demand.headings import words_of
from cranecycle.readers.demand.summaries.class_names import is_a_class

_SUBTOTAL = re.compile(r"(?i)(?<!of )(?<!of the )total|summe|ergebnis")
_STATISTIC = "average|avg|mean|median|durchschnitt|mittelwert|gemiddelde|moyenne|promedio"


def are_totals(labels: Sequence[Sequence[str]], numbers: Floats) -> Mask:
    """`labels` and `numbers` have a row for each column."""
    found = np.zeros(numbers.shape[1], dtype=bool)
    for texts in labels:
        found |= _are_called_so(texts)
    rows = np.flatnonzero(~found)
    names = [" ".join(filter(None, (texts[row] for texts in labels))) for row in rows.tolist()]
    figures = numbers[:, rows]
    subtotals = _head_their_rows(names, figures) | _join_classes(names, figures)
    found[rows] = subtotals
    rest: list[int] = np.flatnonzero(~subtotals).tolist()
    for end in [rest[-1], rest[0]] if len(rest) > 2 else []:
        if _is_unnamed_total(names, figures, end, [row for row in rest if row != end]):
            found[rows[end]] = True
            break
    return found


def _is_unnamed_total(names: list[str], numbers: Floats, row: int, others: list[int]) -> bool:
    """One column will do only if the label stands out, since 20%, 30% and 50% are common."""
    if is_a_class(names[row]):
        return False
    is_blank = not names[row] and all(names[other] for other in others)
    if is_blank or all(is_a_class(names[other]) for other in others):
        return any(_is_sum(column[None], row, others) for column in numbers)
    return _differ(numbers) and _is_sum(numbers, row, others)


def _differ(numbers: Floats) -> bool:
    """Whether the columns are more than one and its shares."""
    sums = numbers.sum(axis=1, keepdims=True)
    shares = numbers / np.where(sums == 0, 1, sums)
    return bool(numbers.size) and bool(np.ptp(shares, axis=0).max() > 0.01)


def _are_called_so(texts: Sequence[str]) -> Mask:
    says = total_labels(texts)
    is_subtotal = [not is_a_class(text) or bool(_SUBTOTAL.search(text)) for text in texts]
    mentions = (says == Label.MENTIONS_TOTAL) & np.array(is_subtotal, dtype=bool)
    found: Mask = (says == Label.SAYS_TOTAL) | (mentions & ~mentions.all())
    for row in reversed(range(len(texts))):  # Among the classes, Average is one of them.
        found[row] |= bool(re.fullmatch(_STATISTIC, words_of(texts[row])))
        if not found[row]:
            break
    return found


def _is_sum(numbers: Floats, row: int, others: Sequence[int]) -> bool:
    sums = numbers[:, others].sum(axis=1)
    return bool(np.isclose(numbers[:, row], sums, rtol=0.005).all() and sums.any())


def _join_classes(names: list[str], numbers: Floats) -> Mask:
    """A row such as A+B, below A and B. Among running totals there is no B."""
    found = np.zeros(len(names), dtype=bool)
    for row, name in enumerate(names):
        parts = re.split(r" ?[+&] ?", name)
        if len(parts) > 1 and set(parts) <= set(names):
            found[row] = _is_sum(numbers, row, [names.index(part) for part in parts])
    return found


def _head_their_rows(names: list[str], numbers: Floats) -> Mask:
    """As in a pivot table, where A stands above its X, Y and Z, and B above its own."""
    found = np.zeros(len(names), dtype=bool)
    rows_with = Counter(names)
    row = 0
    while row < len(names) and len(rows_with) < len(names) <= 200:
        ends = (
            end
            for end in range(row + 2, len(names) + 1)
            if _is_sum(numbers, row, range(row + 1, end))
        )
        if rows_with[names[row]] > 1 or (end := next(ends, None)) is None:
            return np.zeros_like(found)
        found[row] = True
        row = end
    return found
