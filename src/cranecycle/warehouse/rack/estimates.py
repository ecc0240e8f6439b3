"""The two estimates that engineers know, to set beside the exact times."""

from dataclasses import dataclass

import numpy as np

from cranecycle.ground.phrases import listing
from cranecycle.warehouse.rack import Rack, as_rack


@dataclass(frozen=True)
class Estimate:
    """Cycle times in seconds, handling included, and what the method leaves out."""

    method: str
    ignores: str
    single: float
    dual: float


def bozer_white(rack: Rack) -> Estimate:
    """Bozer and White (1984): random storage on a continuous rack at constant speed."""
    rack = as_rack(rack)
    shorter, longer = sorted([rack.length / rack.speed_x, rack.height / rack.speed_y])
    b = shorter / longer
    ignored = [*_ignored_by_both(rack), "acceleration"]
    if rack.positioning:
        ignored.append("positioning")
    return Estimate(
        "Bozer and White",
        listing([*ignored, "cell size", "any I/O point but the corner"]),
        single=longer * (1 + b**2 / 3) + 2 * rack.handling,
        dual=longer * (4 / 3 + b**2 / 2 - b**3 / 30) + 4 * rack.handling,
    )


def fem_9851(rack: Rack) -> Estimate | None:
    """FEM 9.851's cycles through (L/5, 2H/3) and (2L/3, H/5), for an I/O point in a corner.

    None for any other: the standard has further cases, which we do not compute.
    """
    rack = as_rack(rack)
    if rack.io[0] not in (0, rack.length) or rack.io[1] not in (0, rack.height):
        return None
    along = np.diff([0, 1 / 5, 2 / 3, 0]) * rack.length
    up = np.diff([0, 2 / 3, 1 / 5, 0]) * rack.height
    out, between, back = rack.travel(along, up).tolist()
    return Estimate(
        "FEM 9.851",
        f"{', '.join(_ignored_by_both(rack))}, and all places but two test points",
        single=out + back + 2 * rack.handling,
        dual=out + between + back + 4 * rack.handling,
    )


def estimates(rack: Rack) -> list[Estimate]:
    """Those that apply to this rack."""
    return [estimate for estimate in (bozer_white(rack), fem_9851(rack)) if estimate]


def _ignored_by_both(rack: Rack) -> list[str]:
    ignored = ["turnover"]
    if rack.output_point != rack.io:
        ignored.append("the output station")
    if rack.fill < 1:
        ignored.append("the empty cells")
    return ignored
