"""Exact cycle times over the cells of a real rack."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cranecycle.ground.checks import Floats
from cranecycle.model.curves import Curve, CurveLike, as_curve
from cranecycle.warehouse.rack import Rack, as_rack

TIE = 1e-11
"""Travel times that differ by less than this fraction are equal but for rounding."""
_CELLS_AT_ONCE = 1 << 16


@dataclass(frozen=True)
class RackTimes:
    """Expected times on a real rack, in seconds. The cycles include handling.

    Attributes
    ----------
    single : a single command, the mean of `storage` and `retrieval`
    interleave : the empty trip from a storage to a retrieval
    dual : a dual command, in → cell → cell → out → in
    dual_sd : its standard deviation
    storage : in → cell → in
    retrieval : in → cell → out → in, which differs from a storage if there is an output station

    Examples
    --------
    >>> from cranecycle import Exponential
    >>> times = rack_times(Exponential(0), Rack(60, 18, 50, 12, 3, 1, output=(0, 6)))
    >>> round(times.storage, 2), round(times.retrieval, 2)
    (25.39, 29.59)
    """

    single: float
    interleave: float
    dual: float
    dual_sd: float
    storage: float = math.nan
    retrieval: float = math.nan

    def __post_init__(self) -> None:
        for name in ("storage", "retrieval"):
            if math.isnan(getattr(self, name)):
                object.__setattr__(self, name, self.single)


class Cells:
    """A rack's cells in rings of equal time from the input plus time to the output.

    Maps are columns × levels. The rings end at `ring_corners` as shares of all cells, and at
    `used_corners` as shares of those in use.
    """

    def __init__(self, rack: Rack) -> None:
        from scipy import fft

        self.from_io = self.to_output = rack.travel_to_cells(rack.io)
        if rack.output_point == rack.io:
            # The slower axis decides, so it is enough to rank the columns and the levels.
            rings = _rings(np.concatenate(rack.axis_times_from_io()))
            self.ring = np.maximum.outer(rings[: rack.columns], rings[rack.columns :])
        else:
            self.to_output = rack.travel_to_cells(rack.output_point)
            self.ring = _rings(self.from_io + self.to_output)
        self.ring_sizes = np.bincount(self.ring.ravel())
        self.ring_corners = np.append(0, np.cumsum(self.ring_sizes)) / rack.cells
        self.used_corners = np.minimum(self.ring_corners / rack.fill, 1)

        # Padded to twice the rack, a circular correlation is the plain one. Offsets wrap around.
        self._padded = tuple(fft.next_fast_len(2 * n - 1, real=True) for n in self.ring.shape)
        steps_x, steps_y = (np.minimum(np.arange(n), n - np.arange(n)) for n in self._padded)
        pitch_x, pitch_y = rack.length / rack.columns, rack.height / rack.levels
        self.by_offset = rack.travel(steps_x[:, None] * pitch_x, steps_y * pitch_y)

    def demand(self, curve: Curve) -> Floats:
        """Each cell's share of the requests; a ring divides its share equally."""
        shares: Floats = np.diff(curve(self.used_corners)) / np.maximum(self.ring_sizes, 1)
        return shares[self.ring]

    def correlations(self, weights: Floats, *others: Floats) -> list[Floats]:
        """By offset: `weights` correlated with itself, then with each of the `others`."""
        from scipy import fft

        spectrum = fft.rfft2(weights, self._padded)
        spectra = [spectrum, *(fft.rfft2(other, self._padded) for other in others)]
        return [fft.irfft2(each * spectrum.conj(), self._padded) for each in spectra]

    def time_to_request(self, demand: Floats) -> Floats:
        """From each cell, the mean travel time to a request."""
        from scipy import fft

        spectrum = fft.rfft2(demand, self._padded) * fft.rfft2(self.by_offset)
        times: Floats = fft.irfft2(spectrum, self._padded)
        return times[: demand.shape[0], : demand.shape[1]]


def _rings(times: Floats) -> NDArray[np.intp]:
    """The rank of each time, where equal times have one rank."""
    distinct, places = np.unique(times, return_inverse=True)
    return np.cumsum(np.append(0, np.diff(distinct) > TIE * distinct[1:]))[places]


def rack_times(curve: CurveLike, rack: Rack) -> RackTimes:
    """Exact cycle times on a real rack, with the busiest slots nearest the I/O point in time.

    Parameters
    ----------
    curve : the turnover curve under the storage policy, or a function G(u)
    rack : the aisle and its crane. The curve covers the cells in use, which `fill` may limit

    Returns
    -------
    `RackTimes`, in seconds.

    Examples
    --------
    >>> from cranecycle import Exponential
    >>> rack = Rack(length=60, height=18, columns=50, levels=12, speed_x=3, speed_y=1)
    >>> round(rack_times(Exponential(0), rack).single, 2)
    25.39
    """
    cells = Cells(as_rack(rack))
    return _with_handling(rack, *_travel(cells, cells.demand(as_curve(curve))))


def layout_times(shares: Floats, rack: Rack) -> tuple[RackTimes, list[RackTimes]]:
    """Over all aisles, and in each that has requests. Their `shares` are aisles × columns × levels.

    A dual command stays within its aisle, and an aisle has as many cycles as it has requests.
    """
    cells = Cells(rack)
    weights = shares.sum(axis=(1, 2))
    shares, weights = shares[weights > 0], weights[weights > 0]
    at_once = max(_CELLS_AT_ONCE // rack.cells, 1)
    blocks = np.split(shares / weights[:, None, None], range(at_once, weights.size, at_once))
    by_aisle = np.hstack([_travel(cells, block) for block in blocks])
    out, home, between, variance = by_aisle
    dual = out + between + home
    about_the_mean = variance + (dual - (weights * dual).sum()) ** 2
    means = ((weights * each).sum() for each in (out, home, between, about_the_mean))
    return _with_handling(rack, *means), [_with_handling(rack, *each) for each in by_aisle.T]


def _travel(cells: Cells, demand: Floats) -> Floats:
    """The mean legs out, home and between, and their sum's variance: of a map, or of each."""

    def total(values: Floats) -> Floats:
        return values.sum(axis=(-2, -1), keepdims=True)

    out, to_output = total(demand * cells.from_io), total(demand * cells.to_output)
    first = cells.from_io - out
    last = cells.to_output - to_output
    # Travel between two cells depends only on their offset, so the sum over all pairs is the demand
    # map's autocorrelation weighted by travel time.
    pairs, deviating_pairs = cells.correlations(demand, demand * (first + last))
    interleave = np.maximum(total(pairs * cells.by_offset), 0)
    # The first and the last leg of a dual cycle are independent, but each shares a cell with the
    # leg between them.
    variance = (
        total(demand * (first**2 + last**2))
        + total(pairs * (cells.by_offset - interleave) ** 2)
        + 2 * total(deviating_pairs * cells.by_offset)
    )
    return np.array([out, to_output, interleave, variance])[..., 0, 0]


def _with_handling(
    rack: Rack, out: float, to_output: float, interleave: float, variance: float
) -> RackTimes:
    via_output = out + to_output + rack.return_time
    storage, retrieval = (float(trip + 2 * rack.handling) for trip in (2 * out, via_output))
    return RackTimes(
        single=(storage + retrieval) / 2,
        interleave=float(interleave),
        dual=float(via_output + interleave + 4 * rack.handling),
        dual_sd=float(np.sqrt(max(variance, 0))),
        storage=storage,
        retrieval=retrieval,
    )
