"""Both simulations for any density. They know no diagonal, and no rule of quadrature.

Places are drawn from a grid of cells. For a function the grid is only a rough copy, and a weight
makes up the difference, so that the grid adds noise but no bias.
"""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from cranecycle.errors import InputError
from cranecycle.ground.checks import Floats
from cranecycle.model.density import CellDensity, Density, FunctionDensity, Requests
from cranecycle.model.simulation.monte_carlo import Simulated
from cranecycle.model.simulation.sampling import Legs
from cranecycle.model.simulation.sobol import doubling_sizes, over_scrambles, scrambled_nets

_CELLS = 400
"""Along each axis, before busy columns and levels are divided."""
_DIVISIONS, _MOST_PARTS = 30, 8
_NEGLIGIBLE = 1e-7
_EVERYWHERE = 0.01
"""The share of the draws that are spread evenly, and so find what the grid has missed."""
_ROUNDING = 1e-12


def density_legs(requests: Requests) -> Legs:
    """For plain Monte Carlo."""
    storage, retrieval = _samplers(requests)

    def legs(rng: Generator, size: int) -> tuple[Floats, ...]:
        out, between, back = _moves(requests, storage.draw(rng, size), retrieval.draw(rng, size))
        return out, between, back, out + back

    return legs


def density_sobol_estimates(requests: Requests, cycles: int, seed: int) -> list[Simulated]:
    """As `sobol_estimates`. Each is the ratio of the weighted times to the weights."""
    storage, retrieval = _samplers(requests)
    sizes = doubling_sizes(cycles)
    means = []
    for net in scrambled_nets(sizes, seed):
        stored, storage_weights = storage.locate(net[0], net[2])
        retrieved, retrieval_weights = retrieval.locate(net[1], net[3])
        out, between, back = _moves(requests, stored, retrieved)
        weights = storage_weights * retrieval_weights
        weighted = weights * [out + back, out + between + back, np.ones_like(out)]
        means.append([weighted[:, :size].mean(axis=1) for size in sizes])
    times, weights = np.split(np.array(means), [2], axis=-1)
    # A scramble's own ratio would be biased, so each is linearised about the ratio of them all.
    mean_weight = np.maximum(weights.mean(axis=0), 1e-300)
    ratio = times.mean(axis=0) / mean_weight
    return over_scrambles(ratio + (times - ratio * weights) / mean_weight, sizes, _ROUNDING)


def _moves(requests: Requests, stored: Floats, retrieved: Floats) -> tuple[Floats, ...]:
    """Out, between and back. Places have a row for x and one for y."""
    io = np.array(requests.io)[:, None]
    stops = (io, stored), (stored, retrieved), (retrieved, io)
    return tuple(np.abs(end - start).max(axis=0) for start, end in stops)


class _Grid:
    """Cells between the edges `xs` and `ys`, and the `masses` in them, as columns × levels."""

    def __init__(self, xs: Floats, ys: Floats, masses: Floats) -> None:
        self.xs, self.ys, self.masses = xs, ys, masses
        self._widths, self._heights = np.diff(xs), np.diff(ys)
        self._before_cell = np.append(0, np.cumsum(masses))
        self._before_column = self._before_cell[:: ys.size - 1]

    def locate(self, along: Floats, up: Floats) -> tuple[Floats, Floats]:
        """Places from two shares, and the grid's density there. They rise with the shares."""
        column, in_column = _look_up(self._before_column, along * self._before_column[-1])
        start, end = self._before_column[column], self._before_column[column + 1]
        below = np.minimum(start + up * (end - start), np.nextafter(end, 0))
        cell, in_level = _look_up(self._before_cell, below)
        level = cell % (self.ys.size - 1)
        width, height = self._widths[column], self._heights[level]
        places = [self.xs[column] + in_column * width, self.ys[level] + in_level * height]
        return np.array(places), self.masses[column, level] / width / height


