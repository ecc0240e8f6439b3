import math
from types import SimpleNamespace

import pytest

from cranecycle import (
    Exponential,
    InputWarning,
    Rack,
    crane_throughput,
    cycle_times,
    rack_times,
    simulate,
)


def test_throughput_of_an_hour_counted_out():
    # In 2,700 s of work: 36 singles of 50 s and 12 duals of 75 s, which move 60 loads.
    times = SimpleNamespace(single=50, dual=75)
    rate = crane_throughput(times, dual_share=0.25, utilisation=0.75, required=120)
    assert (rate.cycles_per_hour, rate.loads_per_hour, rate.aisles) == pytest.approx((48, 60, 2))
    assert crane_throughput(times, 0.25, 0.75, required=121).aisles == 3


def test_by_default_the_crane_never_rests_and_half_its_cycles_are_dual():
    rate = crane_throughput(SimpleNamespace(single=40, dual=80))
    assert (rate.cycles_per_hour, rate.loads_per_hour, rate.aisles) == (60, 90, None)


def test_a_rate_that_is_met_exactly_costs_no_further_aisle():
    times = SimpleNamespace(single=47, dual=73)
    loads = crane_throughput(times).loads_per_hour
    aisles = [crane_throughput(times, required=n * loads).aisles for n in range(1, 200)]
    assert aisles == list(range(1, 200))
    assert crane_throughput(times, required=math.nextafter(loads, math.inf)).aisles == 1


@pytest.mark.parametrize(
    "duty", [{"dual_share": 50}, {"utilisation": 0}, {"utilisation": 85}, {"required": -1}]
)
def test_bad_duty(duty):
    with pytest.raises(ValueError, match=f"{next(iter(duty))} is"):
        crane_throughput(SimpleNamespace(single=40, dual=80), **duty)


@pytest.mark.parametrize("method", [cycle_times, lambda curve: simulate(curve, 100)])
def test_times_without_a_unit_are_warned_of(method):
    with pytest.warns(InputWarning, match="without a unit.*rack_times"):
        crane_throughput(method(Exponential(0)))


@pytest.mark.filterwarnings("error")
def test_times_on_a_rack_are_not():
    tiny, real = Rack(1, 1, 1, 1, 1, 1), Rack(60, 18, 5, 2, 3, 1)
    assert crane_throughput(rack_times(Exponential(0), tiny)).cycles_per_hour == 3600
    assert crane_throughput(simulate(Exponential(0), 100, rack=real)).cycles_per_hour < 200


def test_a_cycle_of_no_time_has_no_rate():
    one_cell = Rack(1, 1, 1, 1, 1, 1, io=(0.5, 0.5))
    with pytest.raises(ValueError, match="takes no time"):
        crane_throughput(rack_times(Exponential(0), one_cell))
