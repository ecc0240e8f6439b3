from cranecycle.ground.files import read_json, write_text
from cranecycle.model.simulation.agreement import Check
from cranecycle.paper.comparison import Cell
from cranecycle.paper.verdict import stop_at_failures, verdict
from cranecycle.pipeline.job import run


def main(output: str, compared: str, *validated: str) -> None:
    cells = [Cell(**cell) for cell in read_json(compared)]
    plain, plain_examples, sobol, sobol_examples = (
        [Check(**check) for check in read_json(path)] for path in validated
    )
    stop_at_failures(cells, plain + plain_examples, sobol + sobol_examples)
    write_text(output, verdict(cells, plain, sobol) + "\n")


run(main)
