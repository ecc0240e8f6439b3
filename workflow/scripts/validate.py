from collections import defaultdict
from dataclasses import asdict

from cranecycle.article.table import to_csv
from cranecycle.ground.files import read_json, write_json, write_text
from cranecycle.model.simulation import Simulated, Sums
from cranecycle.model.simulation.agreement import Check
from cranecycle.paper.results import Row
from cranecycle.paper.validation import COLUMNS, T_LIMIT, as_stored, check_case, check_estimates
from cranecycle.pipeline.job import run


def plain(rows: list[Row], files: tuple[str, ...]) -> list[Check]:
    """A file is one part of a case's simulation."""
    parts = defaultdict(list)
    for part in map(read_json, files):
        parts[part["case"]].append([Sums(**sums) for sums in part["history"]])
    return [check for row in rows for check in check_case(row, parts[row["case"]])]


def sobol(rows: list[Row], files: tuple[str, ...]) -> list[Check]:
    """Each row has one file."""
    checks = []
    for row, file in zip(rows, files, strict=True):
        checks += check_estimates(row, [Simulated(**step) for step in read_json(file)], T_LIMIT)
    return checks


def main(method: str, table: str, output: str, cases: str, *simulations: str) -> None:
    checks = {"plain": plain, "sobol": sobol}[method](read_json(cases), simulations)
    records = [asdict(as_stored(check)) for check in checks]
    write_text(table, to_csv(COLUMNS, records))
    write_json(output, records)


run(main)
