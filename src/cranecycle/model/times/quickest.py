"""The quickest of all concave curves through some points.

At the points, a block between two ends of the chords acts as a mixture of those two, in proportions
that are linear in 1/v. So a curve passes through the points if its weights, split in that way, add
up to the chords' own. The first end's weight may move to the I/O point.
"""

from collections.abc import Callable

import numpy as np

from cranecycle.ground.checks import Floats
from cranecycle.model.times.mixtures import Mixture, round_trip

_GRID = np.arange(-8, 9) / 8
_REACHES = 8.0 ** -np.arange(1, 5)
"""How far a block may move in one round, as ever smaller shares of the way between two ends."""
_SETTLED = 1e-10
_MAGNIFIED = 1e3
"""The solver's tolerances are absolute, and meant for larger numbers than shares."""


def quickest_single(chords: Mixture, shape: float) -> Mixture:
    """The time is linear in the weights, so there is no local minimum but the least."""
    if chords.blocks.size == 2 and shape == 1:
        return _through_one_point(chords, lambda rest: 3 / 2 * rest)

    def cost(current: Mixture, blocks: Floats) -> Floats:
        return round_trip(blocks, shape)

    start = _shifted(chords, np.full(chords.blocks.size, 1 / 2))
    return _search(chords, start, cost, lambda mixture: mixture.single(shape))


def quickest_dual(chords: Mixture) -> Mixture:
    """On the square rack. The time is concave in the weights, and lies below each tangent.

    So a step that shortens the tangent's time shortens the true one. Where there are several local
    minima, they differ in which chords the curve stays on; the starts take those in turn.
    """
    if chords.blocks.size == 2:
        return _through_one_point(chords, _best_weight_for_dual)
    patterns = [0.0, 1.0], [1.0, 0.0], [0.0], [1.0]
    starts = (_shifted(chords, np.resize(outwards, chords.blocks.size)) for outwards in patterns)
    found = (_search(chords, start, Mixture.dual_cost, Mixture.dual) for start in starts)
    return min(found, key=Mixture.dual)


def _through_one_point(chords: Mixture, best_weight: Callable[[float], float]) -> Mixture:
    """On the square rack: a share m of the requests in one block, and all others at the I/O point.

    The block is u·m / (m − rest), where `rest` is the share of requests beyond the point u.
    """
    point, of_whole_rack = float(chords.blocks[0]), float(chords.weights[1])
    rest = of_whole_rack * (1 - point)
    if rest == 0:
        return Mixture(np.zeros(1), np.ones(1))
    weight = min(max(best_weight(rest), of_whole_rack), 1)
    return Mixture(np.array([0, point * weight / (weight - rest)]), np.array([1 - weight, weight]))


def _best_weight_for_dual(rest: float) -> float:
    """E[DC] = √v·m·(40 − 13m)/15 falls until m is the smaller root of this quadratic, if any."""
    roots = np.roots([52, -80 - 65 * rest, 120 * rest])
    return float(roots.min()) if np.isrealobj(roots) else 1.0


def _shifted(chords: Mixture, outwards: Floats) -> Mixture:
    """Each end gives these shares of its weight to the block beyond it, and the rest inwards."""
    ends = chords.blocks
    out = chords.weights * outwards
    inner, outer = out[:-1], (chords.weights - out)[1:]
    weights = inner + outer
    used = weights > 0
    blocks = weights[used] / (inner / ends[:-1] + outer / ends[1:])[used]
    at_the_io_point = chords.weights[0] - out[0]
    return Mixture(np.array([0, *blocks, 1]), np.array([at_the_io_point, *weights[used], out[-1]]))


def _search(
    chords: Mixture,
    current: Mixture,
    cost: Callable[[Mixture, Floats], Floats],
    time: Callable[[Mixture], float],
) -> Mixture:
    """Mix the cheapest of the blocks near the present ones, and then of those nearer still."""
    least = time(current)
    for reach in _REACHES:
        while True:
            places = _places_near(current.blocks, chords.blocks, reach)
            found = _cheapest(chords, places, cost(current, _blocks_at(places, chords.blocks)))
            gain = least - time(found)
            if gain > 0:
                current, least = found, least - gain
            if gain <= max(_SETTLED, (reach / 64) ** 2) * least:
                break
    return current


def _blocks_at(places: Floats, ends: Floats) -> Floats:
    """The ends have the places 0, 1, 2 and so on, and the I/O point has −1."""
    return np.where(places < 0, 0, np.exp(np.interp(places, np.arange(ends.size), np.log(ends))))


def _places_near(blocks: Floats, ends: Floats, reach: float) -> Floats:
    """With an even grid between all ends, for blocks that have no weight yet."""
    last = ends.size - 1
    places = np.interp(np.log(blocks[blocks > 0]), np.log(ends), np.arange(ends.size))
    step = reach / 8
    near = np.add.outer(np.round(places / step) * step, reach * _GRID).clip(0, last)
    return np.unique([-1, *np.arange(16 * last + 1) / 16, *near.ravel()])


def _cheapest(chords: Mixture, places: Floats, costs: Floats) -> Mixture:
    """A linear programme finds the weights. The blocks between two ends are then made one.

    The result is built anew from the chords, so it passes through the points whatever the solver's
    tolerance, and even if that gives up on blocks that are too much alike.
    """
    from scipy import optimize, sparse

    ends = chords.blocks
    lower = np.floor(places).astype(int).clip(0)
    upper = np.minimum(lower + 1, ends.size - 1)
    gaps = 1 / ends[lower] - 1 / ends[upper]
    blocks = _blocks_at(places.clip(0), ends)
    to_upper = ((1 / ends[lower] - 1 / blocks) / np.where(gaps > 0, gaps, np.inf)).clip(0, 1)
    cells = np.concatenate([lower, upper]), np.tile(np.arange(places.size), 2)
    shares = sparse.coo_array((np.concatenate([1 - to_upper, to_upper]), cells))
    gains = costs - shares.T @ costs[places % 1 == 0][1:]
    found = optimize.linprog(
        _MAGNIFIED * gains / (np.abs(gains).max() or 1),
        A_eq=shares,
        b_eq=_MAGNIFIED * chords.weights,
    )
    if not found.success:
        return chords
    out = np.bincount(lower, found.x * (1 - to_upper) * (places >= 0), ends.size) / _MAGNIFIED
    return _shifted(chords, (out / chords.weights.clip(1e-300)).clip(0, 1))
