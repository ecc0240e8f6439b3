from cranecycle.ground.files import write_json
from cranecycle.paper.study import study
from cranecycle.pipeline.job import run


def main(featured: str, shared_point: str, output: str) -> None:
    write_json(output, study(featured, shared_point))


run(main)
