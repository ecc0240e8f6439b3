import tracemalloc
from dataclasses import asdict
from functools import cache
from unittest import mock

import numpy as np
import pytest
from scipy import stats

from cranecycle import Custom, Empirical, Exponential, PowerLaw, Rack, class_based
from cranecycle.model.simulation import SCRAMBLES, running_sums, sobol, sobol_estimates
from cranecycle.model.simulation.agreement import failures
from cranecycle.model.simulation.nets import sobol_net
from cranecycle.paper import validation
from cranecycle.paper.comparison import compare, saving_tests
from cranecycle.paper.figures.monte_carlo import convergence
from cranecycle.paper.tables import deviations, settled_savings
from cranecycle.paper.validation import T_LIMIT, Z_LIMIT, check_estimates
from cranecycle.pipeline import rows
from cranecycle.pipeline.config import MonteCarlo
from cranecycle.warehouse.site import Warehouse

from building import ROOT

PAPER = Exponential.from_pareto("80/30")
CURVES = {
    "random": Exponential(0),
    "flat": Exponential(1e-6),
    "paper": PAPER,
    "steep": Exponential(1000),
    "steepest": Exponential(1e9),
    "power": PowerLaw(0.14),
    "rare long trips": PowerLaw.from_pareto("99.9/0.1"),
    "classes": class_based(PAPER, [0.6, 0.3, 0.1]),
    "classes of no size": class_based(PowerLaw.from_pareto("99.9/0.1"), [0.6, 0.3, 0.1]),
    "measured": Empirical([400, 250, 120, 80, 0], [8, 2, 4, 1, 1]),
    "own": Custom(lambda u: u * (2 - u)),
    "own with a jump": Custom(lambda u: u / 2 + (u >= 0.3) / 2),
}
EVERY_KEY = Rack(60, 18, 50, 12, 3, 1, 0.5, 0.4, (-2, 4.5), 6, 1, 0.8, 1.5, (70, 6), 0.8, 1)
PLACES = {
    "square": (1.0, None),
    "long": (0.4, None),
    "many ties": (1.0, Rack(3, 1, 10, 10, 3, 1)),
    "every key": (1.0, EVERY_KEY),
}


def row_of(curve, shape=1.0, rack=None, label="the case"):
    site = Warehouse(curve, curve, shape, rack)  # A user's law has no record without its file.
    with mock.patch.object(rows, "warehouse_from", return_value=site):
        return rows.case_row({"label": label, "paper_row": label, "point": None})


@cache
def default_run(case):
    curve = Exponential.from_pareto(case)
    running = sobol_estimates(curve, MonteCarlo().cycles, 1)
    return row_of(curve, label=case), running


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("name", CURVES)
def test_honest_cases_of_every_kind_pass_at_every_size(name, place):
    row = row_of(CURVES[name], *PLACES[place])
    running = sobol_estimates(CURVES[name], 2**17, 1, *PLACES[place])
    assert not [f for step in running for f in failures(check_estimates(row, [step], T_LIMIT))]


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("paper", "square"),
        ("steepest", "square"),
        ("power", "long"),
        ("measured", "every key"),
    ],
)
def test_a_formula_off_by_a_hundredth_of_a_percent_is_caught(name, place):
    row = row_of(CURVES[name], *PLACES[place])
    running = sobol_estimates(CURVES[name], MonteCarlo().cycles, 1, *PLACES[place])
    assert all(abs(check.z) < 4 for check in check_estimates(row, running, T_LIMIT))
    for quantity in ("single_command", "dual_command"):
        for factor in (0.9999, 1.0001):
            wrong = row | {quantity: row[quantity] * factor}
            (failure,) = failures(check_estimates(wrong, running, T_LIMIT))
            assert failure.startswith(f"the case: {quantity}")


