from dataclasses import asdict

from cranecycle.ground.files import read_json, write_json, write_text
from cranecycle.pipeline.job import run
from cranecycle.pipeline.validation import COLUMNS, T_LIMIT, as_stored, check_estimates
from cranecycle.report.table import to_csv
from cranecycle.simulation import Simulated


def main(table: str, output: str, cases: str, *simulations: str) -> None:
    checks = [
        asdict(as_stored(check))
        for row, running in zip(read_json(cases), map(read_json, simulations), strict=True)
        for check in check_estimates(row, [Simulated(**step) for step in running], T_LIMIT)
    ]
    write_text(table, to_csv(COLUMNS, checks))
    write_json(output, checks)


run(main)
