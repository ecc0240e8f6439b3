"""A fitted case in Table 1 and its simulations. Only one on a real rack loads warehouse code."""

from typing import TYPE_CHECKING

from cranecycle.model.curves import RANDOM, Curve
from cranecycle.model.times import saving_pct
from cranecycle.paper.results import Fitted, Row
from cranecycle.paper.rows import Travel, table_row
from cranecycle.readers.curve_records import curves_from

if TYPE_CHECKING:
    from cranecycle.warehouse.rack import Rack


def case_row(fitted: Fitted) -> Row:
    """Times in the row are travel alone, in units of the longer axis time, on a real rack too."""
    rack = rack_of(fitted)
    if rack is None:
        return table_row(fitted)
    _, stored = curves_from(fitted)
    return table_row(fitted, _travel_on(rack, stored))


def rack_of(fitted: Fitted) -> "Rack | None":
    if fitted["rack"] is None:
        return None
    from cranecycle.warehouse.rack import Rack

    return Rack(**fitted["rack"], doubt=False)


def _travel_on(rack: "Rack", stored: Curve) -> Travel:
    """All but the handling, so it has the positioning and the way back from the output."""
    from cranecycle.warehouse.rack.cycles import rack_times

    exact = rack_times(stored, rack)
    random = rack_times(RANDOM, rack.full())
    unit = rack.time_unit
    single, random_single = ((times.single - 2 * rack.handling) / unit for times in (exact, random))
    dual, random_dual = ((times.dual - 4 * rack.handling) / unit for times in (exact, random))
    longest = max(rack.travel_to_cells(point).max() for point in (rack.io, rack.output_point))
    return Travel(
        single=single,
        dual=dual,
        single_saving=saving_pct(single, random_single),
        dual_saving=saving_pct(dual, random_dual),
        farthest=float((longest + rack.return_time) / unit),
        time_unit=unit,
    )