@pytest.mark.parametrize(
    ("case", "single", "dual"),
    [("60/30", 0.973084347, 1.38176950), ("90/30", 0.562191835, 0.827465527)],
)
def test_the_default_is_sharp_and_shows_no_bias(case, single, dual):
    row, (*_, found) = default_run(case)
    assert found.single_se < 1e-9
    assert found.dual_se < 2e-6
    assert found.single == pytest.approx(single, abs=2e-9)
    assert found.dual == pytest.approx(dual, abs=4 * found.dual_se)
    assert abs(found.single - row["single_command"]) < 4 * found.single_se


def test_a_saving_is_settled_unless_it_lies_on_the_edge_of_rounding():
    runs = [default_run("60/30"), default_run("90/30")]
    table = [row for row, _ in runs]
    checks = [check for run in runs for check in check_estimates(*run, T_LIMIT)]
    tests = saving_tests(compare(table, ROOT / "data/printed_table1.csv"), table, checks)
    shown = [(row[1], row[-1]) for row in settled_savings(tests).rows]
    assert shown == [("23.23", "no"), ("57.82", "yes"), ("54.02", "yes")]


def test_the_deviations_follow_students_t():
    row = row_of(PAPER)
    runs = (sobol_estimates(PAPER, 2**12, seed) for seed in range(24))
    for checks in zip(*(check_estimates(row, run, T_LIMIT) for run in runs), strict=True):
        assert stats.kstest([check.z for check in checks], stats.t(SCRAMBLES - 1).cdf).pvalue > 0.01
    assert stats.t.sf(T_LIMIT, SCRAMBLES - 1) < stats.norm.sf(Z_LIMIT)


def test_a_step_that_every_scramble_misses_is_no_false_alarm():
    curve, rack = Empirical([1 - 1e-5, 1e-5]), Rack(2, 1, 2, 1, 1, 1)
    checks = check_estimates(
        row_of(curve, rack=rack), sobol_estimates(curve, 1000, 1, rack=rack), T_LIMIT
    )
    assert [(abs(check.z) > T_LIMIT, check.passed) for check in checks] == [(True, True)] * 2


@pytest.mark.parametrize("curve", [PowerLaw(1e-14), Custom(lambda u: 1.0 * (u > 0))])
def test_requests_that_all_go_to_the_io_point_pass(curve):
    row, running = row_of(curve), sobol_estimates(curve, 1000, 1)
    assert not failures(check_estimates(row, running, T_LIMIT))
    assert failures(check_estimates(row | {"dual_command": 1e-9}, running, T_LIMIT))


def test_a_rack_of_one_cell_has_no_spread_and_no_deviation():
    rack = Rack(1, 1, 1, 1, 1, 1)
    running = sobol_estimates(PAPER, 100, 1, rack=rack)
    checks = check_estimates(row_of(PAPER, rack=rack), running, T_LIMIT)
    assert [check.z for check in checks] == pytest.approx([0, 0], abs=1e-6)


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
    slots, requests = sobol._chords(PAPER, 100)
    for axis in sobol_net(10, np.random.default_rng(1)):
        assert (sobol._look_up(axis, requests, slots) == np.interp(axis, requests, slots)).all()


def test_the_figure_and_the_table_show_both_simulations():
    row = row_of(PAPER)
    plain = validation.check_case(row, [list(running_sums(PAPER, 1000, 1, 0, 1.0, None))])
    quasi = check_estimates(row, sobol_estimates(PAPER, 1000, 1), T_LIMIT)
    (shown,) = deviations(plain, quasi).rows
    assert shown[4:] == ["1.044018", f"{plain[1].z:.2f}", f"{quasi[1].z:.2f}"]
    records = [list(map(asdict, checks)) for checks in (plain, quasi)]
    for given in (1, 2):
        names = [text.get_text() for text in convergence(*records[:given]).legends[0].texts]
        assert names == ["plain Monte Carlo", "Sobol points"][:given]


@pytest.mark.parametrize(("power", "seed"), [(0, 1), (1, 2), (9, 3), (20, 4)])
def test_the_points_are_scipys(power, seed):
    theirs = stats.qmc.Sobol(4, bits=53, rng=np.random.default_rng(seed)).random(2**power)
    assert np.array_equal(sobol_net(power, np.random.default_rng(seed)), theirs.T)
