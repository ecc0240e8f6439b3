"""Our own code where a library has the same, against the product with that library put in."""

import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from unittest.mock import patch

import numpy as np
from numpy.polynomial.polynomial import polyval

from benchmarks.timing import Row, at_most, in_turns
from cranecycle import Empirical, cycle_times
from cranecycle.ground.checks import Floats
from cranecycle.model import closed_form

PAYS = 0.8
"""The most of the library's time that our own code may take, to be worth its lines."""


@dataclass(frozen=True)
class WithPPoly:
    """What measured demand needs of `Piecewise`. x is mirrored, so that tails stay accurate."""

    knots: Floats
    terms: Floats

    def __call__(self, x: Floats) -> Floats:
        from scipy.interpolate import PPoly

        return PPoly.construct_fast(self.terms, -self.knots[::-1])(-x.clip(*self.knots[[0, -1]]))

    @classmethod
    def steps(cls, knots: Floats, heights: Floats) -> "WithPPoly":
        return cls(knots, heights[:, ::-1].copy())

    def to_end(self) -> "WithPPoly":
        from scipy.interpolate import PPoly

        integral = PPoly.construct_fast(self.terms, -self.knots[::-1]).antiderivative()
        return WithPPoly(self.knots, integral.c)


def piecewise() -> Iterator[Row]:
    """`Piecewise` is there for start-up. The second row shows what it costs on a long curve."""
    ours, theirs = in_turns(_command(""), _command("import scipy.interpolate"), rounds=15)
    yield at_most("`cranecycle times 80/30`", ours, "with `PPoly` imported", theirs, PAYS)
    curve = Empirical(np.random.default_rng(1).pareto(1.2, 10**5))
    ours, theirs = _swapped(
        lambda: cycle_times(curve, 0.6).dual,
        "cranecycle.model.times.diagonals.Piecewise",
        WithPPoly.steps,
    )
    yield at_most("`cycle_times`, 10⁵ items", ours, "with `PPoly`", theirs, 2)


def series() -> Iterator[Row]:
    work = partial(closed_form.dual_command, np.random.default_rng(1).uniform(1e-3, 2, 10**6))
    ours, theirs = _swapped(
        work, "cranecycle.model.closed_form._series", lambda terms, lam: polyval(lam, terms)
    )
    yield at_most("E[DC] for 10⁶ λ below 2", ours, "with `polyval`", theirs, PAYS)


def inverse() -> Iterator[Row]:
    """A curve's inverse is a bisection of our own, and the search for classes needs it."""
    ours, theirs = in_turns(_command(""), _command("import scipy.optimize"), rounds=15)
    yield at_most("`cranecycle times 80/30`", ours, "with SciPy's root finders", theirs, PAYS)


def sobol_points() -> Iterator[Row]:
    """The check of one case in a process of its own, as in a build."""
    check = (
        "from cranecycle import Exponential\nfrom cranecycle.model.simulation import sobol\n{}\n"
    )
    check += "sobol.sobol_estimates(Exponential(5), 10**7, 1)"
    scipys = "from scipy.stats import qmc\n"
    scipys += "sobol.sobol_net = lambda m, rng: qmc.Sobol(4, bits=53, rng=rng).random(2**m).T"
    commands = ([sys.executable, "-c", check.format(swap)] for swap in ("", scipys))
    ours, theirs = in_turns(*(partial(subprocess.check_call, command) for command in commands))
    yield at_most("the Sobol check of a case", ours, "with SciPy's points", theirs, PAYS)


def _swapped(work: Callable[[], Floats | float], name: str, replacement: object) -> list[float]:
    swapped = patch(name, replacement)(lambda: work())
    np.testing.assert_allclose(swapped(), work(), rtol=1e-12)
    return in_turns(work, swapped, rounds=15)


def _command(first: str) -> Callable[[], object]:
    code = f"{first}\nfrom cranecycle.cli.app import main\nmain()"
    return partial(subprocess.check_output, [sys.executable, "-c", code, "times", "80/30"])
