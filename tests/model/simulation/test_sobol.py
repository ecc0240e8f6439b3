import tracemalloc

import numpy as np
import pytest
from scipy import stats

from cranecycle import Exponential
from cranecycle.model.simulation import SCRAMBLES, sobol, sobol_estimates
from cranecycle.model.simulation.nets import sobol_net

PAPER = Exponential.from_pareto("80/30")


def test_the_size_follows_the_cycles_up_to_a_cap(monkeypatch):
    assert [step.cycles for step in sobol_estimates(PAPER, 100, 1)] == [32, 64]
    assert sobol_estimates(PAPER, 10**4, 1)[-1].cycles == 2**13
    monkeypatch.setattr(sobol, "MAX_POINTS", 2**14)
    tracemalloc.start()
    assert sobol_estimates(PAPER, 10**11, 1)[-1].cycles == SCRAMBLES * 2**14
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 300 * 2**14


def test_the_seed_fixes_the_result():
    once, again, other = (sobol_estimates(PAPER, 100, seed) for seed in (5, 5, 6))
    assert once == again != other


@pytest.mark.parametrize("wrong", [{"cycles": 31}, {"cycles": 10**12}, {"seed": -1}, {"shape": 0}])
def test_bad_input(wrong):
    with pytest.raises(ValueError, match=f"{next(iter(wrong))} is"):
        sobol_estimates(PAPER, **{"cycles": 100, "seed": 1} | wrong)


def test_the_quick_look_up_is_plain_interpolation():
    slots, requests = sobol.chords(PAPER, 100)
    for axis in sobol_net(10, np.random.default_rng(1)):
        assert (sobol.look_up(axis, requests, slots) == np.interp(axis, requests, slots)).all()


@pytest.mark.parametrize(("power", "seed"), [(0, 1), (1, 2), (9, 3), (20, 4)])
def test_the_points_are_scipys(power, seed):
    theirs = stats.qmc.Sobol(4, bits=53, rng=np.random.default_rng(seed)).random(2**power)
    assert np.array_equal(sobol_net(power, np.random.default_rng(seed)), theirs.T)
