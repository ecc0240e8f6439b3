import json

from cranecycle.ground.files import write_json
from cranecycle.pipeline.fitting import fit
from cranecycle.pipeline.job import run


def main(case_json: str, output: str) -> None:
    write_json(output, fit(json.loads(case_json)))


run(main)
