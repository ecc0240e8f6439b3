from cranecycle.article.table import to_csv
from cranecycle.ground.files import read_json, write_json, write_text
from cranecycle.pipeline.job import run
from cranecycle.warehouse.text.design_rows import COLUMNS


def main(table: str, output: str, example: str, *parts: str) -> None:
    designs = list(filter(None, map(read_json, parts)))  # A log may allow no design.
    rows = (row for section in read_json(example) + designs for row in section["rows"])
    write_text(table, to_csv(COLUMNS, rows))
    write_json(output, designs)


run(main)
