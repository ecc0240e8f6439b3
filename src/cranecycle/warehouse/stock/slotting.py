"""Putting every load in a slot and taking it out again. Slots are numbered from the nearest."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import chain, pairwise
from typing import Literal

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from cranecycle.errors import InputError, suggestion
from cranecycle.warehouse.stock.movements import Ints, Movements, checked_log, grouped

Placement = Literal["nearest", "random"]
Progress = Callable[[float], object]
"""Called now and then with the share of the work that is done."""

MAX_LOADS = 2 * 10**7
MAX_SLOTS = 2 * 10**7
_BATCH = 1 << 16


@dataclass(frozen=True)
class Moves:
    """An entry for each load that moves, after `opened` entries that put the opening stock away.

    `row` is the log's row, or 0 for the opening stock. For a retrieval, `source` is the entry that
    stored its load, the oldest of the item; for a storage it is −1.
    """

    opened: int
    item: Ints
    row: Ints
    source: Ints

    @classmethod
    def of(cls, log: Movements, rng: Generator) -> "Moves":
        opened = int(replayable(log).opening.sum())
        row = np.repeat(np.arange(log.item.size), np.abs(log.change))
        stock = rng.permutation(np.repeat(np.arange(len(log.names)), log.opening))
        item = np.append(stock, log.item[row])
        leaves = np.pad(log.change[row] < 0, (opened, 0))
        order = grouped(item)
        stores, takes = order[~leaves[order]], order[leaves[order]]
        # An item's k-th retrieval takes its k-th load. What earlier items keep is skipped.
        kept = log.opening + log.total(log.change).astype(np.int64)
        source = np.full(item.size, -1)
        source[takes] = stores[np.arange(takes.size) + (np.cumsum(kept) - kept)[item[takes]]]
        return cls(opened, item, np.pad(row, (opened, 0)), source)

    @property
    def stores(self) -> NDArray[np.bool_]:
        """Whether each movement of the log is a storage."""
        return self.source[self.opened :] < 0


def replayable(log: Movements) -> Movements:
    loads = int(checked_log(log).opening.sum()) + log.loads
    if loads > MAX_LOADS:
        raise InputError(
            f"the log and its opening stock hold {loads:,} loads, and a replay's limit is "
            f"{MAX_LOADS:,}; count pallets or totes, not pieces, or take fewer days"
        )
    return log


def place(
    moves: Moves,
    wanted: Ints,
    sizes: Sequence[int],
    placement: Placement,
    rng: Generator,
    progress: Progress | None = None,
) -> tuple[Ints, int]:
    """The slot of each entry, and how many loads did not fit the zone that they `wanted`.

    Those go to the next zone that has room, or failing that to the last one before.
    """
    if placement not in ("nearest", "random"):
        hint = suggestion(str(placement), ["nearest", "random"])
        raise InputError(f"there is no placement {placement!r}; {hint}")
    if sum(sizes) > MAX_SLOTS:
        raise InputError(
            f"{sum(sizes):,} slots are over a replay's limit of {MAX_SLOTS:,}; "
            "take fewer zones or aisles"
        )
    free_in = [list(range(*ends)) for ends in pairwise(np.cumsum([0, *sizes]))]
    free_of_slot = [free for free in free_in for _ in free]
    nearest = placement == "nearest"
    # For the nearest slot, a zone's free slots are a heap. For a random one, their order is free.
    release: Callable[[list[int], int], None] = heappush if nearest else list.append
    slots: list[int] = []
    overflows = 0
    for first in range(0, wanted.size, _BATCH):
        sources = moves.source[first : first + _BATCH].data
        zones = wanted[first : first + _BATCH].data
        draws = iter(rng.random(0 if nearest else _BATCH).data)
        for source, zone in zip(sources, zones, strict=True):
            if source >= 0:  # A retrieval.
                slot = slots[source]
                release(free_of_slot[slot], slot)
            else:
                free = free_in[zone]
                if not free:
                    overflows += 1
                    others = chain(range(zone + 1, len(sizes)), reversed(range(zone)))
                    free = next(free_in[other] for other in others if free_in[other])
                if nearest:
                    slot = heappop(free)
                else:
                    pick = int(next(draws) * len(free))
                    slot = free[pick]
                    free[pick] = free[-1]
                    free.pop()
            slots.append(slot)
        if progress:
            progress(len(slots) / wanted.size)
    return np.fromiter(slots, np.int64, len(slots)), overflows
