"""The tables that the validation notebook of version 0.1.0 shows."""

from cranecycle.article.table import Table
from cranecycle.model.simulation.agreement import Check
from cranecycle.paper.comparison import SavingTest


def simulated(checks: list[Check]) -> Table:
    """A row per case, from its single and its dual command check."""
    body = [
        [single.case, *(text for check in (single, dual) for text in _numbers(check))]
        for single, dual in zip(checks[::2], checks[1::2], strict=True)
    ]
    return Table(["Case", "E[SC]", "simulated", "z", "E[DC]", "simulated", "z"], body)


def disputed_savings(tests: list[SavingTest]) -> Table:
    body = [
        [
            f"{test.cell.case}, {test.cell.quantity.split('_')[0]} command",
            test.cell.printed,
            f"{test.cell.computed:.3f}",
            f"{test.estimate:.3f} ± {test.error:.3f}",
            f"{max(test.distance, 0):.1f}",
        ]
        for test in tests
    ]
    return Table(["Saving", "printed %", "computed %", "simulated %", "distance"], body)


def _numbers(check: Check) -> list[str]:
    return [f"{check.exact:.5f}", f"{check.estimate:.5f}", f"{check.z:z.1f}"]
