"""Our Table 1 against the printed one, cell by cell."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from cranecycle.model.closed_form import RANDOM_DUAL, RANDOM_SINGLE
from cranecycle.model.simulation.agreement import Check
from cranecycle.model.times import saving_pct
from cranecycle.paper.results import Row
from cranecycle.paper.validation import T_LIMIT

SAVING_OF = {"single_saving_pct": "single_command", "dual_saving_pct": "dual_command"}


@dataclass(frozen=True)
class Cell:
    """`printed` keeps its digits. A saving may instead follow `from_rounded_times`."""

    case: str
    quantity: str
    printed: str
    computed: float
    matches: bool
    from_rounded_times: bool

    @property
    def is_saving(self) -> bool:
        return self.quantity in SAVING_OF


def compare(rows: list[Row], printed_path: str | Path) -> list[Cell]:
    """The printed cells of those of the paper's cases that are among `rows`."""
    with Path(printed_path).open(encoding="utf-8-sig", newline="") as file:
        printed = {row.pop("case"): row for row in csv.DictReader(file)}
    computed: dict[str | None, Mapping[str, Any]] = {row["paper_row"]: row for row in rows}
    cells = []
    for case in filter(computed.__contains__, printed):
        for quantity, text in printed[case].items():
            if text:
                time = SAVING_OF.get(quantity)
                rounded = time is not None and _rounds_to(
                    saving_pct(float(printed[case][time]), float(printed["Random"][time])), text
                )
                value = computed[case][quantity]
                cells.append(Cell(case, quantity, text, value, _rounds_to(value, text), rounded))
    return cells


def failures(cells: list[Cell]) -> list[str]:
    """A line for each λ or time that does not match. A saving that differs is a finding."""
    return [
        f"{cell.case}: {cell.quantity} is {cell.computed:.6f}, but the paper prints {cell.printed}"
        for cell in cells
        if not cell.matches and not cell.is_saving
    ]


def verdict(cells: list[Cell]) -> str:
    """How many of the printed values reproduce, in words."""
    if not cells:
        return "This run has none of the paper's cases, so it does not test the printed Table 1."
    exact = [cell for cell in cells if not cell.is_saving]
    savings = [cell for cell in cells if cell.is_saving]
    held = sum(cell.matches for cell in exact)
    gaps = [abs(cell.computed - float(cell.printed)) for cell in savings if not cell.matches]
    count = f"All {held}" if held == len(exact) else f"Only {held} of the {len(exact)}"
    text = f"{count} printed values of λ, E[SC] and E[DC] in this run reproduce to the last digit."
    if gaps:
        verb = "does" if len(gaps) == 1 else "do"
        return (
            f"{text} Of the {len(savings)} printed savings, {len(gaps)} {verb} not: "
            f"the largest gap is {max(gaps):.2f} percentage points."
        )
    return f"{text} So do the {len(savings)} printed savings." if savings else text


@dataclass(frozen=True)
class SavingTest:
    """A simulated saving, and its `distance` in standard errors from all that rounds as printed."""

    cell: Cell
    estimate: float
    error: float
    distance: float

    @property
    def settled(self) -> bool:
        """Whether the printed value is ruled out, by the limit that would fail a time of ours."""
        return self.distance > T_LIMIT


def saving_tests(cells: list[Cell], rows: list[Row], checks: list[Check]) -> list[SavingTest]:
    """Each printed saving that differs from ours, against the simulation."""
    labels = {row["paper_row"]: row["case"] for row in rows}
    simulated = {(check.case, check.quantity): check for check in checks}
    random = {"single_command": RANDOM_SINGLE, "dual_command": RANDOM_DUAL}
    tests = []
    for cell in cells:
        if cell.is_saving and not cell.matches:
            check = simulated[labels[cell.case], SAVING_OF[cell.quantity]]
            estimate = saving_pct(check.estimate, random[check.quantity])
            error = 100 * check.standard_error / random[check.quantity]
            distance = (abs(estimate - float(cell.printed)) - 0.005) / error
            tests.append(SavingTest(cell, estimate, error, distance))
    return tests


def _rounds_to(value: float, printed: str) -> bool:
    return Decimal(value).quantize(Decimal(printed)) == Decimal(printed)
