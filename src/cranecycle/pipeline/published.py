"""Whether a run of the default config gives the published numbers, on whatever processor."""

import csv
import math
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from cranecycle.ground.phrases import counted, listing

TOLERANCE = 1e-9
"""Relative and absolute. Table 1 keeps all its digits, and a processor may differ in the last."""

PUBLISHED = Path("data", "published")
"""Copies of the committed CSV tables, and in `config.sha256` the digest of what they came from."""


def verdict(digest: str, published: Path = PUBLISHED, tables: Path = Path("tables")) -> str:
    """A sentence on Table 1, which is the replication, and one on the tables that go beyond it.

    `digest` stands for this run's config and the files that it names.
    """
    in_table1 = _in_table1(published, tables)
    beyond: list[str] = []
    for file in sorted(published.glob("*.csv")):
        # The rules of an earlier version make fewer tables.
        if not file.name.startswith("table1") and (tables / file.name).exists():
            beyond += differences(file, tables / file.name)
    same_config = digest == (published / "config.sha256").read_text(encoding="utf-8").strip()
    other_config = "The config or its files are not the published ones, so"
    if in_table1 and not same_config:
        return f"{other_config} the tables may differ too."

    first = _on_table1(in_table1)
    if not same_config:
        return f"{first} {other_config} the other tables may differ."
    if beyond:
        return f"{first} Beyond it, our own tables DIFFER from {published}/ {_where(beyond)}."
    return f"{first} The other tables equal the published ones to within {TOLERANCE:g}."


def table1_verdict(published: Path = PUBLISHED, tables: Path = Path("tables")) -> str:
    """The first of those sentences alone, which needs no file of another case."""
    theirs, ours = (
        [row["case"] for row in _rows(folder / "table1.csv")] for folder in (published, tables)
    )
    if theirs != ours:
        return "The cases are not the published ones, so data/published/ was not compared."
    return _on_table1(_in_table1(published, tables))


def _in_table1(published: Path, tables: Path) -> list[str]:
    files = sorted(published.glob("table1*.csv"))
    return [cell for file in files for cell in differences(file, tables / file.name)]


def _on_table1(differing: list[str]) -> str:
    if differing:
        return f"Table 1 DIFFERS from the published one {_where(differing)}."
    return f"Table 1 equals the published one to within {TOLERANCE:g}."


def _rows(table: Path) -> Iterator[dict[str, str]]:
    return csv.DictReader(table.read_text(encoding="utf-8").splitlines())


def _where(cells: list[str]) -> str:
    return f"by more than {TOLERANCE:g}, in {counted(len(cells), 'cell')}: {listing(cells, most=3)}"


def differences(published: Path, computed: Path) -> Iterator[str]:
    """z is left out: it follows from the other columns, and magnifies their last digits."""
    old = _rows(published)
    new = _rows(computed)
    no_row: dict[str, str] = {}
    for line, (was, now) in enumerate(zip_longest(old, new, fillvalue=no_row), 2):
        for column in was | now:
            before, after = was.get(column), now.get(column)
            if column != "z" and not _same(before, after):
                yield f"{computed.name} line {line} has {column} {after} for {before}"


def _same(one: str | None, other: str | None) -> bool:
    try:
        numbers = float(one or ""), float(other or "")
    except ValueError:
        return one == other
    return one == other or math.isclose(*numbers, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
