"""An exact time against an estimate of it."""

from dataclasses import dataclass
from typing import Self

NO_TIME = 1e-12
"""Shorter times count as zero: the curve then has all but 1e-12 of its requests at one point."""

History = list[tuple[int, float, float]]


@dataclass(frozen=True)
class Check:
    """An exact time against the estimate of a simulation or of replays, in the same unit.

    `history` has (cycles, estimate, standard error) as the run went on, and ends with the result.
    """

    case: str
    quantity: str
    exact: float
    estimate: float
    standard_error: float
    z: float
    cycles: int
    passed: bool
    history: History

    @classmethod
    def of(cls, case: str, quantity: str, exact: float, history: History, allowed: float) -> Self:
        """It passes if the last estimate lies at most `allowed` from the exact time."""
        cycles, estimate, error = history[-1]
        z = (estimate - exact) / error if error else 0.0
        passed = abs(estimate - exact) <= allowed or max(abs(estimate), abs(exact)) < NO_TIME
        return cls(case, quantity, exact, estimate, error, z, cycles, passed, history)


def failures(checks: list[Check], source: str = "the simulation") -> list[str]:
    return [
        f"{check.case}: {check.quantity} is {check.exact:.7g}, but {source} gives "
        f"{check.estimate:.7g} ± {check.standard_error:.2g} (z = {check.z:.1f})"
        for check in checks
        if not check.passed
    ]
