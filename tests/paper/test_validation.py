"""A row of Table 1 against both simulations: honest ones pass, and small errors are caught."""

from dataclasses import asdict, replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from cranecycle import (
    Bender,
    Empirical,
    Exponential,
    Lognormal,
    Points,
    PowerLaw,
    Rack,
    class_based,
    cycle_times,
    simulate,
)
from cranecycle.model.simulation import SCRAMBLES, running_sums, sobol_estimates
from cranecycle.model.simulation.agreement import failures
from cranecycle.paper.comparison import compare, saving_tests
from cranecycle.paper.figures.monte_carlo import convergence
from cranecycle.paper.tables import deviations, settled_savings
from cranecycle.paper.validation import (
    T_LIMIT,
    Z_LIMIT,
    as_stored,
    check_case,
    check_estimates,
    plain_verdict,
    sobol_verdict,
)
from cranecycle.pipeline.case_rows import case_row
from cranecycle.pipeline.config import MonteCarlo
from cranecycle.pipeline.planning import case_seed
from cranecycle.readers.law_file import LawFile
from cranecycle.warehouse.site import Warehouse

from building import ROOT

PAPER = Exponential.from_pareto("80/30")
OWN_LAWS = Path(__file__).with_name("own_laws.py")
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
    "lognormal": Lognormal(1.4),
    "Bender": Bender(0.1),
    "points": Points(["70/20", "100/60"]),
    "own": LawFile(f"{OWN_LAWS}:parabola"),
    "own with a jump": LawFile(f"{OWN_LAWS}:with_a_jump"),
}
EVERY_KEY = Rack(60, 18, 50, 12, 3, 1, 0.5, 0.4, (-2, 4.5), 6, 1, 0.8, 1.5, (70, 6), 0.8, 1)
PLACES = {
    "square": (1.0, None),
    "long": (0.4, None),
    "many ties": (1.0, Rack(3, 1, 10, 10, 3, 1)),
    "every key": (1.0, EVERY_KEY),
}


def row_of(curve, shape=1.0, rack=None, label="the case"):
    record = Warehouse(curve, curve, shape, rack).record()
    return case_row(record | {"label": label, "paper_row": label, "point": None})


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


@pytest.mark.parametrize("curve", [PowerLaw(1e-14), LawFile(f"{OWN_LAWS}:all_at_the_io_point")])
def test_requests_that_all_go_to_the_io_point_pass(curve):
    row, running = row_of(curve), sobol_estimates(curve, 1000, 1)
    assert not failures(check_estimates(row, running, T_LIMIT))
    assert failures(check_estimates(row | {"dual_command": 1e-9}, running, T_LIMIT))


def test_a_rack_of_one_cell_has_no_spread_and_no_deviation():
    rack = Rack(1, 1, 1, 1, 1, 1)
    running = sobol_estimates(PAPER, 100, 1, rack=rack)
    checks = check_estimates(row_of(PAPER, rack=rack), running, T_LIMIT)
    assert [check.z for check in checks] == pytest.approx([0, 0], abs=1e-6)


def test_the_figure_and_the_table_show_both_simulations():
    row = row_of(PAPER)
    plain = check_case(row, [list(running_sums(PAPER, 1000, 1, 0, 1.0, None))])
    quasi = check_estimates(row, sobol_estimates(PAPER, 1000, 1), T_LIMIT)
    (shown,) = deviations(plain, quasi).rows
    assert shown[4:] == ["1.044018", f"{plain[1].z:.2f}", f"{quasi[1].z:.2f}"]
    records = [list(map(asdict, checks)) for checks in (plain, quasi)]
    for given in (1, 2):
        names = [text.get_text() for text in convergence(*records[:given]).legends[0].texts]
        assert names == ["plain Monte Carlo", "Sobol points"][:given]


def checked(row, curve, cycles, seed):
    return check_case(row, [list(running_sums(curve, cycles, seed, 0, 1.0, None))])


