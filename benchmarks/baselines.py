"""The plain ways to do the same work."""

from pathlib import Path

import numpy as np
import polars as pl
from scipy import special

from cranecycle import Rack
from cranecycle.ground.checks import Floats
from cranecycle.model.curves import Curve
from cranecycle.warehouse.rack.cycles import Cells


def inverse_gamma_simulation(lam: float, cycles: int) -> float:
    """E[DC] by inverting equation (3) for every point."""
    rng = np.random.default_rng(1)
    far = special.gammaincinv(2, rng.random((2, cycles)) * special.gammainc(2, lam)) / lam
    along = rng.uniform(-1, 1, (2, cycles)) * far
    x, y = far - np.maximum(along, 0), far + np.minimum(along, 0)
    return float((far.sum(axis=0) + np.maximum(abs(x[0] - x[1]), abs(y[0] - y[1]))).mean())


def printed_dual_command(lam: Floats) -> Floats:
    """Equations (2), (11) and (48) as they stand."""
    growth = np.exp(lam)
    alpha = lam**2 * growth / (2 * (growth - lam - 1))
    single = (4 * growth - 2 * lam**2 - 4 * lam - 4) / (lam * (growth - lam - 1))
    bracket = (
        (lam**3 + 3 * lam**2 + 9 * lam + 43 / 2) * np.exp(-2 * lam)
        - 64 / 3 * np.exp(-1.5 * lam)
        - (4 * lam**2 + 2 * lam + 4) * np.exp(-lam)
        + 23 / 6
    )
    return single + 2 * alpha**2 / lam**5 * bracket


def double_sum(curve: Curve, rack: Rack) -> float:
    """The interleave time over all pairs of cells, for a crane that needs no time to speed up."""
    demand = Cells(rack).demand(curve).ravel()
    x, y = (grid.ravel() for grid in np.meshgrid(*rack.centres(), indexing="ij"))
    along, up = x / rack.speed_x, y / rack.speed_y
    travel = np.maximum(abs(along[:, None] - along), abs(up[:, None] - up))
    return float(demand @ travel @ demand)


def group_by(path: Path) -> pl.DataFrame:
    return pl.read_csv(path).group_by("sku").len()
