"""What a law is fitted to, and the search for the least squared gap."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from cranecycle.errors import InputError
from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import counted, listing
from cranecycle.model.curves.curve import Curve


@dataclass(frozen=True)
class Target:
    """At the `slots`, the curve should give the `requests`. The `weights` add up to 1."""

    slots: Floats
    requests: Floats
    weights: Floats
    is_whole_curve: bool = False

    @classmethod
    def of(cls, data: Curve) -> Self:
        """The points, if nothing else is known: the chords between them are no data."""
        if data.known_points is None:
            return cls.along(data)
        slots, requests = data.known_points
        requests = np.maximum(requests, slots)  # Even demand may round to just below the diagonal.
        return cls(slots, requests, np.ones_like(slots) / max(slots.size, 1))

    @classmethod
    def along(cls, curve: Curve) -> Self:
        """The midpoint rule, in ever shorter steps near 0, where a steep curve does its rising."""
        edges = np.concatenate(
            [[0], np.geomspace(1e-12, 0.02, 800), np.linspace(0.02, 1, 1600)[1:]]
        )
        slots = (edges[1:] + edges[:-1]) / 2
        return cls(slots, curve(slots), np.diff(edges), is_whole_curve=True)

    def __str__(self) -> str:
        if self.is_whole_curve:
            return "the demand"
        if self.slots.size > 4:
            return f"the {self.slots.size:,} points"
        return ",".join(map(self.text, range(self.slots.size)))

    def text(self, place: int, digits: int = 6) -> str:
        """One point, as requests/items."""
        shares = self.requests[place], self.slots[place]
        return "/".join(
            np.format_float_positional(100 * share, digits, fractional=False, trim="-")
            for share in shares
        )

    def require(self, parameters: Sequence[str]) -> None:
        if self.slots.size < len(parameters):
            raise InputError(
                f"{counted(self.slots.size, 'point')} cannot fix {listing(parameters)}",
                way_out="give a point for each parameter, or hold some as in "
                f"parameters: {{{parameters[0]}: NUMBER}}",
            )

    def cost(self, requests: Floats) -> float:
        return float((self.weights * (requests - self.requests) ** 2).sum())

    def least_squares(
        self, through: Callable[[Floats], Floats], start: Floats, **options: Any
    ) -> Floats:
        """The parameters, found from `start`. `through` gives their curve at the `slots`."""
        from scipy import optimize

        roots = np.sqrt(self.weights)

        def gaps(parameters: Floats) -> Floats:
            return roots * (through(parameters) - self.requests)

        tolerances = {"xtol": 1e-12, "ftol": 1e-14, "gtol": 1e-15}
        found = optimize.least_squares(gaps, start, jac="3-point", **tolerances, **options)
        return np.asarray(found.x)
