import re
import warnings
from dataclasses import replace

import numpy as np
import pytest

from benchmarks import simpy_crane
from cranecycle import Exponential, InputError, InputWarning, crane_queue
from cranecycle.warehouse.stock.crane import Crane

from plain_stock import centres, cycle_timer

FLAT = Exponential(0)
KEYS = {"decel_x": 1, "decel_y": 0.8, "positioning": 1.5, "output": (0, 6)}


def pollaczek_khinchine(rack, rate):
    cycle = cycle_timer(rack)
    times = np.array([(cycle(cell, None), cycle(None, cell)) for cell in centres(rack)])
    utilisation = rate / 3600 * times.mean()
    return utilisation, rate / 3600 * (times**2).mean() / (2 * (1 - utilisation))


@pytest.mark.parametrize(("keys", "rate"), [({}, 60), ({}, 20), (KEYS, 55)])
def test_single_commands_follow_pollaczek_khinchine(pallet_rack, keys, rate):
    assert pollaczek_khinchine(pallet_rack, 60) == pytest.approx((0.773305, 82.8817), rel=1e-6)
    rack = replace(pallet_rack, **keys)
    utilisation, wait = pollaczek_khinchine(rack, rate)
    queue = crane_queue(FLAT, rack, rate, pairing=False)
    assert (queue.utilisation, queue.dual_share) == (pytest.approx(utilisation, rel=0.004), 0)
    assert abs(queue.wait - wait) < 4 * queue.wait_se < 0.05 * wait


def test_the_standard_error_is_the_scatter_between_seeds(pallet_rack):
    queues = [crane_queue(FLAT, pallet_rack, 60, False, n, requests=40_000) for n in range(150)]
    scatter = np.sqrt(np.mean([(queue.wait - 82.8817) ** 2 for queue in queues]))
    assert np.mean([queue.wait_se for queue in queues]) == pytest.approx(scatter, rel=0.15)


@pytest.mark.parametrize("pairing", [True, False])
@pytest.mark.parametrize("keys", [{}, KEYS])
def test_simpy_gives_every_request_the_same_wait(pallet_rack, keys, pairing):
    rack, rng = replace(pallet_rack, **keys), np.random.default_rng(1)
    arrivals = (rng.exponential(70, 5000) * (rng.random(5000) < 0.8)).cumsum()
    cells, stores = rng.integers(0, rack.cells, 5000), rng.random(5000) < 0.5
    points = map(centres(rack).__getitem__, cells)
    requests = zip(arrivals.tolist(), stores.tolist(), points, strict=True)
    waits, busy, duals = simpy_crane.waits(requests, cycle_timer(rack), pairing)
    served = Crane(rack).serve(arrivals, cells, stores, pairing)
    np.testing.assert_allclose(served.waits, waits, atol=1e-6)
    assert (served.busy, served.duals) == (pytest.approx(busy), duals)


@pytest.mark.parametrize(
    ("case", "rate", "known"),
    [
        ("30/30", 30, (0.380, 0.041, 12.1, 54)),
        ("30/30", 60, (0.717, 0.194, 38.8, 138)),
        ("30/30", 80, (0.892, 0.421, 98, 325)),
        ("80/30", 60, (0.544, 0.096, 16.4, 66)),
    ],
)
def test_pairing_gives_the_figures_of_another_simulation(pallet_rack, case, rate, known):
    queue = crane_queue(Exponential.from_pareto(case), pallet_rack, rate)
    ours = queue.utilisation, queue.dual_share, queue.wait, queue.wait_p95
    assert ours == pytest.approx(known, rel=0.03)


def test_a_partly_full_rack_uses_its_nearest_cells(pallet_rack):
    queue = crane_queue(FLAT, replace(pallet_rack, fill=0.8), 30, pairing=False)
    assert queue.utilisation == pytest.approx(30 * 42.997842 / 3600, rel=0.004)


def test_a_rate_that_cannot_be_served_names_the_limit(pallet_rack):
    with pytest.raises(InputError, match=r"cannot serve 101 .* from 100\.4, .* 2 aisles"):
        crane_queue(FLAT, pallet_rack, 101)
    with pytest.raises(InputError, match=r"from 77\.59, with single .* 3 aisles"):
        crane_queue(FLAT, pallet_rack, 160, pairing=False)
    with pytest.warns(InputWarning, match="seldom empties"):
        crane_queue(FLAT, pallet_rack, 100, requests=10**5)


@pytest.mark.parametrize("busy", [0.5, 0.8, 0.9])
def test_the_standard_error_covers_the_truth_in_the_shortest_run_with_no_warning(pallet_rack, busy):
    rate = 60 * busy / 0.773305
    with pytest.warns(InputWarning, match="seldom empties") as warned:
        crane_queue(FLAT, pallet_rack, rate, False, requests=1000)
    enough = int(re.search(r"give ([\d,]+) or more", str(warned[0].message))[1].replace(",", ""))
    with warnings.catch_warnings(action="error"):
        queues = [
            crane_queue(FLAT, pallet_rack, rate, False, n, requests=enough) for n in range(80)
        ]
    _, true = pollaczek_khinchine(pallet_rack, rate)
    assert np.mean([abs(queue.wait - true) < 2 * queue.wait_se for queue in queues]) >= 0.85


def test_the_warning_does_not_hang_on_the_luck_of_a_run(pallet_rack):
    for seed in range(10):
        with pytest.warns(InputWarning, match="seldom empties"):
            crane_queue(FLAT, pallet_rack, 73.7, False, seed, requests=10**5)


@pytest.mark.parametrize("pairing", ["no", 7])
def test_pairing_is_true_or_false(pallet_rack, pairing):
    with pytest.raises(InputError, match=r"pairing is .*; give True or False"):
        crane_queue(FLAT, pallet_rack, 30, pairing)


def test_a_pairing_of_zero_may_be_a_seed(pallet_rack):
    with pytest.warns(InputWarning, match="taken as False"):
        assert crane_queue(FLAT, pallet_rack, 30, 0, requests=10**4).dual_share == 0


@pytest.mark.parametrize("rate", [0, -1, np.nan, "60"])
def test_a_bad_rate(pallet_rack, rate):
    with pytest.raises(InputError, match="loads_per_hour"):
        crane_queue(FLAT, pallet_rack, rate)
