import json

from cranecycle.ground.files import checksums, write_json
from cranecycle.pipeline.job import reading_case, run
from cranecycle.pipeline.sweeps.grid import Grid
from cranecycle.pipeline.sweeps.sweeping import each_warning_once, sweep_of


def main(entry_json: str, threads: str, output: str, table: str) -> None:
    entry = json.loads(entry_json)
    keys = "{file: FILE, demand: COLUMN}"
    with reading_case(entry["name"], keys, noun="sweep") as warnings, each_warning_once():
        grid = Grid(entry.get("case"), entry["vary"])
        found = sweep_of(grid, int(threads))
    print(*found.readings, sep="\n")  # For the job's log.
    found.to_csv(table)
    about = {
        "given": entry,
        "inputs": checksums(grid.files),
        "table_file": table,
        "doubts": warnings,
    }
    write_json(output, about | found.record())


run(main)
