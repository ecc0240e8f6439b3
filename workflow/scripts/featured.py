from cranecycle.ground.files import write_json
from cranecycle.model.pareto import Pareto
from cranecycle.pipeline.job import run


def main(case: str, output: str) -> None:
    write_json(output, {"lambda": Pareto.for_curve(case).fit()})


run(main)
