"""One strategy, chosen within the first half of a log and then judged on the second."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from cranecycle.ground.checks import Floats, count
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.stock.crane import Queue
from cranecycle.warehouse.stock.hold_out import CLOSEST_OPEN, RANDOM_STORAGE, HoldOut, Strategy
from cranecycle.warehouse.stock.likeness import items_differ
from cranecycle.warehouse.stock.movements import Movements
from cranecycle.warehouse.stock.timing import Aisles, GrowingRack, Visits

MOST_CLASSES = 6
MARGIN = 1.0
"""A more elaborate strategy must save this many more points of random storage's time."""

BLOCKS = 10
"""Successive trips are alike, so an interval rests on the means of so many runs of them."""

_LOADS_PER_STRATEGY = 200_000
_JUDGED_REPLAYS, _MOST_REPLAYS = 3, 12


@dataclass(frozen=True)
class Interval:
    """An estimate and its 95% interval, in percent of random storage's single command time."""

    estimate: float
    low: float
    high: float

    @property
    def is_clear(self) -> bool:
        """Whether a gain is worth having, and not due to chance."""
        return self.estimate > MARGIN and self.low > 0


@dataclass(frozen=True)
class Judged:
    """A strategy's mean times on the second half, and its saving against random storage."""

    strategy: Strategy
    slots: int
    single: float
    dual: float
    saving: Interval
    queue: Queue | None


@dataclass(frozen=True)
class Judgement:
    """`judged` has random storage, closest open location, and the classes if any were chosen.

    `gain` is what those classes save beyond one zone: of the two, the gain with the lower interval.
    """

    recommended: Strategy
    judged: tuple[Judged, ...]
    gain: Interval | None


