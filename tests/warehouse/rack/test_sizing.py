import math
from dataclasses import replace
from functools import cache
from itertools import count, product

import numpy as np
import pytest

from cranecycle import Empirical, Exponential, InputError, Rack, design, rack_times

from plain_rack import double_sum

LARGEST = Rack(120, 18, 100, 12, 3, 1, accel_x=0.5, accel_y=0.5, handling=6)
SMALL = Rack(24, 9, 12, 6, 2, 0.7, accel_x=0.5, accel_y=0.4, handling=3)
SKEWED = Exponential.from_pareto("80/30")


@pytest.mark.parametrize(
    ("case", "capacity", "required", "known", "rate"),
    [
        ("30/30", 6000, 100, (3, 84, 12), 186.5167),
        ("30/30", 6000, 400, (6, 42, 12), 493.4350),
        ("80/30", 6000, 400, (5, 50, 12), 512.9295),
        ("30/30", 2000, 600, (6, 21, 8), 627.3525),
        ("80/30", 2000, 600, (5, 25, 8), 622.4594),
        ("30/30", 5000, 520, (7, 33, 11), 624.6289),
        ("80/30", 5000, 520, (5, 42, 12), 531.7849),
    ],
)
def test_known_designs(case, capacity, required, known, rate):
    curve = Exponential.from_pareto(case)
    plan = design(curve, LARGEST, capacity, required, utilisation=0.85)
    assert (plan.aisles, plan.rack.columns, plan.rack.levels) == known
    assert plan.loads_per_hour == pytest.approx(rate, abs=5e-5)
    assert (plan.slots, plan.times) == (2 * math.prod(known), rack_times(curve, plan.rack))


def plain_design(curve, largest, stations, capacity, required, dual_share):
    """Tries every size by the double sum. `stations(length, height)` gives `io` and `output`."""

    @cache
    def rate(columns, levels):
        length, height = 2 * columns, 1.5 * levels
        io, output = stations(length, height)
        rack = replace(
            largest,
            length=length,
            height=height,
            columns=columns,
            levels=levels,
            io=io,
            output=output,
        )
        times = double_sum(curve, rack)
        cycle = (1 - dual_share) * times.single + dual_share * times.dual
        return 3600 / cycle * (1 + dual_share)

    for aisles in count(1):
        fewest_columns = {}
        for columns, levels in product(range(1, 13), range(1, 7)):
            if aisles * columns * levels * largest.faces * largest.fill >= capacity:
                fewest_columns.setdefault(levels, columns)
        options = [
            (aisles * rate(columns, levels), columns, levels)
            for levels, columns in fewest_columns.items()
            if 1.5 * levels >= stations(0, 0)[0][1] and 2 * columns >= stations(0, 0)[0][0]
        ]
        if options and max(options)[0] >= required:
            return aisles, *max(options)


STATIONS = {
    "corner": lambda length, height: ((0, 0), None),
    "raised, and before the rack": lambda length, height: ((-3, 4.5), None),
    "out at the far end": lambda length, height: ((0, 0), (length, 0)),
    "out above the top": lambda length, height: ((0, 0), (0, height + 1)),
    "along the aisle": lambda length, height: ((5, 0), None),
}


@pytest.mark.parametrize("stations", STATIONS)
@pytest.mark.parametrize("seed", range(4))
def test_a_search_over_the_plain_double_sum_agrees(stations, seed):
    rng, stations = np.random.default_rng([seed, len(stations)]), STATIONS[stations]
    io, output = stations(SMALL.length, SMALL.height)
    keys = {"faces": int(rng.choice([1, 2])), "fill": float(rng.choice([1, 0.75]))}
    largest = replace(SMALL, io=io, output=output, **keys)
    curve = [Exponential(0), SKEWED, Empirical([9, 3, 1, 0]), Exponential(20)][seed]
    task = int(rng.integers(200, 500)), rng.uniform(100, 1600), rng.random()
    aisles, rate, columns, levels = plain_design(curve, largest, stations, *task)
    plan = design(curve, largest, *task)
    assert (plan.aisles, plan.rack.columns, plan.rack.levels) == (aisles, columns, levels)
    assert plan.loads_per_hour == pytest.approx(rate, rel=1e-10)
    assert (plan.rack.io, plan.rack.output) == stations(2 * columns, 1.5 * levels)


def test_a_need_that_is_met_exactly_costs_no_aisle():
    plan = design(SKEWED, LARGEST, 6000, 400)
    assert design(SKEWED, LARGEST, plan.slots, plan.loads_per_hour) == plan
    assert design(SKEWED, LARGEST, 6000, plan.loads_per_hour * 1.000001).aisles == plan.aisles + 1
    assert design(SKEWED, replace(LARGEST, fill=0.7), 1680, 1).aisles == 1


def test_an_aisle_reaches_its_station_however_little_it_holds():
    plan = design(SKEWED, replace(LARGEST, io=(60, 4.5)), 20, 10)
    assert (plan.rack.length, plan.rack.height, plan.rack.io) == (60, 4.5, (60, 4.5))


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        ({"required": 1e7}, "10,000,000 loads per hour are beyond reach: .* 3,000 aisles"),
        ({"capacity": 10**8}, "need 41,667 aisles .* count pallets"),
        ({"capacity": 0}, "capacity is 0"),
        ({"capacity": 10.5}, "whole number"),
        ({"required": None}, "required must be a plain number"),
        ({"required": -1}, "required is -1"),
        ({"utilisation": 85}, "utilisation is 85"),
        ({"rack": "rack.yaml"}, "read_rack"),
    ],
)
def test_bad_input(changed, message):
    with pytest.raises(InputError, match=message):
        design(**{"curve": SKEWED, "rack": LARGEST, "capacity": 6000, "required": 400} | changed)
