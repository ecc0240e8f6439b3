"""A crane that serves its queue of storages and retrievals."""

from array import array
from dataclasses import dataclass
from math import ceil, inf

import numpy as np
from numpy.typing import NDArray

from cranecycle.ground.checks import Floats
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.stock.movements import Ints

_BATCHES = 30


@dataclass(frozen=True)
class Queue:
    """A crane's queue. A wait is in seconds, and ends when the request's cycle starts.

    Attributes
    ----------
    utilisation : the share of the time that a crane works
    dual_share : the share of its cycles that are dual commands
    wait : the mean wait
    wait_se : its standard error, from the means of 30 runs of successive requests, as neighbours
        wait alike. It is too low in a short run near saturation, only a guide for a log, and None
        for fewer than 300 requests
    wait_p95 : the wait that 95% of the requests do not exceed

    Examples
    --------
    >>> from cranecycle import Exponential, crane_queue
    >>> queue = crane_queue(Exponential(0), Rack(60, 18, 50, 12, 3, 1), loads_per_hour=60)
    >>> round(queue.wait), round(queue.wait_p95)
    (8, 34)
    """

    utilisation: float
    dual_share: float
    wait: float
    wait_se: float | None
    wait_p95: float

    @classmethod
    def of(cls, waits: Floats, utilisation: float, duals: int) -> "Queue":
        error = None
        if waits.size >= 10 * _BATCHES:
            means = [batch.mean() for batch in np.array_split(waits, _BATCHES)]
            error = float(np.std(means, ddof=1) / _BATCHES**0.5)
        share = duals / (waits.size - duals)
        p95 = float(np.quantile(waits, 0.95))
        return cls(float(utilisation), share, float(waits.mean()), error, p95)


def more_aisles(fewest: int) -> list[int]:
    """The numbers of aisles for which waits are shown.

    >>> more_aisles(1), more_aisles(18)
    ([1, 2, 3, 4], [18, 23, 27, 36])
    """
    return [max(ceil(factor * fewest), fewest + n) for n, factor in enumerate((1, 1.25, 1.5, 2))]


@dataclass(frozen=True)
class Served:
    waits: Floats
    busy: float
    duals: int
    end: float


class Crane:
    """The seconds that a rack's crane needs for each cell. Cells count up the columns in turn."""

    def __init__(self, rack: Rack) -> None:
        x, y = rack.centres()
        self.column, self.level = np.divmod(np.arange(rack.cells), rack.levels)
        from_input = rack.travel_to_cells(rack.io).ravel()
        to_output = rack.travel_to_cells(rack.output_point).ravel()
        self.remoteness = from_input + to_output
        # A dual command is a storage without its way back, and a retrieval without its way out.
        self.to_store = from_input + 2 * rack.handling
        self.to_deliver = to_output + rack.return_time + 2 * rack.handling
        self.storage = self.to_store + from_input
        self.retrieval = from_input + self.to_deliver
        self.by_columns, self.by_levels = rack.travel(x - x[0], 0), rack.travel(0, y - y[0])

    def single(self, cells: Ints, stores: NDArray[np.bool_]) -> Floats:
        return np.where(stores, self.storage[cells], self.retrieval[cells])

    def dual(self, stored: Ints, retrieved: Ints) -> Floats:
        along = self.by_columns[np.abs(self.column[stored] - self.column[retrieved])]
        up = self.by_levels[np.abs(self.level[stored] - self.level[retrieved])]
        return self.to_store[stored] + np.maximum(along, up) + self.to_deliver[retrieved]

    def serve(
        self, arrivals: Floats, cells: Ints, stores: NDArray[np.bool_], pairing: bool
    ) -> Served:
        """Serve the oldest request or, with `pairing`, the oldest of each kind if both wait."""
        if pairing:
            return self._serve_in_pairs(arrivals, cells, stores)
        # Lindley's recursion: a wait is how far the work has run ahead of the clock.
        work = self.single(cells, stores)
        ahead = np.append(0, work[:-1].cumsum()) - arrivals
        waits = ahead - np.minimum.accumulate(ahead)
        return Served(waits, float(work.sum()), 0, float(arrivals[-1] + waits[-1] + work[-1]))

    def _serve_in_pairs(self, arrivals: Floats, cells: Ints, stores: NDArray[np.bool_]) -> Served:
        """`i` is the oldest storage that is not yet served, and `j` the oldest retrieval."""
        # The loop is the cost of a whole queue. It reads an array's `data` faster than the array.
        arrives_in = np.append(arrivals[stores], inf).data
        arrives_out = np.append(arrivals[~stores], inf).data
        cell_in, cell_out = cells[stores].data, cells[~stores].data
        storage, retrieval = self.storage.data, self.retrieval.data
        to_store, to_deliver = self.to_store.data, self.to_deliver.data
        column, level = self.column.data, self.level.data
        by_columns, by_levels = self.by_columns.data, self.by_levels.data

        starts_in, starts_out = array("d"), array("d")
        i = j = duals = 0
        now = float(arrivals[0])
        idle = 0.0
        next_in, next_out = arrives_in[0], arrives_out[0]
        while True:
            if next_in <= now and next_out <= now:  # A dual command.
                starts_in.append(now)
                starts_out.append(now)
                one, other = cell_in[i], cell_out[j]
                along = by_columns[abs(column[one] - column[other])]
                up = by_levels[abs(level[one] - level[other])]
                now += to_store[one] + (along if along > up else up) + to_deliver[other]
                i, j, duals = i + 1, j + 1, duals + 1
                next_in, next_out = arrives_in[i], arrives_out[j]
            elif next_in <= now:  # A storage.
                starts_in.append(now)
                now += storage[cell_in[i]]
                i += 1
                next_in = arrives_in[i]
            elif next_out <= now:  # A retrieval.
                starts_out.append(now)
                now += retrieval[cell_out[j]]
                j += 1
                next_out = arrives_out[j]
            else:  # Nothing waits.
                next_arrival = next_in if next_in < next_out else next_out
                if next_arrival == inf:
                    break
                idle += next_arrival - now
                now = next_arrival

        starts = np.empty(arrivals.size)
        starts[stores], starts[~stores] = starts_in, starts_out
        return Served(starts - arrivals, now - float(arrivals[0]) - idle, duals, now)
