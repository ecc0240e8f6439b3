from dataclasses import asdict

from cranecycle.errors import JobError
from cranecycle.ground.files import write_json
from cranecycle.model.simulation.agreement import failures
from cranecycle.pipeline.job import run
from cranecycle.warehouse.replay_check import replay_checks


def main(output: str) -> None:
    checks = replay_checks()
    if lines := failures(checks, "the replay"):
        raise JobError("\n".join(["the replay of a steady log fails its check:", *lines]))
    # The notebooks of version 0.2.0 know the last two keys.
    write_json(output, [asdict(c) | {"policy": c.case, "replayed": c.estimate} for c in checks])


run(main)
