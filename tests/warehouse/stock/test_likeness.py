import numpy as np
import pytest

from cranecycle import Movements
from cranecycle.warehouse.stock.likeness import items_differ

from made_logs import at_random, one_for_one


def with_rows(log, *rows):
    """Each further row is an item, a share of the log's time, and a change."""
    items, shares, changes = zip(*rows, strict=True)
    return Movements(
        [*np.array(log.names)[log.item], *items],
        [*log.seconds, *np.multiply(shares, log.duration)],
        [*log.change, *changes],
        dict(zip(log.names, log.opening.tolist(), strict=True)),
    )


@pytest.mark.parametrize("rows_per_event", [1, 3])
@pytest.mark.parametrize("knows_opening", [True, False])
def test_identical_items_seldom_differ_however_their_loads_are_listed(
    rows_per_event, knows_opening
):
    found = []
    for seed in range(100):
        log = at_random(np.random.default_rng(seed), [10, 40][seed % 2], 1, rows=1000)
        columns = log.item, log.seconds, log.change * 3 // rows_per_event
        opening = dict(enumerate(3 * log.opening)) if knows_opening else None
        found.append(
            items_differ(Movements(*(np.repeat(x, rows_per_event) for x in columns), opening))
        )
    assert sum(found) <= 5


def test_two_large_issues_do_not_hide_skewed_demand():
    log = one_for_one(np.random.default_rng(1), [16] * 8 + [1] * 32, 8)
    lots = (39, 0.2, 500), (39, 0.21, -500), (38, 0.7, 500), (38, 0.71, -500)
    assert items_differ(with_rows(log, *lots))


def test_items_may_differ_in_the_size_of_their_issues_alone():
    log = at_random(np.random.default_rng(1), 10, 1)
    assert items_differ(Movements(log.item, log.seconds, log.change * (1 + 4 * (log.item < 2))))


def test_one_large_receipt_does_not_hide_unequal_stocks():
    log = one_for_one(np.random.default_rng(1), np.ones(20), [5] * 10 + [100] * 10)
    assert items_differ(with_rows(log, (19, 0.5, 300)))
