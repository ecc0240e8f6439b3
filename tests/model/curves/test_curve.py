import numpy as np
import pytest

from cranecycle import Custom, Empirical, class_based
from cranecycle.model.curves import BrokenLine

SLOTS, REQUESTS = [0, 0.25, 0.5, 0.75, 1], [0, 0.5, 0.5, 1, 1]


@pytest.mark.parametrize(
    "curve", [BrokenLine(SLOTS, REQUESTS), Custom(lambda u: np.interp(u, SLOTS, REQUESTS))]
)
def test_the_inverse_is_the_smallest_share_of_slots(curve):
    assert curve.inverse([0, 0.125, 0.5, 1]).tolist() == [0, 0.0625, 0.25, 0.75]


def test_the_inverse_is_exact_to_the_last_bit():
    shares = np.random.default_rng(1).random(50) ** 20
    assert Custom(lambda u: u).inverse(shares).tolist() == shares.tolist()


def test_corners_must_not_fall():
    with pytest.raises(ValueError, match="rise from 0 to 1"):
        BrokenLine([0, 0.6, 0.4, 1], [0, 0.5, 0.7, 1])


def test_a_curve_shows_what_it_is():
    measured = Empirical([6, 2, 1, 1, 0])
    assert repr(measured) == "<Empirical of 5 items: 70.0% of requests to the busiest 30% of slots>"
    layout = class_based(measured, [0.8, 0.2])
    assert repr(layout) == "<ClassBased: [80.0% 20.0%] of requests to [40.0% 60.0%] of slots>"
    assert repr(Custom(np.sqrt)) == "Custom(sqrt)"
    assert len(repr(BrokenLine(*[np.linspace(0, 1, 1001)] * 2))) < 200
