"""Fitting λ to many pareto cases at once."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy import optimize

from benchmarks.timing import Row, at_most, in_turns
from cranecycle.ground.checks import Floats
from cranecycle.model.pareto import fit_lambda


def lambdas() -> Iterator[Row]:
    rng = np.random.default_rng(1)
    for size in (100, 10_000):
        shares = rng.uniform(0.5, 0.99, size), rng.uniform(0.05, 0.4, size)
        np.testing.assert_allclose(fit_lambda(*shares), _loop(*shares), rtol=1e-12)
        ours, theirs = in_turns(partial(fit_lambda, *shares), partial(_loop, *shares), rounds=15)
        yield at_most(f"`fit_lambda`, {size:,} cases", ours, "a loop of `brentq`", theirs, 1)


def _loop(requests: Floats, items: Floats) -> list[float]:
    def gap(lam: float, share: float, reach: float) -> float:
        inner = 1 - (1 + lam * reach) * math.exp(-lam * reach)
        return inner / (1 - (1 + lam) * math.exp(-lam)) - share

    cases = zip(requests.tolist(), np.sqrt(items).tolist(), strict=True)
    return [optimize.brentq(gap, 1e-3, 1e3, case, xtol=1e-15) for case in cases]
