"""The options that several commands have."""

import shlex
from typing import Annotated

from typer import Argument, Option

from cranecycle.errors import InputError
from cranecycle.warehouse.today.options import FORM

CaseOrFile = Annotated[
    str | None, Argument(metavar="[CASE_OR_FILE]", help="A case, or a demand file.")
]
Shape = Annotated[
    str | None, Option(metavar="B", help="Shorter axis time over the longer; 1 if left out.")
]
Position = Annotated[
    str | None,
    Option(metavar=FORM, help="The columns of picks by location; adds today's layout."),
]
Required = Annotated[
    str | None, Option(metavar="LOADS", help="Loads per hour, in plus out; a log shows its own.")
]
Capacity = Annotated[
    str | None, Option(metavar="N", help="The loads to store; a log shows its own.")
]
Log = Annotated[str | None, Option(metavar="LOG", help="A stock journal, in place of a case.")]
Law = Annotated[
    str | None,
    Option(metavar="NAME", help="Fit exponential, power, bender, lognormal or FILE.py:NAME."),
]
Classes = Annotated[
    str | None, Option(metavar="N", help="A number of classes, or shares of requests: 0.6,0.3,0.1.")
]
Objective = Annotated[
    str | None, Option(metavar="dual|single", help="The cycle that the best classes shorten.")
]
DualShare = Annotated[
    str | None, Option(metavar="X", help="Share of cycles that are dual; 50% if left out.")
]
Utilisation = Annotated[
    str | None, Option(metavar="X", help="Share of the hour worked; 100% if left out.")
]
Opening = Annotated[
    str | None, Option(metavar="FILE", help="Each item's stock before the log's first row.")
]
MaxWait = Annotated[
    str | None, Option(metavar="TIME", help="The longest 95% wait that will do, such as 5min.")
]
Growth = Annotated[
    str | None, Option(metavar="X%", help="How much the stock and the rate will grow.")
]
Details = Annotated[bool, Option("--details", help="Add further tables, and the method's caveats.")]
Json = Annotated[bool, Option("--json", help="Print JSON; notes go to stderr.")]


def one_rack(racks: list[str] | None) -> str | None:
    """A later option replaces an earlier one, but whoever gives two racks wants to compare them."""
    distinct = list(dict.fromkeys(racks or []))
    if len(distinct) > 1:
        both = shlex.quote(f"rack={','.join(distinct)}")
        raise InputError(
            f"--rack takes one file; to compare several, use cranecycle sweep with --vary {both}"
        )
    return distinct[0] if distinct else None
