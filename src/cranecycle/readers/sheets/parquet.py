"""Parquet. Row 0 of the grid holds the column names."""

from collections.abc import Iterable, Sequence

import polars as pl

from cranecycle.readers.sheets import limits
from cranecycle.readers.sheets.grid import EDGE, Grid

_DAMAGE = (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError)
_COMPLAINT = "the Parquet file is damaged or encrypted; export it again"


class Parquet(Grid):
    form = "Parquet"

    def __init__(self, data: bytes) -> None:
        with limits.refusing(_DAMAGE, _COMPLAINT):
            self._frame = pl.scan_parquet(data)
            self._schema = self._frame.collect_schema()
            rows = self._frame.select(pl.len()).collect().item()
        limits.refuse_past(limits.ROWS, rows, "rows")
        self.height = rows + 1
        self.names = self._schema.names()
        self.width = len(self.names)

    def cells(self, start: int, stop: int) -> Iterable[Sequence[str]]:
        rows = self._text(range(self.width), max(start, 1), stop).fill_null("").rows()
        return rows if start else [self._schema.names(), *rows]

    def load(self, columns: Sequence[int], start: int) -> dict[int, pl.Series]:
        return dict(zip(columns, self._text(columns, start, self.height), strict=True))

    def stored_as_number(self, column: int, start: int) -> pl.Series:
        is_number = self._schema.dtypes()[column].is_numeric()
        return pl.repeat(is_number, self.height - start, eager=True)

    def place(self, row: int) -> int:
        return row

    def _text(self, columns: Iterable[int], start: int, stop: int) -> pl.DataFrame:
        texts = [self._as_text(column).alias(str(column)) for column in columns]
        with limits.refusing(_DAMAGE, _COMPLAINT):
            rows = self._frame.slice(start - 1, stop - start)
            return rows.with_columns(texts).select(map(str, columns)).collect()

    def _as_text(self, column: int) -> pl.Expr:
        if column >= self.width:
            return pl.lit(None, pl.String)
        kind = self._schema.dtypes()[column]
        values = pl.nth(column)
        if kind.is_nested() or kind == pl.Duration or (kind == pl.Binary and self._is_blob(column)):
            return pl.lit(None, pl.String)
        if kind.is_float():
            # pandas stores whole numbers as floats as soon as one is missing.
            return values.fill_nan(None).cast(pl.String).str.strip_suffix(".0")
        return values.cast(pl.String)

    def _is_blob(self, column: int) -> bool:
        """Whether bytes are anything but text, which some databases also store as bytes."""
        try:
            self._frame.head(EDGE).select(pl.nth(column).cast(pl.String)).collect()
        except pl.exceptions.PolarsError:
            return True
        return False
