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
_MEAN = "average|avg|mean|median|durchschnitt|mittelwert|gemiddelde|moyenne|promedio"
_OTHER_STATISTIC = "sd|std ?(?:dev)?|standard deviation|min(?:imum)?|max(?:imum)?|count"
ROUNDED = 0.025
"""Rounded numbers add up to their whole to within this share of it."""


def are_totals(labels: Sequence[Sequence[str]], numbers: Floats, *, surely: bool = False) -> Mask:
    """`labels` and `numbers` have a row for each column. The latter add up, and NaN is a blank.

    Unless asked for those that `surely` are, a total may be a rough sum in some of its columns.
    """
    cells = [[texts[row] for texts in labels] for row in range(numbers.shape[1])]
    names = [" ".join(filter(None, row)) for row in cells]
    found = np.zeros(len(names), dtype=bool)
    for texts in labels:
        found |= _are_called_so(texts)
    says_mean, says_other = _say(_MEAN, cells), _say(_OTHER_STATISTIC, cells)
    is_labelled = np.array(list(map(bool, names)), dtype=bool) & ~(found | says_mean | says_other)
    # Between High and Low, Average is a class, and so is Std between Fast and Slow.
    for says in says_mean, says_other:
        says[1:-1] &= ~(is_labelled[:-2] & is_labelled[2:])
    if are_letters(list(compress(names, is_labelled))):
        found |= says_mean | says_other
    elif says_mean.any():
        found |= says_other
    rows: list[int] = np.flatnonzero(~(found | says_mean)).tolist()
    found[rows] = _are_sums([names[row] for row in rows], numbers[:, rows], surely)
    classes = [row for row in rows if not found[row]]
    for row in np.flatnonzero(says_mean).tolist():
        found[row] |= _is_mean(numbers, row, classes) or _is_sum(numbers, row, classes, ROUNDED)
    return found


def _are_sums(names: list[str], numbers: Floats, surely: bool) -> Mask:
    """The subtotals and the total that no word gives away."""
    found = _head_their_rows(names, numbers) | _join_classes(names, numbers)
    rest: list[int] = np.flatnonzero(~found).tolist()
    for end in [rest[-1], rest[0]] if len(rest) > 2 else []:
        if _is_unnamed_total(names, numbers, end, [row for row in rest if row != end], surely):
            found[end] = True
            break
    return found


def _is_unnamed_total(
    names: list[str], numbers: Floats, row: int, others: list[int], surely: bool
) -> bool:
    """A sum in one column of several proves nothing, since 20%, 30% and 50% are common."""
    is_sum = np.array([_is_sum(column[None], row, others, ROUNDED) for column in numbers], bool)
    if is_a_class(names[row]) or not is_sum.any():
        return False
    if _differ(numbers[is_sum]):
        return True
    own, sums = numbers[:, row], np.nansum(numbers[:, others], axis=1)
    has_no_label = not names[row] and all(names[other] for other in others)
    stands_out = has_no_label or all(is_a_class(names[other]) for other in others)
    if surely:
        fits = is_sum | (np.isnan(own) & has_no_label)
    else:
        fits = np.isnan(own) | ((sums / 2 <= own) & (own <= 2 * sums))
    return bool(fits.all()) and (stands_out or _differ(numbers))


def _is_mean(numbers: Floats, row: int, classes: list[int]) -> bool:
    """A row with a blank is no class either."""
    if not classes:
        return False
    values, own = np.nan_to_num(numbers[:, classes]), numbers[:, row]
    means = values.mean(axis=1), np.median(values, axis=1)
    return bool(np.isnan(own).any()) or any(np.allclose(own, mean, rtol=0.05) for mean in means)


def _differ(numbers: Floats) -> bool:
    """Whether the columns are more than one and its shares."""
    numbers = np.nan_to_num(numbers)
    sums = numbers.sum(axis=1, keepdims=True)
    shares = numbers / np.where(sums == 0, 1, sums)
    return bool(numbers.size) and bool(np.ptp(shares, axis=0).max() > 0.01)


def _are_called_so(texts: Sequence[str]) -> Mask:
    says = total_labels(texts)
    is_subtotal = [not is_a_class(text) or bool(_SUBTOTAL.search(text)) for text in texts]
    mentions = (says == Label.MENTIONS_TOTAL) & np.array(is_subtotal, dtype=bool)
    found: Mask = (says == Label.SAYS_TOTAL) | (mentions & ~mentions.all())
    return found


def _say(pattern: str, cells: list[list[str]]) -> Mask:
    """Beside the name of a class, the word only describes it."""

    def says(row: list[str]) -> bool:
        others = [text for text in row if not re.fullmatch(pattern, words_of(text))]
        return len(others) < len(row) and not any(map(is_a_class, others))

    return np.array(list(map(says, cells)), dtype=bool)


def _is_sum(numbers: Floats, row: int, others: Sequence[int], tolerance: float = 0.005) -> bool:
    sums = np.nansum(numbers[:, others], axis=1)
    return bool(np.allclose(np.nan_to_num(numbers[:, row]), sums, rtol=tolerance) and sums.any())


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
