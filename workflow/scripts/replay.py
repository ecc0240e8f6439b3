import json
from dataclasses import asdict
from pathlib import Path

from cranecycle.article.figures.style import save
from cranecycle.ground import digits
from cranecycle.ground.files import checksums, write_json
from cranecycle.pipeline.job import reading_case, run
from cranecycle.warehouse.case import LogCase
from cranecycle.warehouse.figures.replay import replay_figure
from cranecycle.warehouse.log_policies import compare_policies
from cranecycle.warehouse.records import Replayed
from cranecycle.warehouse.site import log_and_rack
from cranecycle.warehouse.text.rack_text import rack_setting
from cranecycle.warehouse.text.replay_text import advice, answer_from


def main(case_json: str, output: str, record: str, pdf: str, png: str) -> None:
    given = json.loads(case_json)
    case = LogCase.checked(given)
    with reading_case(case.label, "{movements: FILE, time: COLUMN}") as warnings:
        log, rack = log_and_rack(case)
        found = compare_policies(log, rack, case.aisles, max_wait=case.max_wait)
    answer = answer_from(digits.replayed(asdict(found)))
    assert log.reading
    print(log.reading)
    save(replay_figure(answer), pdf, png)
    replayed: Replayed = {
        "case": case.label,
        "given": given,
        "note": case.note,
        "answer": asdict(answer),
        "advice": advice(answer),
        "rack": rack_setting(rack) if rack else None,
        "doubts": warnings,
        "opening_assumed": log.opening_assumed,
        "load": log.reading.unit,
        "figure": Path(pdf).with_suffix("").as_posix(),
    }
    write_json(output, replayed)
    write_json(record, {"case": given, "inputs": checksums(case.files)})


run(main)
