"""The crane's queue for those who have no log: requests that arrive at random."""

import math
import warnings

import numpy as np

from cranecycle.errors import InputError, InputWarning
from cranecycle.ground.checks import count, number, positive, switch
from cranecycle.model.curves import Curve, CurveLike, as_curve
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.rack.cycles import Cells, rack_times
from cranecycle.warehouse.stock.crane import Crane, Queue

MAX_REQUESTS = 2 * 10**7
LEAST_RATE = 1e-3
"""Loads per hour."""

_MEMORIES = 2000
"""At the share ρ of the rate that a crane can serve, a queue remembers about ρ/(1 − ρ)² requests.

Batch means are near enough independent and normal in a run that is this many times as long.
"""


def crane_queue(
    curve: CurveLike,
    rack: Rack,
    loads_per_hour: float,
    pairing: bool = True,
    seed: int = 1,
    *,
    requests: int = 10**6,
) -> Queue:
    """Simulate the `Queue` of one crane, whose requests arrive at random (a Poisson process).

    A rate that the crane cannot serve is an error. One too near that limit gives a warning.

    Parameters
    ----------
    curve : the turnover curve under the storage policy, or a function G(u)
    rack : the aisle and its crane
    loads_per_hour : the requests to this one crane, half of them storages
    pairing : whether it joins a storage and a retrieval that both wait into a dual command
    seed : a whole number; the same seed gives the same result
    requests : how many to simulate, from 1,000 to 2·10⁷

    Examples
    --------
    >>> from cranecycle import Exponential
    >>> rack = Rack(60, 18, 50, 12, speed_x=3, speed_y=1, accel_x=0.5, accel_y=0.5, handling=6)
    >>> queue = crane_queue(Exponential(0), rack, loads_per_hour=60)
    >>> round(queue.utilisation, 2), round(queue.dual_share, 2)
    (0.72, 0.19)
    """
    rate = number("loads_per_hour", positive("loads_per_hour", loads_per_hour), LEAST_RATE, 1e9)
    requests = count("requests", requests, 1000, MAX_REQUESTS)
    pairing = switch("pairing", pairing)
    seed = count("seed", seed, 0)
    queue, enough = poisson_queue(as_curve(curve), rack, rate, requests, pairing, seed)
    if requests < enough:
        way_out = f"{math.ceil(enough):,} or more" if enough <= MAX_REQUESTS else "a lower rate"
        warnings.warn(
            f"at {rate:g} loads per hour the queue seldom empties in {requests:,} requests, so "
            f"the waits and their standard error are unsure; give {way_out}",
            InputWarning,
            stacklevel=2,
        )
    return queue


def poisson_queue(
    curve: Curve, rack: Rack, rate: float, requests: int, pairing: bool = True, seed: int = 1
) -> tuple[Queue, float]:
    """The queue of `crane_queue`, and how many requests are enough to trust it."""
    times = rack_times(curve, rack)
    per_load = times.dual / 2 if pairing else times.single
    load = rate * per_load / 3600
    if load >= 1:
        raise InputError(
            f"one crane cannot serve {rate:g} loads per hour: its queue grows without end from "
            f"{3600 / per_load:.4g}, with {'dual' if pairing else 'single'} commands alone",
            way_out=f"spread the loads over {int(load) + 1:,} aisles or more",
        )
    rng = np.random.default_rng(seed)
    demand = Cells(rack).demand(curve).ravel().clip(0)
    cells = np.repeat(np.arange(rack.cells), rng.multinomial(requests, demand / demand.sum()))
    rng.shuffle(cells)
    arrivals = rng.exponential(3600 / rate, requests).cumsum()
    served = Crane(rack).serve(arrivals, cells, rng.random(requests) < 0.5, pairing)
    # Not judged by this run's own queue: the runs that look calm are those whose waits are too low.
    enough = _MEMORIES * load / (1 - load) ** 2
    return Queue.of(served.waits, served.busy / served.end, served.duals), enough
