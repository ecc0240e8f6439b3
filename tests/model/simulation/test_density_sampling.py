"""Both simulations of a density, against exact times that they share nothing with."""

import numpy as np
import pytest

from cranecycle import PowerLaw, cycle_times, density_times
from cranecycle.model.density import Requests
from cranecycle.model.simulation.densities import density_legs, density_sobol_estimates
from cranecycle.model.simulation.monte_carlo import sums_of_legs


def disc(x, y):
    return (x - 0.4) ** 2 + (y - 0.3) ** 2 < 0.01


def estimates(case):
    requests = Requests.of(*case)
    *_, sums = sums_of_legs(density_legs(requests), 200_000, seed=1, part=0)
    return sums.estimate(), density_sobol_estimates(requests, 2**17, seed=1)[-1]


def assert_agree(found, exact):
    assert abs(found.single - exact.single) < 4 * found.single_se < 0.01
    assert abs(found.dual - exact.dual) < 4 * found.dual_se < 0.01


@pytest.mark.parametrize(
    "case",
    [
        ([[0, 0, 5], [1, 0, 2]], [[1], [0], [3]], 0.4, (0.3, -0.1)),
        (disc, lambda x, y: np.exp(-3 * x - y), 0.6, (1, 0.6)),
    ],
    ids=["arrays", "functions"],
)
def test_they_agree_with_the_exact_times(case):
    plain, sobol = estimates(case)
    assert_agree(plain, density_times(*case))
    assert_agree(sobol, density_times(*case))
    assert sobol.dual_se < plain.dual_se / 4


def test_a_pole_leaves_no_bias():
    for found in estimates((lambda x, y: np.maximum(x, y) ** -1.6, None, 1, (0, 0))):
        assert_agree(found, cycle_times(PowerLaw(0.2)))


def test_the_shortest_run_has_finite_estimates():
    running = density_sobol_estimates(Requests.of(disc, None, 1, (0, 0)), 100, seed=1)
    assert np.isfinite([list(vars(step).values()) for step in running]).all()
