"""Range checks on numbers, with messages that say what is allowed."""

import math
import warnings
from numbers import Integral, Real
from os import PathLike

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cranecycle.errors import InputError, InputWarning
from cranecycle.ground.spelling import option

Floats = NDArray[np.float64]

MIN_SHAPE = 1e-6
"""Rounding error grows as 1/shape; below this it could reach the eighth digit."""


def within(name: str, values: ArrayLike, low: float, high: float = math.inf) -> Floats:
    """`values` as an array of finite floats, each from `low` to `high`."""
    try:
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be numeric, not {values!r:.60}") from None
    if array.size and not (low <= array.min() and array.max() <= high and array.max() < math.inf):
        bad = array[~((low <= array) & (array <= high) & np.isfinite(array))].flat[0]
        allowed = f"from {low:g} to {high:g}" if high < math.inf else f"of {low:g} or more"
        raise InputError(f"{name} is {bad:g}; give a finite number {allowed}")
    return array


def number(name: str, value: object, low: float, high: float = math.inf) -> float:
    """One finite number from `low` to `high`."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(f"{name} must be a plain number such as 0.5, not {value!r:.60}")
    return float(within(name, value, low, high))  # type: ignore[arg-type]


def positive(name: str, value: object, high: float = math.inf) -> float:
    """One finite number above zero, and at most `high`."""
    if isinstance(value, Real) and float(value) <= 0:
        raise InputError(f"{name} is {value}; give a number above 0")
    return number(name, value, 0, high)


def count(name: str, value: object, low: int, high: float = math.inf) -> int:
    """One whole number from `low` to `high`; a float such as 1e6 will do."""
    whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if whole and not isinstance(value, bool):
        result: int = int(value)  # type: ignore[call-overload]
        if low <= result <= high:
            return result
    allowed = f"from {low:,} to {high:,}" if high < math.inf else f"of {low:,} or more"
    raise InputError(f"{name} is {value!r:.60}; give a whole number {allowed}")


def switch(name: str, value: object) -> bool:
    """True or False, and nothing else that Python would take for them, such as "no" or a seed."""
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if not (value is None or (isinstance(value, Integral) and value in (0, 1))):
        raise InputError(f"{name} is {value!r:.60}; give True or False")
    taken = f"{name} is {value}, taken as {bool(value)}; give True or False, and a seed by its name"
    warnings.warn(taken, InputWarning, stacklevel=3)
    return bool(value)


def rack_shape(shape: object, rack: object = None) -> float:
    """The shape b of a rack: its shorter axis time over its longer. A real `rack` takes none."""
    name = option("shape")
    if rack is not None and shape != 1:
        raise InputError(f"a rack has its own shape; give {name} or {option('rack')}, not both")
    if isinstance(shape, Real) and 1 < float(shape) < math.inf:
        raise InputError(
            f"{name} is {shape}, but it is the shorter axis time over the longer, so at most 1; "
            f"for this rack give {1 / float(shape):.6g}"
        )
    return number(name, shape, MIN_SHAPE, 1)


def not_a_rack(given: object) -> InputError:
    """The error for whatever else was given as a rack. It says how to make one."""
    if isinstance(given, str | PathLike):
        return InputError(f"rack is the path {given}, not a rack; give read_rack({str(given)!r})")
    return InputError(
        f"{given!r:.60} is not a rack; give Rack(length=..., height=..., ...) or read_rack(path)"
    )
