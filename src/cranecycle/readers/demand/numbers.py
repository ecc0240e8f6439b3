"""Reading a column of numbers, whichever marks it uses for decimals and thousands."""

import re
import unicodedata
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from cranecycle.ground.checks import Floats
from cranecycle.readers.demand import vocabulary
from cranecycle.readers.sheets.grid import Indices
from cranecycle.readers.sheets.texts import factorize

# Far above any demand, and far enough below overflow to be added up and squared.
_LARGEST = 1e100
_SPACE = "[ '’`]"
_EXPONENT = r"(?:[eE][+-]?[0-9]+)?"
_NOTHING = r"^(?:[-–—]+|NULL|\\N|)$"
_UNIT = rf"(?i) ?(?:{vocabulary.UNIT}\.?|%)$"
_UNDECIDED = r"^-?[1-9][0-9]{0,2}[.,][0-9]{3}$"
_LOOKS_NUMERIC = re.compile(rf"[-+−(]?[.,]?\d[\d., '’]*{_EXPONENT}[-)]?")


def _written_with(decimal: str) -> str:
    """The pattern of a number with this decimal mark, in groups of three or as in India."""
    other = "," if decimal == "." else r"\."
    groups = rf"[1-9][0-9]{{0,2}}(?:(?:{other}[0-9]{{2,3}})*{other}[0-9]{{3}}|(?: [0-9]{{3}})+)"
    return rf"^-?(?:(?:[0-9]+|{groups})(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+){_EXPONENT}$"


def is_number(text: str) -> bool:
    """Whether a cell could be a number, with whichever marks.

    >>> [is_number(text) for text in ("1.000,5", "15-", "80 pcs", "P-101", "31.01.2026")]
    [True, True, True, False, False]
    """
    if text.isascii() and text.isdecimal():
        return True
    if not text or text[0].isalpha():
        return False
    text = re.sub(_UNIT, "", unicodedata.normalize("NFKC", text))
    return bool(_LOOKS_NUMERIC.fullmatch(text)) and not re.fullmatch(r"\d+\.\d\d?\.\d+.*", text)


@dataclass(frozen=True)
class Readings:
    """A column read both ways: with a point and with a comma as its decimal mark.

    `cells` has the distinct cells that are more than bare digits: their `text`, and their readings
    in columns "." and ",". Row n holds cell `ids[n]`, or else the number `whole[n]`.
    """

    whole: Floats
    cells: pl.DataFrame
    ids: NDArray[np.uint32] | None

    def values(self, decimal: str) -> Floats:
        """Each row's number, or NaN."""
        if self.ids is None:
            return self.whole
        values = self.cells[decimal].to_numpy()[self.ids]
        return np.asarray(np.fmax(values, self.whole, out=values))

    def rows(self, which: pl.Expr) -> Indices:
        """The rows whose cell meets a condition."""
        marked = self.cells.select(which).to_series().to_numpy()
        return np.flatnonzero(marked[self.ids] if self.ids is not None and marked.any() else [])


def read_both_ways(column: pl.Series, stored: pl.Series | None = None) -> Readings:
    """`stored` marks the cells that a file holds as numbers, whose marks are beyond doubt."""
    frame = column.rename("raw").to_frame().lazy()
    raw, text = pl.col("raw"), pl.col("text")
    sure = raw.cast(pl.Int64, strict=False).cast(pl.Float64)
    if stored is not None:
        number = raw.cast(pl.Float64, strict=False)
        sure = pl.when(pl.lit(stored) & (number.abs() < _LARGEST)).then(number).otherwise(sure)
    whole = frame.select(sure).collect().to_series()
    distinct = column.clear()
    ids = None
    if whole.null_count() > column.null_count():
        rest = frame.select(pl.when(pl.lit(whole).is_null()).then(raw))
        distinct, ids = factorize(rest.collect().to_series())
    cells = distinct.to_frame("raw").with_columns(text=_tidied(raw))
    cells = cells.with_columns(
        _read(text, ".").alias("."),
        _read(text, ",").alias(","),
        blank=text.str.contains(_NOTHING),
        undecided=text.str.contains(_UNDECIDED),
        percent=raw.str.contains("%", literal=True),
    )
    return Readings(whole.to_numpy(), cells, ids)


def _tidied(text: pl.Expr) -> pl.Expr:
    """Without padding and unit, with one kind of space, and with any minus sign in front."""
    return (
        text.str.normalize("NFKC")
        .str.strip_chars()
        .str.replace(r'^="(.*)"$|^[+\']', "$1")
        .str.replace(r"(?i)([0-9])" + _UNIT.removeprefix("(?i)"), "$1")
        .str.replace_all(_SPACE, " ")
        .str.replace(r"^(?:[-−–] ?([0-9.,].*)|\(([0-9].*)\)|([0-9].*)-)$", "-$1$2$3")
    )


def _read(text: pl.Expr, decimal: str) -> pl.Expr:
    digits = text.str.replace_all("[ ,]" if decimal == "." else "[ .]", "")
    number = digits.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)
    is_sound = text.str.contains(_written_with(decimal)) & (number.abs() < _LARGEST)
    return pl.when(is_sound).then(number)
