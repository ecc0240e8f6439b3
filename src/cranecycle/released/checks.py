"""The forms that earlier versions had beside `Check`."""

from dataclasses import dataclass
from typing import Any

from cranecycle.paper.validation import plain_verdict
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.replay_check import replay_checks

Checked = dict[str, Any]
verdict = plain_verdict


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
