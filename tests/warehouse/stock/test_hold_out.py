import numpy as np
import pytest

from cranecycle import InputError, Movements, judge_unseen
from cranecycle.warehouse.stock.hold_out import CLOSEST_OPEN, HoldOut
from cranecycle.warehouse.stock.movements import DAY
from cranecycle.warehouse.stock.steady import steady_log

from made_logs import one_for_one, turning


def savings(unseen, placement):
    return {v.rule: v.saving_pct for v in unseen.variants if v.placement == placement}


def test_wepa(wepa):
    unseen = judge_unseen(wepa)
    random, nearest = savings(unseen, "random"), savings(unseen, "nearest")
    assert round(unseen.new_pct) == 29
    fixed = "no classes", "new items slow", "new items fast"
    assert [nearest[rule] for rule in fixed] == pytest.approx([8.6, 6.6, 18.2], abs=0.5)
    assert random["no classes"] == 0 < random["new items slow"] < random["new items fast"]


def test_stock_that_never_left_is_slow_and_not_new():
    log = one_for_one(np.random.default_rng(1), [1] * 20 + [0] * 100, 20)
    _, *classes = savings(judge_unseen(log), "nearest").values()
    assert min(classes) > 100 * (1 - (20 / 120) ** 0.5) - 1


def test_no_load_is_moved_at_the_split():
    """A and B take the two nearest slots, and C the third, which it keeps when they have left."""
    log = Movements("ABCABC", [0, 1, 2, 3, 4, 100], [1, 1, 1, -1, -1, -1])
    visits, _ = HoldOut(log, 50, []).replay(CLOSEST_OPEN, np.random.default_rng(1))
    assert (visits.slots.tolist(), visits.seconds.tolist()) == ([2], [100])


def test_on_a_steady_log_the_rule_does_not_matter():
    unseen = judge_unseen(steady_log(movements=60_000), 3)
    _, *classes = savings(unseen, "random").values()
    assert (unseen.new_pct, len(classes)) == (0, 4)
    assert min(classes) > 30
    assert np.ptp(classes) < 2


def test_a_change_of_demand_at_half_time_is_not_foreseen_but_learnt_weekly():
    turned = turning(steady_log(movements=200_000), at=0.5)
    found = savings(judge_unseen(turned), "random")
    assert found["new items slow"] < 0 < 15 < found["new items slow, ranked again weekly"]


def test_a_long_pause_and_a_short_log():
    paused = Movements("ABAB", np.array([0, 1, 99, 100]) * DAY, [1, 1, -1, -1])
    assert len(judge_unseen(paused).variants) == 10
    assert len(judge_unseen(Movements("ABAB", range(4), [1, 1, -1, -1])).variants) == 6
    with pytest.raises(InputError, match="same time"):
        judge_unseen(Movements("AB", [5, 5], [1, 1]))
