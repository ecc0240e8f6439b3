from collections import Counter
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from benchmarks import simpy_crane
from cranecycle import (
    InputError,
    InputWarning,
    Movements,
    Rack,
    best_zones,
    dedicated_zones,
    replay,
)
from cranecycle.warehouse import replay_check
from cranecycle.warehouse.stock import steady, timing
from cranecycle.warehouse.stock.slotting import Moves, place

from plain_stock import centres, cycle_timer, follow

KEYS = {"decel_x": 1, "decel_y": 0.8, "positioning": 1.5, "output": (0, 6), "fill": 0.8, "faces": 1}


def steps_of(log):
    rows = zip(log.item.tolist(), log.change.tolist(), strict=True)
    return [(item, np.sign(change)) for item, change in rows for _ in range(abs(change))]


@pytest.mark.parametrize("placement", ["nearest", "random"])
@pytest.mark.parametrize("seed", range(8))
def test_a_plain_replay_agrees_load_by_load_in_zones_that_overflow(random_log, seed, placement):
    log, rng = random_log(seed, 7, 300), np.random.default_rng(seed)
    zone, sizes = rng.integers(0, 4, 7), rng.multinomial(log.peak, [0.1, 0.4, 0.3, 0.2]).tolist()
    moves = Moves.of(log, rng)
    slots, overflows = place(moves, zone[moves.item], sizes, placement, rng)
    opening = moves.item[: moves.opened].tolist()
    assert Counter(opening) == +Counter(dict(enumerate(log.opening)))

    def choose(step, free):
        return min(free) if placement == "nearest" else slots[step]

    steps = [(item, 1) for item in opening] + steps_of(log)
    assert follow(steps, sizes, zone.__getitem__, choose) == (slots.tolist(), overflows)
    assert overflows > 0


@pytest.mark.parametrize("pairing", [True, False])
@pytest.mark.parametrize("faces", [1, 2])
def test_seconds_and_queues_are_those_of_a_plain_replay_in_simpy(faces, pairing):
    """With stations above and below the rack, at odd places, no two cells are equally far."""
    keys = KEYS | {"io": (-1.3, -20.1), "output": (-90.7, 6.3), "faces": faces, "fill": 1}
    rack, rng = Rack(31, 17, 7, 5, 3, 1, 0.5, 0.4, handling=2, **keys), np.random.default_rng(1)
    item = rng.integers(0, 3, (30, 20))
    changes = np.tile(np.repeat([1, -1], 20), 30)
    times = 41.0 * np.sort(rng.integers(0, 1200, 1200))
    log = Movements(np.hstack([item, item[:, ::-1]]).ravel(), times, changes, {})
    cycle = cycle_timer(rack)
    cells = sorted(centres(rack), key=lambda cell: cycle(None, cell))
    places = [(cell, aisle) for cell in cells for _ in range(faces) for aisle in range(3)]
    slots, _ = follow(steps_of(log), [len(places)], lambda item: 0, lambda step, free: free[0])
    requests = [(t, c > 0, *places[s]) for t, c, s in zip(log.seconds, changes, slots, strict=True)]
    served = [
        simpy_crane.waits([r[:3] for r in requests if r[3] == aisle], cycle, pairing)
        for aisle in range(3)
    ]
    waits, duals = np.concatenate([each[0] for each in served]), sum(each[2] for each in served)
    singles = [
        cycle(cell, None) if stores else cycle(None, cell) for _, stores, cell, _ in requests
    ]

    run = replay(log, rack=rack, aisles=3, pairing=pairing)
    assert run.single == pytest.approx(np.mean(singles), rel=1e-12)
    assert (run.queue.wait, run.queue.wait_p95) == pytest.approx(
        (waits.mean(), np.quantile(waits, 0.95))
    )
    assert run.queue.dual_share == duals / (1200 - duals)
    busy = sum(each[1] for each in served)
    assert run.queue.utilisation == pytest.approx(busy / 3 / log.duration, rel=0.02)


@pytest.mark.parametrize("keys", [None, {}, KEYS])
def test_a_steady_log_gives_the_exact_times(pallet_rack, keys):
    checks = replay_check.replay_checks(rack=None if keys is None else replace(pallet_rack, **keys))
    assert [check.passed for check in checks] == [True] * 6
    assert max(abs(check.estimate / check.exact - 1) for check in checks) < 0.003


def test_the_check_fails_on_an_error_of_one_percent(monkeypatch):
    def longer(*arguments, **options):
        run = replay(*arguments, **options)
        return replace(run, single=1.01 * run.single, dual=1.01 * run.dual)

    monkeypatch.setattr(replay_check, "replay", longer)
    assert not any(check.passed for check in replay_check.replay_checks())


