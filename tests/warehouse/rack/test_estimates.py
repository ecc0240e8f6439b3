from dataclasses import replace

import pytest

from cranecycle import Exponential, Rack, rack_times
from cranecycle.warehouse.rack.estimates import bozer_white, fem_9851

RANDOM = Exponential(0)
INSTANT = Rack(length=60, height=18, columns=50, levels=12, speed_x=3, speed_y=1)
REAL = replace(INSTANT, accel_x=0.5, accel_y=0.5)


def test_fem_9851_needs_a_corner():
    estimate = fem_9851(REAL)
    assert (estimate.single, estimate.dual) == pytest.approx((33.3333, 48.6667), abs=5e-5)
    assert fem_9851(replace(REAL, io=(0, 4.5))) is None


def test_bozer_and_white_is_random_storage_on_fine_cells():
    fine = replace(INSTANT, columns=300, levels=270, handling=2)
    estimate, exact = bozer_white(fine), rack_times(RANDOM, fine)
    assert (estimate.single, estimate.dual) == pytest.approx((exact.single, exact.dual), rel=1e-5)


def test_fem_9851_handles_a_load_twice_and_four_times():
    estimate = fem_9851(replace(REAL, handling=6))
    assert (estimate.single, estimate.dual) == pytest.approx((45.3333, 72.6667), abs=5e-5)


@pytest.mark.parametrize("corner", [(60, 0), (0, 18), (60, 18)])
def test_fem_9851_is_the_same_from_every_corner(corner):
    assert fem_9851(replace(REAL, io=corner)) == fem_9851(REAL)


def test_fem_9851_brakes_and_positions():
    # Of its moves, 12 m up takes 13.5 s, 28 m along 13.83 s, and 40 m along 17.83 s.
    estimate = fem_9851(replace(REAL, decel_x=1, decel_y=1, positioning=1.5))
    assert (estimate.single, estimate.dual) == pytest.approx((31.3333 + 3, 45.1667 + 4.5), abs=5e-5)


@pytest.mark.parametrize("method", [bozer_white, fem_9851])
@pytest.mark.parametrize(
    ("keys", "word"),
    [({"output": (0, 6)}, "output"), ({"fill": 0.8}, "empty"), ({"positioning": 1}, "positioning")],
)
def test_an_estimate_names_just_what_it_ignores(method, keys, word):
    plain, changed = method(REAL), method(replace(REAL, **keys))
    assert word not in plain.ignores
    assert (word in changed.ignores) == (changed.dual == plain.dual)


def test_the_estimates_do_not_mind_which_axis_is_the_slower():
    wide, tall = Rack(45, 6, 10, 10, 1, 1), Rack(6, 45, 10, 10, 1, 1)
    assert bozer_white(tall) == bozer_white(wide)
    for rack in (wide, tall):
        # The slower axis decides every move: 9 m, 21 m and 30 m.
        assert (fem_9851(rack).single, fem_9851(rack).dual) == pytest.approx((39, 60))
