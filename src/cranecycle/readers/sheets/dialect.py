"""How a text file divides its cells: its separator and its quotes."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from statistics import mode

import polars as pl

from cranecycle.errors import InputError
from cranecycle.readers.sheets.grid import Meanings

# A tab or a semicolon is seldom part of a value, and a comma often is: on a tie the first wins.
NAMES = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_MOST_LINES_IN_A_ROW = 200
_QUOTED = re.compile(r'(?m)(?<![^\t;|,\n])"(?:[^"]|"")*+"(?=[\t;|,]|$)')


def find_separator(lines: Sequence[str], meanings: Meanings, most_rows: int | None = None) -> str:
    """The separator that Excel's `sep=` line declares, or else the one that makes a table.

    >>> find_separator(["Picks, by item", "item;picks", "A;1,5", "B;2,5"], lambda row: ())
    ';'
    """
    if lines and (declared := re.fullmatch(r'"?sep=([\t -~])"?[,;\s]*', lines[0], re.IGNORECASE)):
        return declared[1]
    text = _QUOTED.sub(lambda cell: cell[0].replace("\n", " "), "\n".join(lines))
    lines = [line for line in text.split("\n")[:most_rows] if line.strip()][:200]
    tables = {mark: [split(line, mark) for line in lines] for mark in NAMES}
    agreement = {mark: _agreement(rows) for mark, rows in tables.items()}
    headed = [m for m, rows in tables.items() if any(len(meanings(r)) > 1 for r in rows[:30])]
    # Any title has spaces, so they count only where nothing else divides the lines.
    if max(agreement[mark] for mark in "\t;|,") < len(lines) / 4 and " " in headed:
        return " " if agreement[" "] > len(lines) / 2 else ","
    marks = [m for m in headed if m != " " and agreement[m] > 1] or list("\t;|,")
    most = max(agreement[mark] for mark in marks)
    return next(m for m in marks if agreement[m] >= 0.75 * most) if most else ","


def split(line: str, separator: str) -> list[str]:
    """The cells of one line.

    >>> split('A, "4,000", 5" pipe', ",")
    ['A', '4,000', '5" pipe']
    """
    if '"' in line or separator == " ":
        with suppress(csv.Error):
            return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    return line.split(separator)


def _agreement(rows: list[list[str]]) -> int:
    """How many rows share the commonest number of cells, if that is two or more."""
    return max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)


def irregular_lines(lines: pl.Series, separator: str) -> pl.Series:
    mark = f"\\x{ord(separator):02x}"
    field = f'("([^"]|"")*"|[^"{mark}]*)'
    return (~lines.str.contains(f"^{field}({mark}{field})*$")).arg_true()


def requote(data: bytes, separator: str, last: int | None = None) -> bytes:
    """The same table down to row `last`, properly quoted, with every row on one line.

    Polars takes every quote as opening or closing a cell, so that two inch marks (5" pipe) would
    swallow the rows between them without an error.
    """
    lines = pl.Series(data.decode().replace("\r\n", "\n").split("\n"))
    irregular = irregular_lines(lines, separator)
    mark = f"\\x{ord(separator):02x}"
    left_open = re.compile(f'(?: *"(?:[^"]|"")*+"[^{mark}]*{mark}|(?! *")[^{mark}]*{mark})*+ *"')
    # Here only a separator or the end of the line makes a quote close a cell.
    loose = re.compile(f'(?:^|{mark}) *(?:"((?:[^"]|"")*+|.*?)" *|([^{mark}]*))(?={mark}|$)')
    width = mode([len(loose.findall(line)) for line in lines.head(200) if line] or [0])
    mended: dict[int, str | None] = {}
    joined = 0
    for row, line in zip(irregular, lines.gather(irregular), strict=True):
        if row in mended or (last is not None and row - joined >= last):
            continue
        cells = split(line, separator)
        inches = [a.replace('""', '"') or b for a, b in loose.findall(line)]
        opening = left_open.match(line)
        if opening and '"' not in line[opening.end() :].replace('""', ""):
            if long := _long_row(lines, row, separator):
                cells, length = long
                mended.update(dict.fromkeys(range(row + 1, row + length)))
                joined += length - 1
            elif '""' in line[opening.end() :]:
                cells = inches
            else:
                raise InputError(f"row {row - joined + 1} opens a quote; close or remove it")
        elif len(cells) < len(inches) <= width:
            cells = inches
        mended[row] = separator.join(map(_quoted, cells))
    lines.scatter(sorted(mended), pl.Series([mended[n] for n in sorted(mended)], dtype=pl.String))
    return str(lines.drop_nulls()[:last].str.join("\n").item()).encode()


def _long_row(lines: pl.Series, row: int, separator: str) -> tuple[list[str], int] | None:
    """The cells of a row with line breaks in quotes, and the number of lines that it takes."""
    following = range(row, min(row + _MOST_LINES_IN_A_ROW, len(lines)))
    texts = (lines[n].rstrip() + "\n" for n in following)
    reader = csv.reader(texts, delimiter=separator, skipinitialspace=True, strict=True)
    with suppress(csv.Error):
        return next(reader), reader.line_num
    return None


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""').replace("\n", " ") + '"' if text else ""
