"""Whether the replication succeeds, in the sentences that end a build."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from cranecycle.errors import JobError
from cranecycle.ground.phrases import listing
from cranecycle.model.simulation import agreement
from cranecycle.model.simulation.agreement import Check
from cranecycle.paper import comparison, validation
from cranecycle.paper.comparison import Cell


def stop_at_failures(cells: list[Cell], plain: list[Check], sobol: list[Check]) -> None:
    """A printed λ or time must match, and each simulation must agree."""
    failures = comparison.failures(cells)
    failures += agreement.failures(plain)
    failures += agreement.failures(sobol, "the Sobol check")
    if failures:
        raise JobError("\n".join(["the results fail their checks (see tables/):", *failures]))


def verdict(cells: list[Cell], plain: list[Check], sobol: list[Check]) -> str:
    """A line on the printed table, and one on each simulation."""
    lines = [
        comparison.verdict(cells),
        validation.plain_verdict(plain),
        validation.sobol_verdict(sobol),
    ]
    return "\n".join(lines)


def audit_verdict(findings: Sequence[Mapping[str, Any]]) -> str:
    """From the fields of each equation's `Finding`."""
    count = Counter(finding["verdict"] for finding in findings)
    slips = [f"({each['equation']})" for each in findings if each["verdict"] == "differs"]
    text = (
        f"Of the {len(findings)} printed equations, {count['holds']} hold and "
        f"{count['definition']} are definitions."
    )
    if not slips:
        return text
    verb = "differs" if len(slips) == 1 else "differ"
    return f"{text} In the copy we used, {listing(slips)} {verb} from our derivation."
