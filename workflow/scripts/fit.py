from cranecycle.errors import InputError
from cranecycle.files import write_json
from cranecycle.pareto import Pareto
from cranecycle.pipeline.job import run
from cranecycle.pipeline.provenance import checksums
from cranecycle.pipeline.records import warehouse_record
from cranecycle.settings.case import Case
from cranecycle.warehouse import Warehouse


def main(case_json: str, output: str) -> None:
    case = Case.model_validate_json(case_json)
    try:
        site = Warehouse.of(case)
    except InputError as error:
        hint = " (In the config, options are keys: {file: FILE, demand: COLUMN}.)"
        raise InputError(f"case {case.label!r}: {error}{hint * (' --' in str(error))}") from None
    pareto = None if case.square_root_space or case.classes else case.pareto or case.power
    record = {
        "label": case.label,
        "case": case.model_dump(exclude_defaults=True),
        "inputs": checksums(case.files),
        "paper_row": case.paper_row,
        "point": pareto and Pareto.parse(pareto).point,
    }
    write_json(output, record | warehouse_record(site, case.function))
    print(case.label, site.demand, getattr(site.demand, "note", ""))


run(main)