def _look_up(before: Floats, amounts: Floats) -> tuple[NDArray[np.intp], Floats]:
    """The interval of a running total in which each amount lies, and how far into it."""
    amounts = np.minimum(amounts, np.nextafter(before[-1], 0))
    interval = np.searchsorted(before, amounts, side="right") - 1
    start, end = before[interval], before[interval + 1]
    return interval, (amounts - start) / (end - start)


class _Sampler:
    def __init__(self, density: Density) -> None:
        self._density = density
        if isinstance(density, CellDensity):
            columns, levels = density.shares.shape
            xs, ys = np.linspace(0, 1, columns + 1), np.linspace(0, density.shape, levels + 1)
            self._grid = _Grid(xs, ys, density.shares)
        else:
            self._grid = _rough_copy(density)

    def locate(self, along: Floats, up: Floats) -> tuple[Floats, Floats]:
        """Places, and their weights."""
        places, copied = self._grid.locate(along, up)
        if isinstance(self._density, CellDensity):
            return places, np.ones_like(along)
        return places, self._density(*places) / copied

    def draw(self, rng: Generator, size: int) -> Floats:
        """By rejection: a weight is the chance to stay. The rare one above 1 makes copies."""
        drawn = np.empty((2, 0))
        while drawn.shape[1] < size:
            places, weights = self.locate(*rng.random((2, size - drawn.shape[1] + 64)))
            copies = (np.minimum(weights, size) + rng.random(weights.size)).astype(int)
            drawn = np.hstack([drawn, places.repeat(copies, axis=1)])
        return drawn[:, :size]


def _samplers(requests: Requests) -> tuple[_Sampler, _Sampler]:
    samplers = {density: _Sampler(density) for density in requests.densities}
    return samplers[requests.storage], samplers[requests.retrieval]


def _rough_copy(density: FunctionDensity) -> _Grid:
    """It is finer where the requests are, and mostly lies above the function."""
    xs, ys = np.linspace(0, 1, _CELLS + 1), np.linspace(0, density.shape, _CELLS + 1)
    masses = _masses_from_above(density, xs, ys)
    for _ in range(_DIVISIONS):
        heights = masses / np.outer(np.diff(xs), np.diff(ys))
        peak = np.unravel_index(heights.argmax(), heights.shape)
        # At a pole, the weights within the last cell have no bound.
        column, level = peak if masses[peak] > _NEGLIGIBLE * masses.sum() else (None, None)
        finer = _divided(xs, masses.sum(axis=1), column), _divided(ys, masses.sum(axis=0), level)
        if (finer[0].size, finer[1].size) == (xs.size, ys.size):
            break
        xs, ys = finer
        masses = _masses_from_above(density, xs, ys)
    even = np.outer(np.diff(xs), np.diff(ys)) / density.shape
    return _Grid(xs, ys, masses + _EVERYWHERE * masses.sum() * even)


def _masses_from_above(density: FunctionDensity, xs: Floats, ys: Floats) -> Floats:
    """Each cell takes the highest value among its own middle and those of its neighbours."""
    middles = ((edges[:-1] + edges[1:]) / 2 for edges in (xs, ys))
    values = density(*np.meshgrid(*middles, indexing="ij"))
    if not values.any():
        raise InputError(
            f"{density.name} has its requests in too small a zone to be simulated",
            way_out="give it as an array",
        )
    around = np.lib.stride_tricks.sliding_window_view(np.pad(values, 1, mode="edge"), (3, 3))
    return around.max(axis=(2, 3)) * np.outer(np.diff(xs), np.diff(ys))


def _divided(edges: Floats, masses: Floats, peak: np.intp | None) -> Floats:
    """Intervals with over twice their share of an even grid get equal parts, as does the `peak`."""
    parts = (masses / masses.sum() * _CELLS / 2).astype(int).clip(0, _MOST_PARTS - 1) + 1
    if peak is not None:
        parts[max(peak - 1, 0) : peak + 3] = _MOST_PARTS
    parts[np.diff(edges) < _ROUNDING * edges[1:]] = 1
    finer = map(np.linspace, edges[:-1], edges[1:], parts + 1)
    return np.unique(np.concatenate([*finer]))
