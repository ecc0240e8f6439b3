"""The replay against the exact times, on a log that meets their assumptions."""

import numpy as np

from cranecycle.model.simulation.agreement import Check
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.rack.cycles import rack_times
from cranecycle.warehouse.stock.replaying import replay
from cranecycle.warehouse.stock.steady import steady_log
from cranecycle.warehouse.stock.zoning import best_zones, dedicated_zones

_REPLAYS = 16
_STANDARD_ERRORS = 5
_GRAIN = 5e-4
"""Slots are whole, and the exact times are for a continuous rack."""


def replay_checks(seed: int = 1, rack: Rack | None = None) -> list[Check]:
    """Single and dual commands under random, class-based and dedicated storage.

    An estimate is the mean of independent replays, and passes within 5 standard errors plus 0.05%.
    """
    log = steady_log(seed=seed)
    seeds = range(seed * _REPLAYS, (seed + 1) * _REPLAYS)
    policies = {
        "Random storage": best_zones(log, 1),
        "3 classes": best_zones(log, 3),
        "Dedicated storage": dedicated_zones(log),
    }
    checks = []
    for policy, zones in policies.items():
        exact_times = zones if rack is None else rack_times(zones.curve, rack)
        runs = [replay(log, zones, "random", each, rack=rack, pairing=False) for each in seeds]
        for kind in ("single", "dual"):
            exact = getattr(exact_times, kind)
            times = [getattr(run, kind) for run in runs]
            error = float(np.std(times, ddof=1) / _REPLAYS**0.5)
            history = [(_REPLAYS * log.loads, float(np.mean(times)), error)]
            allowed = _STANDARD_ERRORS * error + _GRAIN * exact
            checks.append(Check.of(policy, f"{kind}_command", exact, history, allowed))
    return checks
