"""Measured demand that is known only class by class."""

from __future__ import annotations  # Or help() would spell out each type in full.

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import counted
from cranecycle.ground.reading import Reading
from cranecycle.model.curves.empirical import Empirical


class Summary(Empirical):
    """An `Empirical` curve whose `items` are classes, and whose `slots` are their sizes.

    `slots_assumed` says that the sizes count items or are shares, and so tell nothing of the stock.
    """

    def __init__(
        self,
        demand: ArrayLike,
        slots: ArrayLike,
        *,
        slots_assumed: bool = True,
        items: Sequence[Any] | None = None,
        note: str = "",
        reading: Reading | None = None,
    ) -> None:
        super().__init__(demand, slots, items=items, note=note, reading=reading)
        self.slots_assumed = slots_assumed

    def __repr__(self) -> str:
        return f"<Summary of {counted(self.demand.size, 'class')}: {self._skew}>"

    @property
    def known_points(self) -> tuple[Floats, Floats]:
        slots, requests = (np.cumsum(x[self.ranking]) for x in (self.slots, self.demand))
        return slots[:-1] / slots[-1], requests[:-1] / requests[-1]

    def arguments(self) -> dict[str, Any]:
        sizes = {"slots": self.slots.tolist(), "slots_assumed": self.slots_assumed}
        return super().arguments() | sizes
