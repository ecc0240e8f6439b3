"""What every comparison of storage policies has in a row: two cycle times and their savings."""

from dataclasses import dataclass
from typing import Any, Protocol, Self

from cranecycle.model.times import saving_pct


class Times(Protocol):
    @property
    def single(self) -> float: ...
    @property
    def dual(self) -> float | None: ...


@dataclass(frozen=True)
class Compared:
    """Times are in seconds on a real rack, handling included, and so are the savings.

    There is no dual command in a log that lacks receipts or issues.
    """

    policy: str
    single_command: float
    dual_command: float | None
    single_saving_pct: float
    dual_saving_pct: float | None

    @classmethod
    def of(cls, policy: str, times: Times, random: Times, **further: Any) -> Self:
        """With savings against `random` storage. `further` are the fields of a subclass."""
        dual_saving = None
        if times.dual is not None and random.dual is not None:
            dual_saving = saving_pct(times.dual, random.dual)
        single_saving = saving_pct(times.single, random.single)
        return cls(policy, times.single, times.dual, single_saving, dual_saving, **further)
