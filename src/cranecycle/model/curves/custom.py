"""A user's own function as a curve."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from cranecycle.errors import InputError
from cranecycle.ground.checks import Floats
from cranecycle.model.curves.curve import Curve


class Custom(Curve):
    """A turnover curve of your own, checked to rise from G(0) = 0 to G(1) = 1.

    Parameters
    ----------
    function : G(u), the share of requests that go to the busiest share u of the slots. It need not
        take arrays, and needs no derivative
    parameters : the values of its further arguments, by name

    Examples
    --------
    >>> print(Custom(lambda u: u * (2 - u))(0.5))
    0.75
    >>> print(Custom(lambda u, k: 1 - (1 - u) ** k, {"k": 3})(0.5))
    0.875
    """

    _ROUNDING = 1e-9

    def __init__(
        self, function: Callable[..., Any], parameters: Mapping[str, float] | None = None
    ) -> None:
        self.function = function
        self._parameters = dict(parameters or {})
        self._on_arrays: Callable[[Floats], Any] = partial(function, **self._parameters)
        probes = np.union1d(np.linspace(0, 1, 2049), np.geomspace(1e-15, 1, 256))
        try:
            values = self._evaluate(probes)
        except InputError:
            self._on_arrays = np.vectorize(self._on_arrays, otypes=[float])
            values = self._evaluate(probes)
        for end, value in ((0, values[0]), (1, values[-1])):
            if abs(value - end) > self._ROUNDING:
                raise InputError(
                    f"the curve has G({end}) = {value:g}, which must be {end}",
                    way_out="return shares of one, not percentages or counts",
                )
        if (falls := np.flatnonzero(np.diff(values) < -self._ROUNDING)).size:
            raise InputError(
                f"the curve falls after u = {probes[falls[0]]:g}, but must be increasing",
                way_out="return the cumulative share of requests",
            )

    def __repr__(self) -> str:
        name = getattr(self.function, "__name__", self.function)
        return f"Custom({name}, {self._parameters})" if self._parameters else f"Custom({name})"

    @property
    def parameters(self) -> dict[str, float]:
        return dict(self._parameters)

    def _evaluate(self, slots: Floats) -> Floats:
        try:
            with np.errstate(all="ignore"):
                values = np.asarray(self._on_arrays(slots.flatten()), float).reshape(slots.shape)
        except Exception as error:
            raise InputError(
                f"the curve's function raised {error!r}",
                way_out="it must return G(u) for u from 0 to 1",
            ) from error
        if not (finite := np.isfinite(values)).all():
            raise InputError(
                f"the curve has G({slots[~finite].flat[0]:g}) = {values[~finite].flat[0]}",
                way_out="it must return a number for every u from 0 to 1",
            )
        return values

    def _requests(self, slots: Floats) -> Floats:
        return np.where((slots == 0) | (slots == 1), slots, self._evaluate(slots).clip(0, 1))


CurveLike = Curve | Callable[[Any], Any]


def as_curve(curve: CurveLike) -> Curve:
    """A curve as it is, or a plain function after its checks."""
    if isinstance(curve, Curve):
        return curve
    if callable(curve):
        return Custom(curve)
    raise InputError(
        f"{curve!r:.60} is not a turnover curve; give Exponential.from_pareto('80/30'), "
        "Empirical(demand) or a function G(u)"
    )
