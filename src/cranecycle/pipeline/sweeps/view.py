"""How a sweep is laid out for the eye: which results matter, and which key goes where."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple, TypeVar

import numpy as np

from cranecycle.pipeline.sweeps.axis import Axis
from cranecycle.pipeline.sweeps.result import Sweep

Item = TypeVar("Item")

Places = dict[str, int]
"""For some of the varied keys, the place of a value."""


class Measure(NamedTuple):
    """A column of results. `title` labels an axis, and `noun` stands in a sentence."""

    column: str
    title: str
    noun: str
    form: str
    unit: str = ""

    def of(self, row: dict[str, Any]) -> float | None:
        """The aisles are those for the rate or those for the stock, whichever are more."""
        value: float | None = row[self.column]
        if self.column == "aisles" and row.get("aisles_for_stock"):
            return max(value or 0, int(row["aisles_for_stock"]))
        return value


_SAVING = Measure("dual_saving_pct", "Dual saving (%)", "the dual command's saving", "z.1f", "%")
_TRAVEL = Measure("dual_command", "Dual (axis times)", "the dual command's time", ".4f")
_SECONDS = Measure("dual_command", "Dual (s)", "the dual command's time", ".1f", " s")
_RATE = Measure("loads_per_hour", "Loads/h per crane", "a crane's rate", ",.1f", " loads/h")
_AISLES = Measure("aisles", "Aisles", "the number of aisles", ",.0f")
_WAIT = Measure("wait_p95", "95% wait (s)", "the 95% wait", ",.0f", " s")
_ALL_CRANES = Measure("loads_per_hour", "Loads per hour", "the rate", ",.0f", " loads/h")


def measures(sweep: Sweep) -> tuple[Measure, Measure]:
    """The result that such a sweep is made for, and a second one."""
    rows = sweep.in_grid_order
    if sweep.kind == "design":
        return _AISLES, _WAIT if any(row["wait_p95"] is not None for row in rows) else _ALL_CRANES
    if sweep.kind == "rack":
        return (_AISLES, _RATE) if "required" in sweep.columns else (_RATE, _SECONDS)
    saves = any(abs(row["dual_saving_pct"]) > 1e-6 for row in rows)
    return (_SAVING, _TRAVEL) if saves else (_TRAVEL, _SAVING)


@dataclass(frozen=True)
class View:
    """The numeric key with the most values runs `along`. The `others` follow, the longest first.

    If no key is numeric, the longest runs along. A key with one value plays no part.
    """

    sweep: Sweep
    along: Axis
    others: list[Axis]

    @classmethod
    def of(cls, sweep: Sweep) -> "View":
        varying = [axis for axis in sweep.axes if len(axis) > 1] or sweep.axes[:1]
        longest_first = sorted(varying, key=len, reverse=True)
        along = next((axis for axis in longest_first if axis.is_numeric), longest_first[0])
        return cls(sweep, along, [axis for axis in longest_first if axis is not along])

    @property
    def order(self) -> list[int]:
        """The places of the values that run along: by their size, or else as they were given."""
        places = range(len(self.along))
        if not self.along.is_numeric:
            return list(places)
        return sorted(places, key=lambda place: float(self.along.labels[place]))

    def row(self, places: Places) -> dict[str, Any]:
        number = 0
        for axis in self.sweep.axes:
            number = number * len(axis) + places.get(axis.key, 0)
        return self.sweep.in_grid_order[number]

    def values(self, measure: Measure, places: Places, along: Sequence[int]) -> list[float | None]:
        return [measure.of(self.row(places | {self.along.key: place})) for place in along]


def combinations(axes: Sequence[Axis], most: float = math.inf) -> list[Places]:
    """To keep to the `most`, the longest keys lose values. What is left is still a full grid."""
    counts = list(map(len, axes))
    while math.prod(counts) > most:
        counts[counts.index(max(counts))] -= 1
    kept = (thinned(range(len(axis)), count) for axis, count in zip(axes, counts, strict=True))
    keys = [axis.key for axis in axes]
    return [dict(zip(keys, choice, strict=True)) for choice in product(*kept)]


def thinned(items: Sequence[Item], most: int) -> list[Item]:
    """At most so many, evenly spread from the first to the last.

    >>> thinned(range(9), 3), thinned("ab", 3)
    ([0, 4, 8], ['a', 'b'])
    """
    places = np.linspace(0, len(items) - 1, min(most, len(items))).round()
    return [items[int(place)] for place in places]
