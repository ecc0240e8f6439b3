"""The usual policies on a whole log, with zones learnt from that same log."""

from collections.abc import Iterator
from dataclasses import dataclass

from cranecycle.model.times import saving_pct
from cranecycle.warehouse.policy_row import Compared
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.rack.cycles import rack_times
from cranecycle.warehouse.stock.choice import MARGIN, MOST_CLASSES
from cranecycle.warehouse.stock.crane import Queue
from cranecycle.warehouse.stock.evidence import has_times_of_day
from cranecycle.warehouse.stock.hold_out import Unseen, Variant
from cranecycle.warehouse.stock.movements import Movements
from cranecycle.warehouse.stock.replaying import Replay, aisles_for, filled_with, replay
from cranecycle.warehouse.stock.slotting import Placement
from cranecycle.warehouse.stock.zones import Zones
from cranecycle.warehouse.stock.zoning import best_zones, dedicated_zones, zones_by_count


@dataclass(frozen=True)
class ReplayRow(Compared):
    """A policy's row from a replay. `aisles` and `queue` need a rack.

    On a hold-out, the 95% interval of the single saving reaches `half_width_pct` to either side.
    """

    slots: int
    aisles: int | None
    queue: Queue | None
    half_width_pct: float | None = None


@dataclass(frozen=True)
class InRack:
    """Seconds, handling included. `aisles` exceeds the answer's if the policy needs more space."""

    aisles: int
    exact_single: float | None
    exact_dual: float | None
    replayed_single: float
    queue: Queue | None
    replayed_dual: float | None = None


@dataclass(frozen=True)
class LogPolicy:
    """Times are on a rack that grows with the slots, in the unit of `Zones`; `in_rack` has seconds.

    There is no exact time for the nearest free slot. The exact saving is on the growing rack, and
    the replayed ones are on the real rack if there is one. `unseen` has the policy under each rule.
    It is empty for dedicated storage, which has no slots for new items.
    """

    policy: str
    placement: Placement
    slots: int
    exact_single: float | None
    exact_dual: float | None
    exact_saving_pct: float | None
    replayed_single: float
    replayed_saving_pct: float
    overflows: int
    unseen: tuple[Variant, ...]
    in_rack: InRack | None
    replayed_dual: float | None = None
    replayed_dual_saving_pct: float | None = None

    @property
    def row(self) -> ReplayRow:
        timed = self.in_rack or self
        return ReplayRow(
            policy=self.policy,
            single_command=timed.replayed_single,
            dual_command=timed.replayed_dual,
            single_saving_pct=self.replayed_saving_pct,
            dual_saving_pct=self.replayed_dual_saving_pct,
            slots=self.slots,
            aisles=self.in_rack.aisles if self.in_rack else None,
            queue=self.in_rack.queue if self.in_rack else None,
        )


@dataclass(frozen=True)
class ClassCount:
    """The best zones for a number of classes, with their exact times on the growing rack."""

    classes: int
    sizes: tuple[int, ...]
    slots: int
    single: float
    dual: float
    saving_pct: float


class InSample:
    """The classes are the best for single commands, since those are what a replay measures."""

    def __init__(self, log: Movements, seed: int = 1) -> None:
        self.log = log
        self.seed = seed
        self.is_timed = has_times_of_day(log)
        counts = range(1, min(MOST_CLASSES, len(log.names)) + 1)
        self._zones = zones_by_count(log, counts, "single")
        self.one_zone = self._zones[0]

    def classes(self, number: int | None = None) -> Zones:
        """By default the fewest, from two on, that save within `MARGIN` of the most."""
        if number is None:
            rows = self.class_counts()
            most = max(row.saving_pct for row in rows)
            number = max(next(row.classes for row in rows if row.saving_pct >= most - MARGIN), 2)
        if number > MOST_CLASSES:
            return best_zones(self.log, number, "single")
        return self._zones[min(number, len(self._zones)) - 1]

    def class_counts(self) -> tuple[ClassCount, ...]:
        return tuple(
            ClassCount(number, each.sizes, each.slots, each.single, each.dual, self._saving(each))
            for number, each in enumerate(self._zones, 1)
        )

    def policies(
        self, classes: Zones, rack: Rack | None, aisles: int | None, unseen: Unseen | None
    ) -> Iterator[LogPolicy]:
        """Random storage, closest open location, `classes` in two ways, and dedicated storage."""
        plans: dict[str, tuple[Zones, Placement]] = {
            "Random storage": (self.one_zone, "random"),
            "Closest open location": (self.one_zone, "nearest"),
        }
        if (number := len(classes.sizes)) > 1:
            plans[f"{number} classes, random slot"] = classes, "random"
            plans[f"{number} classes, nearest slot"] = classes, "nearest"
        dedicated = dedicated_zones(self.log)
        plans["Dedicated storage"] = dedicated, "random"

        random = None
        for name, (zones, placement) in plans.items():
            growing = timed = replay(self.log, zones, placement, self.seed)
            in_rack = None
            if rack and aisles:
                timed, in_rack = self._in_rack(zones, placement, rack, aisles)
            random = random or timed
            compared = Compared.of(name, timed, random)
            is_exact = placement == "random"
            variants = unseen.variants if unseen and zones is not dedicated else ()
            kind = len(zones.sizes), placement
            yield LogPolicy(
                policy=name,
                placement=placement,
                slots=zones.slots,
                exact_single=zones.single if is_exact else None,
                exact_dual=zones.dual if is_exact else None,
                exact_saving_pct=self._saving(zones) if is_exact else None,
                replayed_single=growing.single,
                replayed_saving_pct=compared.single_saving_pct,
                overflows=growing.overflows,
                unseen=tuple(each for each in variants if (each.classes, each.placement) == kind),
                in_rack=in_rack,
                replayed_dual=growing.dual,
                replayed_dual_saving_pct=compared.dual_saving_pct,
            )

    def closest_open(self, rack: Rack, aisles: int) -> InRack:
        return self._in_rack(self.one_zone, "nearest", rack, aisles)[1]

    def _saving(self, zones: Zones) -> float:
        return saving_pct(zones.single, self.one_zone.single)

    def _in_rack(
        self, zones: Zones, placement: Placement, rack: Rack, aisles: int
    ) -> tuple[Replay, InRack]:
        aisles = max(aisles, aisles_for(zones.slots, rack) or 0)
        if len(zones.sizes) > 1:  # Only random storage spreads over the spare slots.
            rack = filled_with(zones.slots, rack, aisles)
        run = replay(self.log, zones, placement, self.seed, rack=rack, aisles=aisles)
        exact = rack_times(zones.curve, rack) if placement == "random" else None
        return run, InRack(
            aisles=aisles,
            exact_single=exact.single if exact else None,
            exact_dual=exact.dual if exact else None,
            replayed_single=run.single,
            queue=run.queue if self.is_timed else None,
            replayed_dual=run.dual,
        )
