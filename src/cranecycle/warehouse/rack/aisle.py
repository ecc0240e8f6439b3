"""A real rack and its crane, in metres and seconds."""

from __future__ import annotations  # Or help() would spell out each type in full.

import warnings
from dataclasses import KW_ONLY, InitVar, dataclass, fields, replace
from typing import TYPE_CHECKING, Annotated, get_args, get_type_hints

import numpy as np
from numpy.typing import ArrayLike

from cranecycle.errors import InputError, InputWarning
from cranecycle.ground.checks import Floats, count, not_a_rack
from cranecycle.warehouse.rack.units import LARGEST, Measure

if TYPE_CHECKING:
    from cranecycle.model.classes.costs import Model
    from cranecycle.model.simulation.sampling import Sampler

MAX_CELLS = 10**7
MAX_AISLES = 10**4

# What is usual lies well above the largest racks and the fastest cranes, and below the figures
# that ordinary ones have in the other unit.
_LENGTH, _HEIGHT = Measure("m", "mm", 300), Measure("m", "mm", 60)
_Rate = Annotated[float | None, Measure("m/s²", "mm/s²", 10)]
_POINT = replace(_LENGTH, low=-LARGEST), replace(_HEIGHT, low=-LARGEST)


@dataclass(frozen=True)
class Rack:
    """One aisle and its crane, which moves on both axes at once between the centres of cells.

    A number is in metres and seconds. Text may give another unit, as in "180 m/min".

    Parameters
    ----------
    length, height : of one rack face, in m
    columns, levels : the cells of one face, at most 10⁷ in all
    speed_x, speed_y : top speed along the aisle and of the hoist, in m/s
    accel_x, accel_y : acceleration in m/s²; None is full speed at once
    io : the I/O point, or the input station if there is an `output`, as (x, y) in m from the lower
        front corner. It may lie outside the rack
    handling : the seconds of one pick-up or one deposit
    decel_x, decel_y : braking in m/s², as a positive number; None is as the acceleration
    positioning : the seconds added to every move
    output : a separate output station, given as `io` is
    fill : the share of the cells in use, which are the nearest. Below 1, `Exponential(0)` is
        closest open location; for random storage take the rack's `full()`
    faces : the rack faces of the aisle, each single deep; they change its capacity, and no time
    doubt : whether to warn of more than 2 faces, and of a bare number that is implausible in metres
        and seconds

    Examples
    --------
    >>> rack = Rack("60 m", "18000 mm", 50, 12, speed_x="180 m/min", speed_y="200 fpm")
    >>> rack.speed_y, rack.capacity
    (1.016, 1200)
    """

    length: Annotated[float, _LENGTH]
    height: Annotated[float, _HEIGHT]
    columns: int
    levels: int
    speed_x: Annotated[float, Measure("m/s", "m/min", 10)]
    speed_y: Annotated[float, Measure("m/s", "m/min", 8)]
    accel_x: _Rate = None
    accel_y: _Rate = None
    io: Annotated[tuple[float, float], _POINT] = (0.0, 0.0)
    handling: Annotated[float, Measure("s", "ms", 120, low=0)] = 0.0
    decel_x: _Rate = None
    decel_y: _Rate = None
    positioning: Annotated[float, Measure("s", "ms", 30, low=0)] = 0.0
    output: Annotated[tuple[float, float] | None, _POINT] = None
    fill: Annotated[float, Measure("", "%", 1, high=1)] = 1.0
    faces: int = 2
    _: KW_ONLY
    doubt: InitVar[bool] = True

    def __post_init__(self, doubt: bool) -> None:
        implausible: list[str] = []
        for key in fields(Rack):
            if (given := getattr(self, key.name)) is not None or key.default is not None:
                object.__setattr__(self, key.name, read_value(key.name, given, implausible))
        if self.cells > MAX_CELLS:
            raise InputError(
                f"{self.columns:,} columns × {self.levels:,} levels are {self.cells:,} cells, and "
                f"the limit is {MAX_CELLS:,}; describe one aisle, or use coarser cells"
            )
        if doubt:
            for message in implausible:
                warnings.warn(message, InputWarning, stacklevel=3)

    @property
    def cells(self) -> int:
        """Of one face."""
        return self.columns * self.levels

    @property
    def capacity(self) -> int:
        """The slots of all faces, whatever the `fill`."""
        return self.cells * self.faces

    @property
    def output_point(self) -> tuple[float, float]:
        """Where retrieved loads are set down: `output`, or else `io`."""
        return self.output or self.io

    @property
    def return_time(self) -> float:
        """Seconds from the output station back to the input. If they are one, there is no move."""
        along, up = np.subtract(self.output_point, self.io)
        return float(self.travel(along, up)) if along or up else 0.0

    @property
    def time_unit(self) -> float:
        """Seconds to traverse the slower axis from rest to rest: the continuous model's unit."""
        return float(max(self.move_times(self.length, self.height)))

    def full(self) -> Rack:
        """With every cell in use. Savings are against random storage on that rack."""
        return replace(self, fill=1, doubt=False)

    def centres(self) -> tuple[Floats, Floats]:
        """Positions of the columns and of the levels."""
        return (
            (np.arange(self.columns) + 0.5) * (self.length / self.columns),
            (np.arange(self.levels) + 0.5) * (self.height / self.levels),
        )

    def move_times(self, along: ArrayLike, up: ArrayLike) -> tuple[Floats, Floats]:
        """Seconds that each drive needs for its distance, from rest to rest."""
        return (
            _move(along, self.speed_x, self.accel_x, self.decel_x),
            _move(up, self.speed_y, self.accel_y, self.decel_y),
        )

    def travel(self, along: ArrayLike, up: ArrayLike) -> Floats:
        """Seconds of a whole move by these offsets, positioning included. They broadcast."""
        return np.maximum(*(axis + self.positioning for axis in self.move_times(along, up)))

    def travel_to_cells(self, point: tuple[float, float]) -> Floats:
        """Seconds of the move between `point` and each cell, as columns × levels."""
        x, y = self.centres()
        return self.travel(x[:, None] - point[0], y - point[1])

    def axis_times_from_io(self) -> tuple[Floats, Floats]:
        """Seconds that the drives need from the I/O point to each column, and to each level."""
        x, y = self.centres()
        return self.move_times(x - self.io[0], y - self.io[1])

    def class_costs(self) -> Model:
        """What `best_classes` needs of a rack."""
        from cranecycle.warehouse.rack.class_costs import Discrete

        return Discrete(self)

    def class_borders(self, slot_corners: Floats) -> Floats:
        """What `ClassBased.borders` needs of a rack."""
        from cranecycle.warehouse.rack.class_costs import farthest_cells

        return farthest_cells(self, slot_corners) / self.time_unit

    def sampler(self) -> Sampler:
        """What the simulations need of a rack."""
        from cranecycle.warehouse.rack.sampling import CellSampler

        return CellSampler(self)


