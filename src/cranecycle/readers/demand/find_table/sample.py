"""What the first and last rows of a table show about its columns."""

import re
from collections import Counter
from collections.abc import Callable
from itertools import islice, pairwise, zip_longest

import numpy as np
import polars as pl

from cranecycle.ground.checks import Floats
from cranecycle.readers.demand.find_table.header import Header
from cranecycle.readers.demand.headings import period_of
from cranecycle.readers.demand.numbers import is_number, read_both_ways
from cranecycle.readers.sheets.grid import Grid, cell, filled

_DATE = re.compile(r"\d+[-./ ]\w+[-./ ]\d|(?:19|20)\d\d[01]\d[0-3]\d$|\w+ \d\d?, \d{4}")
_LETTER = re.compile(r"\w")
PLACEHOLDER = re.compile(r"(?i)#[a-z].*|n/?a|nan|null|none|false|unknown|\W*")


def kind_of(text: str) -> str:
    """Whether a cell holds a date, a number, text or nothing."""
    if PLACEHOLDER.fullmatch(text):
        return ""
    if _DATE.match(text) and period_of(re.sub(r"^(\d{4})(\d\d)(\d\d)$|T\d.*", r"\1 \2 \3", text)):
        return "date"
    return "number" if is_number(text) else "text"


def are_codes(texts: list[str]) -> bool:
    """Whether texts are long, of one length and end in a digit, as counts hardly are."""
    return len({*map(len, texts)}) == 1 and all(re.fullmatch(r"[^ .,:]{3,}\d", t) for t in texts)


def mostly(test: Callable[[str], object], texts: list[str], share: float = 0.5) -> bool:
    """Whether at least a `share` of the texts pass. A glance at some settles most columns."""
    # Even steps alone could miss every second row.
    glance = [bool(test(text)) for text in texts[:4] + texts[:: max(len(texts) // 20, 1)]]
    if len(set(glance)) < 2:
        return any(glance)
    return sum(bool(test(text)) for text in texts) >= share * len(texts)


class Sample:
    """`rows` are the first below the header, and `edges` all those that the grid has at hand."""

    def __init__(self, grid: Grid, header: Header) -> None:
        edges = (grid.head | grid.tail).items()
        self.edges = {n: row for n, row in edges if n >= header.start and row != header.names}
        below = [row for n, row in self.edges.items() if n in grid.head]
        self.rows = list(islice((row for row in below if len(filled(row)) > 1), 300))
        if len(self.rows) < min(len(below), 300) / 4 or len(header.names) == 1:
            self.rows = below[:300]
        self._lone = [row for row in below[:300] if len(filled(row)) == 1]
        columns = zip_longest(*self.rows, fillvalue="")
        self._values = [list(filter(_LETTER.search, filled(column))) for column in columns]
        self._numeric = [mostly(is_number, values) for values in self._values]
        columns = zip_longest(*self.edges.values(), fillvalue="")
        self._counts = [Counter(filled(column)) for column in columns]

    def values(self, column: int) -> list[str]:
        return self._values[column] if column < len(self._values) else []

    def counts(self, column: int) -> dict[str, int]:
        """How often each value stands in the edges."""
        return self._counts[column] if column < len(self._counts) else {}

    def group_headings(self, column: int) -> list[str]:
        """The values of a column that is filled only on rows of their own, above other rows."""
        found = [text for row in self._lone if (text := cell(row, column))]
        return found if len(found) > 1 and len(self.values(column)) < 2 else []

    def is_placeholder(self, column: int) -> bool:
        """Whether a column is empty, or says NA or the like throughout."""
        values = self.values(column) or self.group_headings(column)
        same = len(values) > 1 and len(set(values)) == 1
        return not values or (same and (values[0] == "0" or not kind_of(values[0])))

    def has_order_codes(self, column: int) -> bool:
        """Whether values are written as shops and ERP systems number their documents."""
        code = r"#\d{3,}|(\w+/)*(OUT|IN|PICK)/\d+|(S0|SO|ORD|INV|DN|SAL-ORD|MAT-[A-Z]+)[-\d]{3,}"
        return mostly(re.compile(code).fullmatch, self.values(column), 0.81)

    def recurs(self, column: int) -> bool:
        """A duplicate or two in a short list does not make it a log."""
        values = self.values(column)
        return len(set(values)) < (len(values) if len(values) > 100 else 0.85 * len(values))

    def is_numeric(self, column: int) -> bool:
        return column < len(self._numeric) and self._numeric[column]

    def is_text(self, column: int) -> bool:
        """Whether a column could name things: neither numbers nor dates, and not all alike."""
        values = self.values(column)
        varied = len(set(values)) > 1 or (len(values) == len(self.rows) == 1)
        return varied and not self.is_numeric(column) and not self.is_dates(column)

    def could_number_orders(self, column: int) -> bool:
        """Whether a column is free of words and dates, which "Delivery" may head as well."""
        values = self.values(column)
        is_numbered = not values or mostly(re.compile(r"\d").search, values)
        return is_numbered and (self.is_numeric(column) or not self.is_dates(column))

    def is_numeric_codes(self, column: int) -> bool:
        numbers = [text for text in self.values(column) if is_number(text)]
        return are_codes(numbers) and len(set(numbers)) == len(numbers) > 1

    def is_running_number(self, column: int) -> bool:
        """Whether codes rise from row to row, as those of documents do."""
        codes = self.values(column)
        rising = sum(a <= b for a, b in pairwise(codes)) >= 0.95 * (len(codes) - 1)
        return are_codes(codes) and rising and len(set(codes)) > max(3, len(codes) / 10)

    def is_dates(self, column: int) -> bool:
        return mostly(
            lambda text: _DATE.match(text) and kind_of(text) == "date", self.values(column)[:50]
        )

    def is_counter(self, column: int) -> bool:
        """Whether a column numbers the rows."""
        numbers = [int(text) for text in self.values(column) if text.isdecimal()]
        steps = [b - a for a, b in pairwise(numbers)]
        return len(steps) > 1 and numbers[0] <= 1 and set(steps) == {1}

    def repeats(self, column: int) -> bool:
        values = self.values(column)
        return len(set(values)) < len(values)

    def pair_off(self, columns: list[int]) -> bool:
        """Whether columns tell the rows apart in the same way, as a code and its name do."""
        rows = [key for row in self.rows if all(key := tuple(cell(row, c) for c in columns))]
        return bool(rows) and all(len(set(v)) == len(set(rows)) for v in zip(*rows, strict=True))

    def numbers(self, columns: list[int], mark: str) -> Floats:
        """A row for each of the columns, with zero for what is no number."""
        cells = pl.Series([cell(row, c) for c in columns for row in self.rows], dtype=pl.String)
        return np.nan_to_num(read_both_ways(cells).values(mark)).reshape(len(columns), -1)

    def take_turns(self, columns: list[int]) -> bool:
        """Whether hardly a row has a number in more than one of the columns."""
        used = (self.numbers(columns, ".") != 0) | (self.numbers(columns, ",") != 0)
        return bool(used.all(axis=0).mean() < 0.1)

    def sums_up(self, parts: list[int], total: int) -> bool:
        """Whether a column is the sum or the mean of others in most rows, with either mark."""
        for values in (self.numbers([*parts, total], mark) for mark in ".,"):
            # Rows of zeros would agree with anything.
            *terms, stated = values[:, values.any(axis=0)]
            fits = (np.isclose(f(terms, axis=0), stated, rtol=0.01) for f in (np.sum, np.mean))
            if any(fit.sum() >= 0.6 * len(stated) for fit in fits):
                return True
        return False
