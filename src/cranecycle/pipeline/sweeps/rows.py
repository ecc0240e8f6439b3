"""The results of one combination, under the names that the single commands give them."""

import warnings
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from cranecycle.errors import InputError, InputWarning
from cranecycle.ground.spelling import option
from cranecycle.model.curves import RANDOM
from cranecycle.model.times import CycleTimes, cycle_times, saving_pct
from cranecycle.paper.case import DensityCase
from cranecycle.pipeline.sweeps.tasks import Kind, Task
from cranecycle.readers.case_curves import Turnover, under_policy
from cranecycle.readers.curve_keys import CurveKeys

if TYPE_CHECKING:
    from cranecycle.warehouse.rack import Rack
    from cranecycle.warehouse.rack.cycles import RackTimes

Row = dict[str, Any]


def results(task: Task, kind: Kind) -> Row:
    """Those of the case's own policy."""
    if kind == "design":
        return _design(task)
    if kind == "rack":
        return _on_a_rack(task)
    case = task.case
    if isinstance(case, DensityCase):
        return _of_a_density(case)
    assert isinstance(case, CurveKeys)
    assert isinstance(task.source, Turnover)
    stored = under_policy(case, task.source.curve)
    return _compared(cycle_times(stored, case.shape), _random_times(case.shape))


def _compared(times: "CycleTimes | RackTimes", random: "CycleTimes | RackTimes") -> Row:
    return {
        "single_command": times.single,
        "dual_command": times.dual,
        "single_saving_pct": saving_pct(times.single, random.single),
        "dual_saving_pct": saving_pct(times.dual, random.dual),
    }


@lru_cache(4096)
def _random_times(shape: float) -> CycleTimes:
    return cycle_times(RANDOM, shape)


@lru_cache(4096)
def _random_rack_times(rack: "Rack") -> "RackTimes":
    from cranecycle.warehouse.rack.cycles import rack_times

    return rack_times(RANDOM, rack.full())


def _of_a_density(case: DensityCase) -> Row:
    from cranecycle.model.times.densities.times import random_times, times_of
    from cranecycle.readers.density_file import requests_in

    with requests_in(case.density, case.retrieval, case.shape, case.io) as requests:
        return _compared(times_of(requests), random_times(requests.shape, requests.io))


def _on_a_rack(task: Task) -> Row:
    from cranecycle.warehouse.case import SiteCase
    from cranecycle.warehouse.policies import stock_of
    from cranecycle.warehouse.rack.cycles import rack_times
    from cranecycle.warehouse.rack.throughput import aisles_for_stock, crane_throughput

    case, rack, turnover = task.case, task.rack, task.source
    assert isinstance(case, SiteCase) and isinstance(turnover, Turnover) and rack  # noqa: PT018
    times = rack_times(under_policy(case, turnover.curve, rack), rack)
    rate = crane_throughput(times, case.dual_share, case.utilisation, case.required)
    stock = stock_of(case, turnover.measured, rack)
    return _compared(times, _random_rack_times(rack)) | {
        "cycles_per_hour": rate.cycles_per_hour,
        "loads_per_hour": rate.loads_per_hour,
        "aisles": rate.aisles,
        "aisles_for_stock": aisles_for_stock(stock, rack) if stock else None,
    }


def _design(task: Task) -> Row:
    """One that is impossible has a `reason`, and no figures."""
    from cranecycle.warehouse.case import LogCase, SiteCase
    from cranecycle.warehouse.designs import for_curve, for_log
    from cranecycle.warehouse.site import Warehouse
    from cranecycle.warehouse.text import design_rows, design_text

    case, rack, source = task.case, task.rack, task.source
    assert isinstance(case, SiteCase | LogCase) and source and rack  # noqa: PT018
    try:
        if isinstance(source, Turnover):
            assert isinstance(case, SiteCase)
            site = Warehouse(source.curve, source.curve, case.shape, rack, source.fitted_to)
            sizing = for_curve(case, site, own_alone=True).sizing()
        else:
            sizing = for_log(case, source, rack, own_alone=True).sizing()
    except InputError as error:
        nothing = dict.fromkeys([*design_rows.COLUMNS, "waits_dual_share"])
        return nothing | {"case": case.label, "reason": str(error)}
    (sized,) = sizing.policies
    queue = sized.built.queue
    cautions = [sized.built.warning or "", *sizing.cautions]
    if design_text.long_waits(sizing):
        cautions.append(
            f"the 95% wait is long; to size for it, give {option('max_wait')}, such as 5min"
        )
    for caution in filter(None, cautions):
        warnings.warn(caution[0].lower() + caution[1:].rstrip("."), InputWarning, stacklevel=1)
    (record,) = design_rows.records(sizing)
    return record | {"waits_dual_share": queue.dual_share if queue else None, "reason": None}
