"""Storage policies compared for one case: what `cranecycle times` and a site's section show."""

import warnings
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from cranecycle.errors import InputError, InputWarning
from cranecycle.model.classes import ClassBased
from cranecycle.model.classes.search import best_classes
from cranecycle.model.curves import RANDOM, Curve, Empirical, Exponential, Summary
from cranecycle.model.curves.fitting import PARETO_SLOTS, fit_exponential
from cranecycle.model.times import CycleTimes, saving_pct
from cranecycle.model.times.bounds import has_range, time_range
from cranecycle.readers.case_curves import Turnover
from cranecycle.warehouse.case import SiteCase
from cranecycle.warehouse.policy_row import Compared
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.rack.cycles import RackTimes, layout_times, rack_times
from cranecycle.warehouse.rack.estimates import Estimate, estimates
from cranecycle.warehouse.rack.throughput import Throughput, aisles_for_stock, crane_throughput
from cranecycle.warehouse.site import Warehouse
from cranecycle.warehouse.stock.crane import Queue, more_aisles
from cranecycle.warehouse.stock.poisson import LEAST_RATE, poisson_queue
from cranecycle.warehouse.today.layout import Today

if TYPE_CHECKING:
    from cranecycle.model.times.spread import Spread

TODAY = "Today"

_REQUESTS = 200_000
"""Enough for the mean wait to within about 2%, at a crane that is busy 80% of the time."""


@dataclass(frozen=True)
class Policy(Compared):
    """A policy's row from exact times. All but the shares of classes need a real rack."""

    dual_sd: float | None
    throughput: Throughput | None
    request_shares: list[float] | None
    slot_shares: list[float] | None
    storage: float | None = None
    retrieval: float | None = None


@dataclass(frozen=True)
class Fit:
    """The paper's curve fitted to measured demand, and its error under full turnover."""

    method: str
    lam: float
    single_error_pct: float
    dual_error_pct: float


@dataclass(frozen=True)
class Waiting:
    """The required rate spread over `aisles`. `doubt` says why `queue` is None, or unsure."""

    aisles: int
    loads_per_crane: float
    queue: Queue | None
    doubt: str | None


@dataclass(frozen=True)
class Answer:
    """`chosen` is the case's own policy, and one of `policies`.

    `stock` is the slots of all items or the case's capacity, whichever is more, if there is a rack.
    `assigned` is the class layout as it is with whole items, if that was asked for.
    `waits` are those of `chosen` in ever more aisles, if a rate was required.
    `time_range` is that of full turnover through the case's points; for a real rack, on a square.
    With `today`, the first policy is the present layout, and `today_limit` the loads per hour of
    all aisles at which the first of their cranes is full. `spreads` are by policy, if asked for.
    """

    case: SiteCase
    rack: Rack | None
    lam: float | None
    reading: str | None
    busiest_requests_pct: float
    chosen: Policy
    policies: list[Policy]
    fits: list[Fit]
    estimates: list[Estimate]
    layouts: dict[str, Curve]
    stock: float | None = None
    aisles_for_stock: int | None = None
    assigned: Policy | None = None
    waits: tuple[Waiting, ...] = ()
    turnover: Turnover | None = None
    time_range: tuple[CycleTimes, CycleTimes] | None = None
    today: Today | None = None
    today_limit: float | None = None
    spreads: "dict[str, Spread] | None" = None


def layouts(case: SiteCase, site: Warehouse) -> dict[str, Curve]:
    """Random storage, the best two and three classes, the case's own, and full turnover.

    A partly full rack adds closest open location, which is random storage in the nearest cells.
    """
    curves: dict[str, Curve] = {"Random storage": RANDOM}
    if site.rack and site.rack.fill < 1:
        curves["Closest open location"] = RANDOM
    for n in sorted({2, 3, case.classes} if isinstance(case.classes, int) else {2, 3}):
        curves[best_name(n)] = (
            site.stored
            if n == case.classes
            else best_classes(site.demand, n, site.shape, case.objective, rack=site.rack)
        )
    if isinstance(case.classes, list):
        curves[own_name(case)] = site.stored
    curves["Full turnover"] = site.demand
    return curves


def answer(case: SiteCase, site: Warehouse, *, with_waits: bool = True) -> Answer:
    """The policies of `layouts` compared. The waits take a simulation for each number of aisles."""
    curves = layouts(case, site)
    random = baseline(site)
    times = {
        name: random if name == "Random storage" else site.times(curve)
        for name, curve in curves.items()
    }
    policies = {name: _policy(name, curves[name], times[name], random, case) for name in curves}
    today_limit = None
    if site.today and site.rack:
        today, today_limit = _today(site.today, site.rack, random, case)
        policies = {TODAY: today} | policies
    turnover = site.turnover
    measured = turnover.measured
    has_items = measured is site.demand and not (site.today or isinstance(measured, Summary))
    stock = stock_of(case, measured, site.rack) if site.rack else None
    found = Answer(
        case=case,
        rack=site.rack,
        lam=site.demand.lam if isinstance(site.demand, Exponential) else None,
        reading=measured.note if measured else None,
        busiest_requests_pct=100 * float(site.demand(PARETO_SLOTS)),
        chosen=next(policies[name] for name in reversed(curves) if curves[name] is site.stored),
        policies=list(policies.values()),
        fits=_fits(site, times["Full turnover"]) if has_items else [],
        estimates=estimates(site.rack) if site.rack else [],
        layouts=curves,
        stock=stock,
        aisles_for_stock=aisles_for_stock(stock, site.rack) if stock and site.rack else None,
        turnover=turnover,
        time_range=time_range(turnover.data, site.shape) if has_range(turnover.data) else None,
        today=site.today,
        today_limit=today_limit,
    )
    return replace(found, waits=_waits(found, site)) if with_waits else found


