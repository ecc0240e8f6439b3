from cranecycle.article.table import to_csv
from cranecycle.ground.files import read_json, write_text
from cranecycle.paper.table1 import TITLES, table1
from cranecycle.pipeline.job import run


def main(cases: str, csv: str, tex: str, markdown: str) -> None:
    rows = read_json(cases)
    write_text(csv, to_csv(["case", *TITLES], rows))
    write_text(tex, table1(rows).latex())
    write_text(markdown, table1(rows).markdown())


run(main)
