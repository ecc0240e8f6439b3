"""The curve of measured demand."""

from __future__ import annotations  # Or help() would spell out each type in full.

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from cranecycle.errors import InputError
from cranecycle.ground.checks import within
from cranecycle.ground.labelled import aligned, labelled
from cranecycle.ground.phrases import counted
from cranecycle.ground.reading import Reading, html_of
from cranecycle.model.curves.broken_line import BrokenLine, frozen


class Empirical(BrokenLine):
    """The turnover curve of measured demand. Items rank by demand per slot.

    The keys of a dict, or the index of a pandas Series, name the items and pair their demand with
    their slots. A label on one side only is an error, except that a `Counter` has no demand for
    what it never counted. A list pairs by position, and so does a Series with no index of its own.

    Parameters
    ----------
    demand : the requests for each item, in any order and over any period
    slots : the slots that each item takes, which may be a fraction; one if left out
    items : their names, if `demand` has no labels
    note : where the numbers came from, in a sentence
    reading : the same as a table, if they came from a file
    slots_are_shares : whether `slots` are percentages or fractions, which give no `stock`

    Attributes
    ----------
    ranking : the items' positions in `demand`, busiest first; ties keep their order
    slots_assumed : whether `slots` was left out

    Examples
    --------
    >>> print(Empirical([10, 60, 30])(1 / 3).round(2))
    0.6
    >>> print(Empirical({"A": 60, "B": 40}, slots={"B": 1, "A": 3})(0.25))
    0.4
    """

    def __init__(
        self,
        demand: ArrayLike | Mapping[Any, float],
        slots: ArrayLike | Mapping[Any, float] | None = None,
        *,
        items: Sequence[Any] | None = None,
        note: str = "",
        reading: Reading | None = None,
        slots_are_shares: bool = False,
    ) -> None:
        if isinstance(demand, Counter) and isinstance(slots, Mapping):
            demand = {item: demand[item] for item in (*demand, *slots)}  # Never counted is zero.
        labels, amounts = labelled(demand)
        items = aligned("demand and items", items, labels)
        slots = aligned("demand and slots", slots, labels, items)
        self.demand = frozen(within("demand", amounts, 0))
        self.slots_assumed = slots is None
        self.slots_are_shares = slots_are_shares
        self.slots = frozen(
            within("slots", np.ones_like(self.demand) if slots is None else slots, 0)
        )
        self.items = labels if items is None else items
        self.note = note
        self.reading = reading
        self._check()
        rate = self.demand / self.slots
        self.ranking = np.argsort(-rate, kind="stable")
        # Items that are equally busy lie on one segment.
        last_of_rate = np.append(np.diff(rate[self.ranking]) != 0, True)
        totals = (np.cumsum(x[self.ranking])[last_of_rate] for x in (self.slots, self.demand))
        corners, requests = (np.append(0, total / total[-1]) for total in totals)
        # Whether demand ends by the 30% point must not hang on the rounding in a sum of slots.
        end = int(np.searchsorted(requests, 1))
        if abs(corners[end] - (percent := round(corners[end], 2))) < 1e-9 * percent:
            corners[end] = percent
            corners.sort()
        super().__init__(corners, requests)

    def __repr__(self) -> str:
        return f"<Empirical of {counted(self.demand.size, 'item')}: {self._skew}>"

    def _repr_html_(self) -> str | None:
        return html_of(self.reading, self._skew)

    def arguments(self) -> dict[str, Any]:
        slots = None if self.slots_assumed else self.slots.tolist()
        shares = {"slots_are_shares": True} if self.slots_are_shares else {}
        return {"demand": self.demand.tolist(), "slots": slots, "note": self.note, **shares}

    @property
    def stock(self) -> float | None:
        """The slots of all items, if they are known."""
        return None if self.slots_assumed or self.slots_are_shares else float(self.slots.sum())

    @property
    def _skew(self) -> str:
        return f"{self(0.3):.1%} of requests to the busiest 30% of slots"

    def _check(self) -> None:
        if self.demand.ndim != 1 or not self.demand.any():
            raise InputError("demand must be a list with one number per item, not all of them zero")
        if self.slots.shape != self.demand.shape:
            raise InputError(
                f"there are {self.demand.size} demands and {self.slots.size} slot counts; "
                "give one of each for every item"
            )
        if self.items is not None and len(self.items) != self.demand.size:
            raise InputError(
                f"there are {self.demand.size} demands and {len(self.items)} names; "
                "give one of each for every item"
            )
        if not self.slots.all():
            raise InputError(
                f"item {self.slots.argmin() + 1} takes 0 slots; give it space or leave it out"
            )
