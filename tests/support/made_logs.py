"""Seeded movement logs whose truth is known: each item's rate of demand is given."""

import numpy as np

from cranecycle import Movements
from cranecycle.warehouse.stock.steady import steady_log

STEADY = steady_log(items=12, movements=4000)


def one_for_one(rng, rates, stock, rows=3000):
    """Each load that leaves is replaced about 20 requests later. An item may run out till then."""
    asked = rng.choice(len(rates), rows // 2, p=np.divide(rates, np.sum(rates)))
    stock = np.broadcast_to(stock, len(rates))
    times, back, log = rng.exponential(300, asked.size).cumsum(), {}, []
    for item, time in zip(asked.tolist(), times, strict=True):
        back[item] = [due for due in back.get(item, []) if due > time]
        if len(back[item]) < stock[item]:
            back[item].append(time + rng.exponential(20 * 300))
            log += [(item, time, -1), (item, back[item][-1], 1)]
    rows = [row for row in log if row[1] <= times[-1]]
    return Movements(*zip(*rows, strict=True), dict(enumerate(stock.tolist())))


def in_lots(rng, rates, lot, rows=3000):
    """Single loads leave, and a `lot` arrives when the item's last one has gone."""
    lot = np.broadcast_to(lot, len(rates))
    opening = rng.integers(1, lot + 1)
    asked = rng.choice(len(rates), rows, p=np.divide(rates, np.sum(rates)))
    stock, log = opening.copy(), []
    for item, time in zip(asked.tolist(), rng.exponential(300, rows).cumsum(), strict=True):
        stock[item] -= 1
        log.append((item, time, -1))
        if not stock[item]:
            stock[item] = lot[item]
            log.append((item, time + 1e-3, lot[item]))
    return Movements(*zip(*log, strict=True), dict(enumerate(opening.tolist())))


def at_random(rng, items, stock, rows=3000):
    """Receipts and issues that know nothing of each other, so that each stock wanders."""
    item, change = rng.integers(0, items, rows), rng.choice([-1, 1], rows)
    times = rng.exponential(300, rows).cumsum()
    least = Movements(item, times, change).opening.max()
    return Movements(item, times, change, dict.fromkeys(range(items), int(least + stock)))


def identical(seed):
    """From 3 to 200 items, all with the same demand and the same rule for their stock.

    One log in three does not know its opening stock.
    """
    rng = np.random.default_rng(seed)
    items, stock = rng.choice([3, 10, 40, 80, 200]), rng.choice([3, 8, 20])
    if seed % 3 == 2:
        log = at_random(rng, items, stock)
    else:
        log = (in_lots if seed % 3 else one_for_one)(rng, np.ones(items), stock)
    return Movements(log.item, log.seconds, log.change) if seed // 3 % 3 == 0 else log


def skewed(seed):
    """A long tail, or a fast fifth of the items with 80% of the demand, or dead stock."""
    rng = np.random.default_rng(seed)
    items = rng.choice([40, 100, 200])
    is_fast = np.arange(items) < items // 5
    rates = [1 / np.arange(1, items + 1) ** 1.2, np.where(is_fast, 16, 1), 1.0 * is_fast][seed % 3]
    make = in_lots if seed % 2 else one_for_one
    return make(rng, rates, rng.choice([8, 20]))


def turning(log, at):
    """A `steady_log` in which the slowest items become the fastest `at` a share of the time."""
    names = np.array(log.names)[log.item]
    names = np.where(np.arange(names.size) < at * names.size, names, 39 - names)
    return Movements(names, log.seconds, log.change, dict.fromkeys(range(40), 100))


def in_shifts(rng, per_hour, stock, days=10):
    """Work from 06:00 to 14:00 on 40 items, of which the first are the busiest.

    An item's movements are a retrieval and a storage in turn, so the `stock` is also the peak.
    """
    rows = round(8 * per_hour * days)
    times = np.sort(rng.integers(days, size=rows) * 86_400 + rng.uniform(6, 14, rows) * 3600)
    weights = 1 / np.arange(1, 41) ** 1.5
    items = rng.choice(40, rows, p=weights / weights.sum())
    changes = np.empty(rows, int)
    for item in range(40):
        changes[items == item] = np.resize([-1, 1], (items == item).sum())
    return Movements(items, times, changes, dict.fromkeys(range(40), stock // 40))
