"""`cranecycle design`."""

from pathlib import Path
from typing import Any

from cranecycle.cli.output import PICTURES, check_output, print_answer, print_json
from cranecycle.cli.reading_options import typed_options
from cranecycle.cli.times_command import case_from
from cranecycle.errors import InputError
from cranecycle.ground.phrases import listing
from cranecycle.model.curves import Empirical
from cranecycle.pipeline.cases import checked_case, for_the_warehouse
from cranecycle.warehouse.case import LogCase, SiteCase
from cranecycle.warehouse.designs import for_case
from cranecycle.warehouse.stock.movements import Movements
from cranecycle.warehouse.text import curve_text
from cranecycle.warehouse.text import design_text as text
from cranecycle.warehouse.text.design_rows import decision_table, one_more_table
from cranecycle.warehouse.text.rack_text import rack_in_brief


def design_case(argument: str | None, options: dict[str, Any]) -> SiteCase | LogCase:
    """The case of a curve or a demand file, or else of the log in the option `movements`."""
    if (argument is None) == (options["movements"] is None):
        raise InputError("give either a case such as 80/30 or a demand file, or --movements LOG")
    if options["movements"] and options["capacity"]:
        raise InputError("a log shows the slots that each policy needs; leave out --capacity")
    if options["movements"] and (options["objective"] or "," in (options["classes"] or "")):
        raise InputError(
            "a log's classes are the best for single commands; leave out --objective, and give "
            "--classes as a number"
        )
    needed = ["rack"] if options["movements"] else ["rack", "capacity", "required"]
    missing = [f"--{key}" for key in needed if options[key] is None]
    if missing and "{" not in (argument or ""):  # A case in braces may have them as keys.
        raise InputError(f"a design needs {listing(missing)}; see cranecycle design --help")
    if argument is not None:
        return case_from(argument, options)
    return for_the_warehouse(checked_case(typed_options(options)))


def respond(
    case: SiteCase | LogCase, as_json: bool, plot: Path | None, details: bool = False
) -> None:
    check_output("--plot", plot, PICTURES, case.files)
    sizer = for_case(case)
    sizing = sizer.sizing()
    if plot:
        from cranecycle.article.figures.style import save
        from cranecycle.warehouse.figures.design import design_figure

        save(design_figure(sizing, sizer.steps()), plot)
    reading = sizer.source.reading if isinstance(sizer.source, Empirical | Movements) else None
    notes = [curve_text.nature(case, sizer.turnover) if isinstance(case, SiteCase) else ""]
    if isinstance(sizer.source, Movements):
        notes.append(sizer.source.summary)
    if as_json:
        print_json(text.as_json(sizing), reading, [*notes, *text.all_warnings(sizing)])
        return
    tables = [decision_table(sizing)]
    if details:
        tables.append(one_more_table(sizing))
    else:
        largest = f"{rack_in_brief(sizing.largest, 'Largest aisle')} {text.stations(sizing)}"
        notes = [text.regimes(sizing), largest.rstrip(), *notes]
    print_answer(
        text.headline(sizing),
        tables,
        notes,
        reading=reading,
        cautions=text.all_warnings(sizing),
        details=[text.legend(sizing), text.setting(sizing)],
        with_details=details,
    )
