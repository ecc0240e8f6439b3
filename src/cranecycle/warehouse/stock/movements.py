"""A movement log: when each load came and went."""

from __future__ import annotations  # Or help() would spell out each type in full.

from collections.abc import Callable, Hashable, Mapping, Sequence
from copy import copy
from datetime import date, datetime, timedelta
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cranecycle.errors import InputError
from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import counted
from cranecycle.ground.reading import Reading, html_of
from cranecycle.warehouse.stock.columns import Ints as Ints
from cranecycle.warehouse.stock.columns import (
    as_loads,
    as_seconds,
    as_timestamp,
    later,
    numbered,
    opening_stock,
    row_numbers,
    seconds_between,
)

Time = float | date | timedelta | np.datetime64 | np.timedelta64

DAY = 86_400


class Movements:
    """A movement log: when each load came and went. `read_movements` makes one from a file.

    Parameters
    ----------
    items : each row's item, as a name or a number
    times : each row's time, all in seconds or all as datetimes. Rows may be in any order, and those
        of the same time keep theirs
    changes : each row's whole loads, positive for a storage and negative for a retrieval
    opening : each item's loads before the first row; one that is left out has none. If None, each
        opens with the least that keeps it from going negative
    rows : the numbers by which errors name the rows; by default they count from 1
    note : where the rows came from, to stand before the log's own `summary`
    epoch : the datetime that `times` count from, if they are seconds
    reading : how a file was read, as a table

    Attributes
    ----------
    names : the items that are ever in stock; `opening` is an array in this order
    item, seconds, change : for the rows that move something, in order of time: the position in
        `names`, the seconds since the first row, and the loads
    start : the datetime of the first row, or None if it is unknown
    duration : the seconds from the first row to the last
    loads : how many move, in plus out
    peak : the most loads that are in stock at once

    Examples
    --------
    >>> log = Movements(["A", "B", "A"], [0, 60, 120], [2, -1, -3])
    >>> log.peak, log.opening.tolist()
    (4, [1, 1])
    """

    def __init__(
        self,
        items: ArrayLike,
        times: Any,
        changes: ArrayLike,
        opening: Mapping[Any, int] | None = None,
        *,
        rows: Sequence[int] | Ints | None = None,
        note: str = "",
        epoch: datetime | None = None,
        reading: Reading | None = None,
    ) -> None:
        rows = row_numbers(items, times, changes, rows)
        seconds, change = as_seconds(times, rows), as_loads(changes, rows)
        names, item = numbered(items, rows)
        order = np.argsort(seconds, kind="stable")
        order = order[change[order] != 0]
        if not order.size:
            raise InputError("every change is 0; give +loads for a storage, −loads for a retrieval")
        self.item, self.change = item[order], change[order]
        self.seconds: Floats = seconds[order] - seconds[order[0]]
        self.start = later(as_timestamp(next(iter(times))) or epoch, seconds[order[0]])
        self.opening_assumed = opening is None
        self.names, self.opening = opening_stock(names, {} if opening is None else opening)
        if opening is None:
            self.opening = least_opening(self.item, self.change, len(self.names))
        else:

            def taking(k: int) -> str:
                return f"row {rows[order[k]]} takes {counted(-int(self.change[k]), 'load')}"

            check_stock(self.item, self.change, self.opening, self.names, taking)
        self._source, self.reading = note, reading
        self._settle()

    def __repr__(self) -> str:
        return f"<Movements: {self.note}>"

    def _repr_html_(self) -> str | None:
        return html_of(self.reading, self.summary)

    @property
    def note(self) -> str:
        """Where the log came from, and its `summary`."""
        return f"{self._source} {self.summary}".lstrip()

    @property
    def summary(self) -> str:
        """What the log holds, and what was assumed."""
        opening = f"an opening stock of {counted(int(self.opening.sum()), 'load')}"
        days = f"{self.duration / DAY:,.4g}"
        how = ", assumed as the least that keeps every item from going negative"
        return (
            f"{counted(self.loads, 'movement')} of "
            f"{counted(len(self.names), 'item')} in {days} day{'' if days == '1' else 's'}, from "
            f"{opening}{how if self.opening_assumed else ''}. The stock peaks at {self.peak:,}."
        )

    def total(self, values: ArrayLike) -> Floats:
        """Each item's sum of `values`, which has one for each row."""
        return np.asarray(np.bincount(self.item, np.asarray(values), len(self.names)), float)

    def item_peaks(self) -> Ints:
        """The most loads that each item has in stock."""
        peaks = self.opening.copy()
        np.maximum.at(peaks, self.item, self.opening[self.item] + gains(self.item, self.change))
        return peaks

    def between(self, start: Time, end: Time = np.inf) -> Movements:
        """The log of a span of time, which opens with the stock of that time.

        Parameters
        ----------
        start : a datetime, a date, or the time since the first row as a timedelta or in seconds
        end : likewise; a row of just this time is left out

        Examples
        --------
        >>> Movements("AAA", [0, 60, 120], [5, -1, -3]).between(60).opening.tolist()
        [5]
        """
        first, last = np.searchsorted(self.seconds, [self._second(start), self._second(end)])
        if first >= last:
            raise InputError(f"nothing moves from {start} to {end}; take a longer span")
        part = copy(self)
        part.opening = self.opening.copy()
        np.add.at(part.opening, self.item[:first], self.change[:first])
        part.item, part.change = self.item[first:last], self.change[first:last]
        part.seconds = self.seconds[first:last] - self.seconds[first]
        part.start = later(self.start, self.seconds[first])
        part._settle()
        return part

    def _second(self, time: Time) -> float:
        if isinstance(time, timedelta | np.timedelta64):
            return float(np.timedelta64(time, "us") / np.timedelta64(1, "s"))
        if (timestamp := as_timestamp(time)) is None:
            if hasattr(time, "__float__") and not np.isnan(second := float(time)):
                return second
            raise InputError(f"{time!r:.60} is no time; give a datetime, or a number of seconds")
        if self.start is None:
            raise InputError("this log has no dates; give the seconds since its first row")
        if np.isnan(second := seconds_between(self.start, timestamp)):
            has = "a time zone" if self.start.tzinfo else "no time zone"
            raise InputError(
                f"the log's times have {has}, unlike {time}; give a datetime with {has}"
            )
        return second

    def _settle(self) -> None:
        """Forget the items that are never in stock, and take the log's measures."""
        present = (self.opening > 0) | (np.bincount(self.item, minlength=len(self.names)) > 0)
        self.names = tuple(name for name, kept in zip(self.names, present, strict=True) if kept)
        self.item = (np.cumsum(present) - 1)[self.item]
        self.opening = self.opening[present]
        self.peak = int(self.opening.sum() + max(np.cumsum(self.change).max(), 0))
        self.loads = int(np.abs(self.change).sum())
        self.duration = float(self.seconds[-1])
        for array in (self.item, self.seconds, self.change, self.opening):
            array.flags.writeable = False


