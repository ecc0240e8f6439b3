from cranecycle.ground.files import read_json, write_text
from cranecycle.model.simulation.agreement import Check
from cranecycle.paper.comparison import Cell
from cranecycle.paper.table1 import table1
from cranecycle.paper.verdict import audit_verdict, stop_at_failures, verdict
from cranecycle.pipeline.job import run
from cranecycle.pipeline.published import table1_verdict


def main(output: str, cases: str, compared: str, simulated: str, at_sobol: str, audit: str) -> None:
    cells = [Cell(**cell) for cell in read_json(compared)]
    plain = [Check(**check) for check in read_json(simulated)]
    sobol = [Check(**check) for check in read_json(at_sobol)]
    stop_at_failures(cells, plain, sobol)
    lines = [
        "\nTable 1",
        table1(read_json(cases)).plain(),
        verdict(cells, plain, sobol),
        audit_verdict(read_json(audit)["findings"]),
        table1_verdict(),
        "The tables are in tables/, and Figures 1 to 3 in figures/.",
    ]
    write_text(output, "\n".join(lines) + "\n")


run(main)
