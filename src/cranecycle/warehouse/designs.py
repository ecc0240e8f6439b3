"""A design for each storage policy: what `cranecycle design` and its section show."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from cranecycle.errors import InputError, naming
from cranecycle.model.curves import RANDOM, Curve
from cranecycle.readers.case_curves import Turnover
from cranecycle.warehouse.case import LogCase, SiteCase
from cranecycle.warehouse.in_sample import InSample
from cranecycle.warehouse.policies import Waiting, layouts, waiting
from cranecycle.warehouse.rack import MAX_AISLES, MAX_CELLS, Rack
from cranecycle.warehouse.rack.sizing import Design, Designs, resized
from cranecycle.warehouse.rack.throughput import units_for
from cranecycle.warehouse.site import Warehouse, log_and_rack
from cranecycle.warehouse.stock import evidence
from cranecycle.warehouse.stock.crane import Queue
from cranecycle.warehouse.stock.movements import Movements
from cranecycle.warehouse.stock.replaying import replay
from cranecycle.warehouse.stock.slotting import replayable
from cranecycle.warehouse.stock.zones import Zones
from cranecycle.warehouse.stock.zoning import dedicated_zones

LONGEST = 10
"""Where the stock decides, aisles of up to this many times the allowed length are tried too."""

_STEPS = 40


@dataclass(frozen=True)
class Built:
    """A design at work. `busy` is the share of the hour that its cranes need for the required rate.

    `warning` says why `queue` is None, or unsure, where that is not so for all designs alike.
    """

    design: Design
    busy: float
    queue: Queue | None
    warning: str | None


@dataclass(frozen=True)
class Sized:
    """A policy's design for the `capacity` that it needs, and the same with `one_more` aisle.

    The stock decides if no fewer aisles would hold it. `longer` is then a design with fewer and
    longer aisles than the building allows, if there is one.
    """

    policy: str
    capacity: int
    stock_decides: bool
    built: Built
    one_more: Built | None
    longer: Design | None


@dataclass(frozen=True)
class Sizing:
    """`largest` is the aisle that the building allows, and `reading` says how a file was read."""

    case: str
    largest: Rack
    required: float
    dual_share: float
    utilisation: float
    from_log: bool
    rate_from_log: bool
    reading: str | None
    policies: tuple[Sized, ...]
    cautions: tuple[str, ...]


Steps = list[tuple[int, float]]
"""Numbers of aisles, each with the loads per hour that they move."""


class Sizer:
    """Sizes one policy after another for a case's rack and rate.

    `source` is the log, or else the curve or the data behind it. `turnover` has both of those.
    """

    def __init__(
        self, case: SiteCase | LogCase, rack: Rack, required: float, source: Curve | Movements
    ) -> None:
        self.case, self.rack, self.required, self.source = case, rack, required, source
        self.turnover: Turnover | None = None
        self.cautions: list[str] = []
        self._duty = case.dual_share, case.utilisation
        self._searches: dict[str, Designs] = {}
        self._sized: list[Sized] = []

    def add(
        self, policy: str, curve: Curve, capacity: int, waits: Callable[[Design], Waiting]
    ) -> None:
        """`waits` gives the queue of a design."""
        rack, slots = self.rack, capacity
        if policy == "Random storage":  # It spreads over the whole rack, however full that is.
            rack, slots = rack.full(), units_for(capacity, rack.fill)
        with naming(policy.lower()):
            designs = self._searches[policy] = Designs(curve, rack, slots, *self._duty)
            plan = designs.moving(self.required)
        stock_decides = plan.aisles == designs.fewest
        one_more = designs.with_aisles(plan.aisles + 1) if plan.aisles < MAX_AISLES else None
        sized = Sized(
            policy=policy,
            capacity=capacity,
            stock_decides=stock_decides,
            built=self._built(plan, waits(plan)),
            one_more=self._built(one_more, waits(one_more)) if one_more else None,
            longer=self._longer(designs) if stock_decides and plan.aisles > 1 else None,
        )
        self._sized.append(sized)

    def sizing(self) -> Sizing:
        return Sizing(
            case=self.case.label,
            largest=self.rack,
            required=self.required,
            dual_share=self.case.dual_share,
            utilisation=self.case.utilisation,
            from_log=isinstance(self.source, Movements),
            rate_from_log=self.case.required is None,
            reading=getattr(self.source, "note", None),
            policies=tuple(self._sized),
            cautions=tuple(self.cautions),
        )

    def steps(self) -> dict[str, Steps]:
        """For each policy, from the aisles that hold its stock to those for twice the rate."""
        found = {}
        for sized in self._sized:
            designs = self._searches[sized.policy]
            last = min(2 * sized.built.design.aisles, designs.most)
            numbers = {*np.linspace(designs.fewest, last, _STEPS).round().astype(int).tolist()}
            plans = map(designs.with_aisles, sorted({*numbers, sized.built.design.aisles}))
            found[sized.policy] = [(plan.aisles, plan.loads_per_hour) for plan in plans]
        return found

    def _built(self, plan: Design, waits: Waiting) -> Built:
        busy = self.case.utilisation * self.required / plan.loads_per_hour
        return Built(plan, busy, waits.queue, waits.doubt)

    def _longer(self, designs: Designs) -> Design | None:
        rack = designs.largest
        longest = resized(rack, min(LONGEST * rack.columns, MAX_CELLS // rack.levels), rack.levels)
        plan = Designs(designs.curve, longest, designs.capacity, *self._duty).moving(self.required)
        return plan if plan.aisles < designs.fewest else None


def for_case(case: SiteCase | LogCase) -> Sizer:
    """With all policies of a case that `has_design`."""
    if not case.has_design:
        raise InputError(
            "a design needs a rack and, unless it is from a log, capacity and required"
        )
    if isinstance(case, LogCase):
        log, rack = log_and_rack(case)
        assert rack
        return for_log(case, log, rack)
    return for_curve(case, Warehouse.of(case))


def for_curve(case: SiteCase, site: Warehouse, own_alone: bool = False) -> Sizer:
    """The policies of `cranecycle times`, or with `own_alone` just the curve as it is.

    The best classes are those for the aisle that full turnover gets, as borders depend on the rack.
    """
    assert site.rack and case.required and case.capacity  # noqa: PT018
    required = case.required
    sizer = Sizer(case, site.rack, required, site.turnover.data)
    sizer.turnover = site.turnover
    curves = {"Random storage" if case.lam == 0 else "Full turnover": site.demand}
    if not own_alone:
        duty = case.dual_share, case.utilisation
        aisle = Designs(site.demand, site.rack, case.capacity, *duty).moving(required).rack
        curves = layouts(case, site.with_rack(case, aisle))

    def waits(curve: Curve, plan: Design) -> Waiting:
        return waiting(curve, plan.rack, required, plan.aisles)

    for policy, curve in curves.items():
        sizer.add(policy, curve, case.capacity, partial(waits, curve))
    return sizer


def for_log(case: LogCase, log: Movements, rack: Rack) -> Sizer:
    """Random storage, classes and dedicated storage, each with its own slots, in sample."""
    if reason := evidence.one_sided(replayable(log)):
        raise InputError(reason)
    sizer = Sizer(case, rack, case.required or evidence.busy_hour(log), log)
    sample = InSample(log)
    policies = {"Random storage": sample.one_zone}
    classes = sample.classes(case.classes if isinstance(case.classes, int) else None)
    if len(classes.sizes) > 1:
        policies[f"{len(classes.sizes)} classes"] = classes
    policies["Dedicated storage"] = dedicated_zones(log)

    def waits(zones: Zones, plan: Design) -> Waiting:
        queue = None
        if sample.is_timed:
            # A replay gives each aisle whole slots, and must not round the design's share down.
            in_use = math.ceil(plan.rack.capacity * plan.rack.fill) / plan.rack.capacity
            aisle = replace(plan.rack, fill=in_use, doubt=False)
            queue = replay(log, zones, "random", rack=aisle, aisles=plan.aisles).queue
        warning = evidence.OVERLOADED if evidence.is_overloaded(queue) else None
        return Waiting(plan.aisles, sizer.required / plan.aisles, queue, warning)

    for policy, zones in policies.items():
        curve = RANDOM if zones is sample.one_zone else zones.curve
        sizer.add(policy, curve, zones.slots, partial(waits, zones))
    if case.required and sample.is_timed:
        hourly = log.loads / log.duration * 3600
        sizer.cautions.append(
            f"The waits are not for the required rate, but for the log's own, which averages "
            f"{hourly:,.1f} loads per hour."
        )
    if evidence.lack(log):
        sizer.cautions.append(
            "The log has few receipts and issues, so its peaks and its rate are a weak guide."
        )
    sizer.cautions += evidence.cautions(log, with_waits=True)
    return sizer
