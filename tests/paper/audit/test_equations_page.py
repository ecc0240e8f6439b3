"""docs/paper/equations.md keeps up with the code and with the audit."""

import cProfile
import re
from pathlib import Path
from pkgutil import resolve_name

import pytest

from cranecycle import simulate
from cranecycle.paper.audit import derivation
from cranecycle.paper.audit.regions import Partition
from cranecycle.paper.audit.verdicts import audit
from cranecycle.paper.figures.density import density_surface
from cranecycle.paper.rows import table_row
from cranecycle.pipeline.fitting import fit
from cranecycle.readers.curve_records import curves_from

PAGE = (Path(__file__).parents[3] / "docs/paper/equations.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| \((\d+)\)(?:–\((\d+)\))? \|.*\| (\w+) \| (`.*) \|$", PAGE, re.MULTILINE)


def test_every_equation_has_one_row_with_the_audits_verdict(printed):
    listed = [
        (number, verdict)
        for first, last, verdict, _ in ROWS
        for number in range(int(first), int(last or first) + 1)
    ]
    assert listed == [(finding.equation, finding.verdict) for finding in audit(printed)]


@pytest.mark.parametrize("name", sorted(set(re.findall(r"`(cranecycle\.[\w.]+)`", PAGE))))
def test_every_dotted_name_exists(name):
    resolve_name(name)


@pytest.fixture(scope="module")
def called():
    """The code that runs for a row of Table 1, a case with classes, their checks and Figure 2."""
    with cProfile.Profile() as profile:
        for keys in ({"pareto": "80/30"}, {"pareto": "80/30", "classes": [0.8, 0.2]}):
            fitted = fit(keys)
            table_row(fitted)
            simulate(curves_from(fitted)[1], 1000)
        density_surface({"lambda": 5})
    return {entry.code for entry in profile.getstats()}


CREDITS = [
    (number, name)
    for first, last, _, code in ROWS
    for number in range(int(first), int(last or first) + 1)
    for name in re.findall(r"`(cranecycle\.[\w.]+)`", code)
]


@pytest.mark.parametrize("name", sorted({name for _, name in CREDITS}))
def test_the_credited_code_is_in_use(name, called):
    credited = resolve_name(name)
    if isinstance(credited, Partition):
        integrated = [*vars(derivation).values(), *derivation.FROM_X1]
        assert credited in integrated or all(part in integrated for part in credited.parts)
    elif name.startswith("cranecycle.paper.audit."):
        assert credited in vars(derivation).values()
    else:
        assert credited.__code__ in called


def test_a_credited_formula_cites_its_equation():
    for number, name in CREDITS:
        if not name.startswith(("cranecycle.paper.audit.", "cranecycle.model.simulation.")):
            assert f"({number})" in resolve_name(name).__doc__, name