def choose(
    log: Movements, rack: Rack | None = None, aisles: int | None = None, seed: int = 1
) -> Strategy:
    """The strategy with the shortest single commands, from the first half of the time alone.

    Classes are learnt from the earlier half of its rows, and all rivals are timed on the later. The
    rule for new items is chosen with two classes. Ranking weekly and each further class must then
    show a clear gain, since the hold-out will not test them one by one.
    """
    first_half = log.between(0, log.duration / 2)
    seconds = first_half.seconds
    split = max(seconds[seconds.size // 2], seconds[seconds > 0][0])
    trial = HoldOut(first_half, split, range(2, MOST_CLASSES + 1), rack, aisles)
    rivals = _Rivals(trial, seed, least_replays=1)

    def better(plain: Strategy, elaborate: Strategy) -> Strategy:
        return elaborate if rivals.gain(elaborate, plain).estimate > MARGIN else plain

    def clearly_better(plain: Strategy, elaborate: Strategy) -> Strategy:
        return elaborate if rivals.gain(elaborate, plain).is_clear else plain

    one_zone = better(RANDOM_STORAGE, CLOSEST_OPEN)
    if not items_differ(first_half) or len(trial.past.names) == 1:
        return one_zone
    rules = trial.strategies(2, "nearest")
    zoned = min((rule for rule in rules if not rule.weekly), key=rivals.single)
    zoned = clearly_better(zoned, min(rules, key=rivals.single))
    for classes in range(3, min(MOST_CLASSES, len(trial.past.names)) + 1):
        zoned = clearly_better(zoned, replace(zoned, classes=classes))
        if zoned.classes < classes:
            break
    return better(one_zone, zoned)


def judge(trial: HoldOut, choice: Strategy, seed: int = 1) -> Judgement:
    """Classes stand if they gain clearly over both kinds of one zone.

    Closest open location costs nothing, so `MARGIN` is enough for it, unless the choice was random
    storage: to refute that, the gain must be clear.
    """
    rivals = _Rivals(trial, seed, _JUDGED_REPLAYS)
    judged = tuple(map(rivals.judged, dict.fromkeys([RANDOM_STORAGE, CLOSEST_OPEN, choice])))
    closest = rivals.gain(CLOSEST_OPEN, RANDOM_STORAGE)
    pays = closest.is_clear if choice == RANDOM_STORAGE else closest.estimate > MARGIN
    one_zone = CLOSEST_OPEN if pays else RANDOM_STORAGE
    if choice.classes == 1:
        return Judgement(one_zone, judged, None)
    gains = [rivals.gain(choice, plain) for plain in (RANDOM_STORAGE, CLOSEST_OPEN)]
    recommended = choice if all(gain.is_clear for gain in gains) else one_zone
    return Judgement(recommended, judged, min(gains, key=lambda gain: gain.low))


def queue_of(trial: HoldOut, strategy: Strategy, seed: int = 1) -> Queue | None:
    """That which `judge` gives, without its other replays."""
    return _Rivals(trial, seed, _JUDGED_REPLAYS).queue(strategy)


def interval(gains: Floats) -> Interval:
    """Of the mean of `gains`, which has a row for each replay and a column for each block of time.

    Blocks differ by the chance of demand, and replays by where the opening stock happens to lie.
    Each gives a half-width by Student's t, and the two add as independent errors do.
    """
    from scipy.special import stdtrit

    half_widths = [
        stdtrit(means.size - 1, 0.975) * means.std(ddof=1) / means.size**0.5
        for means in (gains.mean(axis=0), gains.mean(axis=1))
        if means.size > 1
    ]
    mean = float(gains.mean())
    half_width = math.hypot(*half_widths)
    return Interval(mean, mean - half_width, mean + half_width)


class _Rivals:
    """Strategies on one hold-out. All meet the same opening stocks, and their times are kept.

    A small log owes more to chance, and so gets more replays than the `least_replays`.
    """

    def __init__(self, trial: HoldOut, seed: int, least_replays: int) -> None:
        affordable = _LOADS_PER_STRATEGY // (trial.log.loads + int(trial.log.opening.sum()))
        replays = min(max(affordable, least_replays), _MOST_REPLAYS)
        self.trial = trial
        self.seeds = np.random.SeedSequence(count("seed", seed, 0)).spawn(replays)
        self._singles: dict[Strategy, Floats] = {}

    def singles(self, strategy: Strategy) -> Floats:
        """The mean single command of each replay and block."""
        if strategy not in self._singles:
            times = (building.single(visits) for building, visits, _ in self._replays(strategy))
            self._singles[strategy] = np.array(list(map(_block_means, times)))
        return self._singles[strategy]

    def single(self, strategy: Strategy) -> float:
        return float(self.singles(strategy).mean())

    def gain(self, strategy: Strategy, over: Strategy) -> Interval:
        saved = self.singles(over) - self.singles(strategy)
        return interval(100 * saved / self.single(RANDOM_STORAGE))

    def judged(self, strategy: Strategy) -> Judged:
        """With the dual commands too, and the queue of the last replay."""
        singles, duals = [], []
        for building, visits, rng in self._replays(strategy):
            singles.append(_block_means(building.single(visits)))
            duals.append(building.dual(*visits.paired(rng)).mean())
        self._singles[strategy] = np.array(singles)
        return Judged(
            strategy=strategy,
            slots=sum(self.trial.sizes(strategy)),
            single=self.single(strategy),
            dual=float(np.mean(duals)),
            saving=self.gain(strategy, RANDOM_STORAGE),
            queue=_queue(building, visits),
        )

    def queue(self, strategy: Strategy) -> Queue | None:
        """Of the last replay."""
        ((building, visits, _),) = self._replays(strategy, first=-1)
        return _queue(building, visits)

    def _replays(
        self, strategy: Strategy, first: int = 0
    ) -> Iterator[tuple[Aisles | GrowingRack, Visits, np.random.Generator]]:
        for rng in map(np.random.default_rng, self.seeds[first:]):
            building = self.trial.building(rng)
            visits, _ = self.trial.replay(strategy, rng)
            yield building, visits, rng


def _queue(building: Aisles | GrowingRack, visits: Visits) -> Queue | None:
    return building.queue(visits, pairing=True) if isinstance(building, Aisles) else None


def _block_means(times: Floats) -> list[float]:
    return [block.mean() for block in np.array_split(times, min(BLOCKS, times.size))]
