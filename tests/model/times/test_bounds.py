import math

import numpy as np
import pytest
from scipy import optimize

from cranecycle import Empirical, Exponential, InputError, Points, cycle_times, time_range
from cranecycle.model.curves import LAWS, BrokenLine, Summary
from cranecycle.model.times.mixtures import Mixture

from independent import by_rectangles


def texts(slots, requests):
    return [f"{100 * g:.13f}/{100 * u:.13f}" for u, g in zip(slots, requests, strict=True)]


def under_tangents(slots, requests, slopes):
    """The highest concave curve with these slopes at the points; its jump is a steep ramp."""
    lines = [(0, 1), *zip(slopes, requests - slopes * slots, strict=True)]
    crossings = [(d - b) / (a - c) for a, b in lines for c, d in lines if a > c]
    corners = np.unique(np.clip([*crossings, 0, 1], 1e-26, 1))
    heights = np.min([a * corners + b for a, b in lines], axis=0)
    return BrokenLine([0, *corners], np.maximum.accumulate([0, *heights[:-1].clip(0, 1), 1]))


def least_by_a_general_optimiser(points, kind, shape=1):
    slots, requests = Points(points).known_points
    chords = np.diff([0, *requests, 1]) / np.diff([0, *slots, 1])

    def time(slopes):
        return getattr(cycle_times(under_tangents(slots, requests, slopes), shape), kind)

    limits = list(zip(chords[1:], chords[:-1], strict=True))
    starts = np.random.default_rng(1).uniform(chords[1:], chords[:-1], (3, slots.size))
    return min(
        optimize.minimize(time, x, method="SLSQP", bounds=limits, tol=1e-14).fun for x in starts
    )


@pytest.mark.parametrize(
    ("points", "single", "dual"),
    [
        (["60/30"], (0.758947, 1.074889), (1.205731, 1.497636)),
        (["80/30"], (0.379473, 0.902593), (0.683464, 1.257280)),
        (["90/30"], (0.189737, 0.816445), (0.360808, 1.125468)),
        (["70/20", "92/50"], (0.464797, 0.813550), (0.794648, 1.141005)),
        (["45/5", "80/20", "95/50"], (0.511664, 0.639914), (0.809471, 0.933954)),
        (["30/30"], (4 / 3, 4 / 3), (1.8, 1.8)),
        (["20/20", "70/70"], (4 / 3, 4 / 3), (1.8, 1.8)),
        (["100/25"], (0, 2 / 3), (0, 0.9)),
    ],
)
def test_reference_values(points, single, dual):
    low, high = time_range(points)
    assert (low.single, high.single) == pytest.approx(single, abs=1e-6)
    assert (low.dual, high.dual) == pytest.approx(dual, abs=1e-6)


@pytest.mark.parametrize(
    "points",
    ["80/20", "95/60", "45/10", "20/1", "51/2", "50/10,100/60", "30/5,60/20,80/40,95/75"],
)
def test_the_least_times_are_reached_and_not_beaten(points):
    low, _ = time_range(points)
    assert low.single == pytest.approx(least_by_a_general_optimiser(points, "single"), abs=1e-8)
    assert low.dual == pytest.approx(least_by_a_general_optimiser(points, "dual"), abs=1e-8)


@pytest.mark.parametrize(
    ("points", "shape"), [("80/30", 0.6), ("70/20,92/50", 0.3), ("80/30", 1e-6)]
)
def test_on_an_oblong_rack_only_the_single_command_is_bounded(points, shape):
    low, high = time_range(points, shape)
    expected = least_by_a_general_optimiser(points, "single", shape)
    assert low.single == pytest.approx(expected, abs=1e-8)
    assert high.single == pytest.approx(cycle_times(Points(points), shape).single, rel=1e-9)
    assert all(map(math.isnan, (low.dual, high.dual, low.interleave, high.interleave)))


@pytest.mark.parametrize("seed", range(30))
def test_a_random_concave_curve_lies_within_the_range_of_its_points(seed):
    """Curves of few, uneven classes come near the bounds."""
    rng = np.random.default_rng(seed)
    size = rng.choice([2, 3, 5, 40])
    curve = Empirical(rng.dirichlet([0.7] * size), rng.random(size) ** 4 + 1e-9)
    slots = np.sort(rng.uniform(0.02, 0.98, rng.integers(1, 6)))
    steps = np.diff([0, *curve(slots), 1]), np.diff([0, *slots, 1])
    for shape in (1, rng.uniform(0.1, 1)):
        low, high = time_range(Summary(*steps), shape)
        times = cycle_times(curve, shape)
        assert low.single - 1e-9 <= times.single <= high.single + 1e-9
        assert shape < 1 or low.dual - 1e-9 <= times.dual <= high.dual + 1e-9


@pytest.mark.parametrize("law", LAWS.values())
def test_more_points_of_a_law_narrow_the_range_around_it(law):
    curve = law.from_pareto("80/30")
    widths = []
    for size in (2, 8, 32):
        slots = (np.arange(1, size) / size) ** 2
        low, high = time_range(texts(slots, curve(slots)))
        assert low.dual < cycle_times(curve).dual < high.dual
        widths.append(high.dual - low.dual)
    assert widths[0] > 4 * widths[1] > 16 * widths[2]


def test_a_mixtures_closed_forms_agree_with_a_sum_over_rectangles():
    slots, requests = np.array([0.01, 0.2, 0.3, 0.7]), np.array([0.2, 0.7, 0.8, 0.97])
    mixture = Mixture.of_chords(slots, requests)
    corners = [0, *slots, 1], [0, *requests, 1]
    assert (mixture.single(1), mixture.dual()) == pytest.approx(by_rectangles(*corners, 1), 1e-12)
    assert mixture.single(0.25) == pytest.approx(by_rectangles(*corners, 0.25)[0], 1e-12)


@pytest.mark.parametrize(
    ("points", "reason"),
    [
        (Exponential(3), "is a whole curve"),
        ("70/20,60/50", "no ranking"),
        (Summary(np.arange(1, 300), np.ones(299)), "the limit is 200"),
    ],
)
def test_bad_input(points, reason):
    with pytest.raises(InputError, match=reason):
        time_range(points)
