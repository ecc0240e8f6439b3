"""Refusing a file that is damaged, or so large that it could exhaust the memory."""

from collections.abc import Iterator
from contextlib import contextmanager

from cranecycle.errors import InputError

FILE_BYTES = 4 * 10**9
ROWS = 10**8
LINE_LENGTH = 250_000
UNPACKED_BYTES = 2 * 10**9
# The workbook library holds the whole rectangle around a sheet's cells, at 32 bytes per cell.
SHEET_CELLS = 5 * 10**7


def refuse_past(limit: int, size: int, unit: str, way_out: str = "export a shorter period") -> None:
    if size > limit:
        raise InputError(f"{size:,} {unit} is past the limit of {limit:,}; {way_out}")


def refuse_extent(rows: int, columns: int) -> None:
    unit = f"cells in a sheet ({rows:,} rows by {columns:,} columns)"
    way_out = "delete stray cells far from the table, or save the sheet as CSV"
    refuse_past(SHEET_CELLS, rows * columns, unit, way_out)


@contextmanager
def refusing(damage: tuple[type[BaseException], ...], message: str) -> Iterator[None]:
    try:
        yield
    except damage:
        raise InputError(message) from None
