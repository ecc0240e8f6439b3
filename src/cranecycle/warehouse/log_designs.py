"""What a design from a log has to choose from, and the waits when the log runs through one."""

import math
from dataclasses import dataclass, replace

import numpy as np

from cranecycle.model.curves import RANDOM, BrokenLine, Curve
from cranecycle.warehouse.in_sample import InSample
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.rack.sizing import Design
from cranecycle.warehouse.stock.crane import Queue
from cranecycle.warehouse.stock.hold_out import Strategy
from cranecycle.warehouse.stock.movements import Movements
from cranecycle.warehouse.stock.replaying import replay, visits_by_slot
from cranecycle.warehouse.stock.slotting import Placement
from cranecycle.warehouse.stock.zones import Zones
from cranecycle.warehouse.stock.zoning import dedicated_zones


@dataclass(frozen=True)
class Storage:
    """A policy with its zones, in sample. `curve` says where in them the requests fall."""

    policy: str
    zones: Zones
    placement: Placement
    curve: Curve


def random_storage(sample: InSample) -> Storage:
    return Storage("Random storage", sample.one_zone, "random", RANDOM)


def in_classes(sample: InSample, number: int | None) -> Storage:
    """With a random slot in each zone. One class is random storage."""
    zones = sample.classes(number)
    if len(zones.sizes) == 1:
        return random_storage(sample)
    return Storage(f"{len(zones.sizes)} classes", zones, "random", zones.curve)


def dedicated_storage(sample: InSample) -> Storage:
    zones = dedicated_zones(sample.log)
    return Storage("Dedicated storage", zones, "random", zones.curve)


def as_recommended(sample: InSample, strategy: Strategy) -> Storage:
    """With its classes learnt again from the whole log.

    As on the hold-out, a load whose zone is full goes to another, so the stock's peak is all the
    space that it needs, and the last zone gets what the others leave of that.

    The nearest free slot has no formula. But a replay fills the slots by their rank, whatever the
    rack, so one replay gives the curve for every design.
    """
    if strategy.placement == "random":
        return in_classes(sample, strategy.classes)
    zones = sample.classes(strategy.classes)
    borders = np.minimum(np.cumsum([0, *zones.sizes]), sample.log.peak)
    zones = replace(zones, sizes=tuple(np.diff(borders).tolist()))
    visits = np.append(0, visits_by_slot(sample.log, zones, "nearest").cumsum())
    curve = BrokenLine(np.linspace(0, 1, visits.size), visits / visits[-1])
    policy = f"{strategy.name}, nearest slot" if strategy.classes > 1 else strategy.name
    return Storage(policy, zones, "nearest", curve)


def replayed_queue(log: Movements, storage: Storage, plan: Design, growth: float) -> Queue | None:
    aisle = _as_if_grown(plan.rack, 1 + growth) if growth else plan.rack
    # A replay gives each aisle whole slots, and must not round the design's share down.
    in_use = math.ceil(aisle.capacity * aisle.fill) / aisle.capacity
    aisle = replace(aisle, fill=in_use, doubt=False)
    return replay(log, storage.zones, storage.placement, rack=aisle, aisles=plan.aisles).queue


def _as_if_grown(rack: Rack, factor: float) -> Rack:
    """The aisle in which today's log is what a log `factor` times as large would be in `rack`.

    Its cells are that much wider, so the stock fills it as far. Its crane is that much slower, so
    each hour brings as much work. That gives a backlog its true length, and overstates a queue
    that is due to chance by up to the factor.
    """

    def gentler(rate: float | None) -> float | None:
        return rate / factor**2 if rate else None

    return replace(
        rack,
        columns=math.ceil(rack.columns / factor),
        speed_x=rack.speed_x / factor,
        speed_y=rack.speed_y / factor,
        accel_x=gentler(rack.accel_x),
        accel_y=gentler(rack.accel_y),
        decel_x=gentler(rack.decel_x),
        decel_y=gentler(rack.decel_y),
        handling=rack.handling * factor,
        positioning=rack.positioning * factor,
        doubt=False,
    )
