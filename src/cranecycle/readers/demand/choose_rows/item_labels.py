"""What the text in an item's cell suggests: a code, a total, a statistic or a remark."""

import re
from collections.abc import Sequence
from enum import IntEnum

import numpy as np
import polars as pl
from numpy.typing import NDArray

from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.sheets.texts import LETTERS_WITHOUT_A_BASE, plain

_QUALIFIER = rf"(?:{v.TOTAL_QUALIFIER}|{v.TOTAL})"
_WHOLLY = rf"^\W*(?:{_QUALIFIER}[ _-]+)*{v.TOTAL}(?:[ _-]+{_QUALIFIER})*\W*$|^\*+$|^∑$|^i alt$"
# A word of its own: "Total 2026" and "P-101 Total", but not the code "SUM-100".
_PARTLY = rf"(?:^|[ (])(?:sub-|sous-)?{v.TOTAL}(?:$|[ :)])"
_CODE = re.compile(r"[^\s:]*\d[^\s:]*")
_SUMMARY_WORD = re.compile(
    rf"{v.STATISTIC}|{v.TOTAL}|{v.OF}|{v.PER}|{v.THING}|{v.STOCK_CODE}|{v.NUMBER}|{v.REQUESTS}"
    rf"|{v.QUANTITY}|{v.CALENDAR}|\d+|\w"
)


class Label(IntEnum):
    NONE = 0
    MENTIONS_TOTAL = 1
    SAYS_TOTAL = 2


def tidy(codes: pl.Series) -> pl.Series:
    """Codes without padding, invisible marks or the ="007" that keeps Excel off their zeros."""
    return (
        codes.str.normalize("NFC")
        .str.replace_all("[\ufeff\u200b\u200e\u200f]", "")
        .str.replace_all(r"\s+", " ")
        .str.strip_chars()
        .str.replace(r'^="(.*)"$', "$1")
    )


def total_labels(texts: pl.Series | Sequence[str]) -> NDArray[np.int8]:
    """The `Label` of each text.

    >>> total_labels(["Grand total:", "Summe Halle 2", "SUM-100"]).tolist()
    [2, 1, 0]
    """
    texts = pl.Series(texts, dtype=pl.String)
    letters = texts.str.normalize("NFKD").str.replace_all(r"\p{M}", "").str.to_lowercase()
    letters = letters.str.replace_many(LETTERS_WITHOUT_A_BASE).str.strip_chars().fill_null("")
    wholly, partly = (letters.str.contains(p).to_numpy() for p in (_WHOLLY, _PARTLY))
    return np.where(wholly, Label.SAYS_TOTAL, partly).astype(np.int8)


class Style:
    """How this table writes its items, learnt from the upper half of its first rows."""

    def __init__(self, items: Sequence[str]) -> None:
        items = [text for text, label in zip(items, total_labels(items), strict=True) if not label]
        items = items[: max(len(items) // 2, 3)]
        coded = [text for text in items if re.search(r"\d", text)]
        self.coded = len(coded) > 0.6 * len(items)
        self.spaced = sum(" " in text for text in items) > 0.2 * len(items)
        self.wordy = self.spaced and not self.coded
        self._shapes = {_shape(text) for text in coded}
        self._lengths = {len(text) for text in coded}

    def fits(self, text: str) -> bool:
        """Whether text is a code like the others. Where items have plain names, none is."""
        return self.coded and (_shape(text) in self._shapes or bool(_CODE.fullmatch(text)))

    def matches(self, text: str) -> bool:
        """Whether text fits so closely that it has the shape and the length of other codes."""
        return self.coded and _shape(text) in self._shapes and len(text) in self._lengths

    def is_statistic(self, text: str) -> bool:
        """Whether a label is one of those found in a summary.

        >>> names = Style(["bolt", "nut", "pin"])
        >>> names.is_statistic("No. of items"), names.is_statistic("Top cover")
        (True, False)
        """
        words = plain(text.replace("-", "").replace("_", "")).split()
        # Among plain names, any other word makes it a name too.
        alone = self.coded or all(map(_SUMMARY_WORD.fullmatch, words))
        has_word = any(re.fullmatch(v.STATISTIC, word) for word in words)
        return not self.fits(text) and (text.endswith(":") or (has_word and alone))


def _shape(text: str) -> str:
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d]+", "a", text))
