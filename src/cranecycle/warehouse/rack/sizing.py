"""What to build: the fewest aisles that hold the stock and move the loads, and their size."""

import math
from dataclasses import dataclass, replace
from functools import cache

from cranecycle.errors import InputError
from cranecycle.ground.checks import count, positive
from cranecycle.ground.phrases import counted
from cranecycle.ground.spelling import option
from cranecycle.model.curves import CurveLike, as_curve
from cranecycle.warehouse.rack import MAX_AISLES, Rack, as_rack
from cranecycle.warehouse.rack.cycles import TIE, RackTimes, rack_times
from cranecycle.warehouse.rack.throughput import (
    DUAL_SHARE,
    UTILISATION,
    aisles_for_stock,
    check_duty,
    crane_throughput,
    units_for,
)

MAX_CAPACITY = 10**9


@dataclass(frozen=True)
class Design:
    """Equal aisles with a crane each, as `design` gives them.

    Attributes
    ----------
    aisles : how many
    slots : the slots of all aisles together
    rack : one of the aisles
    times : its cycle times, in seconds
    loads_per_hour : what all cranes together can move, stored plus retrieved

    Examples
    --------
    >>> from cranecycle import Exponential
    >>> plan = design(Exponential(0), Rack(120, 18, 100, 12, 3, 1), capacity=6000, required=100)
    >>> plan.aisles, plan.slots, plan.rack.length
    (3, 6048, 100.8)
    """

    aisles: int
    slots: int
    rack: Rack
    times: RackTimes
    loads_per_hour: float


def design(
    curve: CurveLike,
    rack: Rack,
    capacity: int,
    required: float,
    dual_share: float = DUAL_SHARE,
    utilisation: float = UTILISATION,
) -> Design:
    """The fewest aisles that hold `capacity` loads and move `required` loads per hour.

    For each number of levels, an aisle has the fewest columns that hold its part of the loads. Of
    these aisles the design takes the one with the highest rate.

    Parameters
    ----------
    curve : the turnover curve under the storage policy, the same in every aisle
    rack : the largest aisle that the building allows; its cell size, crane, faces and fill are kept
    capacity : the loads to store
    required : loads per hour, stored plus retrieved
    dual_share : the share of cycles that are dual commands, from 0 to 1
    utilisation : the share of the hour that a crane works, at most 1

    Examples
    --------
    >>> from cranecycle import Exponential
    >>> largest = Rack(120, 18, 100, 12, 3, 1, accel_x=0.5, accel_y=0.5, handling=6)
    >>> plan = design(Exponential.from_pareto("80/30"), largest, 6000, 400, utilisation=0.85)
    >>> plan.aisles, plan.rack.columns, plan.rack.levels, round(plan.loads_per_hour)
    (5, 50, 12, 513)
    """
    return Designs(curve, rack, capacity, dual_share, utilisation).moving(required)