def _today(
    today: Today, rack: Rack, random: CycleTimes | RackTimes, case: SiteCase
) -> tuple[Policy, float]:
    """Its row and its limit. It has the aisles that it has, and they do not share alike."""
    times, by_aisle = layout_times(today.by_cell, rack)
    shares = today.aisle_shares
    rates = [crane_throughput(each, case.dual_share, case.utilisation) for each in by_aisle]
    limit = min(np.array([rate.loads_per_hour for rate in rates]) / shares[shares > 0])
    rate = crane_throughput(times, case.dual_share, case.utilisation)
    return replace(_policy(TODAY, None, times, random, case), throughput=rate), float(limit)


def with_spreads(found: Answer) -> Answer:
    """On a continuous rack, with the distribution's figures for each policy."""
    from cranecycle.model.times.spread import Spread

    shape = found.case.shape
    return replace(
        found, spreads={n: Spread.of(curve, shape) for n, curve in found.layouts.items()}
    )


def stock_of(case: SiteCase, measured: Empirical | None, rack: Rack) -> float | None:
    """Slots that add up to 1 or 100 are likely shares. They count only if they fill an aisle."""
    slots = (measured.stock if measured else None) or 0
    if any(abs(slots / whole - 1) < 0.005 for whole in (1, 100)):
        if aisles_for_stock(slots, rack) == 1:
            slots = 0
        else:
            warnings.warn(
                f"the slots add up to {slots:g}, taken as the stock; if they are percentages, "
                "put % in their heading",
                InputWarning,
                stacklevel=1,
            )
    return max(slots, float(case.capacity or 0)) or None


def _waits(found: Answer, site: Warehouse) -> tuple[Waiting, ...]:
    """In the aisles that the rate needs, in some more, and in those that hold the stock."""
    required, rate = found.case.required, found.chosen.throughput
    if not (site.rack and required and rate and rate.aisles):
        return ()
    counts = {*more_aisles(rate.aisles), max(found.aisles_for_stock or 0, rate.aisles)}
    return tuple(waiting(site.stored, site.rack, required, aisles) for aisles in sorted(counts))


def waiting(curve: Curve, rack: Rack, required: float, aisles: int) -> Waiting:
    """The queue if the `required` loads per hour arrive at random, and spread over the `aisles`."""
    rate = required / aisles
    try:
        queue, enough = poisson_queue(curve, rack, max(rate, LEAST_RATE), requests=_REQUESTS)
    except InputError as error:
        return Waiting(aisles, rate, None, error.cause)
    warning = "the queue seldom empties, so the waits are unsure" if enough > _REQUESTS else None
    return Waiting(aisles, rate, queue, warning)


def baseline(site: Warehouse) -> CycleTimes | RackTimes:
    """What savings are against: random storage over the whole rack, however full it is."""
    return rack_times(RANDOM, site.rack.full()) if site.rack else site.times(RANDOM)


def assigned(case: SiteCase, site: Warehouse, measured: Empirical, layout: ClassBased) -> Policy:
    """`layout` once each item is in one class, which moves the borders and may empty a class."""
    classes = layout.assign(measured, ranked=True) - 1
    slots, requests = (
        np.bincount(classes, amount[measured.ranking], layout.shares.size) / amount.sum()
        for amount in (measured.slots, measured.demand)
    )
    ends = np.cumsum(slots[slots > 0])
    whole = ClassBased.cut(measured, np.append(0, ends / ends[-1]))
    policy = _policy("As assigned", whole, site.times(whole), baseline(site), case)
    return replace(policy, request_shares=requests.tolist(), slot_shares=slots.tolist())


def best_name(classes: int) -> str:
    return f"Best {classes} classes" if classes > 1 else "One class"


def own_name(case: SiteCase) -> str:
    """That of the case's own policy among its `layouts`."""
    if isinstance(case.classes, list):
        return "Given classes"
    return best_name(case.classes) if case.classes else "Full turnover"


def _policy(
    name: str,
    curve: Curve | None,
    times: CycleTimes | RackTimes,
    random: CycleTimes | RackTimes,
    case: SiteCase,
) -> Policy:
    duty = case.dual_share, case.utilisation, case.required
    return Policy.of(
        name,
        times,
        random,
        dual_sd=times.dual_sd if isinstance(times, RackTimes) else None,
        throughput=crane_throughput(times, *duty) if isinstance(times, RackTimes) else None,
        request_shares=curve.shares.tolist() if isinstance(curve, ClassBased) else None,
        slot_shares=curve.slot_shares.tolist() if isinstance(curve, ClassBased) else None,
        storage=times.storage if isinstance(times, RackTimes) else None,
        retrieval=times.retrieval if isinstance(times, RackTimes) else None,
    )


def _fits(site: Warehouse, exact: CycleTimes | RackTimes) -> list[Fit]:
    curves = {"Least squares": fit_exponential(site.demand, "least_squares")}
    if site.demand(PARETO_SLOTS) < 1:  # No λ reaches 100%.
        curves = {"30% point": fit_exponential(site.demand, "point")} | curves
    fits = []
    for method, curve in curves.items():
        times = site.times(curve)
        errors = -saving_pct(times.single, exact.single), -saving_pct(times.dual, exact.dual)
        fits.append(Fit(method, curve.lam, *errors))
    return fits
