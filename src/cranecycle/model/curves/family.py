"""A user's own family of curves: a function g(u, a, ...), whose parameters we fit."""

import math
from collections.abc import Callable, Iterator, Mapping
from inspect import Parameter, signature
from itertools import pairwise
from numbers import Real
from typing import Any

import numpy as np

from cranecycle.errors import InputError, suggestion
from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import listing, parameter_values
from cranecycle.model.curves.custom import Custom
from cranecycle.model.curves.target import Target

_EXACT = 1e-9
"""A curve passes through a point if it misses by less."""
_CONCAVE = 1e-3
"""If ranking a curve's slots anew lifts it by more, the busiest slots did not come first."""
_FAR = 10.0
"""What a curve is taken for where the function fails, so that the search turns back."""
_FACTORS = 1, 0.1, 10, 0.01, 100, 1e-4, 1e4, 1e-7, -1

_WHAT_IT_MUST = "it must be concave from g(0) = 0 to g(1) = 1, so divide by g(1) if need be"
_OR_ANOTHER = "choose another law, or other defaults in its signature to start from"


class Family:
    """`start` has the parameters that are not `fixed`, with their starting values."""

    def __init__(
        self, function: Callable[..., Any], fixed: Mapping[str, float] | None, name: str = ""
    ) -> None:
        self.function = function
        self.name = name or getattr(function, "__name__", type(function).__name__)
        self.fixed = dict(fixed or {})
        self._defaults = _parameters_of(function, self.name)
        if unknown := [key for key in self.fixed if key not in self._defaults]:
            way_out = suggestion(unknown[0], self._defaults)
            raise InputError(f"the law {self.name} has no parameter {unknown[0]!r}; {way_out}")
        free = {name: x for name, x in self._defaults.items() if name not in self.fixed}
        self.start = {name: 1.0 if x is None else x for name, x in free.items()}

    def as_given(self) -> Custom:
        """The member with the `fixed` values, and the defaults for the others."""
        if missing := [name for name in self.start if self._defaults[name] is None]:
            raise InputError(f"the law {self.name} needs a value for {listing(missing)}; add it")
        if fault := self._fault(self._first):
            values = parameter_values(self._named(self._first))
            raise InputError(f"the law {self.name} with {values}: {fault}", way_out=_WHAT_IT_MUST)
        return Custom(self.function, self._named(self._first))

    def fitted(self, target: Target) -> Custom:
        """From the starting values. Then from their multiples, if those promise more."""
        if not self.start:
            raise InputError(
                f"all parameters of the law {self.name} are given, so nothing is left to fit",
                way_out="give the parameters or the data, not both",
            )
        target.require(list(self.start))
        must_be_exact = target.slots.size == len(self.start)

        def through(values: Floats) -> Floats:
            return self._at(target.slots, values)

        def cost(values: Floats) -> float:
            return target.cost(through(values))

        tried: list[Floats] = []
        sound: list[Floats] = []
        for factor in _FACTORS:
            start = self._first if factor == 1 else factor * self._scale
            if sound and min(map(cost, sound)) <= cost(start):
                continue
            values = self._searched(target, start, unit=abs(factor * self._scale))
            tried.append(values)
            is_exact = np.abs(through(values) - target.requests).max() < _EXACT
            if (is_exact or not must_be_exact) and not self._fault(values):
                sound.append(values)
        if not sound:
            raise self._out_of_reach(target, min(tried, key=lambda values: round(cost(values), 12)))
        return Custom(self.function, self._named(min(sound, key=cost)))

    def _searched(self, target: Target, start: Floats, unit: Floats) -> Floats:
        """In these units, so that the steps of the numerical derivative suit a small parameter."""
        return unit * target.least_squares(lambda x: self._at(target.slots, unit * x), start / unit)

    @property
    def _first(self) -> Floats:
        return np.array(list(self.start.values()), float)

    @property
    def _scale(self) -> Floats:
        return np.where(self._first == 0, 1, self._first)

    def _named(self, values: Floats) -> dict[str, float]:
        given = self.fixed | dict(zip(self.start, values.tolist(), strict=True))
        return {name: given[name] for name in self._defaults}

    def _at(self, slots: Floats, values: Floats) -> Floats:
        """Unchecked, since the search passes through functions that are no curves."""
        named = self._named(values)

        def on_arrays() -> Any:
            return self.function(slots.copy(), **named)

        def one_by_one() -> Any:
            return [self.function(slot, **named) for slot in slots.tolist()]

        for attempt in (on_arrays, one_by_one):
            try:
                with np.errstate(all="ignore"):
                    found = np.asarray(attempt(), float).reshape(slots.shape)
            except Exception:  # `_fault` tells the user.
                continue
            return np.nan_to_num(found, nan=_FAR).clip(-1e30, 1e30)
        return np.full_like(slots, _FAR)

    def _fault(self, values: Floats) -> str:
        """Why these values give no turnover curve."""
        try:
            curve = Custom(self.function, self._named(values))
        except InputError as error:
            return error.cause
        steps = np.diff(curve(np.linspace(0, 1, 257)))
        if (np.cumsum(np.sort(steps)[::-1]) - np.cumsum(steps)).max() > _CONCAVE:
            return "the curve is not concave, so the busiest slots do not come first"
        return ""

    def _out_of_reach(self, target: Target, best: Floats) -> InputError:
        """It tells what the family does reach, at the point that its curves miss the most."""
        found = parameter_values(self._named(best))
        fault = self._fault(best)
        members = list(self._members(best))
        if not members:
            first = parameter_values(self._named(self._first))
            return InputError(
                f"the law {self.name} is no turnover curve at any values that we tried: with "
                f"{first}, {self._fault(self._first)}",
                way_out=_WHAT_IT_MUST,
            )
        reached = np.array([self._at(target.slots, values) for values in members])
        nearest = min(reached, key=target.cost)
        place = int(np.abs(nearest - target.requests).argmax())
        items, least, most = 100 * target.slots[place], *100 * np.sort(reached[:, place])[[0, -1]]
        outcome = f"with {found}, {fault}" if fault else f"it comes nearest with {found}"
        return InputError(
            f"the law {self.name} cannot be fitted to {target}: {outcome}. Of the values that we "
            f"tried, those with a turnover curve give {items:.4g}% of items from {least:.1f}% to "
            f"{most:.1f}% of requests",
            way_out=_WHAT_IT_MUST if "G(1)" in fault else _OR_ANOTHER,
        )

    def _members(self, best: Floats) -> Iterator[Floats]:
        """Turnover curves of the family: along each parameter in turn, and on the way to `best`."""
        sizes = np.geomspace(1e-6, 1e6, 25)
        factors = np.concatenate([-sizes[::-1], [0], sizes])
        paths = [np.linspace(self._first, best, 9)]
        for axis in np.eye(len(self.start), dtype=bool):
            paths.append(np.where(axis, np.outer(factors, self._scale), self._first))
        for path in paths:
            marked = [(values, not self._fault(values)) for values in path]
            yield from (values for values, is_curve in marked if is_curve)
            for (one, is_curve), (other, is_next) in pairwise(marked):
                if is_curve != is_next:
                    yield self._last_curve(one, other) if is_curve else self._last_curve(other, one)

    def _last_curve(self, curve: Floats, no_curve: Floats) -> Floats:
        for _ in range(20):
            middle = (curve + no_curve) / 2
            curve, no_curve = (curve, middle) if self._fault(middle) else (middle, no_curve)
        return curve


def _parameters_of(function: Callable[..., Any], name: str) -> dict[str, float | None]:
    """All arguments after u with their defaults, but those whose default is no number."""
    try:
        arguments = list(signature(function).parameters.values())[1:]
    except (TypeError, ValueError):
        raise InputError(
            f"{function!r:.60} is no law; give a law's name, or a function g(u, a, ...)"
        ) from None
    found: dict[str, float | None] = {}
    for each in arguments:
        if each.kind not in (Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY):
            continue
        if each.default is Parameter.empty:
            found[each.name] = None
        elif isinstance(each.default, Real) and not isinstance(each.default, bool):
            if not math.isfinite(each.default):
                raise InputError(
                    f"{name} starts {each.name} at {each.default}; give a finite number"
                )
            found[each.name] = float(each.default)
    if not found:
        raise InputError(
            f"the law {name} has no parameter to fit",
            way_out=f"define it as {name}(u, a=1.0), or take it as it is, with the key function",
        )
    return found
