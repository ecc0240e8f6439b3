from dataclasses import asdict

from cranecycle.article.table import to_csv
from cranecycle.ground.files import read_json, write_json, write_text
from cranecycle.paper.comparison import compare
from cranecycle.pipeline.job import run


def main(cases: str, printed: str, table: str, output: str) -> None:
    cells = [asdict(cell) for cell in compare(read_json(cases), printed)]
    write_text(table, to_csv(["case", "quantity", "printed", "computed", "matches"], cells))
    write_json(output, cells)


run(main)
