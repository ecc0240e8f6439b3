"""A case's row of Table 1, and what the figures and the checks need beside it."""

from typing import NamedTuple

import numpy as np

from cranecycle.model import closed_form
from cranecycle.model.curves import RANDOM, Curve, Exponential, Summary
from cranecycle.model.times import cycle_times, saving_pct
from cranecycle.paper.results import Fitted, Point, Row
from cranecycle.readers.curve_records import curves_from, fitted_to_from

_MOST_POINTS = 12
"""More dots would hide their curve."""


class Travel(NamedTuple):
    """Times in units of the longer axis time, and their savings against random storage in percent.

    `farthest` bounds a single move, and `time_unit` is that unit in the simulation's.
    """

    single: float
    dual: float
    single_saving: float
    dual_saving: float
    farthest: float
    time_unit: float = 1.0


def travel(stored: Curve, shape: float) -> Travel:
    """On the continuous rack."""
    times = cycle_times(stored, shape)
    if isinstance(stored, Exponential) and shape == 1:
        # These keep their digits where λ is small, and the times are nearly the random ones.
        single_saving = float(closed_form.single_saving(stored.lam))
        dual_saving = float(closed_form.dual_saving(stored.lam))
    else:
        random = cycle_times(RANDOM, shape)
        single_saving = saving_pct(times.single, random.single)
        dual_saving = saving_pct(times.dual, random.dual)
    farthest = float(np.sqrt(stored.inverse(1 - 1e-12)))
    return Travel(times.single, times.dual, single_saving, dual_saving, farthest)


def table_row(fitted: Fitted, on_rack: Travel | None = None) -> Row:
    """A case that has a real rack brings its travel `on_rack`."""
    demand, stored = curves_from(fitted)
    found = on_rack or travel(stored, fitted["shape"])
    data = fitted_to_from(fitted) or demand
    even = np.linspace(0, 1, 101)
    slots = np.union1d(even**2, stored.inverse(even))
    if known := stored.known_points:
        slots = np.union1d(slots, known[0][:_MOST_POINTS])
    return {
        "case": fitted["label"],
        "lambda": demand.lam if isinstance(demand, Exponential) else None,
        "single_command": found.single,
        "single_saving_pct": found.single_saving,
        "dual_command": found.dual,
        "dual_saving_pct": found.dual_saving,
        "paper_row": fitted["paper_row"],
        "point": fitted["point"],
        "points": _points(data) if stored is demand else [],
        "law": fitted.get("law"),
        "parameters": demand.parameters,
        "misfit": fitted.get("misfit"),
        "remarks": _remarks(fitted) if isinstance(data, Summary) and not on_rack else [],
        "on_rack": on_rack is not None,
        "time_unit": found.time_unit,
        "farthest": found.farthest,
        "curve": [slots.tolist(), stored(slots).tolist()],
        "heat_map": None,
    }


def _points(data: Curve) -> list[Point]:
    slots, requests = data.known_points or (np.empty(0), np.empty(0))
    points = list(zip(slots.tolist(), requests.tolist(), strict=True))
    return points if len(points) <= _MOST_POINTS else []


def _remarks(fitted: Fitted) -> list[str]:
    return list(filter(None, [fitted["case"].get("note"), fitted["reading"], *fitted["doubts"]]))
