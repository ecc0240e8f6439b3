import numpy as np
import polars as pl
import pytest

from cranecycle import Movements, Rack

from building import ROOT


@pytest.fixture(scope="session")
def wepa():
    moves = pl.read_parquet(ROOT / "data/wepa/movements.parquet")
    opening = dict(pl.read_csv(ROOT / "data/wepa/opening.csv").rows())
    return Movements(moves["item"], moves["time"], moves["quantity"], opening)


@pytest.fixture
def pallet_rack():
    return Rack(60, 18, 50, 12, 3, 1, accel_x=0.5, accel_y=0.5, handling=6)


@pytest.fixture
def random_log():
    def make(seed, items, rows=60):
        rng = np.random.default_rng(seed)
        item = np.append(np.arange(items), (items * rng.random(rows) ** 2).astype(int))
        changes = rng.choice([-3, -1, -1, 1, 1, 3], item.size)
        return Movements(item, rng.integers(0, 20 * rows, item.size), changes)

    return make
