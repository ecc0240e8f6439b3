"""Many integrals at once, each on pieces that are halved where the function is rough.

SciPy's adaptive rules take one integral at a time, or halve the same pieces for all.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cranecycle.ground.checks import Floats
from cranecycle.model.times.piecewise import Piecewise, interpolation, spread

Indices = NDArray[np.intp]

_DEGREE = 8
_INSIDE = 1 - 1e-6
"""The outer nodes lie just inside a piece: no step hides beyond them, and none is on an edge of the
rack, where a density may have a pole."""
_MOST_HALVINGS = 200

NODES = _DEGREE + 1


class Spans(NamedTuple):
    """Intervals, and in `owners` the number of the integral that each belongs to."""

    starts: Floats
    ends: Floats
    owners: Indices

    @classmethod
    def between(cls, knots: Floats, owners: Indices) -> "Spans":
        """Each owner's knots may come in any order, and more than once."""
        order = np.lexsort((knots, owners))
        knots, owners = knots[order], owners[order]
        first = np.flatnonzero((np.diff(owners) == 0) & (np.diff(knots) > 0))
        return cls(knots[first], knots[first + 1], owners[first])


@dataclass(frozen=True)
class Pieces:
    """Such intervals, with a column of `values` at the nodes of each."""

    starts: Floats
    ends: Floats
    owners: Indices
    values: Floats

    @property
    def widths(self) -> Floats:
        return self.ends - self.starts

    def integrals(self, owners: int) -> Floats:
        """That of each owner."""
        each = _weights() @ self.values * self.widths
        return np.bincount(self.owners, each, owners).astype(float)

    def errors(self) -> Floats:
        """An estimate for each piece's integral, from the last terms of its Chebyshev series."""
        _, to_series, _ = interpolation(_DEGREE)
        return np.abs(to_series[-2:] @ self.values).sum(axis=0) * self.widths

    def polynomials(self) -> Piecewise:
        """Through the values, if there is one owner."""
        order = np.argsort(self.starts, kind="stable")
        _, to_series, to_powers = interpolation(_DEGREE)
        terms = to_powers @ (to_series @ self.values[:, order])
        knots = np.append(self.starts[order], self.ends.max())
        return Piecewise(knots, terms / _INSIDE ** np.arange(NODES)[:, None])

    def only(self, wanted: NDArray[np.bool_]) -> "Pieces":
        return Pieces(*(part[..., wanted] for part in vars(self).values()))

    def halves(self) -> Spans:
        """All the left ones, and then all the right ones."""
        middles = (self.starts + self.ends) / 2
        starts, ends = np.append(self.starts, middles), np.append(middles, self.ends)
        return Spans(starts, ends, np.tile(self.owners, 2))


def halved_until_smooth(
    function: Callable[[Floats, Indices], Floats],
    spans: Spans,
    allowed: Callable[[Floats], Floats],
    may_halve: Callable[[int], bool],
) -> tuple[Pieces, Spans]:
    """The pieces, and those at which a run of halvings ended, as it does at a step.

    `function` gets a column of nodes for each piece, and the pieces' owners. `allowed` turns each
    owner's integral into the error of one of its pieces. `may_halve` gets a number of pieces.
    """
    nodes = _INSIDE * interpolation(_DEGREE)[0]

    def evaluated(spans: Spans) -> Pieces:
        return Pieces(*spans, function(spread(nodes, spans.starts, spans.ends), spans.owners))

    pieces = evaluated(spans)
    settled = np.zeros(spans.owners.max() + 1)
    done: list[Pieces] = []
    last = [pieces.only(np.zeros(spans.owners.size, bool))]
    for halvings in range(_MOST_HALVINGS):
        limits = allowed(settled + pieces.integrals(settled.size))
        has_room = pieces.widths > 1e-14 * np.abs(pieces.ends)
        is_rough = (pieces.errors() > limits[pieces.owners]) & has_room
        if halvings:
            left, right = np.split(is_rough, 2)
            last.append(pieces.only(np.append(~(left | right), np.zeros_like(right))))
        if not (is_rough.any() and may_halve(int(is_rough.sum()))):
            break
        done.append(pieces.only(~is_rough))
        settled += done[-1].integrals(settled.size)
        pieces = evaluated(pieces.only(is_rough).halves())
    ended = _joined(last)
    return _joined([*done, pieces]), Spans(ended.starts, ended.ends, ended.owners)


def _joined(parts: list[Pieces]) -> Pieces:
    fields = zip(*(vars(each).values() for each in parts), strict=True)
    return Pieces(*(np.concatenate(field, axis=-1) for field in fields))


@cache
def _weights() -> Floats:
    """Those that give the mean of the polynomial through a piece's nodes."""
    _, to_series, to_powers = interpolation(_DEGREE)
    even = np.arange(0, NODES, 2)
    return (1 / (even + 1) / _INSIDE**even) @ to_powers[even] @ to_series
