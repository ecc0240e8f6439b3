"""From cycle times in seconds to loads per hour, and aisles."""

import math
import warnings
from dataclasses import dataclass
from typing import Protocol

from cranecycle.errors import InputError, InputWarning
from cranecycle.ground.checks import number, positive
from cranecycle.ground.spelling import option
from cranecycle.warehouse.rack import Rack, as_rack
from cranecycle.warehouse.rack.cycles import RackTimes

DUAL_SHARE = 0.5
UTILISATION = 1.0

_QUICKEST_DUAL = 5
"""Seconds. No crane is as quick, and a time in units of the rack's longer axis is less."""


class Timed(Protocol):
    @property
    def single(self) -> float: ...
    @property
    def dual(self) -> float: ...


@dataclass(frozen=True)
class Throughput:
    """What one crane does in an hour, as `crane_throughput` gives it.

    Attributes
    ----------
    cycles_per_hour : single and dual commands together
    loads_per_hour : stored plus retrieved; a dual command moves two
    aisles : the fewest that move the required rate, or None if none was required

    Examples
    --------
    >>> crane_throughput(RackTimes(single=40, interleave=8, dual=60, dual_sd=9))
    Throughput(cycles_per_hour=72.0, loads_per_hour=108.0, aisles=None)
    """

    cycles_per_hour: float
    loads_per_hour: float
    aisles: int | None


def crane_throughput(
    times: Timed,
    dual_share: float = DUAL_SHARE,
    utilisation: float = UTILISATION,
    required: float | None = None,
) -> Throughput:
    """The cycles and loads per hour of one crane, and the aisles that a rate needs.

    Parameters
    ----------
    times : anything with `single` and `dual` in seconds, such as what `rack_times` gives
    dual_share : the share of cycles that are dual commands, from 0 to 1
    utilisation : the share of the hour that the crane works, at most 1
    required : loads per hour, stored plus retrieved, over aisles that all have the same demand

    Examples
    --------
    >>> times = RackTimes(single=40, interleave=8, dual=60, dual_sd=9)
    >>> crane_throughput(times, utilisation=0.85, required=300).aisles
    4
    """
    check_duty(dual_share, utilisation, required)
    cycle = (1 - dual_share) * times.single + dual_share * times.dual
    if cycle < 1e-9:
        raise InputError(
            "a cycle takes no time, as all requests lie at the I/O point; set handling"
        )
    if times.dual < _QUICKEST_DUAL and not isinstance(times, RackTimes):
        warnings.warn(
            f"a dual cycle of {times.dual:.3g} was taken as seconds, but looks like a time without "
            "a unit, as cycle_times gives; use rack_times(curve, rack), which gives seconds",
            InputWarning,
            stacklevel=2,
        )
    cycles = 3600 * utilisation / cycle
    loads = cycles * (1 + dual_share)
    return Throughput(cycles, loads, None if required is None else units_for(required, loads))


def aisles_for_stock(slots: float, rack: Rack) -> int:
    """The aisles that hold so many loads, when each is as full as `rack`."""
    return units_for(slots, as_rack(rack).capacity * rack.fill)


def units_for(needed: float, each: float) -> int:
    """The whole units that meet a need. One that is met exactly costs no more through rounding."""
    return math.ceil(needed / each * (1 - 1e-12))


def check_duty(dual_share: float, utilisation: float, required: float | None) -> None:
    number(option("dual_share"), dual_share, 0, 1)
    positive(option("utilisation"), utilisation, 1)
    if required is not None:
        positive(option("required"), required, 1e12)
