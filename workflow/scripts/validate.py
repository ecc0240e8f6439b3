from collections import defaultdict
from dataclasses import asdict

from cranecycle.ground.files import read_json, write_json, write_text
from cranecycle.pipeline.job import run
from cranecycle.pipeline.validation import COLUMNS, as_stored, check_case
from cranecycle.report.table import to_csv
from cranecycle.simulation import Sums


def main(table: str, output: str, cases: str, *simulations: str) -> None:
    parts = defaultdict(list)
    for part in map(read_json, simulations):
        parts[part["case"]].append([Sums(**sums) for sums in part["history"]])
    checks = [
        asdict(as_stored(check))
        for row in read_json(cases)
        for check in check_case(row, parts[row["case"]])
    ]
    write_text(table, to_csv(COLUMNS, checks))
    write_json(output, checks)


run(main)
