"""Reading a column of numbers, whichever marks it uses for decimals and thousands."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import polars as pl
from numpy.typing import NDArray

from cranecycle.demand import vocabulary

_SPACE = "[ '’`]"
_EXPONENT = r"(?:[eE][+-]?[0-9]+)?"
_NOTHING = r"^(?:[-–—]+|)$"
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
    text = re.sub(_UNIT, "", unicodedata.normalize("NFKC", text))
    return bool(_LOOKS_NUMERIC.fullmatch(text)) and not re.fullmatch(r"\d+\.\d\d?\.\d+.*", text)


@dataclass(frozen=True)
class Readings:
    """A column read both ways: with a point and with a comma as its decimal mark.

    `whole` has the cells that are bare digits. The others lie at `rows`, and `cells` has their
    text and their two readings, in columns "." and ",".
    """

    whole: NDArray[np.float64]
    rows: NDArray[np.intp]
    cells: pl.DataFrame

    @classmethod
    def joined(cls, columns: Sequence[Self]) -> Self:
        """Columns of one length, end to end."""
        return cls(
            np.concatenate([column.whole for column in columns]),
            np.concatenate([c.rows + n * len(c.whole) for n, c in enumerate(columns)]),
            pl.concat([column.cells for column in columns]),
        )

    def values(self, decimal: str) -> NDArray[np.float64]:
        if not self.rows.size:
            return self.whole
        values = self.whole.copy()
        values[self.rows] = self.cells[decimal].to_numpy()
        return values

    def unreadable(self, decimal: str) -> NDArray[np.intp]:
        """The rows that hold something other than a number."""
        return np.compress(self.cells[decimal].is_null().to_numpy(), self.rows)


def read_both_ways(column: pl.Series) -> Readings:
    whole = column.cast(pl.Int64, strict=False)
    rest = column.rename("raw").to_frame().with_row_index().filter(whole.is_null()).drop_nulls()
    # Values repeat, so each is worked out once.
    distinct = rest.select(pl.col("raw").unique()).with_columns(text=_tidied(pl.col("raw")))
    text = pl.col("text")
    readings = distinct.filter(~text.str.contains(_NOTHING)).with_columns(
        _read(text, ".").alias("."),
        _read(text, ",").alias(","),
        undecided=text.str.contains(_UNDECIDED),
        percent=pl.col("raw").str.contains("%", literal=True),
    )
    cells = rest.join(readings, on="raw", maintain_order="left")
    rows = cells["index"].to_numpy().astype(np.intp)
    return Readings(whole.cast(pl.Float64).to_numpy(), rows, cells)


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
    return pl.when(text.str.contains(_written_with(decimal)) & number.is_finite()).then(number)