def test_wepa(wepa):
    runs = [
        replay(wepa, zones, placement)
        for zones in (None, best_zones(wepa, 2, "single"))
        for placement in ("random", "nearest")
    ]
    savings = [100 * (1 - run.single * 3 / 4) for run in runs]
    assert savings == pytest.approx([0, 11.4, 13.1, 23.3], abs=0.5)
    assert not any(run.overflows for run in runs)


def test_zones_from_another_log_take_new_items_last_and_grow():
    zones = dedicated_zones(Movements("AAB", [0, 1, 2], [1, -1, 1]))
    run = replay(Movements("CAAA", [0, 1, 2, 3], [1, 1, 1, 1]), zones)
    assert (run.slots, run.overflows, run.dual) == (4, 2, None)


@pytest.mark.parametrize("spelt", [str, float])
def test_zones_know_their_items_however_a_file_spells_the_numbers(spelt):
    log = steady.steady_log(movements=2000)
    names, opening = [spelt(log.names[k]) for k in log.item], dict.fromkeys(range(40), 100)
    read = Movements(names, log.seconds, log.change, {spelt(k): opening[k] for k in opening})
    zones = best_zones(log, 3)
    assert replay(read, zones) == replay(log, zones) == replay(log, best_zones(read, 3))


def test_zones_that_know_few_of_the_items_get_a_warning():
    zones = dedicated_zones(Movements([7, 8], [0, 1], [1, 1]))
    with pytest.warns(InputWarning, match="100% of the movements .* such as '008'"):
        replay(Movements(["007", "008"], [0, 1], [1, 2]), zones)


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        ({"sizes": (-5, 20)}, "size of a zone is -5"),
        ({"sizes": (1.5, 20)}, "whole number"),
        ({"sizes": ()}, "no sizes"),
        ({"class_of": {"A": 0}}, "class is 0; give a whole number from 1 to 2"),
        ({"class_of": {"A": 3}}, "class is 3"),
    ],
)
def test_impossible_zones_are_refused(changed, message):
    with pytest.raises(InputError, match=message):
        replace(dedicated_zones(Movements("AB", [0, 1], [1, 1])), **changed)


def test_spare_aisles_leave_the_fast_zone_its_size(wepa, pallet_rack):
    closest, classes = (
        replay(wepa, zones, rack=pallet_rack, aisles=59)
        for zones in (None, best_zones(wepa, 2, "single"))
    )
    times = closest.single, closest.dual, classes.single, classes.dual
    assert times == pytest.approx((31.9, 51.9, 30.0, 49.9), abs=0.1)


def test_aisles_are_the_fewest_that_hold_the_stock_and_more_shorten_the_wait(pallet_rack):
    slow, rack = steady.steady_log(), replace(pallet_rack, fill=0.5)
    log = Movements(slow.item, slow.seconds / 6, slow.change, dict.fromkeys(range(40), 100))
    few, many = (replay(log, rack=rack, aisles=aisles) for aisles in (None, 14))
    assert (log.peak, few.aisles, few.slots, many.aisles) == (4000, 7, 4200, 14)
    assert many.queue.wait < few.queue.wait
    with pytest.raises(InputError, match="there are 3,600 in 6 aisles; give 7 aisles or more"):
        replay(log, rack=rack, aisles=6)


def test_a_seed_repeats_and_progress_rises_to_one():
    log, seen = steady.steady_log(movements=200_000), []
    assert replay(log, None, "random", 2, progress=seen.append) == replay(log, None, "random", 2)
    assert replay(log, None, "random", 2) != replay(log, None, "random", 3)
    assert (len(seen), seen[-1]) == (4, 1)
    assert seen == sorted(seen)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"placement": "neerest"}, "did you mean 'nearest'"),
        ({"aisles": 3}, "there is no rack"),
        ({"zones": 2}, "not zones"),
        ({"rack": "rack.yaml"}, "not a rack"),
        ({"pairing": "no"}, "pairing is 'no'; give True or False"),
        ({"seed": -1}, "seed is -1"),
        ({"log": "moves.csv"}, "not a log"),
        ({"log": Movements("A", [0], [10**9])}, "limit is 20,000,000; count pallets"),
        ({"rack": Rack(60, 18, 1000, 1000, 3, 1), "aisles": 10**4}, "slots are over"),
        ({"rack": Rack(1, 1, 1, 1, 1, 1), "log": Movements("A", [0], [10**5])}, "50,000 aisles"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises(InputError, match=message):
        replay(**{"log": Movements("A", [0], [1])} | options)


def test_lots_alone_order_the_cells_that_are_equally_far():
    """Among thousands of equal keys, a nudge of 10⁻¹² leaves some equal."""
    crane = SimpleNamespace(remoteness=np.ones(5000))
    lots = np.random.default_rng(1).random(5000)
    assert np.unique(1 + 1e-12 * lots).size < lots.size
    order = timing.by_remoteness(crane, np.random.default_rng(1))
    assert (np.diff(lots[order]) > 0).all()
