"""Curves as JSON, the form in which they pass from job to job."""

from typing import Any, NotRequired, TypedDict

from cranecycle.errors import InputError
from cranecycle.model.classes import ClassBased
from cranecycle.model.curves import LAWS, BrokenLine, Curve, Empirical, Points, Summary
from cranecycle.readers.law_file import LawFile

CurveRecord = dict[str, Any]
"""The `kind` of curve, which is the name of its class, and the keywords of that class."""

_OTHER_KINDS: list[type[Curve]] = [BrokenLine, ClassBased, Empirical, LawFile, Points, Summary]
_KINDS = {kind.__name__: kind for kind in [*_OTHER_KINDS, *LAWS.values()]}


class StorageRecord(TypedDict):
    """`stored` is None under full turnover, and `rack` holds the keywords of a real rack.

    `fitted_to` is what a law was fitted to, and `today` has the picks of each location.
    """

    demand: CurveRecord
    fitted_to: NotRequired[CurveRecord | None]
    stored: CurveRecord | None
    shape: float
    rack: dict[str, Any] | None
    today: NotRequired[dict[str, Any]]


def storage_record(
    demand: Curve,
    stored: Curve,
    shape: float,
    rack: dict[str, Any] | None = None,
    fitted_to: Curve | None = None,
) -> StorageRecord:
    """`stored` is what the storage policy makes of the `demand`."""
    return {
        "demand": curve_record(demand),
        "fitted_to": curve_record(fitted_to) if fitted_to else None,
        "stored": None if stored is demand else curve_record(stored),
        "shape": shape,
        "rack": rack,
    }


def curves_from(record: StorageRecord) -> tuple[Curve, Curve]:
    """The demand, and the curve under the storage policy."""
    if "demand" not in record:
        raise InputError("a case with a density has no curve; leave it out of this rule")
    demand = curve_from(record["demand"])
    return demand, curve_from(record["stored"]) if record["stored"] else demand


def fitted_to_from(record: StorageRecord) -> Curve | None:
    fitted_to = record.get("fitted_to")
    return curve_from(fitted_to) if fitted_to else None


def curve_record(curve: Curve) -> CurveRecord:
    kind = type(curve).__name__
    if _KINDS.get(kind) is not type(curve):
        raise InputError(
            f"a {kind} could not be read back, and so is not stored; name it in a case as "
            "{function: FILE.py:NAME}, or make it a Law and add it to LAWS"
        )
    return {"kind": kind, **curve.arguments()}


def curve_from(record: CurveRecord) -> Curve:
    arguments = dict(record)
    return _KINDS[arguments.pop("kind")](**arguments)
