from dataclasses import replace

import pytest

from cranecycle import Rack

INSTANT = Rack(length=60, height=18, columns=50, levels=12, speed_x=3, speed_y=1)
REAL = replace(INSTANT, accel_x=0.5, accel_y=0.5)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"columns": 10**5, "levels": 101}, "the limit is 10,000,000"),
        ({"columns": 2.5}, "whole number"),
        ({"speed_x": 0}, "speed_x is 0"),
        ({"accel_y": -1}, "accel_y is -1"),
        ({"length": None}, "plain number"),
        ({"height": float("nan")}, "height is nan"),
        ({"io": (1, 2, 3)}, "two coordinates"),
        ({"output": 6}, "output is 6; give its two coordinates"),
        ({"decel_x": 0}, "decel_x is 0"),
        ({"positioning": -1}, "positioning is -1"),
        ({"fill": 80}, "fill is 80"),
        ({"fill": 0}, "fill is 0"),
        ({"faces": 0}, "faces is 0"),
        ({"handling": -1}, "handling is -1"),
    ],
)
def test_bad_racks(change, reason):
    with pytest.raises(ValueError, match=reason):
        replace(REAL, **change)


def test_a_move_worked_by_hand():
    rack = replace(REAL, decel_x=1.5, positioning=2)
    # 6 s and 9 m to reach 3 m/s, 2 s and 3 m to stop. Over 3 m the peak is 1.5 m/s.
    assert rack.move_times([42, -3], 0)[0] == pytest.approx([6 + 10 + 2, 3 + 1])
    assert rack.travel([42, 0, 3], [1, 0, -18]) == pytest.approx([18 + 2, 2, 20 + 2])


def test_a_crane_may_start_at_once_and_still_brake():
    assert replace(INSTANT, decel_x=1.5).travel(33, 0) == pytest.approx(10 + 2)


def test_the_output_station_is_at_the_input_unless_given():
    assert replace(REAL, io=(1, 2)).output_point == (1, 2)
    assert replace(REAL, io=(1, 2), output=[0, 0]).output_point == (0, 0)


def test_an_aisle_holds_a_load_in_each_cell_of_each_face():
    assert (REAL.capacity, replace(REAL, faces=1, fill=0.5).capacity) == (1200, 600)


def test_the_largest_rack_is_taken():
    assert replace(REAL, columns=10**5, levels=100).cells == 10**7


@pytest.mark.parametrize(("rack", "seconds"), [(REAL, 26), (replace(REAL, height=30), 32)])
def test_the_time_unit_is_the_slower_axis_from_rest_to_rest(rack, seconds):
    assert rack.time_unit == seconds
