"""Workbooks, Parquet, paths, damaged files and limits."""

import gzip
from datetime import date
from pathlib import Path
from zipfile import ZipFile

import polars as pl
import pytest
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P
from openpyxl import load_workbook

from cranecycle.readers.demand.reader import read_demand
from cranecycle.readers.sheets import limits

TABLE = [["sku", "picks"], ["A-1", 5], ["B-2", 3]]
OTHER = [["sku", "picks"], ["C-3", 1]]
TWO = {"A-1": 5, "B-2": 3}
TEXT = "sku,picks / A-1,5 / B-2,3"
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)


def save_ods(path, rows, gap=1):
    """`gap` empty rows come before the last one."""
    table = Table(name="Data")
    for values in rows:
        if values is rows[-1]:
            table.addElement(empty := TableRow(numberrowsrepeated=gap))
            empty.addElement(TableCell(numbercolumnsrepeated=1024))
        table.addElement(row := TableRow())
        for value in values:
            is_text = isinstance(value, str)
            kind = {"valuetype": "string"} if is_text else {"valuetype": "float", "value": value}
            if is_text and value.startswith("#"):
                # A failed formula is stored as an empty string, and only shows its error.
                kind |= {"formula": "of:=1/0", "stringvalue": ""}
            row.addElement(cell := TableCell(**kind))
            cell.addElement(P(text=str(value)))
    book = OpenDocumentSpreadsheet()
    book.spreadsheet.addElement(table)
    book.save(str(path))
    return path


def test_ods(read, tmp_path):
    assert read(save_ods(tmp_path / "a.ods", [["Title"], *TABLE, ["Total", 8]])) == TWO


def test_an_error_in_ods_is_not_a_blank(refusal, tmp_path):
    rows = [["Title"], *(["", *row] for row in TABLE), ["", "C-3", "#DIV/0!"]]
    message = refusal(save_ods(tmp_path / "a.ods", rows, gap=3))
    assert "row 8: 'picks' holds an error" in message


@pytest.mark.parametrize("name", ["picks.xls", "picks.xlsb"])
def test_binary_workbooks(read, samples, name):
    assert read(samples / name) == TWO


def test_stored_numbers_are_never_ambiguous(read, refusal):
    rows = [["sku", "picks"], [7, 1.234], ["007", 5], [4006381333931, "2,5"]]
    assert read({"S": rows}) == {"7": 1.234, "007": 5, "4006381333931": 2.5}
    assert "sheet 'S': row 2: '1.234'" in refusal(
        {"S": [["sku", "picks"], ["a", "1.234"], ["b", 5]]}
    )


def test_dates_as_headings(read):
    header = ["sku", date(2026, 1, 1), date(2026, 2, 1), "Total"]
    assert read({"S": [header, ["A-1", 1, 4, 5], ["B-2", 2, 1, 3]]}) == TWO


@pytest.mark.parametrize(
    ("value", "cause"),
    [("#N/A", "an error"), ("=1+1", "without a result"), (date(2026, 1, 2), "not a number")],
)
def test_a_faulty_cell_is_not_a_blank(refusal, value, cause):
    message = refusal({"S": [[], [], *([None, *row] for row in [*TABLE, ["C-3", value]])]})
    assert "row 6: " in message
    assert cause in message


def test_a_total_without_a_result(read):
    assert read({"S": [*TABLE, ["Total", "=SUM(B2:B3)"]]}) == TWO


def test_the_only_sheet_with_demand_is_found(read):
    sheets = {"Empty": [], "Notes": [["Made by", "me"], ["Version", 2]], "Data": TABLE}
    assert read(sheets | {"Prices": [["sku", "price"], ["A-1", 2]]}) == TWO


def test_a_hidden_sheet_is_read_only_on_request(read, save):
    book = load_workbook(path := save({"Data": TABLE, "Old": OTHER}))
    book["Old"].sheet_state = "hidden"
    book.save(path)
    assert read(path) == TWO
    assert read(path, sheet="Old") == {"C-3": 1}


@pytest.mark.parametrize("sheet", ["Hall B", " hall b", "2", 2])
def test_a_sheet_by_name_or_number(read, sheet):
    assert read({"Hall A": OTHER, "Hall B": TABLE}, sheet=sheet) == TWO


