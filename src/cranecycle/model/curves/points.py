"""A turnover curve of which only some points are known, as an ABC analysis gives them."""

from __future__ import annotations  # Or help() would spell out each type in full.

import re
import warnings
from collections.abc import Iterable
from decimal import Decimal
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from cranecycle.errors import InputError, InputWarning
from cranecycle.ground.checks import Floats
from cranecycle.model.curves.broken_line import BrokenLine
from cranecycle.model.pareto import percentages

MAX_POINTS = 1000


class _Point(NamedTuple):
    """In percent, with the digits as typed. Points sort by their items."""

    items: Decimal
    requests: Decimal

    def __str__(self) -> str:
        return f"{self.requests.normalize():f}/{self.items.normalize():f}"


_START, _END = _Point(Decimal(0), Decimal(0)), _Point(Decimal(100), Decimal(100))


class Points(BrokenLine):
    """The piecewise linear curve through cumulative points, each as "requests/items" in percent.

    The items between two points form a class, in which every slot is equally busy. No other curve
    through the points has longer times on a square rack: see `time_range`. Shares of items are
    taken as shares of slots.

    Parameters
    ----------
    points : up to 1,000, in any order. In "70/20" the busiest 20% of the items get 70% of the
        requests. One text with commas will do, and 0/0 and 100/100 may be among them

    Examples
    --------
    >>> print(Points(["70/20", "92/50"])(0.35).round(2))
    0.81
    """

    def __init__(self, points: str | Iterable[str]) -> None:
        texts = _split(points)
        self._inner = _checked(texts)
        if self._inner[-1].requests < 1 and "%" not in "".join(texts):
            first = self._inner[0]
            message = (
                f"pareto case {_listed(self._inner)} is read in percent, as {first.requests:f}% of "
                f"requests to {first.items:f}% of items; if you meant shares of one, write "
                f"{_listed(_in_percent(self._inner))}"
            )
            warnings.warn(message, InputWarning, stacklevel=2)
        slots, requests = self.known_points
        super().__init__([0, *slots, 1], [0, *requests, 1])

    def __repr__(self) -> str:
        return f"Points({self.texts})"

    @property
    def texts(self) -> list[str]:
        """The points in order, without 0/0 and 100/100."""
        return [str(point) for point in self._inner]

    @property
    def known_points(self) -> tuple[Floats, Floats]:
        slots = [float(point.items / 100) for point in self._inner]
        requests = [float(point.requests / 100) for point in self._inner]
        return np.array(slots), np.array(requests)

    def arguments(self) -> dict[str, Any]:
        return {"points": [f"{text}%" for text in self.texts]}  # With the sign, none is in doubt.


def in_order(points: str | Iterable[str]) -> list[str]:
    """The points after their checks, as `Points.texts` has them.

    >>> in_order("92 / 50, 70.0/20, 100/100")
    ['70/20', '92/50']
    """
    return [str(point) for point in _checked(_split(points))]


def _split(points: str | Iterable[str]) -> list[str]:
    if isinstance(points, str):
        return re.split(r"\s*[,;]\s*", points.strip("[],; \n"))
    if not isinstance(points, Iterable):
        raise InputError(f"{points!r:.60} is no list of points; give one like ['70/20', '92/50']")
    return list(points)


def _checked(texts: list[str]) -> list[_Point]:
    if len(texts) > MAX_POINTS:
        raise InputError(
            f"there are {len(texts):,} points and the limit is {MAX_POINTS:,}; give them as a "
            "file of running totals"
        )
    typed = [_Point(items, requests) for requests, items in map(percentages, texts)]
    if fault := _fault(typed):
        raise InputError(f"no ranking gives {_listed(typed)}: {fault}", way_out=_way_out(typed))
    if not (inner := _inner(typed)):
        raise InputError("every curve passes through 0/0 and 100/100; add a point such as 80/30")
    return inner


def _inner(points: list[_Point]) -> list[_Point]:
    return sorted(set(points) - {_START, _END})


def _fault(points: list[_Point]) -> str:
    """Why no ranking gives these points. Busier items come first, so the curve is concave."""
    inner = _inner(points)
    for point in inner:
        if max(point) > 100:
            return f"{point} has more than 100%"
        if point.items == 0:
            return f"in {point}, requests go to no items"
        if point.requests < point.items:
            return f"in {point}, the busiest items get less than their share of the requests"
    corners = [_START, *inner, _END]
    for one, other in pairwise(corners):
        if other.items - one.items < other.items / 10**12:
            return f"{one} and {other} are for the same items"
        if other.requests < one.requests:
            return f"from {one} to {other}, more items get fewer requests"
    for before, point, after in zip(corners, corners[1:], corners[2:], strict=False):
        earlier, later = _step(before, point), _step(point, after)
        if later.requests * earlier.items > earlier.requests * later.items:
            return (
                f"the {later.items:f}% of items after {point} get {later.requests:f}% of requests, "
                f"and so are busier than the {earlier.items:f}% before it, which get "
                f"{earlier.requests:f}%"
            )
    return ""


def _step(one: _Point, other: _Point) -> _Point:
    return _Point(other.items - one.items, other.requests - one.requests)


def _way_out(typed: list[_Point]) -> str:
    """What they may have been meant as, if that makes sense of them."""
    swapped = [_Point(point.requests, point.items) for point in typed]
    own = "they look like each class's own shares"
    readings = [
        ("they look like shares of one, so did you mean", _in_percent(typed)),
        (f"{own}, and the cumulative ones are", _added_up(typed)),
        ("requests come first, so did you mean", swapped),
        (f"{own}, and the cumulative ones are", _added_up(typed[::-1])),
        (f"{own} with the items first, and the cumulative ones are", _added_up(swapped)),
    ]
    for words, points in readings:
        if _inner(points) and not _fault(points):
            return f"{words} {','.join(map(str, _inner(points)))}"
    return "give the requests of all items up to each point, as in 70/20,92/50"


def _in_percent(points: list[_Point]) -> list[_Point]:
    return [_Point(100 * point.items, 100 * point.requests) for point in points]


def _added_up(classes: list[_Point]) -> list[_Point]:
    """The running totals. Rounded shares seldom end at just 100/100, so that end is left out."""
    items = accumulate(each.items for each in classes)
    requests = accumulate(each.requests for each in classes)
    totals = [_Point(*total) for total in zip(items, requests, strict=True)]
    return [total for total in totals if not all(99 <= share <= 101 for share in total)]


def _listed(points: list[_Point]) -> str:
    return ",".join([*map(str, points[:6]), *(["…"] if points[6:] else [])])
