"""The values of `max_wait` and `growth`. Both are stored with their units, as they are typed."""

import math
import warnings
from decimal import Decimal
from typing import Annotated, Any

from pydantic import BeforeValidator, PlainSerializer

from cranecycle.errors import InputError, InputWarning
from cranecycle.ground.spelling import option
from cranecycle.readers.settings import as_fraction
from cranecycle.warehouse.rack.units import Measure

_WAIT = Measure("s", "min", usual=math.inf)
_LIKELY_MINUTES = 30
_MOST_GROWTH = 10


def _seconds(value: Any) -> float | None:
    if value is None:
        return None
    seconds = _WAIT.read(option("max_wait"), value, [])
    if isinstance(value, str) and value.strip()[-1].isdigit() and seconds <= _LIKELY_MINUTES:
        warnings.warn(
            f"{option('max_wait')} is {value}, taken as seconds; write {value}min or {value}s",
            InputWarning,
            stacklevel=1,
        )
    return seconds


def _growth(value: Any) -> Any:
    growth = as_fraction(value)
    if not isinstance(growth, int | float):
        return growth
    if growth >= 1 and not str(value).strip().endswith("%"):
        factor = f", or {growth - 1:.0%} for {value} times as much" if 1 < growth < 5 else ""
        raise InputError(f"{value} may be a percentage or a factor; write {value}%{factor}")
    if not 0 <= growth <= _MOST_GROWTH:
        raise InputError(f"{option('growth')} is {growth:.0%}; give 0% to {_MOST_GROWTH:.0%}")
    return growth


def _in_seconds(seconds: float | None) -> str | None:
    return None if seconds is None else f"{seconds!r} s"


def _in_percent(share: float) -> str:
    return f"{(100 * Decimal(repr(share))).normalize():f}%"


MaxWait = Annotated[float | None, BeforeValidator(_seconds), PlainSerializer(_in_seconds)]
Growth = Annotated[float, BeforeValidator(_growth), PlainSerializer(_in_percent)]
