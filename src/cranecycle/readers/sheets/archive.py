"""A look inside a zipped workbook, for what the workbook library does not check or tell."""

import re
import struct
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from io import BytesIO
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

import polars as pl

from cranecycle.errors import InputError
from cranecycle.readers.sheets import limits
from cranecycle.readers.sheets.grid import ERROR, UNCALCULATED, Fault, column_number

_CHUNK = 2**24
_CELL = r'<(?:\w+:)?c [^>]*?\br="[A-Z]+\d+"'
_FILLED = _CELL + r"(?:[^>]*[^/>])?><[^/]"
_ERROR_CELL = r'<(?:\w+:)?c [^>]*\bt="e"[^>]*>'
_BARE_FORMULA = r'<c r="[A-Z]+\d+"(?: s="\d+"| t="n")*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
_XLSB_DIMENSIONS = re.compile(rb"\x94\x01\x10(.{16})", re.DOTALL)


class Archive:
    """An xlsx, xlsm, xlsb or ODS file that is within the limits."""

    def __init__(self, data: bytes) -> None:
        self._zip = ZipFile(BytesIO(data))
        size = sum(member.file_size for member in self._zip.infolist())
        limits.refuse_past(limits.UNPACKED_BYTES, size, "bytes unpacked", "save the sheet as CSV")
        self._names = self._zip.namelist()
        self._ods_faults = self._inspect_ods() if "content.xml" in self._names else {}
        if not any(name.lower().startswith(("xl/", "content.xml")) for name in self._names):
            raise InputError("it is a zip archive but no workbook; unpack it, or save it as .xlsx")
        for name in filter(re.compile(r"xl/worksheets/[^/]+\.bin").fullmatch, self._names):
            with self._zip.open(name) as member:
                if found := _XLSB_DIMENSIONS.search(member.read(1024)):
                    _, bottom, left, right = struct.unpack("<4I", found[1])
                    limits.refuse_extent(bottom + 1, right - left + 1)

    def inspect(self, sheet: str) -> list[Fault]:
        """Check a sheet's extent, and list the cells that would pass for empty."""
        left = 2**31
        bottom = 0
        right = 0
        faults = list(self._ods_faults.get(sheet, []))
        if sheet not in self._members:
            return faults
        for xml in self._rows_of(sheet):
            cells = _addresses(xml, _FILLED)
            if cells.height:
                (_, x0), (y1, x1) = cells.min().row(0), cells.max().row(0)
                left = min(left, x0)
                bottom = max(bottom, y1)
                right = max(right, x1)
                limits.refuse_extent(bottom + 1, right - left + 1)
            for pattern, text in ((_ERROR_CELL, ERROR), (_BARE_FORMULA, UNCALCULATED)):
                faults += [(y, x, text) for y, x in _addresses(xml, pattern).rows()]
        return faults

    @cached_property
    def _members(self) -> dict[str, str]:
        """The file in the archive that holds each sheet."""
        book, links = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
        if book not in self._names or links not in self._names:
            return {}
        targets = {
            link.get("Id"): "xl/" + link.get("Target", "").lstrip("/").removeprefix("xl/")
            for link in ElementTree.fromstring(self._zip.read(links))
        }
        return {
            sheet.get("name", ""): targets[value]
            for sheet in ElementTree.fromstring(self._zip.read(book)).iterfind(".//{*}sheet")
            for key, value in sheet.items()
            if key.endswith("}id") and targets.get(value) in self._names
        }

    def _rows_of(self, sheet: str) -> Iterator[str]:
        """The sheet's XML in pieces that end with a row."""
        rest = ""
        with self._zip.open(self._members[sheet]) as member:
            while chunk := member.read(_CHUNK):
                rows, _, rest = (rest + chunk.decode("latin-1")).rpartition("row>")
                yield rows

    def _inspect_ods(self) -> dict[str, list[Fault]]:
        manifest = "META-INF/manifest.xml"
        if manifest in self._names and b"encryption-data" in self._zip.read(manifest):
            raise InputError("it is protected by a password; save a copy without one")
        walk = _OdsWalk()
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.CharacterDataHandler = walk.start, walk.text
        with self._zip.open("content.xml") as member:
            parser.ParseFile(member)
        return walk.faults


def _addresses(xml: str, pattern: str) -> pl.DataFrame:
    """Row and column, from zero, of the cells whose XML matches."""
    found = pl.Series([xml]).str.extract_all(pattern).explode().drop_nulls()
    parts = found.str.extract_groups(r'\br="([A-Z]+)(\d+)"').struct.unnest().drop_nulls()
    columns = {letters: column_number(letters) for letters in parts["1"].unique()}
    return parts.select(
        row=pl.col("2").cast(pl.Int64) - 1,
        column=pl.col("1").replace_strict(columns, return_dtype=pl.Int64),
    )


class _OdsWalk:
    """A pass over the XML, for each sheet's extent and the errors that would pass for empty."""

    def __init__(self) -> None:
        self.faults: dict[str, list[Fault]] = defaultdict(list)
        self._sheet = ""
        self._rows = self._columns = self._width = 0
        self._has_no_value = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self._sheet = attributes.get("table:name", "")
            self._rows = 0
            self._width = 0
        elif tag == "table:table-row":
            self._rows += int(attributes.get("table:number-rows-repeated", 1))
            self._columns = 0
        elif tag.endswith("table-cell"):
            self._columns += int(attributes.get("table:number-columns-repeated", 1))
            self._has_no_value = attributes.get("office:string-value") == ""
            if "office:value-type" in attributes:
                self._width = max(self._width, self._columns)
                limits.refuse_extent(self._rows, self._width)

    def text(self, shown: str) -> None:
        if self._has_no_value and shown.startswith(("#", "Err:")):
            self.faults[self._sheet].append((self._rows - 1, self._columns - 1, ERROR))