def gains(item: Ints, change: NDArray[Any]) -> NDArray[Any]:
    """What each row's item has gained in all, up to and with that row."""
    order = grouped(item)
    net = np.bincount(item, change).astype(change.dtype)
    steps, items = change[order], item[order]
    # The sum starts again with each item, so that no fraction is lost beside the stock of others.
    firsts = np.flatnonzero(np.diff(items)) + 1
    steps[firsts] -= net[items[firsts - 1]]
    gained = np.empty_like(change)
    gained[order] = np.cumsum(steps)
    return gained


def least_opening(item: Ints, change: NDArray[Any], items: int) -> NDArray[Any]:
    """The stock that each item must open with, if it is never to go negative."""
    opening = np.zeros(items, change.dtype)
    np.maximum.at(opening, item, -gains(item, change))
    return opening


def check_stock(
    item: Ints,
    change: NDArray[Any],
    opening: NDArray[Any],
    names: Sequence[Hashable],
    taking: Callable[[int], str],
) -> NDArray[Any]:
    """The stock after each row, which must not be negative. `taking` says what a row takes."""
    after = opening[item] + gains(item, change)
    negative = np.flatnonzero(after < -1e-6)
    if negative.size:
        k = int(negative[0])
        unlisted = " and no opening stock" if opening[item[k]] == 0 else ""
        raise InputError(
            f"{taking(k)} of item {names[item[k]]!r:.60}, which has "
            f"{after[k] - change[k]:z,.10g} in stock{unlisted}; correct the row or the opening "
            "stock, or leave the opening stock out to assume the least that is enough"
        )
    return after


def checked_log(log: object) -> Movements:
    if not isinstance(log, Movements):
        raise InputError(f"{log!r:.60} is not a log; give Movements(items, times, changes)")
    return log


def grouped(numbers: Ints) -> Ints:
    """The order that brings equal numbers together, and otherwise changes nothing."""
    # NumPy sorts integers of up to 16 bits in linear time.
    return np.argsort(numbers.astype(np.min_scalar_type(numbers.max(initial=0))), kind="stable")
