"""The picks of every location, and the turnover curve that re-slotting them would have."""

import math
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from cranecycle.errors import InputError
from cranecycle.ground.checks import Floats
from cranecycle.ground.reading import Reading
from cranecycle.model.curves import Empirical
from cranecycle.warehouse.rack import Rack

MAX_LOCATIONS = 10**7


@dataclass(frozen=True, eq=False)
class Today:
    """`picks` are by aisle, column, level and side. If sides are not told apart, there is one.

    `aisles` and `sides` are their names in the file, or empty if it has no such column.
    """

    picks: Floats
    aisles: list[str]
    sides: list[str]

    @classmethod
    def from_record(cls, record: dict[str, Any]) -> Self:
        return cls(np.reshape(record["picks"], record["shape"]), record["aisles"], record["sides"])

    def record(self) -> dict[str, Any]:
        names = {"aisles": self.aisles, "sides": self.sides}
        return {"picks": self.picks.ravel().tolist(), "shape": self.picks.shape, **names}

    @property
    def by_cell(self) -> Floats:
        """Shares of all picks, as aisles × columns × levels."""
        return self.picks.sum(axis=3) / self.picks.sum()

    @property
    def aisle_shares(self) -> Floats:
        return self.by_cell.sum(axis=(1, 2))

    def curve(self, rack: Rack, note: str, reading: Reading) -> Empirical:
        """Each location's load is an item: those with picks, and then the idle ones in use."""
        busy = self.picks[self.picks > 0]
        in_use = math.floor(self.picks.size * rack.fill * (1 + 1e-12))
        if busy.size > in_use:
            raise InputError(
                f"{busy.size:,} of {self.picks.size:,} locations have picks, but the rack is only "
                f"{100 * rack.fill:g}% full; raise fill in the rack file, or remove it"
            )
        slots = np.full(in_use, rack.faces / self.picks.shape[3])
        return Empirical(np.pad(busy, (0, in_use - busy.size)), slots, note=note, reading=reading)

    def busy_locations(self) -> list[dict[str, str | int]]:
        """The position of each location that has picks, in the order of the curve's items."""
        return [self._position(*place) for place in np.argwhere(self.picks > 0).tolist()]

    def _position(self, aisle: int, column: int, level: int, side: int) -> dict[str, str | int]:
        position: dict[str, str | int] = {"aisle": self.aisles[aisle]} if self.aisles else {}
        position |= {"column": column + 1, "level": level + 1}
        return position | {"side": self.sides[side]} if self.sides else position
