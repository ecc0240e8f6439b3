"""`cranecycle replay`."""

import sys
from dataclasses import asdict
from pathlib import Path

from rich.console import Console
from rich.progress import Progress

from cranecycle.article.table import to_csv
from cranecycle.cli.output import PICTURES, check_output, print_answer, print_json
from cranecycle.errors import InputError
from cranecycle.ground.files import write_text
from cranecycle.ground.phrases import counted
from cranecycle.warehouse.case import LogCase
from cranecycle.warehouse.log_policies import LogAnswer, compare_policies, recommended_classes
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.site import log_and_rack
from cranecycle.warehouse.stock.evidence import lack
from cranecycle.warehouse.stock.movements import Ints, Movements
from cranecycle.warehouse.stock.zoning import requests
from cranecycle.warehouse.text import replay_text as text
from cranecycle.warehouse.text.answer_text import wait_table
from cranecycle.warehouse.text.rack_text import rack_setting

_LONG = 10**6
"""Movements. From here on, progress is also written where there is no terminal."""


def respond(
    case: LogCase,
    as_json: bool,
    plot: Path | None,
    assign: Path | None = None,
    details: bool = False,
) -> None:
    check_output("--plot", plot, PICTURES, case.files)
    check_output("--assign", assign, (".csv",), case.files)
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("Reading", total=None)
        log, rack = log_and_rack(case)
        if assign and (reason := lack(log)):
            raise InputError(f"--assign has no recommended classes to write: {reason}")

        def progress(share: float) -> None:
            bar.update(task, description="Replaying", total=1, completed=share)
            if log.loads >= _LONG and not console.is_terminal:
                print(f"Replaying: {share:.0%}", file=sys.stderr)

        progress(0)
        answer = compare_policies(log, rack, case.aisles, progress=progress, max_wait=case.max_wait)
    if plot:
        from cranecycle.article.figures.style import save
        from cranecycle.warehouse.figures.replay import replay_figure

        save(replay_figure(answer), plot)
    if assign and answer.advice.recommended:
        classes, sizes = recommended_classes(log, answer.advice.recommended, rack, answer.aisles)
        write_text(assign, _assignment(log, classes, sizes))
    if as_json:
        record = {"case": case.label, "answer": asdict(answer), "advice": text.advice(answer)}
        notes = [log.summary, text.overload(answer), *text.all_warnings(answer)]
        print_json(record, log.reading, notes)
    else:
        _print(answer, log, rack, details)


def _print(answer: LogAnswer, log: Movements, rack: Rack | None, details: bool) -> None:
    tables = [text.policy_table(answer)]
    if details:
        tables.append(wait_table("Closest open location", answer.waits))
    # The table shows what recommended classes gain, but not why others are not recommended.
    is_plain = answer.advice.verdict == "classes" and not details
    stock = log.summary
    if answer.full_pct is not None:
        stock += f" That fills {answer.full_pct:.0f}% of {counted(answer.aisles or 0, 'aisle')}."
    print_answer(
        text.recommendation(answer),
        tables,
        ["" if is_plain else text.on_classes(answer), rack_setting(rack) if rack else "", stock],
        reading=log.reading,
        cautions=text.all_warnings(answer),
        first=text.overload(answer),
        details=[text.legend(answer)],
        with_details=details,
    )


def _assignment(log: Movements, classes: Ints, sizes: list[int]) -> str:
    """By class, and within a class the items with the most retrievals first."""
    records = [
        {"item": name, "class": number, "retrievals": int(asked), "class_slots": sizes[number - 1]}
        for name, number, asked in zip(log.names, classes.tolist(), requests(log), strict=True)
    ]
    records.sort(key=lambda record: (record["class"], -record["retrievals"]))
    return to_csv(["item", "class", "retrievals", "class_slots"], records)
