from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cranecycle import (
    Empirical,
    Exponential,
    PowerLaw,
    Rack,
    RackTimes,
    best_classes,
    cycle_times,
    rack_times,
    simulate,
)
from cranecycle.warehouse.rack.cycles import Cells
from cranecycle.warehouse.rack.estimates import bozer_white, fem_9851
from cranecycle.warehouse.rack.throughput import aisles_for_stock

from plain_rack import double_sum

RANDOM, PAPER = Exponential(0), Exponential.from_pareto("80/30")
INSTANT = Rack(length=60, height=18, columns=50, levels=12, speed_x=3, speed_y=1)
REAL = replace(INSTANT, accel_x=0.5, accel_y=0.5)

metres, cells, speeds = (
    st.integers(1, 60),
    st.integers(1, 12),
    st.integers(1, 8).map(lambda k: k / 2),
)
accelerations = st.none() | speeds
points = st.tuples(st.integers(-5, 40), st.integers(-2, 20))
racks = st.builds(
    Rack,
    *(metres, metres, cells, cells, speeds, speeds, accelerations, accelerations, points, speeds),
    decel_x=accelerations,
    decel_y=accelerations,
    positioning=st.just(0) | speeds,
    output=st.none() | points,
    fill=st.just(1) | st.floats(0.01, 1),
)
curves = st.sampled_from([RANDOM, PAPER, PowerLaw(0.2), Empirical([9, 3, 1, 0])])


@pytest.mark.parametrize(
    ("curve", "rack", "expected"),
    [
        (RANDOM, INSTANT, (25.390000, 34.256518, 8.069077)),
        (PAPER, INSTANT, (13.610262, 19.824354, 8.803789)),
        (RANDOM, REAL, (34.398274, 47.688276, 8.816759)),
        (PAPER, REAL, (21.590918, 31.895070, 9.781395)),
        (PAPER, replace(REAL, io=(0, 4.5)), (19.019179, 29.387693, 10.019016)),
    ],
)
def test_reference_values(curve, rack, expected):
    times = rack_times(curve, rack)
    assert (times.single, times.dual, times.dual_sd) == pytest.approx(expected, abs=5e-7)


@pytest.mark.parametrize(
    ("curve", "keys", "expected"),
    [
        (PAPER, {}, (33.590918, 33.590918, 55.895070)),
        (PAPER, {"decel_x": 1, "decel_y": 0.8}, (31.801911, 31.801911, 53.173890)),
        (PAPER, {"positioning": 1.5}, (36.590918, 36.590918, 60.395070)),
        (PAPER, {"fill": 0.8}, (31.995554, 31.995554, 53.497768)),
        (RANDOM, {"fill": 0.8}, (42.997842, 42.997842, 67.073703)),
        (RANDOM, {"output": (0, 6)}, (46.398274, 53.304644, 78.594647)),
        (PAPER, {"output": (0, 6)}, (33.935081, 40.497016, 62.847203)),
    ],
)
def test_reference_values_of_a_data_sheet(curve, keys, expected):
    times = rack_times(curve, replace(REAL, handling=6, **keys))
    assert (times.storage, times.retrieval, times.dual) == pytest.approx(expected, abs=5e-7)


@settings(max_examples=200)
@given(curves, racks)
def test_agrees_with_the_double_sum(curve, rack):
    times, plain = rack_times(curve, rack), double_sum(curve, rack)
    for name in ("storage", "retrieval", "single", "dual"):
        assert getattr(times, name) == pytest.approx(getattr(plain, name), rel=1e-12)
    assert times.dual_sd**2 == pytest.approx(plain.dual_sd**2, abs=1e-12 * plain.dual**2)


@given(curves, racks)
def test_the_simulation_agrees_with_the_double_sum(curve, rack):
    simulated, plain = simulate(curve, 40_000, rack=rack), double_sum(curve, rack)
    # The second term is for a rare cell that the run may have missed.
    assert abs(simulated.single - plain.single) <= 4.5 * simulated.single_se + 1e-4 * plain.single
    assert abs(simulated.dual - plain.dual) <= 4.5 * simulated.dual_se + 1e-4 * plain.dual


@pytest.mark.parametrize(
    "keys", [{"output": (0, 0)}, {"decel_x": 0.5, "decel_y": 0.5}, {"faces": 1}, {"fill": "100%"}]
)
def test_keys_that_change_no_time(keys):
    rack = replace(REAL, positioning=1.5)
    assert rack_times(PAPER, replace(rack, **keys)) == rack_times(PAPER, rack)
    assert simulate(PAPER, 500, rack=replace(rack, **keys)) == simulate(PAPER, 500, rack=rack)


def test_times_given_without_storage_and_retrieval_have_both_as_the_single_command():
    assert RackTimes(30, 10, 50, 4) == RackTimes(30, 10, 50, 4, storage=30, retrieval=30)


@pytest.mark.parametrize(
    "use",
    [
        lambda rack: rack_times(PAPER, rack),
        lambda rack: simulate(PAPER, 100, rack=rack),
        lambda rack: best_classes(PAPER, 2, rack=rack),
        lambda rack: aisles_for_stock(100, rack),
        bozer_white,
        fem_9851,
    ],
)
@pytest.mark.parametrize("rack", ["rack.yaml", Path("rack.yaml"), {"length": 60}])
def test_what_is_not_a_rack_is_told_how_to_become_one(use, rack):
    with pytest.raises(ValueError, match=r"not a rack; give .*read_rack\("):
        use(rack)


def test_shrinking_cells_approach_the_continuous_model():
    continuous = 20 * cycle_times(PAPER, 18 / 20).dual
    errors = [
        abs(rack_times(PAPER, replace(INSTANT, columns=10 * n, levels=9 * n)).dual / continuous - 1)
        for n in (1, 5, 25)
    ]
    assert errors[0] > 20 * errors[1] > 400 * errors[2]
    assert errors[2] < 2e-5


def test_handling_counts_twice_and_four_times():
    bare, handled = rack_times(PAPER, REAL), rack_times(PAPER, replace(REAL, handling=6))
    assert (handled.single - bare.single, handled.dual - bare.dual) == pytest.approx((12, 24))
    assert handled.dual_sd == bare.dual_sd


def test_cells_that_are_equally_far_but_for_rounding_share_their_demand():
    # Column k and level k are equally far, but 0.3 / 3 and 0.1 / 1 differ in the last bit.
    tenths, whole = Rack(3, 1, 10, 10, 3, 1), Rack(10, 10, 10, 10, 1, 1)
    assert 10 * rack_times(PAPER, tenths).dual == pytest.approx(
        rack_times(PAPER, whole).dual, rel=1e-12
    )


def test_cells_that_are_nearly_as_far_do_not():
    rack = Rack(10 + 1e-6, 10, 10, 10, 1, 1)
    assert rack_times(PAPER, rack).dual == pytest.approx(double_sum(PAPER, rack).dual, rel=1e-12)


def test_the_time_from_each_cell_to_a_request_averages_to_the_interleave_time():
    cells = Cells(REAL)
    demand = cells.demand(PAPER)
    mean = (demand * cells.time_to_request(demand)).sum()
    assert mean == pytest.approx(rack_times(PAPER, REAL).interleave, rel=1e-12)
