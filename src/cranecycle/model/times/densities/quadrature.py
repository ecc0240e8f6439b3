"""A function's law along a diagonal: its integral over each line x + sign · y = z, for all z."""

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.model.density import FunctionDensity
from cranecycle.model.times.densities.marginals import Marginal, Sign
from cranecycle.model.times.halving import NODES, Indices, Spans, halved_until_smooth

_MOST_VALUES = 4 * 10**7
"""Of the function, in one round. It adds no lines that would take more."""
_MOST_VALUES_ONE_BY_ONE = 10**7
_MOST_ROUGH_ON_A_LINE = 256
_BLOCK = 1 << 12
"""Pieces at a time, so that their arrays stay in the processor's cache."""


class Quadrature:
    """It works in rounds, and each knows of the steps that those before it have found.

    `highest` is the largest value seen, and its place. `is_spent` says that the last round ended
    for lack of values.
    """

    def __init__(self, density: FunctionDensity, sign: Sign) -> None:
        self._density = density
        self._sign = sign
        self._steps = _Steps()
        self._mean_line = 0.0
        self._values_taken = self._lines_taken = 0
        self.highest = 0.0, (0.0, 0.0)
        self.is_spent = False

    @np.errstate(all="ignore")  # An integral that overflows does not converge.
    def marginal(self, pieces: int, tolerance: float) -> Marginal:
        """One round. Each line starts with so many `pieces`, and so does a unit of z.

        A piece is halved while it could move the whole integral by more than the share `tolerance`.
        """
        self._values_taken = self._lines_taken = 0
        self.is_spent = False
        knots = self._first_knots(pieces)
        middles = (knots[:-1] + knots[1:]) / 2
        self._mean_line = float(self._along_lines(middles, pieces, tolerance).mean())
        found, _ = halved_until_smooth(
            lambda z, _: self._along_lines(z.ravel(), pieces, tolerance).reshape(z.shape),
            Spans.between(knots, np.zeros(knots.size, np.intp)),
            allowed=lambda whole: tolerance * whole,
            may_halve=self._can_afford,
        )
        return Marginal.of(found.polynomials())

    def _first_knots(self, pieces: int) -> Floats:
        """They include the rack's corners, where the length of the lines has a kink."""
        rise = self._sign * self._density.shape
        corners = np.unique([0, rise, 1, 1 + rise])
        counts = np.ceil(pieces * np.diff(corners)).astype(int)
        return np.unique(np.concatenate([*map(np.linspace, corners[:-1], corners[1:], counts + 1)]))

    def _can_afford(self, halvings: int) -> bool:
        most = _MOST_VALUES if self._density.takes_arrays else _MOST_VALUES_ONE_BY_ONE
        lines = self._lines_taken + 2 * NODES * halvings
        self.is_spent = lines * self._values_taken / self._lines_taken > most
        return not self.is_spent

    def _along_lines(self, z: Floats, pieces: int, tolerance: float) -> Floats:
        self._lines_taken += z.size
        lines_in_a_block = max(_BLOCK // pieces, 1)
        blocks = np.split(z, range(lines_in_a_block, z.size, lines_in_a_block))
        integrals = [self._along_some_lines(block, pieces, tolerance) for block in blocks]
        self._steps.remember()
        return np.concatenate(integrals)

    def _along_some_lines(self, z: Floats, pieces: int, tolerance: float) -> Floats:
        at_the_front, at_the_back = self._sign * z, self._sign * (z - 1)
        lowest = np.minimum(at_the_front, at_the_back).clip(0, self._density.shape)
        highest = np.maximum(at_the_front, at_the_back).clip(0, self._density.shape)
        expected, on_line = self._steps.expected_on(z)
        expected = expected.clip(lowest[on_line], highest[on_line])
        spans = Spans.between(
            np.append(np.linspace(lowest, highest, pieces + 1, axis=1), expected),
            np.append(np.arange(z.size).repeat(pieces + 1), on_line),
        )
        if not spans.owners.size:  # These lines only touch a corner of the rack.
            return np.zeros(z.size)
        found, ends = halved_until_smooth(
            lambda y, line: self._values(z[line], y, margin=1e-6 * tolerance),
            spans,
            allowed=lambda own: tolerance * np.maximum(own, self._mean_line),
            may_halve=lambda rough: rough <= _MOST_ROUGH_ON_A_LINE * z.size,
        )
        is_sharp = ends.ends - ends.starts < (highest - lowest)[ends.owners] / pieces / 100
        self._steps.note(z[ends.owners[is_sharp]], ends.ends[is_sharp])
        return found.integrals(z.size)

    def _values(self, z: Floats, y: Floats, margin: float) -> Floats:
        """Rounding must not put a node on an edge of the rack, where a formula may fail.

        The `margin` differs from round to round, so they disagree if it hides much of a pole.
        """
        shape = self._density.shape
        x = (z - self._sign * y).clip(margin * np.abs(z), 1 - margin)
        y = y.clip(margin * np.abs(z) * shape, (1 - margin) * shape)
        values = self._density(x, y)
        self._values_taken += values.size
        top = values.argmax()
        self.highest = max(self.highest, (values.flat[top], (x.flat[top], y.flat[top])))
        return values


class _Steps:
    """Where the lines so far have met a step: on the line z, at the height y.

    A line that clips the corner of a zone could pass through it between two nodes. So each line
    gets knots where the steps of its nearest neighbours would lie, if their edges went on.
    """

    # Edges that are level or upright have the slopes 0 and ±1. The knots miss them by a little, so
    # that each line finds its steps anew.
    _SLOPES = np.array([-2, -1, 0, 1, 2]) + 1e-3

    def __init__(self) -> None:
        self._z = self._y = np.empty(0)
        self._noted: list[Floats] = []

    def note(self, z: Floats, y: Floats) -> None:
        self._noted.append(np.array([z, y]))

    def remember(self) -> None:
        """Those that were noted count from now on."""
        z, y = np.hstack([np.array([self._z, self._y]), *self._noted])
        order = np.argsort(z, kind="stable")
        self._z, self._y, self._noted = z[order], y[order], []

    def expected_on(self, z: Floats) -> tuple[Floats, Indices]:
        """Heights, and for each the number of its line among `z`."""
        if not self._z.size:
            return np.empty(0), np.empty(0, np.intp)
        after = np.searchsorted(self._z, z)
        first = np.searchsorted(self._z, self._z[np.maximum(after - 1, 0)])
        end = np.searchsorted(self._z, self._z[np.minimum(after, self._z.size - 1)], side="right")
        lines = np.arange(z.size).repeat(end - first)
        steps = np.concatenate([*map(np.arange, first, end)])
        heights = self._y[steps, None] + (z[lines] - self._z[steps])[:, None] * self._SLOPES
        return heights.ravel(), lines.repeat(self._SLOPES.size)
