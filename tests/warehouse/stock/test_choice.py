import numpy as np
import pytest

from cranecycle import Movements
from cranecycle.warehouse.stock.choice import choose, interval, judge
from cranecycle.warehouse.stock.hold_out import CLOSEST_OPEN, RANDOM_STORAGE, HoldOut, Strategy
from cranecycle.warehouse.stock.steady import steady_log

from made_logs import identical, one_for_one, skewed, turning

TWO_CLASSES = Strategy(2, "nearest", "fast", False)


def judged(log, rack=None, choice=None):
    choice = choice or choose(log, rack)
    return judge(HoldOut(log, log.duration / 2, [choice.classes], rack), choice)


@pytest.mark.parametrize(("kind", "allowed"), [(identical, range(3)), (skewed, range(38, 41))])
def test_classes_for_at_most_1_in_20_even_logs_and_at_least_19_in_20_skewed(
    kind, allowed, pallet_rack
):
    racks = [None, None, pallet_rack, pallet_rack] * 10
    found = [judged(kind(seed), rack).recommended for seed, rack in enumerate(racks)]
    assert sum(strategy.classes > 1 for strategy in found) in allowed


def test_wepa(wepa):
    choice = choose(wepa)
    assert (choice.new_items, choice.weekly) == ("fast", False)
    found = judged(wepa, choice=TWO_CLASSES)
    savings = [each.saving.estimate for each in found.judged]
    assert savings == pytest.approx([0, 8.6, 18.2], abs=0.5)
    assert found.recommended == TWO_CLASSES


def test_dead_stock_calls_for_classes():
    """The live sixth of the slots is a square whose side is √(1/6) of the rack's."""
    found = judged(one_for_one(np.random.default_rng(1), [1] * 20 + [0] * 100, 20))
    assert found.recommended.classes == 2
    assert found.judged[2].saving.estimate == pytest.approx(100 * (1 - 6**-0.5), abs=2)


def test_equal_demand_calls_for_classes_if_the_stocks_differ():
    log = one_for_one(np.random.default_rng(1), np.ones(20), [5] * 10 + [100] * 10)
    assert judged(log).recommended.classes > 1


def test_the_hold_out_may_refute_random_storage(pallet_rack):
    found = judged(identical(1), pallet_rack, choice=RANDOM_STORAGE)
    assert found.recommended == CLOSEST_OPEN


def test_the_second_half_has_no_say_in_the_choice_but_can_refute_it():
    log = steady_log()
    turned = turning(log, at=0.5)
    assert choose(turned) == choose(log)
    assert judged(log).recommended == choose(log)
    found = judged(turned)
    assert (found.recommended.classes, found.judged[2].strategy) == (1, choose(log))
    assert found.gain.high < 0


def test_demand_that_changes_within_the_first_half_is_ranked_weekly():
    turned = turning(steady_log(movements=200_000), at=0.25)
    assert choose(turned).weekly


def test_random_storage_is_a_rival():
    """Each load goes back to the slot that it came from, so the nearest free one gains nothing."""
    items = np.repeat(np.random.default_rng(1).integers(0, 20, 2000), 2)
    log = Movements(items, range(4000), [-1, 1] * 2000, dict.fromkeys(range(20), 50))
    assert choose(log) == RANDOM_STORAGE
    assert judged(log, choice=CLOSEST_OPEN).recommended == RANDOM_STORAGE


@pytest.mark.parametrize(("of_time", "of_replay"), [(1, 0), (0, 1), (1, 1)])
def test_the_interval_covers_the_truth_whichever_chance_prevails(of_time, of_replay):
    rng = np.random.default_rng(1)
    found = [
        interval(5 + of_time * rng.normal(size=10) + of_replay * rng.normal(size=(3, 1)))
        for _ in range(1000)
    ]
    assert 0.93 < np.mean([each.low < 5 < each.high for each in found]) < 0.995
