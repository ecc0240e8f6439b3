from pathlib import Path

from cranecycle.ground.files import read_json, write_text
from cranecycle.ground.system import missing_tex, tex_advice
from cranecycle.paper.table1 import table1
from cranecycle.pipeline.job import run


def main(kind: str, cases: str, verdict: str, output: str) -> None:
    where = "The report is paper/report.pdf, and for a browser paper/report.html."
    if kind != "full":
        where = "The report is paper/report.html. paper/report.pdf was not rebuilt."
        where += f"\n{tex_advice()}" if missing_tex() else ""
    table = table1(read_json(cases)).plain()
    write_text(output, f"\nTable 1\n{table}\n{Path(verdict).read_text(encoding='utf-8')}{where}\n")


run(main)
