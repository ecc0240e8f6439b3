from cranecycle.ground.files import write_json
from cranecycle.paper.explorer.figure import explorer_values
from cranecycle.pipeline.job import run


def main(output: str) -> None:
    write_json(output, explorer_values())


run(main)
