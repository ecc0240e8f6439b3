"""The rows of a summary that sum up others: totals, subtotals and statistics."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import compress

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.readers.demand.choose_rows.body import Mask
from cranecycle.readers.demand.choose_rows.item_labels import Label, total_labels
from cranecycle.readers.demand.headings import words_of
from cranecycle.readers.demand.summaries.class_names import are_letters, is_a_class

_SUBTOTAL = re.compile(r"(?i)(?<!of )(?<!of the )(?<!% )total|summe|ergebnis")
_MEAN = "average|avg|mean|durchschnitt|mittelwert|gemiddelde|moyenne|promedio"
_OTHER_STATISTIC = "median|sd|std ?(?:dev)?|standard deviation|min(?:imum)?|max(?:imum)?|count"


def are_totals(labels: Sequence[Sequence[str]], numbers: Floats) -> Mask:
    """`labels` and `numbers` have a row for each column. The latter add up, and NaN is a blank."""
    found = np.zeros(numbers.shape[1], dtype=bool)
    names = [" ".join(filter(None, (texts[row] for texts in labels))) for row in range(found.size)]
    says_mean = np.zeros_like(found)
    for texts in labels:
        found |= _are_called_so(texts)
        says_mean |= _say(_MEAN, texts)
    is_labelled = ~(found | says_mean) & np.array([bool(name) for name in names], dtype=bool)
    if are_letters(list(compress(names, is_labelled))):
        found |= says_mean
    # Between High and Low, Average is a class. Elsewhere its numbers tell.
    says_mean[1:-1] &= ~(is_labelled[:-2] & is_labelled[2:])
    rows: list[int] = np.flatnonzero(~(found | says_mean)).tolist()
    found[rows] = _are_sums([names[row] for row in rows], numbers[:, rows])
    classes = [row for row in rows if not found[row]]
    for row in np.flatnonzero(says_mean).tolist():
        found[row] |= _is_mean(numbers, row, classes)
    return found


def _are_sums(names: list[str], numbers: Floats) -> Mask:
    """The subtotals and the total that no word gives away."""
    found = _head_their_rows(names, numbers) | _join_classes(names, numbers)
    rest: list[int] = np.flatnonzero(~found).tolist()
    for end in [rest[-1], rest[0]] if len(rest) > 2 else []:
        if _is_unnamed_total(names, numbers, end, [row for row in rest if row != end]):
            found[end] = True
            break
    return found


def _is_unnamed_total(names: list[str], numbers: Floats, row: int, others: list[int]) -> bool:
    """A sum in one column of several proves nothing, since 20%, 30% and 50% are common."""
    if is_a_class(names[row]):
        return False
    is_sum = np.array([_is_sum(column[None], row, others) for column in numbers], dtype=bool)
    if _differ(np.nan_to_num(numbers[is_sum])):
        return True
    if not names[row] and all(names[other] for other in others):
        return bool(is_sum.any() and (is_sum | np.isnan(numbers[:, row])).all())
    return bool(is_sum.any() and is_sum.all()) and all(is_a_class(names[other]) for other in others)


def _is_mean(numbers: Floats, row: int, classes: list[int]) -> bool:
    """A row with a blank is no class either."""
    means = np.nansum(numbers[:, classes], axis=1) / max(len(classes), 1)
    is_close = np.isclose(numbers[:, row], means, rtol=0.05)
    return bool(is_close.all() or np.isnan(numbers[:, row]).any())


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
    return found | _say(_OTHER_STATISTIC, texts)


def _say(pattern: str, texts: Sequence[str]) -> Mask:
    return np.array([bool(re.fullmatch(pattern, words_of(text))) for text in texts], dtype=bool)


def _is_sum(numbers: Floats, row: int, others: Sequence[int]) -> bool:
    sums = np.nansum(numbers[:, others], axis=1)
    return bool(np.isclose(np.nan_to_num(numbers[:, row]), sums, rtol=0.005).all() and sums.any())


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
