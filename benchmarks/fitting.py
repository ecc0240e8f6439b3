"""Fitting λ to many pareto cases at once, fitting a law, and the range that points leave."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from scipy import optimize

from benchmarks.timing import Row, at_most, in_turns, within
from cranecycle.ground.checks import Floats
from cranecycle.model.curves import LAWS, Empirical, Lognormal
from cranecycle.model.curves.fitting import fit_law
from cranecycle.model.pareto import fit_lambda
from cranecycle.model.times.bounds import time_range


def lambdas() -> Iterator[Row]:
    rng = np.random.default_rng(1)
    for size in (100, 10_000):
        shares = rng.uniform(0.5, 0.99, size), rng.uniform(0.05, 0.4, size)
        np.testing.assert_allclose(fit_lambda(*shares), _loop(*shares), rtol=1e-12)
        ours, theirs = in_turns(partial(fit_lambda, *shares), partial(_loop, *shares), rounds=15)
        yield at_most(f"`fit_lambda`, {size:,} cases", ours, "a loop of `brentq`", theirs, 1)


def laws() -> Iterator[Row]:
    """The slowest of the built-in laws and a function with two parameters, once SciPy is loaded."""

    def two_sided(u: Floats, a: float = 0.5, b: float = 2.0) -> Floats:
        return 1 - (1 - u**a) ** b

    families: list[str | Callable[..., Floats]] = [*LAWS, two_sided]
    items = Empirical(np.random.default_rng(1).lognormal(0, 1.3, 10**5))
    for name, data in (
        ("2 points", _points(2)),
        ("100 points", _points(100)),
        ("10⁵ items", items),
    ):
        fits = (partial(fit_law, law, data) for law in families)
        yield within(f"`fit_law`, {name}", max(in_turns(*fits, rounds=15)), 0.02)


def ranges() -> Iterator[Row]:
    for size, limit in ((1, 1), (5, 1), (100, 10)):
        (seconds,) = in_turns(partial(time_range, _points(size)))
        yield within(f"`time_range`, {size} of the lognormal's points", seconds, limit)


def _points(size: int) -> list[str]:
    slots = np.arange(1, size + 1) / (size + 1)
    return [f"{100 * Lognormal(1.3)(u):.10f}/{100 * u:.10f}" for u in slots]


def _loop(requests: Floats, items: Floats) -> list[float]:
    def gap(lam: float, share: float, reach: float) -> float:
        inner = 1 - (1 + lam * reach) * math.exp(-lam * reach)
        return inner / (1 - (1 + lam) * math.exp(-lam)) - share

    cases = zip(requests.tolist(), np.sqrt(items).tolist(), strict=True)
    return [optimize.brentq(gap, 1e-3, 1e3, case, xtol=1e-15) for case in cases]
