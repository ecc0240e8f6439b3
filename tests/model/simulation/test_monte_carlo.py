import tracemalloc

import numpy as np
import pytest
from scipy import stats

from cranecycle import (
    Empirical,
    Exponential,
    PowerLaw,
    Rack,
    class_based,
    cycle_times,
    rack_times,
    simulate,
)
from cranecycle.model import simulation
from cranecycle.model.simulation import Sums, running_sums

PAPER = Exponential.from_pareto("80/30")
CURVES = {
    "random": Exponential(0),
    "flat": Exponential(0.01),
    "paper": PAPER,
    "steep": Exponential(1000),
    "power": PowerLaw(0.14),
    "classes": class_based(PAPER, [0.6, 0.3, 0.1]),
    "classes of no size": class_based(PowerLaw.from_pareto("99.9/0.1"), [0.6, 0.3, 0.1]),
    "measured": Empirical([400, 250, 120, 80, 0], [8, 2, 4, 1, 1]),
    "own": lambda u: u * (2 - u),
}


def assert_agrees(simulated, exact):
    assert abs(simulated.single - exact.single) <= 4 * simulated.single_se + 1e-12
    assert abs(simulated.dual - exact.dual) <= 4 * simulated.dual_se + 1e-12


@pytest.mark.parametrize("shape", [1, 0.4])
@pytest.mark.parametrize("name", CURVES)
def test_agrees_with_the_exact_times(name, shape):
    assert_agrees(simulate(CURVES[name], 500_000, 1, shape), cycle_times(CURVES[name], shape))


@pytest.mark.parametrize("name", ["random", "paper", "measured", "classes of no size"])
def test_agrees_on_a_real_rack(name):
    rack = Rack(60, 18, 50, 12, 3, 1, 0.5, 0.5, io=(0, 4.5), handling=6)
    simulated, exact = simulate(CURVES[name], 500_000, rack=rack), rack_times(CURVES[name], rack)
    assert_agrees(simulated, exact)
    assert simulated.dual_se * 500_000**0.5 == pytest.approx(exact.dual_sd, rel=0.01)


def test_the_seed_fixes_the_result():
    assert (
        simulate(PAPER, 1000, seed=5) == simulate(PAPER, 1000, seed=5) != simulate(PAPER, 1000, 6)
    )


def test_parts_are_independent_and_merge_alike_in_any_order(monkeypatch):
    monkeypatch.setattr(simulation.monte_carlo, "PART_CYCLES", 1000)
    sizes = simulation.part_sizes(7500)
    parts = [list(running_sums(PAPER, n, 1, k, 1.0, None))[-1] for k, n in enumerate(sizes)]
    assert sizes == [1000] * 7 + [500]
    assert len(set(parts)) == 8
    assert Sums.merge(parts[::-1]).estimate() == simulate(PAPER, 7500, seed=1)


def test_memory_does_not_grow_with_the_cycles():
    tracemalloc.start()
    simulate(PAPER, 3_000_000)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 5e6


@pytest.mark.parametrize(
    "arguments", [{"cycles": 1}, {"cycles": 10**12}, {"cycles": 2.5}, {"seed": -1}, {"shape": 0}]
)
def test_bad_input(arguments):
    with pytest.raises(ValueError, match=f"{next(iter(arguments))} is"):
        simulate(PAPER, **arguments)


def test_the_standard_error_is_that_of_the_sample():
    single, dual = np.array([1.0, 2, 6]), np.array([3.0, 4, 11])
    found = Sums(3, single.sum(), single @ single, dual.sum(), dual @ dual).estimate()
    assert (found.single_se, found.dual_se) == pytest.approx((stats.sem(single), stats.sem(dual)))


def test_the_single_command_of_random_storage_has_its_known_spread():
    # Twice the larger of two uniform draws has the variance 2/9.
    found = simulate(Exponential(0), 200_000)
    assert found.single_se**2 * found.cycles == pytest.approx(2 / 9, rel=0.02)


def test_sums_are_reported_as_the_cycles_double():
    assert [s.cycles for s in running_sums(PAPER, 1500, 1, 0, 1.0, None)] == [256, 512, 1024, 1500]


def test_parts_merge_with_one_rounding():
    assert Sums.merge(Sums(1, x, x, x, x) for x in (1e16, 1.0, 1.0)).dual == 1e16 + 2


@pytest.mark.parametrize(
    "rack", [Rack(0.9, 0.3, 3, 3, 3, 1), Rack(6, 4, 3, 2, 1, 1, 0.5, None, io=(4, 1))]
)
def test_agrees_on_few_cells_of_which_many_are_equally_far(rack):
    assert_agrees(simulate(PAPER, 200_000, rack=rack), rack_times(PAPER, rack))


def test_rounding_decides_no_tie():
    # The I/O point is midway between the two cells, but the distances differ in the last bit.
    rack = Rack(0.6, 1, 2, 1, 1, 1, io=(0.3, 0.5))
    assert len(set(rack.travel_to_cells(rack.io).flat)) == 2
    assert simulate(PAPER, 10_000, rack=rack).dual == pytest.approx(0.45, abs=0.006)
    # Column k and level k are equally far, but in tenths of a second only up to rounding.
    racks = Rack(3, 1, 10, 10, 3, 1), Rack(10, 10, 10, 10, 1, 1)
    tenths, whole = (simulate(PAPER, 1000, rack=rack) for rack in racks)
    assert 10 * tenths.single == pytest.approx(whole.single, rel=1e-12)
    assert_agrees(simulate(PAPER, 10**6, rack=racks[0]), rack_times(PAPER, racks[0]))


def test_agrees_on_a_nearly_flat_curve():
    assert_agrees(simulate(Exponential(0.04), 10**6), cycle_times(Exponential(0.04)))


def test_a_function_is_drawn_as_its_exact_inverse_would_be():
    tabulated, inverted = (simulate(curve, 10_000) for curve in (lambda u: u**0.3, PowerLaw(0.3)))
    assert tabulated.dual == pytest.approx(inverted.dual, abs=1e-6)


@pytest.mark.parametrize(
    ("rack", "dual"),
    [
        (None, 1.0677862103450892),
        (Rack(60, 18, 50, 12, 3, 1, 0.5, 0.5, (0, 4.5), 6), 53.7031524058892),
    ],
)
def test_a_seed_gives_what_it_gave_in_version_0_1(rack, dual):
    assert simulate(PAPER, 1000, rack=rack).dual == pytest.approx(dual, rel=1e-13, abs=0)


def test_a_function_of_single_numbers_is_called_for_its_chords_alone():
    calls = []

    def root(u):
        calls.append(u)
        return float(u) ** 0.5

    found = simulate(root, 10**4)
    assert abs(found.single - 1) < 4 * found.single_se
    assert len(calls) < 15_000
