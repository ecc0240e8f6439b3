from cranecycle.ground.files import write_json
from cranecycle.pipeline.job import run
from cranecycle.report.design_text import section
from cranecycle.settings.case import Case
from cranecycle.warehouse import Warehouse
from cranecycle.warehouse.designs import for_curve


def main(output: str, rack: str, capacity: str, required: str, busy: str, *curves: str) -> None:
    task = {"rack": rack, "capacity": capacity, "required": required, "utilisation": busy}
    sections = []
    for curve in map(Case.checked, dict.fromkeys(curves)):
        case = Case.checked(curve.model_dump(exclude_defaults=True) | task | {"name": curve.label})
        sections.append(section(for_curve(case, Warehouse.of(case), own_alone=True).sizing()))
    write_json(output, sections)


run(main)
