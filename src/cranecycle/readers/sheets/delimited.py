"""CSV, TSV and other text with separators. Its rows are those that a spreadsheet would show."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np
import polars as pl

from cranecycle.errors import InputError
from cranecycle.readers.sheets import limits
from cranecycle.readers.sheets.dialect import NAMES, find_separator, irregular_lines, requote, split
from cranecycle.readers.sheets.encoding import as_utf8
from cranecycle.readers.sheets.grid import EDGE, Given, Grid, Indices, Meanings

_CHUNK = 2**18
_LF, _CR = b"\n\r"


class Delimited(Grid):
    separator: str

    def __init__(self, data: bytes, meanings: Meanings, how: Given) -> None:
        data, encoding = as_utf8(data, meanings, how.encoding)
        first, last = how.rows
        # Old Windows programs end a file with Ctrl-Z.
        self._take(_without_lone_returns(data.removesuffix(b"\x1a")))
        limits.refuse_past(limits.ROWS, self.height, "rows")
        top = min(first or 1, self.height) - 1
        lines = self._lines(top, min(top + EDGE, self.height))
        self.separator = how.separator or find_separator(
            lines, meanings, last - top if last else None
        )
        self.form = f"{encoding}, {NAMES.get(self.separator, repr(self.separator))}"
        self.width = max(line.count(self.separator) for line in lines[:200]) + 1
        if self.separator == " ":
            self._data: bytes = re.sub(rb"(?m)^ +| +(?=[ \r\n])", b"", self._data)
        # Polars would take text that starts with an x for a zlib stream.
        if self._data.startswith(b"x"):
            self._data = b" " + self._data
        if b'"' in self._data and not self._quotes_are_regular(lines):
            self._take(requote(self._data, self.separator, last))

    def _take(self, data: bytes) -> None:
        ends = sum(int(np.count_nonzero(chunk == _LF)) for chunk in _chunks(data))
        self._data = data
        self.height = ends if data.endswith(b"\n") else ends + 1

    def cells(self, start: int, stop: int) -> Iterable[Sequence[str]]:
        return (split(line, self.separator) for line in self._lines(start, stop))

    def load(self, columns: Sequence[int], start: int) -> dict[int, pl.Series]:
        for _ in ("as it is", "with its quotes mended"):
            with suppress(pl.exceptions.PolarsError):
                frame = self._scan(max(columns) + 1, start).select(map(str, columns)).collect()
                return dict(zip(columns, frame.head(self.height - start), strict=True))
            self._data = requote(self._data, self.separator, self.height)
        raise InputError("it cannot be read as a table; export it again as CSV")

    def too_short(self, rows: Indices, width: int) -> Indices:
        left = _skip_lines(self._data, 0, rows[0])
        count = rows[-1] - rows[0] + 1
        text = memoryview(self._data)[left : _skip_lines(self._data, left, count)]
        separators = sum(np.count_nonzero(c == ord(self.separator)) for c in _chunks(text))
        # Quoted separators could make up for missing ones, but hardly to the very number.
        if count > EDGE and separators == count * (width - 1):
            return rows[:0]
        others = bytes({*range(256)} - {*f'{self.separator}"\n'.encode()})
        marks = np.frombuffer(self._data.translate(None, others), np.uint8)
        if (quotes := marks == ord('"')).any():
            marks = marks[~(np.logical_xor.accumulate(quotes) | quotes) | (marks == _LF)]
        cells = np.diff(np.flatnonzero(marks == _LF), prepend=-1, append=len(marks))
        return rows[cells[rows] < width]

    def _scan(self, width: int, start: int) -> pl.LazyFrame:
        return pl.scan_csv(
            self._data,
            has_header=False,
            separator=self.separator,
            skip_lines=start,
            schema={str(column): pl.String for column in range(width)},
            truncate_ragged_lines=True,
            missing_columns="insert",
            extra_columns="ignore",
        )

    def _quotes_are_regular(self, lines: list[str]) -> bool:
        """Whether Polars finds a row on every line, and no cell has a space before its quote."""
        spaced = f'{self.separator} "'.encode() in self._data[: 4 * _CHUNK]
        if spaced or len(irregular_lines(pl.Series(lines), self.separator)):
            return False
        with suppress(pl.exceptions.PolarsError):
            return bool(self._scan(1, 0).select(pl.len()).collect().item() == self.height)
        return False

    def _lines(self, start: int, stop: int) -> list[str]:
        left = _skip_lines(self._data, 0, start)
        text = self._data[left : _skip_lines(self._data, left, stop - start) - 1].decode()
        lines = text.split("\n")
        way_out = "export it again with a line for each row"
        longest = max(map(len, lines))
        limits.refuse_past(limits.LINE_LENGTH, longest, "characters in a line", way_out)
        return [line.rstrip("\r") for line in lines]


def _chunks(data: bytes | memoryview, overlap: int = 0) -> Iterable[np.ndarray]:
    """NumPy on pieces that fit the cache is several times faster than the methods of bytes."""
    array = np.frombuffer(data, np.uint8)
    return (array[start : start + _CHUNK + overlap] for start in range(0, len(array), _CHUNK))


def _skip_lines(data: bytes, offset: int, count: int) -> int:
    """The offset after so many line ends."""
    for n, chunk in enumerate(_chunks(memoryview(data)[offset:]) if count else ()):
        if count <= (ends := int(np.count_nonzero(chunk == _LF))):
            return offset + n * _CHUNK + int(np.flatnonzero(chunk == _LF)[count - 1]) + 1
        count -= ends
    return len(data) + 1 if count else offset


def _without_lone_returns(data: bytes) -> bytes:
    if b"\r" in data and any(((c[:-1] == _CR) & (c[1:] != _LF)).any() for c in _chunks(data, 1)):
        return data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return data
