"""A case made concrete: its curve loaded or fitted, its policy applied, its rack read."""

from dataclasses import asdict, dataclass, field, replace
from typing import TYPE_CHECKING

from cranecycle.model.curves import Curve, Empirical
from cranecycle.model.times import CycleTimes, cycle_times
from cranecycle.readers.case_curves import Turnover, turnover_of, under_policy
from cranecycle.readers.curve_records import (
    StorageRecord,
    curves_from,
    fitted_to_from,
    storage_record,
)
from cranecycle.warehouse.case import LogCase, SiteCase
from cranecycle.warehouse.journal.options import JournalOptions
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.rack.cycles import RackTimes, rack_times
from cranecycle.warehouse.today.layout import Today
from cranecycle.warehouse.today.options import PositionOptions

if TYPE_CHECKING:
    from cranecycle.warehouse.stock.movements import Movements


@dataclass(frozen=True)
class Warehouse:
    """`demand` is the turnover curve, and `stored` is what the storage policy makes of it.

    `fitted_to` are the points or the measured demand that a law was fitted to. `today` is the
    present layout, if the demand came by location.
    """

    demand: Curve
    stored: Curve
    shape: float
    rack: Rack | None
    fitted_to: Curve | None = field(default=None, compare=False)
    today: Today | None = field(default=None, compare=False)

    @classmethod
    def of(cls, case: SiteCase) -> "Warehouse":
        rack = _rack_of(case)
        if case.position and rack:
            today, loads = today_of(case, rack)
            return cls(loads, loads, case.shape, None, today=today).with_rack(case, rack)
        demand, fitted_to = turnover_of(case)
        return cls(demand, demand, case.shape, None, fitted_to).with_rack(case, rack)

    @classmethod
    def from_record(cls, record: StorageRecord) -> "Warehouse":
        rack = Rack(**record["rack"], doubt=False) if record["rack"] else None
        demand, stored = curves_from(record)
        today = Today.from_record(record["today"]) if "today" in record else None
        return cls(demand, stored, record["shape"], rack, fitted_to_from(record), today)

    @property
    def turnover(self) -> Turnover:
        return Turnover(self.demand, self.fitted_to)

    def record(self) -> StorageRecord:
        rack = asdict(self.rack) if self.rack else None
        record = storage_record(self.demand, self.stored, self.shape, rack, self.fitted_to)
        if self.today:
            record["today"] = self.today.record()
        return record

    def with_rack(self, case: SiteCase, rack: Rack | None) -> "Warehouse":
        """The same demand on that rack, under the case's policy."""
        stored = under_policy(case, self.demand, rack)
        return replace(self, stored=stored, shape=case.shape, rack=rack)

    def times(self, curve: Curve) -> CycleTimes | RackTimes:
        """Of any curve on this rack: in seconds if it is a real one."""
        return rack_times(curve, self.rack) if self.rack else cycle_times(curve, self.shape)


def log_and_rack(case: LogCase) -> tuple["Movements", Rack | None]:
    rack = _rack_of(case)
    return log_of(case), rack


def log_of(case: LogCase) -> "Movements":
    from cranecycle.warehouse.journal.log_reader import read_movements

    options = {key: getattr(case, key) for key in JournalOptions.names()}
    return read_movements(case.movements, case.opening, **options)


def today_of(case: SiteCase, rack: Rack) -> tuple[Today, Empirical]:
    """The picks by location in the case's file, and the curve of the loads that lie there."""
    from cranecycle.warehouse.today.reader import read_today

    assert case.file
    options = PositionOptions.of(**{key: getattr(case, key) for key in PositionOptions.names()})
    return read_today(case.file, rack, options)


def _rack_of(case: SiteCase | LogCase) -> Rack | None:
    if not case.rack:
        return None
    from cranecycle.warehouse.rack_file import read_rack

    return read_rack(case.rack)
