"""Deciding whether 1.234 is about one or about a thousand."""

import re
from collections.abc import Iterable

import numpy as np
import polars as pl

from cranecycle.demand.numbers import Readings

_OTHER = {".": ",", ",": "."}


def proven_mark(columns: Iterable[Readings]) -> str | None:
    """The decimal mark that most cells need in order to be numbers at all, such as 12,5."""
    votes = dict.fromkeys(_OTHER, 0)
    for column in columns:
        for mark, other in _OTHER.items():
            needs_it = column.cells[mark].is_not_null() & column.cells[other].is_null()
            votes[mark] += int(needs_it.sum())
    return max(votes, key=lambda mark: votes[mark]) if any(votes.values()) else None


def likely_mark(column: Readings, separator: str | None, nearby: Iterable[str]) -> str | None:
    """The decimal mark of a column whose cells allow either, or None if nothing tells.

    `nearby` are cells from the file's other columns.
    """
    undecided = column.cells.filter("undecided")["text"]
    written = "." if "." in undecided[0] else ","
    if undecided.str.contains(_OTHER[written], literal=True).any():
        return None
    summing = [mark for mark in _OTHER if _has_its_total(column.values(mark))]
    if len(summing) == 1:
        return summing[0]
    others = bare_numbers(column)
    # A fixed format would write 800 as 800.000, and a free one would write 2.500 as 2.5.
    grouped = bool(others.size and undecided.str.ends_with("0").any())
    if separator == "," and not (grouped and written == "."):
        return "."
    if grouped and others.max() < 1000:
        return _OTHER[written] if separator != "," else None
    if not grouped and others.size and others.max() >= 1000:
        return written
    shown = {found[1] for text in nearby if (found := re.fullmatch(r"\d+([.,])\d\d?", text))}
    return shown.pop() if len(shown) == 1 else None


def bare_numbers(column: Readings) -> np.ndarray:
    """The sizes of the numbers that read the same either way, other than zero."""
    sure = column.cells.filter(~pl.col("undecided"))["."].drop_nulls().to_numpy()
    sizes = np.abs(np.concatenate([column.whole, sure]))
    return np.asarray(sizes[sizes > 0])


def _has_its_total(values: np.ndarray) -> bool:
    values = values[~np.isnan(values)]
    return len(values) > 2 and bool(np.isclose(2 * values.max(), values.sum(), rtol=1e-12))
