"""A design for each storage policy: what `cranecycle design` and its section show."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from cranecycle.errors import InputError, naming
from cranecycle.ground.phrases import counted, exact_duration
from cranecycle.ground.spelling import option
from cranecycle.model.curves import Curve
from cranecycle.readers.case_curves import Turnover
from cranecycle.warehouse.case import LogCase, SiteCase
from cranecycle.warehouse.in_sample import InSample
from cranecycle.warehouse.log_designs import (
    Storage,
    as_recommended,
    dedicated_storage,
    in_classes,
    random_storage,
    replayed_queue,
)
from cranecycle.warehouse.log_policies import recommendation
from cranecycle.warehouse.policies import Waiting, layouts, own_name, waiting
from cranecycle.warehouse.rack import MAX_AISLES, MAX_CELLS, Rack
from cranecycle.warehouse.rack.sizing import Design, Designs, resized
from cranecycle.warehouse.rack.throughput import units_for
from cranecycle.warehouse.site import Warehouse, log_and_rack
from cranecycle.warehouse.stock import evidence
from cranecycle.warehouse.stock.crane import Queue
from cranecycle.warehouse.stock.movements import Movements
from cranecycle.warehouse.stock.slotting import replayable
from cranecycle.warehouse.stock.waits import fewest_aisles, is_within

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
    longer aisles than the building allows, if there is one: the fewest, at their shortest. The wait
    decides if fewer aisles would hold the stock and move the rate.
    """

    policy: str
    capacity: int
    stock_decides: bool
    built: Built
    one_more: Built | None
    longer: Design | None
    wait_decides: bool = False

    @property
    def decided_by(self) -> str:
        if self.stock_decides:
            return "stock"
        return "wait" if self.wait_decides else "rate"


@dataclass(frozen=True)
class Sizing:
    """`largest` is the aisle that the building allows, and `reading` says how a file was read.

    `required` and the capacities include the `growth`. `own` names the case's own policy, and
    `recommended` that which a replay of its log recommends.
    """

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
    growth: float = 0.0
    max_wait: float | None = None
    own: str = "Random storage"
    recommended: str | None = None


Steps = list[tuple[int, float]]
"""Numbers of aisles, each with the loads per hour that they move."""

Waits = Callable[[Design], Waiting]
"""What gives the queue of a design under one policy."""


