"""docs/equations.md keeps up with the code and with the audit."""

import re
from pathlib import Path
from pkgutil import resolve_name

import pytest

from cranecycle.audit.verdicts import audit

PAGE = (Path(__file__).parents[2] / "docs" / "equations.md").read_text(encoding="utf-8")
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
