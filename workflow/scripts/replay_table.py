from cranecycle.article.table import to_csv
from cranecycle.ground.files import read_json, write_json, write_text
from cranecycle.pipeline.job import run
from cranecycle.warehouse.text.replay_text import COLUMNS, answer_from, records


def main(table: str, output: str, *parts: str) -> None:
    logs = [read_json(part) for part in parts]
    rows = (row for log in logs for row in records(log["case"], answer_from(log["answer"])))
    write_text(table, to_csv(COLUMNS, rows))
    write_json(output, logs)


run(main)
