"""Second routes to the library's results. They share none of its code."""

from itertools import pairwise, product

import mpmath as mp
import numpy as np
from scipy import integrate


def printed(lam):
    """Equations (2), (11), (48) and (49) as printed, with digits to spare for cancellation."""
    with mp.workdps(150):
        lam = mp.mpf(lam)
        growth = mp.exp(lam)
        alpha = lam**2 * growth / (2 * (growth - lam - 1))
        single = (4 * growth - 2 * lam**2 - 4 * lam - 4) / (lam * (growth - lam - 1))
        bracket = (
            (lam**3 + 3 * lam**2 + 9 * lam + mp.mpf(43) / 2) / growth**2
            - mp.mpf(64) / 3 * mp.exp(-3 * lam / 2)
            - (4 * lam**2 + 2 * lam + 4) / growth
            + mp.mpf(23) / 6
        )
        interleave = 2 * alpha**2 / lam**5 * bracket
        values = {
            "normalisation": alpha,
            "one_way_time": single / 2,
            "single_command": single,
            "interleave_time": interleave,
            "dual_command": single + interleave,
            "single_saving": 100 * (1 - single * 3 / 4),
            "dual_saving": 100 * (1 - (single + interleave) * 5 / 9),
        }
        return {name: float(value) for name, value in values.items()}


def printed_cumulative(lam, time):
    """Equation (3)."""
    with mp.workdps(150):
        inner, whole = (1 - (1 + x) * mp.exp(-x) for x in (mp.mpf(lam) * time, mp.mpf(lam)))
        return inner / whole


def by_rectangles(slot_corners, request_corners, b):
    """E[SC] and E[DC] of a broken line, as a mixture of uniform laws on nested rectangles."""
    slots = np.asarray(slot_corners)[1:]
    heights = np.diff(request_corners) / np.diff(slot_corners)
    weights = (heights - np.append(heights[1:], 0)) * slots
    sides = [(s, min(s, b)) for s in np.where(slots < b, np.sqrt(slots * b), slots)]
    mixture = list(zip(weights, sides, strict=True))
    single = sum(w * (s + h**2 / (3 * s)) for w, (s, h) in mixture)
    between = sum(v * w * _apart(p, q) for (v, p), (w, q) in product(mixture, repeat=2))
    return single, single + between


def _apart(one, other):
    axes = list(zip(one, other, strict=True))
    kinks = sorted({0, *one, *other, *(abs(p - q) for p, q in axes)})

    def further(z):
        return 1 - np.prod([1 - _ahead(p, q, z) - _ahead(q, p, z) for p, q in axes], axis=0)

    return sum(integrate.fixed_quad(further, a, b, n=4)[0] for a, b in pairwise(kinks))


def _ahead(p, q, z):
    """P(X − Y > z) for X uniform on [0, p] and Y on [0, q]."""
    return (np.maximum(p - z, 0) ** 2 - np.maximum(p - q - z, 0) ** 2) / (2 * p * q)


def double_sum(curve, rack):
    """E[SC], E[DC] and the latter's standard deviation, over all pairs of cells."""

    def drive(distance, speed, accel):
        if accel is None:
            return abs(distance) / speed
        ramps = np.minimum(abs(distance), speed**2 / accel)
        return 2 * np.sqrt(ramps / accel) + (abs(distance) - ramps) / speed

    def travel(dx, dy):
        return np.maximum(
            drive(dx, rack.speed_x, rack.accel_x), drive(dy, rack.speed_y, rack.accel_y)
        )

    cells = np.array(list(product(range(rack.columns), range(rack.levels)))) + 0.5
    x, y = (cells * [rack.length / rack.columns, rack.height / rack.levels]).T
    out = travel(x - rack.io[0], y - rack.io[1])
    nearer = (out[:, None] > out + 1e-9).sum(axis=1)
    not_further = (out[:, None] > out - 1e-9).sum(axis=1)
    share = (curve(not_further / out.size) - curve(nearer / out.size)) / (not_further - nearer)
    cycle = out[:, None] + travel(x[:, None] - x, y[:, None] - y) + out + 4 * rack.handling
    dual = share @ cycle @ share
    return 2 * share @ out + 2 * rack.handling, dual, np.sqrt(share @ (cycle - dual) ** 2 @ share)
