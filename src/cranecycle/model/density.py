"""A density of requests over the rack, as the user gives it: a function f(x, y), or an array."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from cranecycle.errors import InputError, InputWarning
from cranecycle.ground.checks import Floats, rack_shape, within
from cranecycle.model.curves import Curve

MAX_CELLS = 10**7
FARTHEST_IO = 1000
"""In units of the longer axis time."""

DensityLike = Callable[[Any, Any], Any] | ArrayLike

_PROBES, _DRAWN = 48, 400
_MUST_BE = "it must be a finite number, and 0 or more, all over the rack"


class CellDensity:
    """Even within each of equal cells. `shares` adds up to 1, and is columns × levels."""

    def __init__(self, rows: ArrayLike, shape: float, name: str) -> None:
        weights = _as_table(rows, name)
        if not (is_sound := np.isfinite(weights) & (weights >= 0)).all():
            level, column = np.argwhere(~is_sound)[0]
            raise InputError(
                f"{name} is {weights[level, column]:g} in row {level}, column {column} (from 0)",
                way_out=_MUST_BE,
            )
        if not weights.any():
            raise InputError(f"{name} is 0 in every cell", way_out="give some cell requests")
        scaled = np.ascontiguousarray(weights.T / weights.max())  # Their sum could overflow.
        self.shares: Floats = scaled / scaled.sum()
        self.shape = shape

    def in_cells(self) -> Floats:
        """The density as columns × levels, with a mean of 1."""
        return self.shares * self.shares.size


class FunctionDensity:
    """A function whose every value is checked. It need not take arrays, nor add up to 1."""

    def __init__(self, function: Callable[[Any, Any], Any], shape: float, name: str) -> None:
        self.shape = shape
        self.name = name
        self._function = function
        middles = (np.arange(_PROBES) + 0.5) / _PROBES
        x, y = np.repeat(middles, _PROBES), np.tile(middles * shape, _PROBES)
        self.takes_arrays = self._works_on_arrays(x, y)
        self(x, y)

    def __call__(self, x: Floats, y: Floats) -> Floats:
        """At points whose two coordinates have one shape."""
        evaluate = self._all_at_once if self.takes_arrays else self._one_by_one
        try:
            with np.errstate(all="ignore"):
                values = evaluate(x.flatten(), y.flatten())
        except (InputError, MemoryError):
            raise
        except Exception as error:
            raise self._failure(f"raised {error!r}") from error
        if not (values.min() >= 0 and values.max() < np.inf):
            first = np.argmin(np.isfinite(values) & (values >= 0))
            where = place(x.flat[first], y.flat[first])
            raise InputError(f"{self.name} is {values[first]:g} at {where}", way_out=_MUST_BE)
        return values.reshape(x.shape)

    def in_cells(self) -> Floats:
        """For a figure: at the middles of small cells, as columns × levels with a mean of 1."""
        middles = (np.arange(_DRAWN) + 0.5) / _DRAWN
        values = self(*np.meshgrid(middles, middles * self.shape, indexing="ij"))
        return values / (values.mean() or 1)

    def _all_at_once(self, x: Floats, y: Floats) -> Floats:
        values = np.asarray(self._function(x, y))
        return np.broadcast_to(values.astype(float, casting="same_kind", copy=False), x.shape)

    def _one_by_one(self, x: Floats, y: Floats) -> Floats:
        try:
            return np.fromiter(map(self._function, x.tolist(), y.tolist()), float)
        except Exception:  # This is slower, but names the place.
            return np.fromiter(map(self._at_a_point, x, y), float)

    @np.errstate(all="ignore")
    def _works_on_arrays(self, x: Floats, y: Floats) -> bool:
        """One such as `np.max([x, y])` takes them without an error, and means something else."""
        try:
            together = self._all_at_once(x.copy(), y.copy())
        except Exception:
            return False
        some = slice(None, None, 37)
        try:
            alone = self._one_by_one(x[some], y[some])
        except InputError:  # It takes nothing but arrays.
            return True
        return np.allclose(together[some], alone, rtol=1e-6, atol=0, equal_nan=True)

    def _at_a_point(self, x: float, y: float) -> float:
        try:
            value = self._function(x, y)
        except Exception as error:
            raise self._failure(f"raised {error!r} at {place(x, y)}") from error
        try:
            return float(value.item() if isinstance(value, np.ndarray | np.generic) else value)
        except (TypeError, ValueError, OverflowError):
            raise self._failure(f"is {value!r:.60} at {place(x, y)}") from None

    def _failure(self, problem: str) -> InputError:
        return InputError(
            f"{self.name} {problem}",
            way_out=f"f(x, y) must be a number for x from 0 to 1 and y from 0 to {self.shape:g}",
        )


Density = CellDensity | FunctionDensity


@dataclass(frozen=True)
class Requests:
    """Where loads are stored and where they are retrieved, on the rack 1 × `shape`."""

    storage: Density
    retrieval: Density
    shape: float
    io: tuple[float, float]

    @classmethod
    def of(
        cls, storage: DensityLike, retrieval: DensityLike | None, shape: float, io: ArrayLike
    ) -> "Requests":
        shape = rack_shape(shape)
        point = io_point(io)
        if max(-point[0], point[0] - 1, -point[1], point[1] - shape) > 1:
            warnings.warn(
                f"the I/O point {place(*point)} is far outside the rack of 1 × {shape:g}; if that "
                "is in metres or cells, give it in units of the longer axis time",
                InputWarning,
                stacklevel=3,
            )
        if retrieval is None or retrieval is storage:
            both = _as_density(storage, shape, "the density")
            return cls(both, both, shape, point)
        stored = _as_density(storage, shape, "the storage density")
        return cls(stored, _as_density(retrieval, shape, "the retrieval density"), shape, point)

    @property
    def densities(self) -> list[Density]:
        """That of the storages, and that of the retrievals if it is another."""
        return list(dict.fromkeys([self.storage, self.retrieval]))

    @property
    def longest_move(self) -> float:
        x, y = self.io
        return max(1, abs(x), abs(x - 1), abs(y), abs(y - self.shape))


def io_point(io: Any) -> tuple[float, float]:
    point = within("a coordinate of io", io, -FARTHEST_IO, FARTHEST_IO)
    if point.shape != (2,):
        raise InputError(f"io is {io!r:.60}; give its two coordinates, as in [0, 0.5]")
    return float(point[0]), float(point[1])


def place(x: float, y: float) -> str:
    return f"(x, y) = ({x:.4g}, {y:.4g})"


def _as_density(density: DensityLike, shape: float, name: str) -> Density:
    if isinstance(density, Curve):
        raise InputError(
            f"{name} is a turnover curve G(u)",
            way_out="give it to cycle_times, or give a function f(x, y) here",
        )
    if callable(density):
        return FunctionDensity(density, shape, name)
    return CellDensity(density, shape, name)


def _as_table(rows: ArrayLike, name: str) -> Floats:
    way_out = "give a function f(x, y), or a table of numbers with a row for each level"
    try:
        table = np.ma.filled(rows, 0) if np.ma.isMaskedArray(rows) else np.asarray(rows)
        if table.size > MAX_CELLS:
            raise InputError(
                f"{name} has {table.size:,} cells, and the limit is {MAX_CELLS:,}",
                way_out="add up neighbouring cells",
            )
        if table.dtype.kind not in "biufO":
            raise TypeError
        table = table.astype(float)
    except InputError:
        raise
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} is {rows!r:.60}", way_out=way_out) from None
    if table.ndim != 2 or not table.size:
        problem = f"has the dimensions {table.shape}" if table.size else "is empty"
        raise InputError(f"{name} {problem}", way_out=way_out)
    return table
