"""Items divided into classes, and the zones of the rack that hold them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from cranecycle.errors import InputError
from cranecycle.ground.checks import count
from cranecycle.model.curves import Empirical
from cranecycle.warehouse.stock.movements import Ints


@dataclass(frozen=True)
class Zones:
    """Items in classes, and the zones that hold them, as `best_zones` gives them.

    Attributes
    ----------
    class_of : each item's class, by its name. Class 1 has the zone nearest the I/O point
    sizes : the slots of each zone, which are the peak of its items' pooled stock
    shares : each zone's share of the requests
    single, dual : the exact travel times with a random slot in each zone, on a square rack of all
        these slots. The unit is the traverse time of a square rack that holds just the log's peak
    slots : the sum of the sizes
    curve : the turnover curve of the zones, for `rack_times` or `design`

    Examples
    --------
    >>> from cranecycle import Movements, best_zones
    >>> zones = best_zones(Movements("AB", [0, 60], [-1, -1], opening={"A": 1, "B": 9}), 2)
    >>> zones.class_of["A"], zones.sizes, zones.shares
    (1, (1, 9), (0.5, 0.5))
    """

    class_of: Mapping[Any, int] = field(repr=False)
    sizes: tuple[int, ...]
    shares: tuple[float, ...]
    single: float
    dual: float

    def __post_init__(self) -> None:
        sizes = tuple(count("the size of a zone", size, 0) for size in self.sizes)
        if not sizes:
            raise InputError("there are no sizes; give the slots of each zone, nearest first")
        object.__setattr__(self, "sizes", sizes)
        for number in set(self.class_of.values()):
            count("an item's class", number, 1, len(sizes))

    @property
    def slots(self) -> int:
        return sum(self.sizes)

    @property
    def curve(self) -> Empirical:
        """The turnover curve of these zones, for a rack of any shape."""
        return Empirical(self.shares, self.sizes)

    def classes(self, names: Sequence[Any]) -> Ints:
        """The class of each of these items, or 0 for one that is unknown.

        A file turns the item 7 into "7", and that is the same item.
        """
        spelt = {_spelling(name): number for name, number in self.class_of.items()}
        found = [self.class_of.get(name) or spelt.get(_spelling(name), 0) for name in names]
        return np.array(found, np.int64)


def _spelling(name: object) -> str:
    return str(int(name) if isinstance(name, float) and name.is_integer() else name)
