"""The tables that check Table 1: against the print, and against the simulations."""

from cranecycle.article.table import Table
from cranecycle.model.simulation.agreement import Check
from cranecycle.paper.comparison import Cell, SavingTest
from cranecycle.paper.table1 import TITLES
from cranecycle.paper.validation import two_digits


def against_printed(cells: list[Cell]) -> Table:
    """Each printed cell, with our value in brackets where it differs."""
    texts = {
        (cell.case, cell.quantity): cell.printed
        + ("" if cell.matches else f" ({cell.computed:.3f})")
        for cell in cells
    }
    cases = dict.fromkeys(cell.case for cell in cells)
    body = [[case, *(texts.get((case, quantity), "–") for quantity in TITLES)] for case in cases]
    return Table(["Case", *TITLES.values()], body)


def deviations(plain: list[Check], sobol: list[Check]) -> Table:
    """A row per case: each exact time, and how many standard errors away both estimates lie."""
    cells = [
        [f"{one.exact:.6f}", f"{one.z:z.2f}", f"{other.z:z.2f}"]
        for one, other in zip(plain, sobol, strict=True)
    ]
    rows = zip(plain[::2], cells[::2], cells[1::2], strict=True)
    body = [[check.case, *single, *dual] for check, single, dual in rows]
    return Table(["Case", "E[SC]", "plain", "Sobol", "E[DC]", "plain", "Sobol"], body)


def settled_savings(tests: list[SavingTest]) -> Table:
    """Each disputed saving, and whether the Sobol points tell ours from the printed one."""
    body = [
        [
            f"{test.cell.case}, {test.cell.quantity.split('_')[0]}",
            test.cell.printed,
            f"{test.cell.computed:.5f}",
            f"{test.estimate:.5f}",
            two_digits(test.error),
            "yes" if test.settled else "no",
        ]
        for test in tests
    ]
    return Table(["Saving", "printed", "exact", "Sobol", "standard error", "settled"], body)
