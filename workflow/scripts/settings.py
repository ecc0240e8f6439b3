import json

from cranecycle.article.programs import program_versions
from cranecycle.ground.files import write_json
from cranecycle.pipeline.job import run
from cranecycle.pipeline.provenance import versions


def main(monte_carlo: str, output: str) -> None:
    found = versions() | program_versions()
    write_json(output, {"monte_carlo": json.loads(monte_carlo), "versions": found})


run(main)
