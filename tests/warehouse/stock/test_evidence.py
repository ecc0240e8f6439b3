import re
from datetime import datetime

import numpy as np
import pytest

from cranecycle import Movements
from cranecycle.warehouse.stock.evidence import busy_hour, cautions, has_times_of_day, lack
from cranecycle.warehouse.stock.movements import DAY

from made_logs import STEADY, in_lots

ITEMS = np.arange(4000) % 7
EIGHT = [5000, 5000, -5000, -5000] * 2


@pytest.mark.parametrize(
    ("log", "reason"),
    [
        (Movements(ITEMS, range(4000), [-1] * 4000), "has no receipts.*cranecycle times"),
        (Movements(ITEMS, range(4000), [1] * 4000), "has no issues"),
        (Movements(ITEMS, range(4000), ([-1] * 49 + [1]) * 80), "almost no receipts"),
        (Movements("ABABABAB", range(8), EIGHT), "too short to tell.* 2 and 2 in the first half"),
        # The same eight events with a row for each load: one after another, or at one time.
        (
            Movements(np.repeat([0, 1] * 4, 500), range(4000), np.repeat(np.sign(EIGHT), 500)),
            "2 and",
        ),
        (Movements(ITEMS, np.arange(4000) // 500, np.repeat([1, -1] * 4, 500)), "14 and 14"),
        (Movements(ITEMS, [-1e9, *range(3999)], [1, -1] * 2000), "date is astray"),
        (Movements(range(4000), np.arange(4000) // 2000, [1, -1] * 2000), "one instant"),
    ],
)
def test_a_log_that_supports_no_verdict_says_what_would_help(log, reason):
    assert re.search(reason, lack(log))


def test_few_large_receipts_and_many_issues_support_one():
    assert lack(in_lots(np.random.default_rng(1), np.ones(20), 100)) is None
    assert lack(STEADY) is None


@pytest.mark.parametrize(("timed_rows", "is_timed"), [(0, False), (1, False), (900, True)])
def test_times_of_day_count_if_most_rows_have_one(timed_rows, is_timed):
    seconds = np.arange(1000) // 20 * DAY
    seconds[:timed_rows] += np.random.default_rng(1).integers(1, DAY, timed_rows)
    assert has_times_of_day(Movements(ITEMS[:1000], seconds, [1, -1] * 500)) == is_timed


@pytest.mark.parametrize("span", [10**5, 10**6, 10**7])
def test_the_busy_hour_is_the_95th_percentile_of_the_hours_with_work(span):
    rng = np.random.default_rng(span)
    log = Movements(ITEMS[:500], rng.integers(0, span, 500), rng.choice([-2, 1, 3], 500))
    hours = np.bincount((log.seconds // 3600).astype(int), np.abs(log.change))
    assert busy_hour(log) == pytest.approx(np.quantile(hours[hours > 0], 0.95))


def test_the_hours_are_those_of_the_clock():
    """Two rows a minute apart straddle each full hour."""
    seconds = np.add.outer(7200 * np.arange(30), [3570, 3630]).ravel()
    rows = ITEMS[:60], seconds, [1, -1] * 30
    assert busy_hour(Movements(*rows, epoch=datetime(2026, 1, 5))) == 1
    assert busy_hour(Movements(*rows)) == 2


def test_two_short_days_show_a_rate():
    seconds = np.add.outer([0, DAY], np.arange(0, 8 * 3600, 120)).ravel()
    assert busy_hour(Movements(ITEMS[:480], seconds, [1, -1] * 240)) == 30


def test_a_stray_date_does_not_lower_the_busy_hour():
    early = np.append(-400 * DAY, STEADY.seconds)
    stray = Movements([0, *STEADY.item], early, [1, *STEADY.change])
    assert busy_hour(stray) == busy_hour(STEADY) == 60
    assert any("stray date" in caution for caution in cautions(stray, with_waits=False))
