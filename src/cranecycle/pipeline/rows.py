"""A case's row of Table 1, and what the figures and the checks need beside it."""

import numpy as np

from cranecycle import closed_form
from cranecycle.curves import Exponential
from cranecycle.pipeline.records import warehouse_from
from cranecycle.pipeline.results import Fitted, Row
from cranecycle.times import saving_pct
from cranecycle.warehouse.policies import baseline


def case_row(fitted: Fitted) -> Row:
    """Times in the row are travel alone, in units of the longer axis time, on a real rack too.

    Travel is all but the handling, so it has the positioning and the way back from the output.
    """
    site = warehouse_from(fitted)
    exact = site.times(site.stored)
    random = baseline(site)
    unit, handling = (site.rack.time_unit, site.rack.handling) if site.rack else (1.0, 0.0)
    single, random_single = ((times.single - 2 * handling) / unit for times in (exact, random))
    dual, random_dual = ((times.dual - 4 * handling) / unit for times in (exact, random))
    savings = saving_pct(single, random_single), saving_pct(dual, random_dual)
    if isinstance(site.stored, Exponential) and site.shape == 1 and not site.rack:
        lam = site.stored.lam
        savings = float(closed_form.single_saving(lam)), float(closed_form.dual_saving(lam))

    even = np.linspace(0, 1, 101)
    slots = np.union1d(even**2, site.stored.inverse(even))
    if rack := site.rack:
        longest = max(rack.travel_to_cells(point).max() for point in (rack.io, rack.output_point))
        farthest = (longest + rack.return_time) / unit
    else:
        farthest = np.sqrt(site.stored.inverse(1 - 1e-12))
    return {
        "case": fitted["label"],
        "lambda": site.demand.lam if isinstance(site.demand, Exponential) else None,
        "single_command": single,
        "single_saving_pct": savings[0],
        "dual_command": dual,
        "dual_saving_pct": savings[1],
        "paper_row": fitted["paper_row"],
        "point": fitted["point"],
        "on_rack": site.rack is not None,
        "time_unit": unit,
        "farthest": float(farthest),
        "curve": [slots.tolist(), site.stored(slots).tolist()],
    }
