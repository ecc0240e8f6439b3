from cranecycle.article.table import to_csv
from cranecycle.ground.files import read_json, write_text
from cranecycle.paper.laws import COLUMNS, law_rows
from cranecycle.pipeline.job import run


def main(table: str, *curves: str) -> None:
    write_text(table, to_csv(COLUMNS, law_rows(map(read_json, curves))))


run(main)
