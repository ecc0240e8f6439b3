"""What the labels of a summary's rows say: that they are classes, and sometimes how large."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from cranecycle.errors import QuestionError
from cranecycle.ground.phrases import listing, quoted
from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.demand.headings import words_of

_SPEED = v.any_of(r"""
    very super fast medium mid middle normal slow dead non no none idle movers? moving high low hot
    warm cold schnell\w* mittel\w* langsam\w* items? class klasse
""")
_LETTER = re.compile(
    r"(?:[^\W\d]+[ _-])?([A-F])(?:\+*|[XYZA-C]|[ _-]+[^\W\d]{3}.*| ?[(:].*| [-–] .*)"
)
_CLASS = v.any_of("class klasse classe clase")
_WORDED = rf"{_CLASS} [a-f]\b|[a-f] (?:{_CLASS}|{v.THING}|guter|movers?)\b"
_TOP = v.any_of("top best busiest fastest first erste all alle")
_BOTTOM = v.any_of("bottom slowest last letzte all alle")
_REST = v.any_of("remaining remainder rest other others sonstige")
_NEXT = rf"next|middle|mid|nachste|{_BOTTOM}|{_REST}"
_NUMBER = r"\d+(?:[.,]\d+)?"
_PART = re.compile(
    rf"(?i)(?:the )?(?P<word>{_TOP}|{_NEXT})?[ _-]?"
    rf"(?:(?P<start>{_NUMBER}) ?%? ?(?:[-–]|to) ?)?(?P<end>{_NUMBER}) ?(?P<percent>%)?(?: \D+)?"
)


class Sizes(NamedTuple):
    """In items, or in percent of them. `are_nested` says that each takes in those before it."""

    values: list[float]
    are_percent: bool
    are_nested: bool


def are_letters(labels: Sequence[str]) -> bool:
    """Whether labels are such as A, B, C, which a short list of items may have too."""
    letters = {found[1] for found in map(_LETTER.fullmatch, labels) if found}
    return all(map(_LETTER.fullmatch, labels[:2])) and letters >= {"A", "B"}


def spell_out_classes(labels: Sequence[str]) -> bool:
    """Whether labels could hardly name items.

    >>> [spell_out_classes(x) for x in (["A items", "B items"], ["Fast", "Slow"], ["A", "B"])]
    [True, True, False]
    """
    are_worded = all(re.match(_WORDED, words_of(label)) for label in labels[:2])
    are_speeds = all(re.fullmatch(rf"(?:{_SPEED} ?)+", words_of(label)) for label in labels)
    # The last may be open, as in 501+.
    has_sizes = bool(sizes_in(labels) or (len(labels) > 2 and sizes_in(labels[:-1])))
    return (are_letters(labels) and are_worded) or are_speeds or has_sizes


def is_a_class(label: str) -> bool:
    """Such a row is no total, whatever it adds up to."""
    part = _PART.fullmatch(label)
    is_part = part is not None and any(part.group("word", "start", "percent"))
    return is_part or bool(
        _LETTER.fullmatch(label) or re.fullmatch(f"{_SPEED}|{_REST}", words_of(label))
    )


def sizes_in(labels: Sequence[str]) -> Sizes | None:
    """From labels such as Top 20%, Next 300 or 201-500.

    >>> sizes_in(["0-20%", "20-50%"])
    Sizes(values=[20.0, 30.0], are_percent=True, are_nested=False)
    """
    if len(labels) > 1 and re.fullmatch(f"(?:the )?{_REST}", words_of(labels[-1])):
        return _with_the_rest(sizes_in(labels[:-1]))
    parts = [found for found in map(_PART.fullmatch, labels) if found]
    if not parts or len(parts) < len(labels) or len({bool(p["percent"]) for p in parts}) > 1:
        return None
    are_percent = bool(parts[0]["percent"])
    ends = [_number(part["end"], are_percent) for part in parts]
    if any(part["start"] for part in parts):
        starts = [_number(part["start"] or "0", are_percent) for part in parts]
        return _of_ranges(starts, ends, are_percent)
    if not all(part["word"] for part in parts):
        return None
    tops = sum(bool(re.fullmatch(f"(?i){_TOP}", part["word"])) for part in parts)
    if len(parts) > 1 and all(re.fullmatch(f"(?i){_BOTTOM}", part["word"]) for part in parts):
        return Sizes(ends, are_percent, are_nested=True)
    if 1 < tops < len(parts):
        raise QuestionError(
            f"some of the rows {listing(map(quoted, labels), most=4)} take in others",
            "write all of them as Top N, each with the demand of all those items",
        )
    return Sizes(ends, are_percent, are_nested=tops > 1)


def _with_the_rest(sizes: Sizes | None) -> Sizes | None:
    if sizes is None or sizes.are_nested or not sizes.are_percent:
        return None
    return sizes._replace(values=[*sizes.values, max(100 - sum(sizes.values), 0)])


def _number(text: str, is_percent: bool) -> float:
    """In a count, the mark is one of thousands."""
    return float(text.replace(",", ".") if is_percent else re.sub("[.,]", "", text))


def _of_ranges(starts: list[float], ends: list[float], are_percent: bool) -> Sizes | None:
    """They must follow each other from the first item on, in either order of the rows."""
    borders = [0.0, *sorted(ends)]
    before = dict(zip(borders[1:], borders, strict=False))
    is_rising = all(one < other for one, other in pairwise(borders)) and len({*starts}) == len(ends)
    if not is_rising or any(not 0 <= s - before[e] <= 1 for s, e in zip(starts, ends, strict=True)):
        return None
    return Sizes([end - before[end] for end in ends], are_percent, are_nested=False)
