"""A fitted case as JSON, in the calls of earlier versions. Their records did not name a kind."""

from dataclasses import replace
from typing import Any

from cranecycle.model.curves import BrokenLine, Custom, Law
from cranecycle.paper.results import Row
from cranecycle.pipeline import case_rows
from cranecycle.readers.curve_records import CurveRecord, StorageRecord
from cranecycle.readers.law_file import LawFile
from cranecycle.warehouse.site import Warehouse

WarehouseRecord = StorageRecord

_KIND_BY_FIRST_KEY = {
    "lam": "Exponential",
    "s": "PowerLaw",
    "demand": "Empirical",
    "slot_corners": "ClassBased",
    "source": "LawFile",
}


def load_function(source: str) -> Custom:
    """The curve named as FILE.py:NAME."""
    return LawFile(source)


def warehouse_record(site: Warehouse, function: str | None) -> StorageRecord:
    """`function` is where a user's own curve is defined."""
    if function and not isinstance(site.demand, Law | BrokenLine | LawFile):
        demand = LawFile(function)
        site = replace(
            site, demand=demand, stored=demand if site.stored is site.demand else site.stored
        )
    return site.record()


def warehouse_from(record: StorageRecord) -> Warehouse:
    return Warehouse.from_record(_with_kinds(record))


def case_row(fitted: Any) -> Row:
    return case_rows.case_row(_with_kinds(fitted))


def _with_kinds(record: Any) -> Any:
    return record | {key: _with_kind(record[key]) for key in ("demand", "stored") if record[key]}


def _with_kind(curve: CurveRecord) -> CurveRecord:
    return curve if "kind" in curve else {"kind": _KIND_BY_FIRST_KEY[next(iter(curve))], **curve}
