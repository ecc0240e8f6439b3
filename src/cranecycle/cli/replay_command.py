"""`cranecycle replay`."""

import json
import sys
from dataclasses import asdict
from pathlib import Path

from rich.console import Console
from rich.progress import Progress

from cranecycle.article.table import to_csv
from cranecycle.cli.output import PICTURES, check_output, say, say_what_was_read, show
from cranecycle.errors import InputError
from cranecycle.ground.files import write_text
from cranecycle.warehouse.case import LogCase
from cranecycle.warehouse.log_policies import compare_policies, recommended_classes
from cranecycle.warehouse.site import log_and_rack
from cranecycle.warehouse.stock.evidence import lack
from cranecycle.warehouse.stock.movements import Ints, Movements
from cranecycle.warehouse.stock.zoning import requests
from cranecycle.warehouse.text import replay_text as text
from cranecycle.warehouse.text.rack_text import rack_setting

_LONG = 10**6
"""Movements. From here on, progress is also written where there is no terminal."""


def respond(case: LogCase, as_json: bool, plot: Path | None, assign: Path | None = None) -> None:
    check_output("--plot", plot, PICTURES, case)
    check_output("--assign", assign, (".csv",), case)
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
        answer = compare_policies(log, rack, case.aisles, progress=progress)
    if plot:
        from cranecycle.article.figures.style import save
        from cranecycle.warehouse.figures.replay import replay_figure

        save(replay_figure(answer), plot)
    if assign and answer.advice.recommended:
        classes, sizes = recommended_classes(log, answer.advice.recommended, rack, answer.aisles)
        write_text(assign, _assignment(log, classes, sizes))
    say_what_was_read(log.reading, as_json)
    if as_json:
        print(log.reading, log.summary, *answer.cautions, sep="\n", file=sys.stderr)
        record = {"case": case.label, "answer": asdict(answer), "advice": text.advice(answer)}
        print(json.dumps(record, indent=2))
        return
    say(text.advice(answer))
    show(text.policy_table(answer))
    say("", text.legend(answer), *answer.cautions, "")
    print(log.reading)
    say(log.summary)
    if rack:
        say(rack_setting(rack))


def _assignment(log: Movements, classes: Ints, sizes: list[int]) -> str:
    """By class, and within a class the items with the most retrievals first."""
    records = [
        {"item": name, "class": number, "retrievals": int(asked), "class_slots": sizes[number - 1]}
        for name, number, asked in zip(log.names, classes.tolist(), requests(log), strict=True)
    ]
    records.sort(key=lambda record: (record["class"], -record["retrievals"]))
    return to_csv(["item", "class", "retrievals", "class_slots"], records)
