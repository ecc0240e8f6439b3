"""Drawing requests and timing the crane's moves between them.

Nothing here uses a cycle-time formula: the simulation checks those, and must share none.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from cranecycle.curves import BrokenLine, Curve, Exponential, PowerLaw
from cranecycle.ground.checks import Floats
from cranecycle.rack import Rack, as_rack

Legs = Callable[[Generator, int], tuple[Floats, ...]]
"""Draws that many dual cycles, and returns their legs: out, between and back. Single cycles follow
as a fourth array, unless they are just the first leg twice."""


def continuous_legs(curve: Curve, shape: float) -> Legs:
    """Cycles on the rack 1 × `shape`."""
    ranks = _ranks(curve)

    def points(rng: Generator, size: int) -> tuple[Floats, Floats]:
        """The slots of equal rank form the two far sides of a rectangle, or one past the corner."""
        if isinstance(curve, Exponential) and shape == 1:
            return _exponential_points(curve.lam, rng, size)
        rank = ranks(rng, size)
        far = np.where(rank < shape, np.sqrt(rank * shape), rank)
        return far, rng.random(size) * np.minimum(far, shape)

    def legs(rng: Generator, size: int) -> tuple[Floats, Floats, Floats]:
        far, near = points(rng, 2 * size)
        x1, y1, x2, y2 = far[:size], near[:size], far[size:], near[size:]
        # In the square corner a point is mirrored in the diagonal with even odds. Distances only
        # see whether one of the two is, so one coin decides, for the nearer point.
        words = rng.bit_generator.random_raw(math.ceil(size / 64))
        coins = np.unpackbits(words.view(np.uint8), count=size)
        if shape < 1:
            coins &= np.minimum(x1, x2) < shape
        shift = (x2 - y2) * coins
        return x1, np.maximum(np.abs(x1 - x2 + shift), np.abs(y1 - y2 - shift)), x2

    return legs


def rack_legs(curve: Curve, rack: Rack) -> Legs:
    """Cycles between the cells of a real rack, in seconds."""
    moves = rack_moves(as_rack(rack))
    ranks = _ranks(curve)
    in_use = rack.cells * rack.fill

    def legs(rng: Generator, size: int) -> tuple[Floats, ...]:
        nearer = ranks(rng, 2 * size).reshape(2, size) * in_use
        (out, _), between, home = moves(nearer, rng.random((2, size)))
        if rack.output_point == rack.io:
            return out, between, home[1]
        is_storage = rng.random(size) < 0.5
        return out, between, home[1], out + np.where(is_storage, out, home[0])

    return legs


def rack_moves(rack: Rack) -> Callable[[Floats, Floats], tuple[Floats, Floats, Floats]]:
    """Gives the seconds out to two rows of cells, between the rows, and home by way of the output.

    A cell is given by how many are nearer, and by a number below 1 that picks among equally far.
    """

    def travel(along: Floats, up: Floats) -> Floats:
        return rack.positioning + np.maximum(
            _drive(along, rack.speed_x, rack.accel_x, rack.decel_x),
            _drive(up, rack.speed_y, rack.accel_y, rack.decel_y),
        )

    x, y = (grid.ravel() for grid in np.meshgrid(*rack.centres()))
    from_io, to_output = (travel(x - a, y - b) for a, b in (rack.io, rack.output_point))
    order = np.argsort(from_io + to_output, kind="stable")
    x, y, from_io, to_output = x[order], y[order], from_io[order], to_output[order]
    far = from_io + to_output
    first_tied = np.searchsorted(far, far * (1 - 1e-11))
    tied = np.searchsorted(far, far * (1 + 1e-11), side="right") - first_tied
    home = to_output
    if rack.output_point != rack.io:
        home = to_output + travel(*np.subtract(rack.io, rack.output_point))

    def moves(nearer: Floats, which: Floats) -> tuple[Floats, Floats, Floats]:
        ranked = np.minimum(nearer.astype(int), x.size - 1)
        one, two = cell = first_tied[ranked] + (which * tied[ranked]).astype(int)
        return from_io[cell], travel(x[one] - x[two], y[one] - y[two]), home[cell]

    return moves


def _drive(distance: Floats, speed: float, accel: float | None, decel: float | None) -> Floats:
    """Time at the move's peak speed, plus what speeding up and braking lose."""
    distance = np.abs(distance)
    gentle, hard = sorted([accel or math.inf, decel or accel or math.inf])
    if gentle == math.inf:
        return distance / speed
    gentle_ramp = distance / (1 + gentle / hard)  # If the two ramps meet.
    peak = np.sqrt(2 * gentle * gentle_ramp).clip(1e-300, speed)
    return distance / peak + (peak / (2 * gentle) + peak / (2 * hard))


def _ranks(curve: Curve) -> Callable[[Generator, int], Floats]:
    """Draws the share u of slots that are busier than a request's, so that P(u ≤ x) = G(x)."""
    if isinstance(curve, Exponential):
        lam = curve.lam
        return lambda rng, size: _exponential_points(lam, rng, size)[0] ** 2
    if not isinstance(curve, PowerLaw | BrokenLine):
        # Inverting a function for each draw is slow. Chords this short move a mean by about 1e-8.
        even = np.linspace(0, 1, 8192)
        corners = np.union1d(even**2, curve.inverse(even))
        curve = BrokenLine(corners, np.maximum.accumulate(curve(corners)))
    return lambda rng, size: curve.inverse(rng.random(size))


def _exponential_points(lam: float, rng: Generator, size: int) -> tuple[Floats, Floats]:
    """Points of density (1) below the diagonal, by rejection.

    There e^(−λx) = e^(−λy)·e^(−λ(x − y)), so y and x − y are independent exponentials, given x ≤ 1.
    Cutting each off at 1 first keeps at least half of the draws, whatever λ is.
    """

    if lam < 1e-17:
        one, other = _uniform_pairs(rng, size, 1)
        return np.maximum(one, other), np.minimum(one, other)

    def draw(size: int) -> tuple[Floats, Floats]:
        steps = _uniform_pairs(rng, size, np.expm1(-lam))
        np.log1p(steps, out=steps)
        steps *= -1 / lam
        steps[0] += steps[1]
        return steps[0], steps[1]

    x, y = draw(size)
    rejected = np.flatnonzero(x > 1)
    while rejected.size:
        new_x, new_y = draw(2 * rejected.size + 16)
        kept = np.flatnonzero(new_x <= 1)[: rejected.size]
        filled, rejected = rejected[: kept.size], rejected[kept.size :]
        x[filled], y[filled] = new_x[kept], new_y[kept]
    return x, y


def _uniform_pairs(rng: Generator, size: int, end: float) -> Floats:
    """Two rows of draws between 0 and `end`.

    Random bits are the largest cost, so each word gives two draws. They are the midpoints of 2^32
    steps, which moves a mean by about 1e-10: far less than the longest simulation could see.
    """
    draws = rng.bit_generator.random_raw(size).view(np.uint32).astype(float)
    draws += 0.5
    draws *= end / 2**32
    return draws.reshape(2, size)
