from pathlib import Path

from cranecycle.ground.files import read_json, write_json
from cranecycle.pipeline.case_rows import case_row
from cranecycle.pipeline.job import run


def main(curve: str, output: str) -> None:
    record = read_json(curve)
    if "density" in record:
        from cranecycle.pipeline import density_jobs

        write_json(output, density_jobs.row(record, Path(curve).with_name("density").as_posix()))
    else:
        write_json(output, case_row(record))


run(main)
