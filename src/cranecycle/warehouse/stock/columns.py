"""The columns of a log as users give them, checked and turned into arrays."""

from collections.abc import Hashable, Mapping, Sequence
from datetime import UTC, date, datetime, timedelta
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cranecycle.errors import InputError
from cranecycle.ground.checks import Floats, count

Ints = NDArray[np.int64]

MAX_ROWS = 2 * 10**7
_MAX_CHANGE = 10**9


def row_numbers(items: Any, times: Any, changes: Any, rows: Any) -> Sequence[int]:
    try:
        sizes = [len(column) for column in (items, times, changes, rows) if column is not None]
    except TypeError:
        sizes = []
    if len(sizes) < 3 or len(set(sizes)) > 1 or not sizes[0]:
        raise InputError(
            f"the lists have the lengths {sizes}; give items, times and changes as three lists "
            "with one entry for each row, and at least one row"
        )
    if sizes[0] > MAX_ROWS:
        raise InputError(f"{sizes[0]:,} rows are over the limit of {MAX_ROWS:,}; take fewer days")
    return range(1, sizes[0] + 1) if rows is None else np.asarray(rows)  # type: ignore[return-value]


def _require(good: Any, values: Any, rows: Sequence[int], what: str, way_out: str) -> None:
    if not np.all(good):
        first = int(np.argmin(good))
        value = np.asarray(values, dtype=object)[first]
        raise InputError(f"row {rows[first]} has the {what} {value!r:.60}; give {way_out}")


def _floats(values: Any, size: int) -> Floats:
    """NaN stands for whatever is no number, text included."""
    if not hasattr(values, "dtype") and not set(map(type, values)) <= {int, float}:
        values = np.fromiter(values, object, size)
    array = np.asarray(values)
    if array.dtype.kind in "iuf" and array.ndim == 1:
        return array.astype(float)
    plain = (hasattr(v, "__float__") and not isinstance(v, bool | str) for v in array.tolist())
    return np.array([v if ok else np.nan for v, ok in zip(array, plain, strict=True)], float)


def as_seconds(times: Any, rows: Sequence[int]) -> Floats:
    first = next(iter(times))
    if isinstance(first, np.datetime64 | np.timedelta64):
        timestamps = np.asarray(times)
    elif isinstance(first, date | timedelta):
        timestamps = np.asarray(times) if hasattr(times, "dtype") else np.empty(0)
    else:
        timestamps = _floats(times, len(rows))
    if timestamps.dtype.kind in "mM":
        seconds = (timestamps - timestamps[0]).astype("m8[us]") / np.timedelta64(1, "s")
    elif isinstance(first, date | timedelta):
        seconds = np.array([seconds_between(first, time) for time in times])
    else:
        seconds = timestamps
    way_out = "seconds in all rows, or datetimes that all have a time zone or all have none"
    _require(np.isfinite(seconds), times, rows, "time", way_out)
    return seconds


def as_timestamp(time: object) -> datetime | None:
    """A date of any kind as a datetime, in UTC if it has a time zone. None for all else."""
    if isinstance(time, np.datetime64):
        time = time.astype("M8[us]").item()
    if isinstance(time, datetime):  # Within one time zone Python subtracts clock times.
        return time.astimezone(UTC) if time.tzinfo else time
    return datetime(time.year, time.month, time.day) if isinstance(time, date) else None


def seconds_between(first: Any, time: Any) -> float:
    """Seconds between two dates or two timedeltas, and NaN between what cannot be compared."""
    try:
        return ((as_timestamp(time) or time) - (as_timestamp(first) or first)) / timedelta(
            seconds=1
        )
    except (TypeError, ValueError):
        return np.nan


def later(timestamp: datetime | None, seconds: float) -> datetime | None:
    try:
        return timestamp + timedelta(seconds=float(seconds)) if timestamp else None
    except OverflowError:  # Some systems write the calendar's last day for no date.
        return None


def as_loads(changes: Any, rows: Sequence[int]) -> Ints:
    loads = _floats(changes, len(rows))
    whole = (np.abs(loads) <= _MAX_CHANGE) & (loads == np.round(loads))
    _require(whole, changes, rows, "change", f"whole loads, at most {_MAX_CHANGE:,} either way")
    return loads.astype(np.int64)


def numbered(items: Any, rows: Sequence[int]) -> tuple[list[Hashable], Ints]:
    """The names in order of appearance, and each row's position among them."""
    items = np.asarray(items).tolist() if hasattr(items, "dtype") else items
    try:
        position = {name: k for k, name in enumerate(dict.fromkeys(items))}
    except TypeError:
        raise InputError("an item is a list or the like; give names or numbers") from None
    item = np.fromiter(map(position.__getitem__, items), np.int64, len(rows))
    named = np.array([name is not None and name == name and name != "" for name in position])
    _require(named[item], items, rows, "item", "a name or a number")
    return list(position), item


def opening_stock(
    names: list[Hashable], opening: Mapping[Any, int]
) -> tuple[tuple[Any, ...], Ints]:
    if not isinstance(opening, Mapping):
        raise InputError(f"opening is {opening!r:.60}; give loads by item, as in {{'A': 40}}")
    stock = dict.fromkeys(names, 0)
    spelled = {str(name): name for name in names}
    for key, loads in opening.items():
        # JSON and CSV turn the item 7 into "7", which must not become a second item.
        name = key if key in stock else spelled.get(str(key), key)
        loads = count(f"the opening stock of item {key!r:.60}", loads, 0, _MAX_CHANGE)
        stock[name] = stock.get(name, 0) + loads
    return tuple(stock), np.array(list(stock.values()), np.int64)
