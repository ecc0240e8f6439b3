"""`cranecycle times`."""

import json
import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from cranecycle.article.table import to_csv
from cranecycle.cli.output import PICTURES, check_output, say, say_what_was_read, show
from cranecycle.cli.reading_options import typed_options
from cranecycle.errors import InputError
from cranecycle.ground.files import write_text
from cranecycle.ground.reading import Reading
from cranecycle.ground.spelling import options_as
from cranecycle.model.classes import ClassBased
from cranecycle.model.curves import Empirical, Summary
from cranecycle.paper.case import DensityCase
from cranecycle.pipeline.cases import checked_case, for_the_warehouse
from cranecycle.readers.case_keys import CaseKeys, meaningless
from cranecycle.readers.python_file import IN_A_FILE
from cranecycle.warehouse.case import LogCase, SiteCase
from cranecycle.warehouse.policies import Answer, answer, assigned, best_name, with_spreads
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.site import Warehouse
from cranecycle.warehouse.text import answer_text, today_text
from cranecycle.warehouse.text.rack_text import rack_setting
from cranecycle.warehouse.today.layout import Today


def case_from(argument: str, options: dict[str, Any]) -> SiteCase | LogCase:
    """`any_case_from` for a command that needs a curve or a log."""
    return for_the_warehouse(any_case_from(argument, options))


def any_case_from(argument: str, options: dict[str, Any]) -> CaseKeys:
    """The case that the config would have for this argument, with the options as further keys."""
    if colon := re.fullmatch(r" *([\d.]+) ?: ?([\d.]+) *", argument):
        raise InputError(f"{argument} is not a case; write {colon[1]}/{colon[2]}, with a slash")
    with options_as("keys"):
        keys = _keys_of(argument, options)
    if re.search(r"[,.]", options["classes"] or ""):
        options = options | {"classes": options["classes"].strip("[] ").split(",")}
    typed = typed_options(options)
    case = checked_case(keys | typed)
    # A case itself passes over a key at its default.
    for key in ("dual_share", "utilisation"):
        if key in typed and "rack" not in case.given:
            raise meaningless(key, "rack")
    return case


def _keys_of(argument: str, options: dict[str, Any]) -> dict[str, Any]:
    if argument.lstrip().startswith("{") and argument.rstrip().endswith("}"):
        from cranecycle.readers.yaml_text import parse_yaml

        keys = parse_yaml(argument, "the case")
        if isinstance(keys, dict):  # Some keys have a meaning only with these options.
            needed = ["rack", "required"] if "capacity" in keys else ["rack"]
            keys |= {key: options[key] for key in needed if options[key] is not None}
        return checked_case(keys).given
    if re.fullmatch(r"(?i)random|\[?[-\d\s.,;%/:]*\]?", argument):
        return checked_case(argument).given
    if re.fullmatch(IN_A_FILE, argument) and not Path(argument).exists():
        raise InputError(
            f"say what {argument} is: '{{function: {argument}}}' for a curve G(u), or "
            f"'{{density: {argument}}}' for a density f(x, y)"
        )
    return {"file": argument}


def respond(
    case: CaseKeys,
    as_json: bool,
    plot: Path | None,
    assign: Path | None,
    details: bool = False,
) -> None:
    if isinstance(case, DensityCase):
        from cranecycle.cli import density_answer

        density_answer.respond(case, as_json, plot, assign, details)
        return
    case = for_the_warehouse(case)
    if isinstance(case, LogCase):
        raise InputError(f"{case.movements} is a log, and has no curve; use cranecycle replay")
    check_output("--plot", plot, PICTURES, case)
    check_output("--assign", assign, (".csv",), case)
    if assign and not case.file:
        raise InputError(f"--assign lists items, and {case.label} has none; give a demand file")
    site = Warehouse.of(case)
    measured = site.turnover.measured
    if assign and isinstance(measured, Summary) and measured.slots_assumed:
        raise InputError(f"--assign lists items, and {case.file} has classes; give a list of items")
    result = answer(case, site)
    if (as_json or details) and not site.rack:
        result = with_spreads(result)
    if plot:
        from cranecycle.article.figures.style import save
        from cranecycle.warehouse.figures.site import site_figure

        save(site_figure(site, result.fits), plot)
    if assign:
        layout = site.stored if case.classes else result.layouts[best_name(3)]
        assert measured
        assert isinstance(layout, ClassBased)
        write_text(assign, _assignment(measured, layout, _named(measured, site.today)))
        result = replace(result, assigned=assigned(case, site, measured, layout))
    reading = measured.reading if measured else None
    if result.today and not as_json:
        say(today_text.gain(result))
    say_what_was_read(reading, as_json)
    if as_json:
        print(json.dumps(answer_text.as_json(result), indent=2))
        if reading:
            print(reading, file=sys.stderr)
    elif site.rack and not details:
        _print_briefly(result, site.rack, reading)
    else:
        _print_in_full(result, reading)


def _named(measured: Empirical, today: Today | None) -> list[dict[str, Any]]:
    """Each item's name, and a location's parts too. Idle locations come last, and are left out."""
    if today is None:
        return [{"item": name} for name in measured.items or []]
    return [
        {"item": " ".join(f"{part} {value}" for part, value in position.items()), **position}
        for position in today.busy_locations()
    ]


def _assignment(measured: Empirical, layout: ClassBased, names: list[dict[str, Any]]) -> str:
    classes = layout.assign(measured, ranked=True)
    records = (
        {
            **names[item],
            "rank": place + 1,
            "class": int(classes[place]),
            "demand": float(measured.demand[item]),
            "slots": float(measured.slots[item]),
        }
        for place, item in enumerate(measured.ranking)
        if item < len(names)
    )
    _, *parts = names[0]
    return to_csv(["item", "rank", "class", "demand", "slots", *parts], records)


def _print_briefly(result: Answer, rack: Rack, reading: Reading | None) -> None:
    """The answer, the comparison, and what both rest on."""
    say(answer_text.headline(result))
    show(answer_text.policy_table(result, brief=True))
    terms = f"{rack_setting(rack)} {answer_text.caveats(result)} --details says more."
    say(
        "",
        *answer_text.curve_lines(result),
        *answer_text.class_lines(result, own_alone=True),
        terms,
    )
    if reading:
        print(reading.table)


def _print_in_full(result: Answer, reading: Reading | None) -> None:
    say(answer_text.headline(result))
    show(answer_text.policy_table(result))
    show(answer_text.spread_table(result))
    say("", *answer_text.curve_lines(result))
    say(answer_text.policy_legend(result), *answer_text.class_lines(result), answer_text.SPACE)
    show(answer_text.wait_table(result.chosen.policy, result.waits))
    if result.waits:
        say("", answer_text.wait_legend(result))
    show(answer_text.fit_table(result))
    show(answer_text.estimate_table(result))
    say("", answer_text.setting(result))
    if reading:
        print(reading)
