"""Every combination made ready: its files read, its curve fitted and its rack checked."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from cranecycle.errors import InputError
from cranecycle.ground.reading import Reading
from cranecycle.paper.case import DensityCase
from cranecycle.pipeline.cases import for_the_warehouse, kind_of
from cranecycle.pipeline.sweeps.grid import Choice, Grid
from cranecycle.readers.case_curves import Turnover, data_of, turnover_of
from cranecycle.readers.case_keys import CaseKeys
from cranecycle.readers.curve_keys import CurveKeys
from cranecycle.readers.table_options import DemandOptions

if TYPE_CHECKING:
    from cranecycle.warehouse.case import LogCase
    from cranecycle.warehouse.rack import Rack
    from cranecycle.warehouse.stock.movements import Movements

Kind = Literal["continuous", "rack", "design"]
Found = TypeVar("Found")

_OF_A_FILE = ["file", *DemandOptions.names()]
_OF_A_CURVE = ["pareto", "power", "lambda", "function", "law", "parameters", "square_root_space"]


@dataclass(frozen=True)
class Task:
    """The `source` of the requests is None for a density, which is read with its row."""

    choice: Choice
    case: CaseKeys
    rack: "Rack | None"
    source: "Turnover | Movements | None"


def check_combinations(grid: Grid) -> None:
    """The checks of `Tasks` that read no file but a rack's."""
    racks = _Racks(grid)
    for choice in grid.choices():
        racks.at(choice, grid.case_at(choice).given)


class Tasks(list[Task]):
    """A file is read once for each way of reading it, and a curve is fitted once.

    `readings` say how the files were read, and `racks` has each rack file as it stands.
    """

    def __init__(self, grid: Grid) -> None:
        self.readings: list[Reading] = []
        self._done: dict[Hashable, Any] = {}
        racks = _Racks(grid)
        cases = {choice: grid.case_at(choice) for choice in grid.choices()}
        kinds = set()
        for choice, case in cases.items():
            given = case.given
            rack = racks.at(choice, given)
            with grid.naming(choice):
                kinds.add(_kind(given))
                self.append(Task(choice, case, rack, self._source(case, given, rack)))
        if len(kinds) > 1:
            raise InputError(
                "some rows have a rack or a capacity and others have none, so their columns would "
                "differ; make a sweep for each"
            )
        self.kind: Kind = kinds.pop()
        self.racks = racks.as_read

    def _source(
        self, case: CaseKeys, given: dict[str, Any], rack: "Rack | None"
    ) -> "Turnover | Movements | None":
        if isinstance(case, DensityCase):
            self._once(given, ["density", "retrieval"], lambda: _check_density(case))
            return None
        if not isinstance(case, CurveKeys):
            return self._log(case, given)  # type: ignore[arg-type]
        if "position" in given and rack:
            cells = {"cells": (rack.columns, rack.levels, rack.faces, rack.fill)}
            keys = [*_OF_A_FILE, "position", "cells"]
            return Turnover(self._once(given | cells, keys, lambda: _by_location(case, rack)))
        data = self._once(given, _OF_A_FILE, lambda: data_of(case)) if case.file else None
        return self._once(given, _OF_A_FILE + _OF_A_CURVE, lambda: turnover_of(case, data))

    def _log(self, case: "LogCase", given: dict[str, Any]) -> "Movements":
        from cranecycle.warehouse.designs import checked_rate
        from cranecycle.warehouse.journal.options import JournalOptions
        from cranecycle.warehouse.site import log_of

        keys = ["movements", "opening", *JournalOptions.names()]
        log = self._once(given, keys, lambda: log_of(case))
        self._once(given, [*keys, "required", "max_wait"], lambda: checked_rate(case, log))
        return log

    def _once(self, given: dict[str, Any], keys: Iterable[str], work: Callable[[], Found]) -> Found:
        """What `work` gives, which depends on those `keys` of the case alone."""
        what = repr([(key, given.get(key)) for key in keys])
        if what not in self._done:
            self._done[what] = work()
            reading = getattr(self._done[what], "reading", None)
            if reading and reading not in self.readings:
                self.readings.append(reading)
        found: Found = self._done[what]
        return found


class _Racks:
    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self.as_read: dict[str, Rack] = {}

    def at(self, choice: Choice, given: dict[str, Any]) -> "Rack | None":
        if not (path := given.get("rack")):
            return None
        from cranecycle.warehouse.rack_file import read_rack, with_values

        if path not in self.as_read:
            self.as_read[path] = read_rack(path)
        values = self._grid.rack_values_at(choice)
        with self._grid.naming(choice):
            return with_values(self.as_read[path], values) if values else self.as_read[path]


def _kind(given: dict[str, Any]) -> Kind:
    if kind_of(given) == "log" and "rack" not in given:
        raise InputError("the rows of a log are designs, which need a rack; give the case one")
    if kind_of(given) == "log" or "capacity" in given:
        return "design"
    return "rack" if "rack" in given else "continuous"


def _check_density(case: DensityCase) -> None:
    from cranecycle.readers.density_file import requests_in

    with requests_in(case.density, case.retrieval, case.shape, case.io):
        pass


def _by_location(case: CurveKeys, rack: "Rack") -> Any:
    from cranecycle.warehouse.case import SiteCase
    from cranecycle.warehouse.site import today_of

    site = for_the_warehouse(case)
    assert isinstance(site, SiteCase)
    _, loads = today_of(site, rack)
    return loads
