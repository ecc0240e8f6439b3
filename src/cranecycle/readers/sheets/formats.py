"""Telling a file's format from its first bytes, and opening it."""

from pathlib import Path

from cranecycle.errors import InputError, QuestionError
from cranecycle.readers.sheets import limits
from cranecycle.readers.sheets.delimited import Delimited
from cranecycle.readers.sheets.grid import Given, Grid, Meanings
from cranecycle.readers.sheets.parquet import Parquet
from cranecycle.readers.sheets.workbook import open_sheets

_SUFFIXES = {
    "text": (".csv", ".tsv", ".txt", ".tab"),
    "a workbook": (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods"),
    "Parquet": (".parquet", ".pq"),
}
_SIGNATURES = {
    "a workbook": (b"pk\x03\x04", b"\xd0\xcf\x11\xe0"),
    "Parquet": (b"par1\x15",),
    "a PDF": (b"%pdf-",),
    "a compressed archive": (b"\x1f\x8b", b"\x28\xb5\x2f\xfd", b"\xfd7zxz", b"7z\xbc\xaf"),
    "XML": (b"<?xml",),
    "a web page": (b"<!doc", b"<html", b"<table"),
    "JSON": (b'{"', b"[{"),
}


def open_grids(path: Path, meanings: Meanings, how: Given) -> list[Grid]:
    """The grids that may hold the table: a workbook's sheets, or else the whole file."""
    data = _read(path)
    sheet = how.sheet
    content = _content(data, path.suffix.lower())
    for option, needs in (("sheet", "a workbook"), ("separator", "text"), ("encoding", "text")):
        if getattr(how, option) is not None and content != needs:
            raise QuestionError(f"it is {content}, not {needs}", f"leave out --{option}")
    if content == "a workbook":
        grids = open_sheets(data, sheet)
    else:
        grids = [Parquet(data) if content == "Parquet" else Delimited(data, meanings, how)]
    grids = [grid for grid in grids if sheet or grid.height >= (how.rows[0] or 0)] or grids
    for grid in grids:
        grid.crop(*how.rows)
    return grids


def _read(path: Path) -> bytes:
    # The libraries get bytes, as they would take some paths for patterns or addresses.
    try:
        if path.is_dir():
            raise InputError("it is a folder; name a file in it")
        limits.refuse_past(limits.FILE_BYTES, size := path.stat().st_size, "bytes")
        with path.open("rb") as file:
            data = file.read() if size else file.read(limits.FILE_BYTES // 4 + 1)
    except FileNotFoundError:
        raise InputError("no such file; check its name and folder") from None
    except OSError as error:
        raise InputError(f"cannot be opened ({error.strerror}); check its permissions") from None
    if not size:
        # A pipe has no size until it has been read.
        limits.refuse_past(limits.FILE_BYTES // 4, len(data), "bytes from a pipe", "save it first")
    if not data:
        raise InputError("the file is empty; export it again")
    return data


def _content(data: bytes, suffix: str) -> str:
    start = b"".join(data[:64].removeprefix(b"\xef\xbb\xbf").lower().split())
    content = next((kind for kind, marks in _SIGNATURES.items() if start.startswith(marks)), "text")
    if content not in _SUFFIXES:
        raise InputError(f"it is {content}, not a table; save it as CSV, Excel, ODS or Parquet")
    named = next((kind for kind, known in _SUFFIXES.items() if suffix in known), content)
    if named != content:
        way_out = f"export it again, or rename it to {_SUFFIXES[content][0]} if it is {content}"
        raise InputError(f"it is named {suffix} but is not {named}; {way_out}")
    return content
