"""A made-up log that meets the assumptions of the exact times."""

import numpy as np

from cranecycle.ground.checks import count
from cranecycle.warehouse.stock.movements import Movements


def steady_log(items: int = 40, movements: int = 20_000, seed: int = 1) -> Movements:
    """Steady, skewed demand, a movement a minute: 100 loads leave, then the same 100 come back.

    Each item opens with 100 loads, so none runs out.
    """
    rng = np.random.default_rng(count("seed", seed, 0))
    demand = 1 / np.arange(1, count("items", items, 1, 10**6) + 1)
    rounds = count("movements", movements, 200, 10**7) // 200
    taken = rng.choice(demand.size, (rounds, 100), p=demand / demand.sum())
    item = np.hstack([taken, rng.permuted(taken, axis=1)]).ravel()
    changes = np.tile(np.repeat([-1, 1], 100), rounds)
    opening = dict.fromkeys(range(items), 100)
    return Movements(item, 60 * np.arange(item.size), changes, opening)
