import re
from functools import cache
from itertools import combinations, product

import numpy as np
import pytest

from cranecycle import InputError, Movements, best_zones, dedicated_zones
from cranecycle.warehouse.stock.peaks import pooled_peak, run_peaks
from cranecycle.warehouse.stock.zoning import among_runs, ranking, zones_by_count

from building import ROOT
from independent import by_rectangles


def figures_in_the_manual(opening):
    """The numbers in the sentence of docs/warehouse/method.md that has this opening."""
    text = " ".join((ROOT / "docs/warehouse/method.md").read_text(encoding="utf-8").split())
    (sentence,) = re.findall(rf"{opening}.*?\.(?= |$)", text)
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", sentence)]


def plain_peak(log, items):
    stock = peak = sum(log.opening[item] for item in items)
    for item, change in zip(log.item.tolist(), log.change.tolist(), strict=True):
        stock += change * (item in items)
        peak = max(peak, stock)
    return peak


def plain_timer(log):
    """Single and dual command times of zones that are given as tuples of items, nearest first."""

    @cache
    def zone(items):
        return plain_peak(log, items), -log.change[np.isin(log.item, items)].clip(max=0).sum()

    def times(division):
        slots, asked = np.cumsum([(0, 0), *map(zone, division)], axis=0).T
        both = by_rectangles(slots / slots[-1], asked / asked[-1], 1)
        return np.array(both) * np.sqrt(slots[-1] / log.peak)

    return times


@pytest.mark.parametrize(("seed", "items", "classes"), [(1, 8, 2), (2, 5, 3), (3, 4, 4), (4, 6, 2)])
def test_few_items_get_the_best_of_all_divisions_in_all_orders(random_log, seed, items, classes):
    log = random_log(seed, items)
    divisions = (
        [tuple(np.flatnonzero(np.equal(zone, k))) for k in range(classes)]
        for zone in product(range(classes), repeat=items)
    )
    single, dual = np.min(list(map(plain_timer(log), filter(all, divisions))), axis=0)
    assert best_zones(log, classes, "single").single == pytest.approx(single, rel=1e-10)
    assert best_zones(log, classes).dual == pytest.approx(dual, rel=1e-10)


@pytest.mark.parametrize(("seed", "classes"), [(1, 2), (2, 3), (3, 3), (4, 4), (5, 5)])
def test_more_items_get_the_best_runs_of_the_ranking(random_log, seed, classes):
    log = random_log(seed, 10, 200)
    timer, order = plain_timer(log), ranking(log)

    def busiest_first(run):
        return log.change[np.isin(log.item, run)].clip(max=0).sum() / plain_peak(log, run)

    single, dual = np.min(
        [
            timer(sorted(map(tuple, np.split(order, borders)), key=busiest_first))
            for borders in combinations(range(1, 10), classes - 1)
        ],
        axis=0,
    )
    assert best_zones(log, classes, "single").single == pytest.approx(single, rel=1e-10)
    assert best_zones(log, classes).dual == pytest.approx(dual, rel=1e-10)


def test_what_the_ranking_misses_is_as_the_manual_says(random_log):
    logs = [random_log(seed, 8) for seed in range(100)]
    ranked = np.array([among_runs(log, [2], "single")[0].single for log in logs])
    miss = 100 * (ranked / [best_zones(log, 2, "single").single for log in logs] - 1)
    assert miss.min() > -1e-9
    found = [100, 8, (miss > 1e-9).sum(), miss.mean().round(1), miss.max().round(1)]
    assert figures_in_the_manual(r"On \d+ random logs") == found


def test_on_wepa_moving_single_items_in_sample_saves_what_the_manual_says(wepa):
    zones, asked = best_zones(wepa, 2, "single"), wepa.total(wepa.change < 0)
    fast = np.array([zones.class_of[name] == 1 for name in wepa.names], int)

    def saving(fast):
        inner, outer = np.cumsum([pooled_peak(wepa, fast), pooled_peak(wepa, 1 - fast)]) ** 0.5
        share = asked @ fast / asked.sum()
        reach = share * inner + (1 - share) * (outer**3 - inner**3) / (outer**2 - inner**2)
        return 100 * (1 - reach / wepa.peak**0.5)

    best, before = saving(fast), 0
    ranked = best
    while best > before:
        before = best
        for move in np.eye(fast.size, dtype=int):
            if (rival := saving(fast ^ move)) > best:
                best, fast = rival, fast ^ move
    assert figures_in_the_manual("On WEPA, moving") == [round(ranked, 1), round(best, 1)]


def test_the_peak_of_every_run(random_log):
    log, group = random_log(1, 9, 3000), np.array([3, 0, 1, 1, 5, 4, 2, 0, 5])
    peaks = run_peaks(log, group[list(log.names)])
    for i, j in combinations(range(7), 2):
        items = {k for k, name in enumerate(log.names) if i <= group[name] < j}
        assert peaks[i, j] == plain_peak(log, items)


def test_many_items_share_places_and_still_get_true_sizes(random_log):
    log = random_log(1, 1000, 20_000)
    zones = best_zones(log, 3)
    members = [
        {k for k, name in enumerate(log.names) if zones.class_of[name] == n} for n in (1, 2, 3)
    ]
    assert zones.sizes == tuple(plain_peak(log, items) for items in members)
    assert sum(map(len, members)) == 1000


def test_wepa(wepa):
    one, two, three = zones_by_count(wepa, [1, 2, 3], "single")
    dedicated = dedicated_zones(wepa)
    assert (one.sizes, two.sizes, three.sizes) == ((19_271,), (9657, 11_101), (9657, 8733, 3499))
    assert (dedicated.slots, len(dedicated.sizes)) == (70_717, 130)
    times = [(zones.single, zones.dual) for zones in (one, two, three, dedicated)]
    known = [(4 / 3, 9 / 5), (1.1518663, 1.5786786), (1.1440903, 1.5650234), (2.0706911, 2.8783652)]
    np.testing.assert_allclose(times, known, atol=5e-8, rtol=0)


def test_odd_logs():
    only_in = Movements("AAB", [0, 0, 0], [1, 1, 1])
    assert best_zones(only_in, 5).sizes == dedicated_zones(only_in).sizes == (2, 1)
    at_once = Movements(list(range(12)) * 2, [0] * 24, [1] * 12 + [-1] * 12)
    assert best_zones(at_once, 12).single == pytest.approx(4 / 3)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [((0,), "classes is 0"), ((51,), "from 1 to 50"), ((2, "duel"), "did you mean 'dual'")],
)
def test_bad_input(random_log, arguments, message):
    with pytest.raises(InputError, match=message):
        best_zones(random_log(1, 3), *arguments)
