"""A fitted case as JSON, the form in which it passes from job to job."""

from dataclasses import asdict
from typing import Any

from cranecycle.classes import ClassBased
from cranecycle.curves import BrokenLine, Curve, Empirical, Exponential, PowerLaw
from cranecycle.rack import Rack
from cranecycle.warehouse import Warehouse, load_function

Record = dict[str, Any]


def warehouse_record(site: Warehouse, function: str | None) -> Record:
    """`function` is where a user's own curve is defined."""
    return {
        "demand": _curve_record(site.demand, function),
        "stored": None if site.stored is site.demand else _curve_record(site.stored, function),
        "shape": site.shape,
        "rack": site.rack and asdict(site.rack),
    }


def warehouse_from(record: Record) -> Warehouse:
    demand = _curve_from(record["demand"])
    stored = _curve_from(record["stored"]) if record["stored"] else demand
    return Warehouse(demand, stored, record["shape"], record["rack"] and Rack(**record["rack"]))


def _curve_record(curve: Curve, function: str | None) -> Record:
    if isinstance(curve, Exponential | PowerLaw):
        return asdict(curve)
    if isinstance(curve, Empirical):
        slots = None if curve.slots_assumed else curve.slots.tolist()
        return {"demand": curve.demand.tolist(), "slots": slots, "note": curve.note}
    if isinstance(curve, BrokenLine):
        return {key: getattr(curve, key).tolist() for key in ("slot_corners", "request_corners")}
    return {"source": function}


def _curve_from(record: Record) -> Curve:
    if "source" in record:
        return load_function(record["source"])
    kinds = {"lam": Exponential, "s": PowerLaw, "demand": Empirical, "slot_corners": ClassBased}
    curve: Curve = kinds[next(iter(record))](**record)
    return curve
