from dataclasses import replace

from cranecycle.ground.files import write_json
from cranecycle.paper.case import TurnoverCase
from cranecycle.pipeline.job import run
from cranecycle.warehouse.case import SiteCase
from cranecycle.warehouse.designs import for_curve
from cranecycle.warehouse.site import Warehouse
from cranecycle.warehouse.text.design_text import legend, section


def main(output: str, rack: str, capacity: str, required: str, busy: str, *curves: str) -> None:
    task = {"rack": rack, "capacity": capacity, "required": required, "utilisation": busy}
    sizings = []
    for curve in map(TurnoverCase.checked, dict.fromkeys(curves)):
        case = SiteCase.checked(curve.given | task | {"name": curve.label})
        sizings.append(for_curve(case, Warehouse.of(case), own_alone=True).sizing())
    # The cases share one table, and so one legend.
    policies = tuple(sized for sizing in sizings for sized in sizing.policies)
    write_json(
        output,
        [section(each) | {"legend": legend(replace(each, policies=policies))} for each in sizings],
    )


run(main)
