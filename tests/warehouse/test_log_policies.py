import json
from dataclasses import asdict

import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cranecycle import InputError, Movements, Rack
from cranecycle.warehouse.log_policies import compare_policies, recommended_classes
from cranecycle.warehouse.stock.hold_out import Strategy
from cranecycle.warehouse.stock.movements import DAY
from cranecycle.warehouse.stock.steady import steady_log

from building import ROOT
from made_logs import STEADY, in_lots, turning

RACK = Rack(60, 18, 50, 12, 3, 1, accel_x=0.5, accel_y=0.5, handling=6)


def test_wepa():
    moves = pl.read_parquet(ROOT / "data/wepa/movements.parquet")
    opening = dict(pl.read_csv(ROOT / "data/wepa/opening.csv").rows())
    seen = []
    found = compare_policies(Movements(*moves, opening), RACK, progress=seen.append)
    assert seen == sorted(seen)
    assert seen[-1] == 1
    assert [row.slots for row in found.policies] == [19_271, 19_271, 20_758, 20_758, 70_717]
    exact = [row.exact_saving_pct for row in found.policies]
    assert exact == pytest.approx([0, None, 13.6, None, -55.3], abs=0.05)
    replayed = [row.replayed_saving_pct for row in found.policies]
    assert [replayed[k] for k in (0, 1, 3, 4)] == pytest.approx([0, 10.5, 16.1, 11.2], abs=0.5)
    random, _, zoned, *_ = (row.in_rack.exact_single for row in found.policies)
    assert replayed[2] == pytest.approx(100 * (1 - zoned / random), abs=0.5)
    assert found.policies[3].replayed_dual_saving_pct == pytest.approx(12.6, abs=0.5)
    growing = [100 * (1 - row.replayed_single * 3 / 4) for row in found.policies[:4]]
    assert growing == pytest.approx([0, 11.4, 13.1, 23.3], abs=0.5)
    assert [len(row.unseen) for row in found.policies] == [1, 1, 4, 4, 0]
    assert [v.single for v in found.unseen.variants[:2]] == pytest.approx([4 / 3, 1.219], abs=0.01)
    advice = found.advice
    assert (advice.verdict, found.best_classes) == ("classes", 2)
    assert (advice.recommended.new_items, advice.recommended.weekly) == ("fast", False)
    assert advice.closest_open_pct < advice.saving.low < advice.saving.high < 17
    assert advice.classes_least_pct < advice.closest_open_pct < advice.classes_most_pct
    assert advice.saving.estimate == pytest.approx(found.hold_out[2].single_saving_pct)
    assert [row.in_rack.aisles for row in found.policies] == [18, 18, 18, 18, 59]
    assert [row.aisles for row in found.waits] == [18, 23, 27, 36]
    assert (np.diff([row.queue.wait for row in found.waits]) < 0).all()
    at_midnight, too_large = found.cautions
    assert at_midnight.startswith("5% of the log's rows have one and the same time of day")
    assert too_large.startswith("Dedicated storage does not fit in 18 aisles")


def test_steady_skewed_demand_supports_classes_and_the_seconds_agree():
    found = compare_policies(steady_log(), RACK, aisles=5)
    assert (found.advice.verdict, found.aisles) == ("classes", 5)
    assert [caution[:25] for caution in found.cautions] == ["The rack is only 67% full"]
    assert found.best_classes > 1
    for row in found.policies[::2]:
        assert row.in_rack.replayed_single == pytest.approx(row.in_rack.exact_single, rel=0.01)


def test_spare_aisles_shorten_the_trips_of_every_policy_but_random_storage():
    few, many = (compare_policies(STEADY, RACK, aisles).policies for aisles in (2, 8))
    ratios = [
        b.in_rack.replayed_single / a.in_rack.replayed_single
        for a, b in zip(few, many, strict=True)
    ]
    assert ratios[0] == pytest.approx(1, abs=0.02)
    assert max(ratios[1:]) < 0.85


def test_the_recommended_classes_fit_the_aisles():
    log = in_lots(np.random.default_rng(1), np.arange(1, 21) ** 2, 30)
    strategy = Strategy(3, "nearest", "slow", False)
    rack = Rack(60, 5, log.peak, 1, 3, 1, faces=1)
    assert sum(recommended_classes(log, strategy)[1]) > log.peak
    assert sum(recommended_classes(log, strategy, rack, 1)[1]) == log.peak


def test_even_demand_supports_none():
    items = np.repeat(np.random.default_rng(1).integers(0, 20, 20_000), 2)
    log = Movements(items, range(40_000), [-1, 1] * 20_000, dict.fromkeys(range(20), 200))
    found = compare_policies(log)
    assert (found.best_classes, found.advice.verdict) == (1, "no classes")


def test_chance_in_a_rack_of_few_slots_is_no_ground_for_classes():
    for seed in range(10):
        items = np.repeat(np.random.default_rng(seed).integers(0, 5, 1100), 2)
        log = Movements(items, range(2200), [-1, 1] * 1100, dict.fromkeys(range(5), 3))
        assert compare_policies(log, seed=seed).advice.verdict == "no classes"


def test_dates_alone_give_no_waits():
    log = Movements("ABAB", [0, 0, DAY, 3 * DAY], [1, 1, -1, -1])
    found = compare_policies(log, RACK)
    assert (found.waits, found.policies[0].in_rack.queue) == ((), None)
    assert "no times of day" in found.cautions[-2]


def test_one_time_of_day_among_bare_dates_gives_no_waits_either():
    seconds = np.repeat(np.arange(50) * DAY, 40)
    seconds[999] += 8 * 3600
    found = compare_policies(Movements("AB" * 1000, seconds, [1, 1, -1, -1] * 500), RACK)
    assert [row.queue for row in found.rows] == [None] * len(found.rows)
    assert "no times of day" in found.cautions[-2]


def test_the_rack_reaches_the_advice():
    """Where handling takes nearly all the time, no policy is worth its trouble."""
    found = compare_policies(steady_log(), Rack(6, 2, 50, 12, 3, 1, handling=110))
    assert (found.advice.verdict, found.advice.recommended.placement) == ("no classes", "random")


def test_a_weekly_rule_ends_with_the_classes_of_the_last_days():
    turned = turning(steady_log(movements=100_000), at=0.7)
    for weekly, fastest, slow in [(False, 0, 20), (True, 39, 0)]:
        classes, _ = recommended_classes(turned, Strategy(2, "nearest", "slow", weekly))
        class_of = dict(zip(turned.names, classes, strict=True))
        assert (class_of[fastest], class_of[slow]) == (1, 2)


def test_overloaded_cranes_are_pointed_out():
    log = Movements("A" * 400, range(400), [1, -1] * 200)
    assert "hardly ever idle" in compare_policies(log, RACK).cautions[-1]


@settings(max_examples=30)
@given(
    st.lists(
        st.tuples(st.integers(0, 11), st.sampled_from([0, 1, 60, 4e6]), st.integers(-400, 400)),
        min_size=1,
        max_size=25,
    ).filter(lambda rows: any(row[2] for row in rows)),
    st.sampled_from([None, RACK]),
)
def test_tiny_and_odd_logs_give_finite_answers(rows, rack):
    found = compare_policies(Movements(*zip(*rows, strict=True)), rack)
    json.dumps(asdict(found), allow_nan=False)
    assert (found.advice.verdict == "too short") == (found.unseen is None)
    assert all(row.slots >= found.peak and not row.overflows for row in found.policies)


def test_too_few_aisles_are_refused():
    with pytest.raises(InputError, match="give 4 aisles or more"):
        compare_policies(steady_log(), RACK, aisles=3)
