"""Randomised quasi-Monte Carlo: cycles at scrambled Sobol points, timed move by move.

A cycle has four coordinates: for each of its two requests, how far away the slot is, and which of
the equally far slots it is. Of the curve only G(u) is used, and no cycle-time formula.
"""

from collections.abc import Iterator

import numpy as np

from cranecycle.ground.checks import Floats, count, rack_shape
from cranecycle.model.curves import Curve, CurveLike, as_curve
from cranecycle.model.simulation.chords import FINENESS, chords
from cranecycle.model.simulation.monte_carlo import MAX_CYCLES, Simulated
from cranecycle.model.simulation.nets import sobol_net
from cranecycle.model.simulation.sampling import Sampled, Trips, sampler_of

SCRAMBLES = 32
MAX_POINTS = 2**20
"""Of a scramble. They already give a smaller error than `MAX_CYCLES` plain draws."""


def sobol_estimates(
    curve: CurveLike, cycles: int, seed: int, shape: float = 1.0, rack: Sampled | None = None
) -> list[Simulated]:
    """Mean travel times each time the points double, as far as `cycles` and `MAX_POINTS` allow."""
    curve = as_curve(curve)
    shape = rack_shape(shape, rack)
    sizes = doubling_sizes(cycles)
    fineness = max(sizes[-1] // 2, FINENESS)
    trips = sampler_of(rack).trips(curve) if rack else _in_rectangle(curve, shape, fineness)
    means = []
    for net in scrambled_nets(sizes, seed):
        out, between, out_to_second, home = trips(net[:2], net[2:])
        single = (2 * out + out_to_second + home) / 2  # A storage and a retrieval.
        dual = out + between + home
        means.append([(single[:size].mean(), dual[:size].mean()) for size in sizes])
    # On a very smooth curve the scrambles agree more closely than its chords follow it.
    return over_scrambles(np.array(means), sizes, least_error=2 / fineness**2)


def doubling_sizes(cycles: int) -> list[int]:
    """The numbers of a scramble's points at which there is an estimate."""
    points = min(count("cycles", cycles, SCRAMBLES, MAX_CYCLES) // SCRAMBLES, MAX_POINTS)
    return [2**power for power in range(points.bit_length())]


def scrambled_nets(sizes: list[int], seed: int) -> Iterator[Floats]:
    for rng in np.random.default_rng([count("seed", seed, 0), 1]).spawn(SCRAMBLES):
        yield sobol_net(len(sizes) - 1, rng)


def over_scrambles(means: Floats, sizes: list[int], least_error: float) -> list[Simulated]:
    """`means` are by scramble, size and kind of cycle. `least_error` is relative."""
    estimates = np.mean(means, axis=0)
    spread = np.std(means, axis=0, ddof=1) / np.sqrt(SCRAMBLES)
    errors = np.maximum(spread, least_error * estimates)
    return [
        Simulated(single, dual, single_se, dual_se, SCRAMBLES * size)
        for size, (single, dual), (single_se, dual_se) in zip(
            sizes, estimates.tolist(), errors.tolist(), strict=True
        )
    ]


def _in_rectangle(curve: Curve, shape: float, fineness: int) -> Trips:
    slots, requests = chords(curve, fineness, shape)

    def locate(how_far: Floats, which: Floats) -> tuple[Floats, Floats, Floats]:
        nearer = look_up(how_far, requests, slots)
        # The nearer slots fill a square until that meets the roof, and then a rectangle.
        time = np.maximum(np.sqrt(nearer * shape), nearer)
        # The equally far ones line the square's side and top, or the rectangle's side.
        along = which * np.where(time < shape, 2 * time, shape)
        return time, np.minimum(time, 2 * time - along), np.minimum(along, time)

    def trips(how_far: Floats, which: Floats) -> tuple[Floats, ...]:
        (out, x1, y1), (back, x2, y2) = map(locate, how_far, which)
        return out, np.maximum(np.abs(x1 - x2), np.abs(y1 - y2)), back, back

    return trips


def look_up(coordinate: Floats, xs: Floats, ys: Floats) -> Floats:
    """`np.interp`, which is many times faster on sorted points.

    A net of n points has one in each nth of an axis, and so a point's value tells its place.
    """
    place = (coordinate * coordinate.size).astype(int)
    ordered = np.empty(coordinate.size)
    ordered[place] = coordinate
    found: Floats = np.interp(ordered, xs, ys)[place]
    return found
