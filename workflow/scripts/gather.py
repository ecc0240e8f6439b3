from cranecycle.ground.files import read_json, write_json
from cranecycle.pipeline.job import run


def main(output: str, *parts: str) -> None:
    """A part is null where its case turned out to have nothing for this list."""
    write_json(output, [part for part in map(read_json, parts) if part is not None])


run(main)
