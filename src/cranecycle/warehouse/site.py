"""A case made concrete: its curve loaded or fitted, its policy applied, its rack read."""

import runpy
from dataclasses import dataclass
from typing import TYPE_CHECKING

from cranecycle.curves import Curve, Custom, Exponential, PowerLaw
from cranecycle.errors import InputError, suggestion
from cranecycle.rack import Rack
from cranecycle.rack.cycles import RackTimes, rack_times
from cranecycle.times import CycleTimes, cycle_times

if TYPE_CHECKING:
    from cranecycle.settings.case import Case
    from cranecycle.stock.movements import Movements


@dataclass(frozen=True)
class Warehouse:
    """`demand` is the turnover curve, and `stored` is what the storage policy makes of it."""

    demand: Curve
    stored: Curve
    shape: float
    rack: Rack | None

    @classmethod
    def of(cls, case: "Case") -> "Warehouse":
        rack = None
        if case.rack:
            from cranecycle.settings.rack_file import read_rack

            rack = read_rack(case.rack)
        demand = _curve(case)
        return cls(demand, demand, case.shape, None).with_rack(case, rack)

    def with_rack(self, case: "Case", rack: Rack | None) -> "Warehouse":
        """The same demand on that rack, under the case's policy."""
        stored = demand = self.demand
        if isinstance(case.classes, list):
            from cranecycle.classes import class_based

            stored = class_based(demand, case.classes)
        elif case.classes:
            from cranecycle.classes.search import best_classes

            stored = best_classes(demand, case.classes, case.shape, case.objective, rack=rack)
        return Warehouse(demand, stored, case.shape, rack)

    def times(self, curve: Curve) -> CycleTimes | RackTimes:
        """Of any curve on this rack: in seconds if it is a real one."""
        return rack_times(curve, self.rack) if self.rack else cycle_times(curve, self.shape)


def log_and_rack(case: "Case") -> tuple["Movements", Rack | None]:
    """Of a case that has `movements`."""
    from cranecycle.demand.journal.log_reader import read_movements
    from cranecycle.demand.options import JournalOptions
    from cranecycle.settings.rack_file import read_rack

    rack = read_rack(case.rack) if case.rack else None
    options = {key: getattr(case, key, None) for key in JournalOptions.names()}
    return read_movements(str(case.movements), case.opening, **options), rack


def load_function(source: str) -> Custom:
    """The curve named as FILE.py:NAME. The file is the user's own code, and is run."""
    path, _, name = source.rpartition(":")
    try:
        defined = runpy.run_path(path)
    except Exception as error:
        raise InputError(f"running {path} raised {error!r}; mend that file") from error
    functions = [key for key, value in defined.items() if callable(value)]
    if name not in functions:
        raise InputError(f"{path} has no function {name!r}; {suggestion(name, functions)}")
    return Custom(defined[name])


def _curve(case: "Case") -> Curve:
    if case.movements:
        raise InputError(f"{case.movements} is a log, and has no curve; use cranecycle replay")
    if case.file:
        from cranecycle.demand.options import DemandOptions
        from cranecycle.demand.reader import read_demand

        keys = [key for key in DemandOptions.names() if hasattr(case, key)]
        return read_demand(case.file, **{key: getattr(case, key) for key in keys})
    if case.function:
        return load_function(case.function)
    if case.power:
        return PowerLaw.from_pareto(case.power, case.square_root_space)
    return Exponential.from_pareto(case.pareto) if case.pareto else Exponential(case.lam or 0)
