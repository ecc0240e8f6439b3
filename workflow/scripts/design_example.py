from cranecycle.ground.files import write_json
from cranecycle.paper.case import TurnoverCase
from cranecycle.pipeline.job import run
from cranecycle.warehouse.case import SiteCase
from cranecycle.warehouse.designs import for_curve
from cranecycle.warehouse.site import Warehouse
from cranecycle.warehouse.text.design_text import section


def main(output: str, rack: str, capacity: str, required: str, busy: str, *curves: str) -> None:
    task = {"rack": rack, "capacity": capacity, "required": required, "utilisation": busy}
    sections = []
    for curve in map(TurnoverCase.checked, dict.fromkeys(curves)):
        case = SiteCase.checked(curve.given | task | {"name": curve.label})
        sections.append(section(for_curve(case, Warehouse.of(case), own_alone=True).sizing()))
    write_json(output, sections)


run(main)
