from cranecycle.ground.files import read_json
from cranecycle.pipeline.job import run
from cranecycle.pipeline.sweeps.result import Sweep


def main(record: str, pdf: str, png: str) -> None:
    Sweep.from_record(read_json(record)).plot(pdf, png)


run(main)
