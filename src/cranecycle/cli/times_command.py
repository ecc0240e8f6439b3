"""`cranecycle times`."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from cranecycle.article.table import to_csv
from cranecycle.cli.output import PICTURES, check_output, print_answer, print_json
from cranecycle.cli.reading_options import typed_options
from cranecycle.errors import InputError
from cranecycle.ground.files import write_text
from cranecycle.ground.reading import Reading
from cranecycle.ground.spelling import options_as
from cranecycle.model.classes import ClassBased
from cranecycle.model.curves import Empirical, Summary
from cranecycle.paper.case import DensityCase
from cranecycle.pipeline.cases import checked_case, for_the_warehouse, typed_keys
from cranecycle.readers.case_keys import CaseKeys, meaningless
from cranecycle.warehouse.case import FOR_A_DESIGN, LogCase, SiteCase
from cranecycle.warehouse.policies import Answer, answer, assigned, best_name, with_spreads
from cranecycle.warehouse.site import Warehouse
from cranecycle.warehouse.text import answer_text, today_text
from cranecycle.warehouse.text.rack_text import rack_setting
from cranecycle.warehouse.today.layout import Today


def case_from(argument: str, options: dict[str, Any]) -> SiteCase | LogCase:
    """`any_case_from` for a command that needs a curve or a log."""
    return for_the_warehouse(any_case_from(argument, options))


def any_case_from(argument: str, options: dict[str, Any]) -> CaseKeys:
    """The case that the config would have for this argument, with the options as further keys."""
    with options_as("keys"):
        keys = _keys_of(argument, options)
    typed = typed_options(options)
    case = checked_case(keys | typed)
    # A case itself passes over a key at its default.
    for key in ("dual_share", "utilisation"):
        if key in typed and "rack" not in case.given:
            raise meaningless(key, "rack")
    return case


def _keys_of(argument: str, options: dict[str, Any]) -> dict[str, Any]:
    """Checked by themselves, so that an error spells them as keys."""
    keys = typed_keys(argument)
    if not argument.lstrip().startswith("{"):
        return keys
    needed = ["rack"]  # Some keys have a meaning only with these options.
    if keys.keys() & {"capacity", *FOR_A_DESIGN}:
        needed += ["required", "capacity"]
    keys |= {key: options[key] for key in needed if options.get(key) is not None}
    return checked_case(keys).given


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
    if key := next(filter(case.given.get, FOR_A_DESIGN), None):
        raise InputError(f"{key} only has a meaning in a design; use cranecycle design")
    check_output("--plot", plot, PICTURES, case.files)
    check_output("--assign", assign, (".csv",), case.files)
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
    if as_json:
        print_json(answer_text.as_json(result), reading)
    else:
        _print(result, reading, details)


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


def _print(result: Answer, reading: Reading | None, details: bool) -> None:
    # Beside a rack's columns there is little room for those of the classes.
    with_classes = details or not result.rack or bool(result.case.classes or result.assigned)
    tables = [answer_text.policy_table(result, not details, with_classes)]
    setting = answer_text.setting(result)
    if details:
        tables += [
            answer_text.spread_table(result),
            answer_text.wait_table(result.chosen.policy, result.waits),
            answer_text.fit_table(result),
            answer_text.estimate_table(result),
        ]
    elif result.rack:
        setting = f"{rack_setting(result.rack)} {answer_text.caveats(result)}"
    print_answer(
        answer_text.headline(result),
        tables,
        [*answer_text.curve_lines(result), setting],
        reading=reading,
        first=today_text.gain(result),
        details=[
            answer_text.policy_legend(result),
            answer_text.SPACE,
            answer_text.wait_legend(result),
            answer_text.estimates_left_out(result),
        ],
        with_details=details,
    )