@pytest.mark.parametrize("factor", [0.995, 1.005])
@pytest.mark.parametrize("quantity", ["single_command", "dual_command"])
def test_a_formula_off_by_half_a_percent_is_caught(quantity, factor):
    row = row_of(PAPER)
    assert not failures(checked(row, PAPER, 2_000_000, 1))
    row[quantity] *= factor
    (failure,) = failures(checked(row, PAPER, 2_000_000, 1))
    assert failure.startswith(f"the case: {quantity}")


def test_a_thousand_honest_cases_pass_with_normal_deviations():
    curves = [Exponential(lam) for lam in np.linspace(0, 30, 20)]
    checks = [
        check
        for curve, row in zip(curves, map(row_of, curves), strict=True)
        for copy in range(50)
        for check in checked(row, curve, 10_000, case_seed(1990, f"{curve.lam} {copy}"))
    ]
    assert not failures(checks)
    assert stats.kstest([check.z for check in checks[1::2]], "norm").pvalue > 0.01
    assert 2000 * 2 * stats.norm.sf(Z_LIMIT) < 1e-4


def test_a_short_run_of_a_curve_with_rare_long_trips_passes():
    curve = PowerLaw.from_pareto("99.9/0.1")
    row = row_of(curve)
    assert not [f for seed in range(100) for f in failures(checked(row, curve, 1000, seed))]


def test_a_row_of_table_1_is_travel_alone_and_passes_its_check():
    rack = Rack(60, 18, 50, 12, 3, 1, 0.5, 0.5, handling=6, fill=0.8)
    row = row_of(PAPER, rack=rack)
    assert row["dual_command"] * row["time_unit"] == pytest.approx(53.497768 - 24)
    assert row["dual_saving_pct"] == pytest.approx(100 - 100 * (53.497768 - 24) / 47.688276)
    rack = replace(rack, decel_x=1, positioning=1.5, output=(70, 6))
    row = row_of(PAPER, rack=rack)
    checks = check_case(row, [list(running_sums(PAPER, 10**6, 1, 0, 1.0, rack))])
    assert [abs(check.z) < 4 for check in checks] == [True, True]
    longest = rack.travel(69.4, 0) + rack.travel(70, 6)
    assert row["farthest"] * row["time_unit"] == pytest.approx(longest)


@pytest.mark.parametrize("shape", [0.5, 0.3, 0.36])
@pytest.mark.parametrize("reaches", [np.greater_equal, np.greater])
def test_a_jump_at_the_corner_of_the_square_lies_on_both_its_far_sides(shape, reaches):
    def with_a_jump_at(place):
        return lambda u: 0.5 * u + 0.5 * reaches(u, place)

    curve = with_a_jump_at(shape)
    exact = cycle_times(curve, shape).dual
    assert exact == pytest.approx(cycle_times(with_a_jump_at(shape - 1e-9), shape).dual, abs=1e-8)
    assert abs(exact - cycle_times(with_a_jump_at(shape + 1e-9), shape).dual) > 0.01
    for found in (sobol_estimates(curve, 2**16, 1, shape)[-1], simulate(curve, 10**6, 1, shape)):
        assert abs(found.dual - exact) < 4.5 * found.dual_se < 0.003


def test_a_run_that_missed_the_rare_long_trips_says_so():
    def checks_of(curve, label):
        running = [simulate(curve, 10**4, seed=2)]
        return [*map(as_stored, check_estimates(row_of(curve, label=label), running, Z_LIMIT))]

    steep, plain = (
        checks_of(PowerLaw.from_pareto("99.999/0.001"), "steep"),
        checks_of(PAPER, "80/30"),
    )
    for verdict in (plain_verdict, sobol_verdict):
        assert "missed the rare long trips of steep" in verdict(steep)
        assert "with 2 of the 4 computed times" in verdict(plain + steep)
        assert verdict(plain + steep).endswith("so checks little.")
        assert "little" not in verdict(plain)
    assert f"is {max(abs(check.z) for check in plain):.1f} standard" in plain_verdict(plain + steep)
    assert deviations(steep, steep).rows[0].count("–") == 4