class Sizer:
    """Sizes one policy after another for a case's rack and rate.

    `source` is the log, or else the curve or the data behind it. `turnover` has both of those.
    The rate and the capacities are given as they are today, and grow here.
    """

    def __init__(
        self, case: SiteCase | LogCase, rack: Rack, required: float, source: Curve | Movements
    ) -> None:
        self.case, self.rack, self.source = case, rack, source
        self.required = required * (1 + case.growth)
        self.own = "Random storage"
        self.recommended: str | None = None
        self.turnover: Turnover | None = None
        self.cautions: list[str] = []
        self._duty = case.dual_share, case.utilisation
        self._searches: dict[str, Designs] = {}
        self._sized: list[Sized] = []

    def add(self, policy: str, curve: Curve, capacity: int, waits: Waits) -> None:
        waits = cache(waits)
        with naming(policy.lower()):
            designs = self._searches[policy] = self.designs(policy, curve, capacity)
            for_the_rate = designs.moving(self.required).aisles
            aisles = self._keeping_the_wait(designs, for_the_rate, designs.most, waits)
            if aisles is None:
                limit = exact_duration(self.case.max_wait or 0)
                raise InputError(
                    f"a 95% wait of {limit} is beyond reach, even in "
                    f"{counted(designs.most, 'aisle')}; give a longer {option('max_wait')}"
                )
        plan = designs.with_aisles(aisles)
        stock_decides = aisles == designs.fewest
        one_more = designs.with_aisles(aisles + 1) if aisles < MAX_AISLES else None
        sized = Sized(
            policy=policy,
            capacity=self._grown(capacity),
            stock_decides=stock_decides,
            built=self._built(plan, waits(plan)),
            one_more=self._built(one_more, waits(one_more)) if one_more else None,
            longer=self._longer(designs, waits) if stock_decides and aisles > 1 else None,
            wait_decides=aisles > for_the_rate,
        )
        self._sized.append(sized)

    def designs(self, policy: str, curve: Curve, capacity: int) -> Designs:
        rack, slots = self.rack, self._grown(capacity)
        if policy == "Random storage":  # It spreads over the whole rack, however full that is.
            rack, slots = rack.full(), units_for(slots, rack.fill)
        return Designs(curve, rack, slots, *self._duty)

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
            growth=self.case.growth,
            max_wait=self.case.max_wait,
            own=self.own,
            recommended=self.recommended,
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

    def _grown(self, capacity: int) -> int:
        return units_for(capacity * (1 + self.case.growth), 1)

    def _keeping_the_wait(
        self, designs: Designs, least: int, most: int, waits: Waits
    ) -> int | None:
        """The fewest aisles whose design also keeps any limit on the wait."""

        def will_do(aisles: int) -> bool:
            plan = designs.with_aisles(aisles)
            moves_the_rate = plan in designs.by_length(aisles, self.required)
            return moves_the_rate and self._is_prompt(plan, waits)

        return fewest_aisles(will_do, least, most)

    def _is_prompt(self, plan: Design, waits: Waits) -> bool:
        limit = self.case.max_wait
        return limit is None or is_within(waits(plan).queue, limit)

    def _longer(self, designs: Designs, waits: Waits) -> Design | None:
        rack = designs.largest
        longest = resized(rack, min(LONGEST * rack.columns, MAX_CELLS // rack.levels), rack.levels)
        longer = Designs(designs.curve, longest, designs.capacity, *self._duty)
        for_the_rate = longer.moving(self.required).aisles
        aisles = self._keeping_the_wait(longer, for_the_rate, designs.fewest - 1, waits)
        plans = longer.by_length(aisles, self.required) if aisles else []
        return next((plan for plan in plans if self._is_prompt(plan, waits)), None)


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
    """The policies of `cranecycle times`, or with `own_alone` just that of the case.

    The best classes are those for the aisle that full turnover gets, as borders depend on the rack.
    """
    assert site.rack and case.required and case.capacity  # noqa: PT018
    sizer = Sizer(case, site.rack, case.required, site.turnover.data)
    sizer.turnover = site.turnover
    sizer.own = "Random storage" if case.lam == 0 and not case.classes else own_name(case)
    curves = {sizer.own: site.demand}
    if case.classes or not own_alone:
        full_turnover = sizer.designs("Full turnover", site.demand, case.capacity)
        site = site.with_rack(case, full_turnover.moving(sizer.required).rack)
        curves = {sizer.own: site.stored} if own_alone else layouts(case, site)

    def waits(curve: Curve, plan: Design) -> Waiting:
        return waiting(curve, plan.rack, sizer.required, plan.aisles)

    for policy, curve in curves.items():
        sizer.add(policy, curve, case.capacity, partial(waits, curve))
    return sizer


def for_log(case: LogCase, log: Movements, rack: Rack, own_alone: bool = False) -> Sizer:
    """Random storage, the recommended policy, classes and dedicated storage, each with its slots.

    The case's own policy has its number of classes, or else is the recommended one.
    """
    sizer = Sizer(case, rack, checked_rate(case, log), log)
    sample = InSample(log)
    number = case.classes if isinstance(case.classes, int) else None
    strategy = None if number and own_alone else recommendation(sample, rack, case.aisles)
    random, classes = random_storage(sample), in_classes(sample, number)
    recommended = as_recommended(sample, strategy) if strategy else random
    own = classes if number else recommended
    sizer.own, sizer.recommended = own.policy, recommended.policy if strategy else None

    def waits(storage: Storage, plan: Design) -> Waiting:
        queue = replayed_queue(log, storage, plan, case.growth) if sample.is_timed else None
        warning = evidence.OVERLOADED if evidence.is_overloaded(queue) else None
        return Waiting(plan.aisles, sizer.required / plan.aisles, queue, warning)

    storages = [own] if own_alone else [random, recommended, classes, dedicated_storage(sample)]
    for policy, storage in {each.policy: each for each in storages}.items():
        sizer.add(policy, storage.curve, storage.zones.slots, partial(waits, storage))
    sizer.cautions += _limits_of_the_log(case, sample)
    return sizer


def checked_rate(case: LogCase, log: Movements) -> float:
    """The loads per hour to design for, before any growth, if the log allows a design at all."""
    if reason := evidence.one_sided(replayable(log)):
        raise InputError(reason)
    if case.max_wait and not evidence.has_times_of_day(log):
        raise InputError(
            f"{option('max_wait')} needs waits, and the log seems to have no times of day; "
            "remove it, or export the log with them"
        )
    return case.required or evidence.busy_hour(log)


def _limits_of_the_log(case: LogCase, sample: InSample) -> list[str]:
    log = sample.log
    said = []
    if case.required and sample.is_timed:
        hourly = log.loads / log.duration * 3600 * (1 + case.growth)
        said.append(
            f"The waits are not for the required rate, but for the log's own, which averages "
            f"{hourly:,.1f} loads per hour{' once it has grown' if case.growth else ''}."
        )
    if evidence.lack(log):
        said.append(
            "The log has few receipts and issues, so its peaks and its rate are a weak guide, and "
            "no policy is recommended."
        )
    return said + evidence.cautions(log, with_waits=True)
