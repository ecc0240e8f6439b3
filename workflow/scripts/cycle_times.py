from cranecycle.ground.files import read_json, write_json
from cranecycle.pipeline.case_rows import case_row
from cranecycle.pipeline.job import run


def main(curve: str, output: str) -> None:
    write_json(output, case_row(read_json(curve)))


run(main)
