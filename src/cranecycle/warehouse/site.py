"""A case made concrete: its curve loaded or fitted, its policy applied, its rack read."""

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING

from cranecycle.model.curves import Curve
from cranecycle.model.times import CycleTimes, cycle_times
from cranecycle.readers.case_keys import curve_of, under_policy
from cranecycle.readers.curve_records import StorageRecord, curves_from, storage_record
from cranecycle.readers.demand.options import DemandOptions
from cranecycle.warehouse.case import LogCase, SiteCase
from cranecycle.warehouse.journal.options import JournalOptions
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.rack.cycles import RackTimes, rack_times

if TYPE_CHECKING:
    from cranecycle.warehouse.stock.movements import Movements


@dataclass(frozen=True)
class Warehouse:
    """`demand` is the turnover curve, and `stored` is what the storage policy makes of it."""

    demand: Curve
    stored: Curve
    shape: float
    rack: Rack | None

    @classmethod
    def of(cls, case: SiteCase) -> "Warehouse":
        rack = _rack_of(case)
        demand = _measured_demand(case, case.file) if case.file else curve_of(case)
        return cls(demand, demand, case.shape, None).with_rack(case, rack)

    @classmethod
    def from_record(cls, record: StorageRecord) -> "Warehouse":
        rack = Rack(**record["rack"], doubt=False) if record["rack"] else None
        return cls(*curves_from(record), record["shape"], rack)

    def record(self) -> StorageRecord:
        rack = asdict(self.rack) if self.rack else None
        return storage_record(self.demand, self.stored, self.shape, rack)

    def with_rack(self, case: SiteCase, rack: Rack | None) -> "Warehouse":
        """The same demand on that rack, under the case's policy."""
        return Warehouse(self.demand, under_policy(case, self.demand, rack), case.shape, rack)

    def times(self, curve: Curve) -> CycleTimes | RackTimes:
        """Of any curve on this rack: in seconds if it is a real one."""
        return rack_times(curve, self.rack) if self.rack else cycle_times(curve, self.shape)


def log_and_rack(case: LogCase) -> tuple["Movements", Rack | None]:
    from cranecycle.warehouse.journal.log_reader import read_movements

    rack = _rack_of(case)
    options = {key: getattr(case, key) for key in JournalOptions.names()}
    return read_movements(case.movements, case.opening, **options), rack


def _rack_of(case: SiteCase | LogCase) -> Rack | None:
    if not case.rack:
        return None
    from cranecycle.warehouse.rack_file import read_rack

    return read_rack(case.rack)


def _measured_demand(case: SiteCase, file: str) -> Curve:
    from cranecycle.readers.demand.reader import read_demand

    keys = [key for key in DemandOptions.names() if hasattr(case, key)]
    return read_demand(file, **{key: getattr(case, key) for key in keys})
