"""A rack and its crane in words, so that the user can check how they were understood."""

from cranecycle.ground import digits
from cranecycle.ground.phrases import counted
from cranecycle.warehouse.rack import Rack


def rack_setting(rack: Rack, called: str = "The rack") -> str:
    return f"{called} {_size(rack)} {_stations(rack)} {_crane(rack)}"


def rack_in_brief(rack: Rack, called: str) -> str:
    """What a slip in the units would show in."""
    return (
        f"{called}: {face_in_metres(rack.length, rack.height)} m, {counted(rack.faces, 'face')}, "
        f"travel {rack.speed_x:.4g} m/s, lift {rack.speed_y:.4g} m/s, handling {rack.handling:g} s."
    )


def metres(length: float) -> str:
    """To a tenth, and the same whether or not the length was stored with fewer digits.

    >>> metres(100.8 * 83 / 96), metres(87.15), metres(18.0)
    ('87.2', '87.2', '18')
    """
    return f"{round(digits.significant(length, digits.EXACT), 1):g}"


def face_in_metres(length: float, height: float) -> str:
    return f"{metres(length)}×{metres(height)}"


def _size(rack: Rack) -> str:
    in_use = f", with the nearest {100 * rack.fill:g}% in use" if rack.fill < 1 else ""
    return (
        f"is {rack.length:g} m × {rack.height:g} m and has {counted(rack.faces, 'face')} "
        f"of {rack.columns} × {rack.levels} cells{in_use}."
    )


def _stations(rack: Rack) -> str:
    io, output = (f"({x:g} m, {y:g} m)" for x, y in (rack.io, rack.output_point))
    if rack.output_point == rack.io:
        return f"The I/O point is at {io}."
    return f"The input station is at {io} and the output station at {output}."


def _crane(rack: Rack) -> str:
    positioning = ""
    if rack.positioning:
        positioning = f", and {rack.positioning:g} s of positioning per move"
    return (
        f"The crane travels at {_drive(rack.speed_x, rack.accel_x, rack.decel_x)} and lifts at "
        f"{_drive(rack.speed_y, rack.accel_y, rack.decel_y)}. Times are in seconds and include "
        f"{rack.handling:g} s per pick-up or deposit{positioning}."
    )


def _drive(speed: float, accel: float | None, decel: float | None) -> str:
    """With the speed in both units of the data sheets."""
    acceleration = f"acceleration {accel:.4g} m/s²" if accel else "full speed at once"
    braking = f", braking {decel:.4g} m/s²" if decel else ""
    return f"{speed:.4g} m/s ({60 * speed:.5g} m/min, {acceleration}{braking})"
