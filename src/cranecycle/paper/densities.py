"""A case that has a density: its row of Table 1."""

import numpy as np

from cranecycle.model.density import Requests
from cranecycle.model.times import saving_pct
from cranecycle.model.times.densities.times import random_times, times_of
from cranecycle.paper.results import DensityRecord, Line, Row


def density_row(record: DensityRecord, requests: Requests, figure: str) -> Row:
    """Savings are against random storage with the same shape and I/O point."""
    times, random = times_of(requests), random_times(requests.shape, requests.io)
    caption = [f"The requests of {record['label']}.", setting(requests), record["case"].get("note")]
    return {
        "case": record["label"],
        "lambda": None,
        "single_command": times.single,
        "single_saving_pct": saving_pct(times.single, random.single),
        "dual_command": times.dual,
        "dual_saving_pct": saving_pct(times.dual, random.dual),
        "paper_row": None,
        "point": None,
        "points": [],
        "law": None,
        "parameters": {},
        "misfit": None,
        "remarks": [],
        "on_rack": False,
        "time_unit": 1.0,
        "farthest": requests.longest_move,
        "curve": _ranked(requests),
        "heat_map": {"figure": figure, "caption": " ".join(filter(None, caption))},
    }


def setting(requests: Requests) -> str:
    x, y = requests.io
    rack = (
        f"The rack is 1 × {requests.shape:g} in travel time, with the I/O point at ({x:g}, {y:g})."
    )
    if requests.retrieval is requests.storage:
        return rack
    return f"{rack} A single command is the mean of a storage and a retrieval."


def _ranked(requests: Requests) -> Line:
    """The share of requests that go to the busiest slots, wherever those lie."""
    slots = np.linspace(0, 1, 101) ** 2
    curves = []
    for density in requests.densities:
        totals = np.append(0, np.cumsum(np.sort(density.in_cells(), axis=None)[::-1]))
        curves.append(np.interp(slots, np.linspace(0, 1, totals.size), totals / (totals.size - 1)))
    return [slots.tolist(), np.mean(curves, axis=0).round(6).tolist()]
