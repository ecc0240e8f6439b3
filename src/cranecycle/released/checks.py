"""The forms that version 0.2.0 had beside `Check`."""

from dataclasses import dataclass
from typing import Any

from cranecycle.pipeline.replay_check import replay_checks
from cranecycle.rack import Rack

Checked = dict[str, Any]


@dataclass(frozen=True)
class Agreement:
    policy: str
    quantity: str
    exact: float
    replayed: float
    standard_error: float
    passed: bool


def check_replay(seed: int = 1, rack: Rack | None = None) -> list[Agreement]:
    return [
        Agreement(c.case, c.quantity, c.exact, c.estimate, c.standard_error, c.passed)
        for c in replay_checks(seed, rack)
    ]