def test_a_sheet_name_goes_before_a_number(read):
    assert read({"2": TABLE, "1": OTHER}, sheet="2") == TWO


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ({"A": TABLE, "B": OTHER}, {}, "sheet 'A' or 'B'; name one with --sheet"),
        ({"A": TABLE, "B": OTHER}, {"sheet": "0"}, "no sheet '0'; give --sheet 'A' or 'B'"),
        ({"A": TABLE, "N": [["x"]]}, {"demand": "qty"}, "sheet 'A': there is no column 'qty'"),
        ({"A": [["x"]], "B": [["y"]]}, {}, "no sheet seems to hold demand"),
        ({"A": []}, {}, "nothing in it"),
        (TEXT, {"sheet": "A"}, "leave out --sheet"),
    ],
)
def test_sheets_that_cannot_be_settled(refusal, content, options, cause):
    assert cause in refusal(content, **options)


def test_parquet(read, refusal, tmp_path):
    path = tmp_path / "a.parquet"
    columns = {"sku": [7.0, 8.0, 9.0], "picks": [1.234, 5, float("nan")], "tags": [[1], [], []]}
    pl.DataFrame(columns).write_parquet(path)
    assert read(path) == {"7": 1.234, "8": 5, "9": 0}
    pl.DataFrame({"sku": ["a", "b"], "picks": ["1", "few"]}).write_parquet(path)
    assert "row 2: 'few'" in refusal(path)
    pl.DataFrame({"sku": [b"A-1", b"B-2"], "picks": [5, 3], "x": [b"\xff", b""]}).write_parquet(
        path
    )
    assert read(path) == TWO
    pl.DataFrame({"order": range(3000), "sku": ["a", "b", "a"] * 1000}).write_parquet(path)
    assert read(path) == {"a": 2000, "b": 1000}


@pytest.mark.parametrize("name", ["a [1] *?.csv", "http:/host/a.csv", "~$a.CSV", "a.dat", "Süd"])
def test_any_name_is_a_local_path(read, save, tmp_path, monkeypatch, name):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    path = save(TEXT, name)
    before = path.stat().st_mtime_ns, path.read_bytes()
    monkeypatch.chdir(tmp_path)
    curve = read_demand(name.replace(":/", "://"))
    assert curve.demand.tolist() == [5, 3]
    assert f" of {Path(name).name} (" in curve.note
    assert (path.stat().st_mtime_ns, path.read_bytes()) == before


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", b"", "empty"),
        ("a.csv", b" \n\n", "nothing in it"),
        ("a.csv", b"\xef\xbb\xbf", "nothing in it"),
        ("a.csv", bytes(range(256)) * 4, "not text"),
        ("a.csv", gzip.compress(b"sku,picks"), "compressed"),
        ("a.csv", b'[{"sku": "a", "picks": 1}]', "JSON"),
        ("a.pdf", b"%PDF-1.7", "PDF"),
        ("a.xls", b"<html><table>", "web page"),
        ("a.xlsx", TEXT, "rename it to .csv"),
        ("a.csv", {"S": TABLE}, "rename it to .xlsx"),
        ("a.xlsx", b"PK\x03\x04broken", "damaged"),
        ("a.xls", OLE, "damaged"),
        ("a.xlsx", OLE + "EncryptedPackage".encode("utf-16-le"), "it is protected by a password"),
        ("a.parquet", b"PAR1\x15broken", "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_files(refusal, save, name, content, cause):
    assert cause in refusal(save(content, name))


def test_bad_paths(refusal, tmp_path):
    assert "no such file" in refusal(tmp_path / "missing.csv")
    assert "folder" in refusal(tmp_path)
    with ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("a.csv", TEXT)
    assert "unpack it" in refusal(tmp_path / "a.zip")


@pytest.mark.parametrize(
    ("limit", "content", "unit"),
    [
        ("FILE_BYTES", TEXT, "bytes"),
        ("ROWS", TEXT, "rows"),
        ("LINE_LENGTH", TEXT, "characters in a line"),
        ("UNPACKED_BYTES", {"S": TABLE}, "unpacked"),
    ],
)
def test_limits(refusal, monkeypatch, limit, content, unit):
    monkeypatch.setattr(limits, limit, 2)
    assert f"{unit} is past the limit of 2;" in refusal(content)


def test_a_stray_cell_is_refused_but_a_stray_format_is_not(read, refusal, save, tmp_path):
    book = load_workbook(path := save({"S": TABLE}))
    book["S"]["XFD9000"].number_format = "0.0"
    book.save(path)
    assert read(path) == TWO
    book["S"]["XFD9000"] = "x"
    book.save(path)
    assert "9,000 rows by 16,384 columns" in refusal(path)
    assert "stray cells" in refusal(save_ods(tmp_path / "a.ods", [*TABLE, [1] * 99], gap=10**6))
