"""Drawing requests among the cells of a real rack, and timing the crane's moves between them.

Nothing here uses a cycle-time formula: the simulation checks those, and must share none.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from cranecycle.ground.checks import Floats
from cranecycle.model.curves import Curve
from cranecycle.model.simulation.sampling import Legs, Trips, draw_ranks
from cranecycle.model.simulation.sobol import look_up
from cranecycle.warehouse.rack import Rack


class CellSampler:
    """Cycles between the cells of a rack, in seconds."""

    def __init__(self, rack: Rack) -> None:
        self.rack = rack
        self.moves = rack_moves(rack)

    def legs(self, curve: Curve) -> Legs:
        rack = self.rack
        ranks = draw_ranks(curve)
        in_use = rack.cells * rack.fill

        def legs(rng: Generator, size: int) -> tuple[Floats, ...]:
            nearer = ranks(rng, 2 * size).reshape(2, size) * in_use
            (out, _), between, home = self.moves(nearer, rng.random((2, size)))
            if rack.output_point == rack.io:
                return out, between, home[1]
            is_storage = rng.random(size) < 0.5
            return out, between, home[1], out + np.where(is_storage, out, home[0])

        return legs

    def trips(self, curve: Curve) -> Trips:
        rack = self.rack
        cells = np.arange(rack.cells + 1.0)
        requests = np.maximum.accumulate(curve(np.minimum(cells / rack.cells / rack.fill, 1)))

        def trips(how_far: Floats, which: Floats) -> tuple[Floats, ...]:
            nearer = np.array([look_up(row, requests, cells) for row in how_far])
            out, between, home = self.moves(nearer, which)
            return out[0], between, out[1], home[1]

        return trips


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