def as_rack(rack: object) -> Rack:
    """A rack as it is. Anything else is an error that says how to make one."""
    if not isinstance(rack, Rack):
        raise not_a_rack(rack)
    return rack


_SINGLE_DEEP = (
    "Double-deep storage is not modelled: these are single-deep times, without the longer reach "
    "and the moving of loads that are in the way, and may be a fifth too short"
)
_KINDS = get_type_hints(Rack, include_extras=True)


def read_value(name: str, given: object, implausible: list[str]) -> object:
    """That of one of a rack's keys, in metres and seconds. A warning joins `implausible`."""
    kind = _KINDS[name]
    if kind is int:
        number = count(name, given, 1)
        if name == "faces" and number > 2:
            implausible.append(f"faces is {number}, but an aisle has two. {_SINGLE_DEEP}")
        return number
    _, measure = get_args(kind)
    if isinstance(measure, Measure):
        return measure.read(name, given, implausible)
    if not isinstance(given, tuple | list | np.ndarray) or len(given) != 2:
        raise InputError(f"{name} is {given!r:.60}; give its two coordinates, as in [0, 4.5]")
    return tuple(
        axis.read(name, value, implausible) for axis, value in zip(measure, given, strict=True)
    )


def unit_of(name: str) -> str:
    """That of a bare number under one of a rack's keys; none for a count, a share or a point."""
    measures = (each for each in get_args(_KINDS[name]) if isinstance(each, Measure))
    return next((measure.unit for measure in measures), "")


def _move(distance: ArrayLike, speed: float, accel: float | None, decel: float | None) -> Floats:
    distance = np.abs(distance)
    if decel is not None and decel != accel:
        # The two ramps take as long, and as far, as two at the harmonic mean of their rates.
        accel = 2 / (1 / decel + (1 / accel if accel else 0))
    if accel is None:
        return distance / speed
    reaches_speed = distance >= speed**2 / accel
    return np.where(reaches_speed, distance / speed + speed / accel, 2 * np.sqrt(distance / accel))
