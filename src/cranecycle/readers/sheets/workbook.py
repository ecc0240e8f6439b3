"""Excel and OpenDocument workbooks, a grid for each sheet."""

import zlib
from collections.abc import Sequence
from typing import Literal
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile

import fastexcel
import polars as pl

from cranecycle.errors import InputError, QuestionError
from cranecycle.ground.phrases import listing
from cranecycle.readers.sheets.archive import Archive
from cranecycle.readers.sheets.grid import Grid
from cranecycle.readers.sheets.limits import refusing
from cranecycle.readers.sheets.texts import plain

_DAMAGE = (BadZipFile, zlib.error, EOFError, NotImplementedError, ParseError, ExpatError)
_COMPLAINT = "the workbook is damaged or protected by a password; save a plain copy of it"
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


class Sheet(Grid):
    sheet: str

    def __init__(self, book: fastexcel.ExcelReader, name: str, archive: Archive | None) -> None:
        self._book = book
        self.sheet = name
        self.form = f"sheet {name!r}"
        faults = archive.inspect(name) if archive else []
        columns, self.visible = self._read("string")
        self.height = max([len(c) for c in columns.values()] + [0])
        self._empty = pl.repeat(None, self.height, dtype=pl.String, eager=True)
        marks = pl.DataFrame(faults, ["row", "column", "text"], orient="row")
        for (column,), group in marks.group_by("column"):
            group = group.filter(pl.col("row") < self.height)
            target = columns.get(column, self._empty).clone()
            columns[column] = target.scatter(group["row"], group["text"])
        self._columns = columns
        self.width = max(columns, default=-1) + 1

    def load(self, columns: Sequence[int], start: int) -> dict[int, pl.Series]:
        return {c: self._columns.get(c, self._empty)[start : self.height] for c in columns}

    def stored_as_number(self, column: int, start: int) -> pl.Series:
        # A number converts to a truth value, and text does not.
        return self._read("boolean")[0].get(column, self._empty)[start : self.height].is_not_null()

    def _read(self, kind: Literal["string", "boolean"]) -> tuple[dict[int, pl.Series], bool]:
        sheet = self._book.load_sheet(self.sheet, header_row=None, skip_rows=0, dtypes=kind)
        numbers = (column.absolute_index for column in sheet.selected_columns)
        return dict(zip(numbers, sheet.to_polars(), strict=True)), sheet.visible == "visible"


def open_sheets(data: bytes, wanted: str | None) -> list[Grid]:
    """The sheets asked for, or else all that the user can see."""
    if not data.startswith(b"PK") and _ENCRYPTED in data:
        raise InputError("it is protected by a password; save a copy without one")
    with refusing((fastexcel.FastExcelError, *_DAMAGE), _COMPLAINT):
        archive = Archive(data) if data.startswith(b"PK") else None
        book = fastexcel.read_excel(data)
        if wanted is not None:
            whole = plain(wanted) in map(plain, book.sheet_names)
            names = (_find(n, book.sheet_names) for n in ([wanted] if whole else wanted.split(",")))
            return [Sheet(book, name, archive) for name in dict.fromkeys(names)]
        sheets = [Sheet(book, name, archive) for name in book.sheet_names]
    if not sheets:
        raise InputError("the workbook has no sheets; export it again")
    return [sheet for sheet in sheets if sheet.visible and sheet.height] or [*sheets]


def _find(wanted: str, names: list[str]) -> str:
    if alike := [name for name in names if plain(name) == plain(wanted)]:
        return wanted if wanted in alike else alike[0]
    if wanted.strip().isdecimal() and 1 <= int(wanted) <= len(names):
        return names[int(wanted) - 1]
    known = listing(map(repr, names), "or")
    raise QuestionError(f"there is no sheet {wanted!r}", f"give --sheet {known}")