class Designs:
    """The best design for any number of aisles, from the `fewest` that hold the stock.

    The arguments are those of `design`. An aisle of a given size is timed only once.
    """

    def __init__(
        self, curve: CurveLike, rack: Rack, capacity: int, dual_share: float, utilisation: float
    ) -> None:
        check_duty(dual_share, utilisation, None)
        self.curve = as_curve(curve)
        self.largest = as_rack(rack)
        self.capacity = count(option("capacity"), capacity, 1, MAX_CAPACITY)
        self.dual_share, self.utilisation = dual_share, utilisation
        self.fewest = aisles_for_stock(self.capacity, rack)
        if self.fewest > MAX_AISLES:
            raise InputError(
                f"{self.capacity:,} loads need {self.fewest:,} aisles of this rack, and the limit "
                f"is {MAX_AISLES:,}; count pallets or totes, not pieces, or give a larger rack"
            )
        self.most = min(units_for(self.capacity, rack.faces * rack.fill), MAX_AISLES)
        """With more, an aisle would have less than one cell to fill."""
        self._one_aisle = cache(self._timed)

    def moving(self, required: float) -> Design:
        """The design with the fewest aisles that move so many loads per hour."""
        enough = positive(option("required"), required, 1e12) * (1 - TIE)
        utmost = self.with_aisles(self.most)
        if utmost.loads_per_hour < enough:
            raise InputError(
                f"{required:,.10g} loads per hour are beyond reach: even spread over "
                f"{counted(self.most, 'aisle')}, a stock of {counted(self.capacity, 'load')} "
                f"allows {math.floor(utmost.loads_per_hour):,}; check that the rate is in loads "
                "per hour, and the crane's speeds and handling time"
            )
        # No bisection: beside a station in mid-aisle, a shorter aisle can be the slower one.
        designs = map(self.with_aisles, range(self.fewest, self.most + 1))
        return next(plan for plan in designs if plan.loads_per_hour >= enough)

    def with_aisles(self, aisles: int) -> Design:
        """The design with the highest rate; among equals, that with the fewest levels."""
        plans = self._all_with(aisles)
        highest = max(plan.loads_per_hour for plan in plans)
        return next(plan for plan in plans if plan.loads_per_hour >= highest * (1 - TIE))

    def by_length(self, aisles: int, required: float) -> list[Design]:
        """Those with so many aisles that move the rate: the shortest first, then the fastest."""
        enough = required * (1 - TIE)
        plans = (plan for plan in self._all_with(aisles) if plan.loads_per_hour >= enough)
        return sorted(plans, key=lambda plan: (plan.rack.columns, -plan.loads_per_hour))

    def _all_with(self, aisles: int) -> list[Design]:
        """One for each number of levels, the lowest first."""
        singles = (self._one_aisle(*size) for size in self._sizes(aisles))
        return [
            Design(aisles, aisles * one.slots, one.rack, one.times, aisles * one.loads_per_hour)
            for one in singles
        ]

    def _sizes(self, aisles: int) -> list[tuple[int, int]]:
        """The columns and levels of the aisles that hold the stock and reach their stations."""
        rack = self.largest
        stations_x, stations_y = zip(rack.io, rack.output_point, strict=True)
        least_columns = _cells_to_reach(stations_x, rack.length, rack.columns)
        least_levels = _cells_to_reach(stations_y, rack.height, rack.levels)
        holding = []
        for levels in range(least_levels, rack.levels + 1):
            columns = units_for(self.capacity, aisles * levels * rack.faces * rack.fill)
            if columns <= rack.columns:
                holding.append((columns, levels))
        reaching = [(columns, levels) for columns, levels in holding if columns >= least_columns]
        # If the stock fills no aisle as far as a station, the aisle goes that far all the same.
        return reaching or [(least_columns, min(levels for _, levels in holding))]

    def _timed(self, columns: int, levels: int) -> Design:
        rack = resized(self.largest, columns, levels)
        times = rack_times(self.curve, rack)
        rate = crane_throughput(times, self.dual_share, self.utilisation).loads_per_hour
        return Design(1, rack.capacity, rack, times, rate)


def resized(rack: Rack, columns: int, levels: int) -> Rack:
    """With other numbers of the same cells. A station at the far end or the top moves with it."""
    length, height = rack.length * columns / rack.columns, rack.height * levels / rack.levels

    def moved(station: tuple[float, float]) -> tuple[float, float]:
        x, y = station
        return (
            length + max(x - rack.length, 0) if at_the_end(x, rack.length) else x,
            height + max(y - rack.height, 0) if at_the_end(y, rack.height) else y,
        )

    return replace(
        rack,
        length=length,
        height=height,
        columns=columns,
        levels=levels,
        io=moved(rack.io),
        output=moved(rack.output) if rack.output else None,
        doubt=False,
    )


def at_the_end(position: float, extent: float) -> bool:
    """Or beyond it. The same length in two units may differ by rounding."""
    return position >= extent * (1 - TIE)


def _cells_to_reach(stations: tuple[float, ...], extent: float, cells: int) -> int:
    """The fewest cells along one axis that take in the stations which do not move."""
    fixed = [position for position in stations if not at_the_end(position, extent)]
    return max(units_for(max(fixed, default=0), extent / cells), 1)
