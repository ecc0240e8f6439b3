"""The report's fixed comparisons: classes, rack shapes, turnover laws and their tails."""

from dataclasses import asdict

import numpy as np

from cranecycle.ground.digits import significant
from cranecycle.model.classes.search import Objective, best_classes
from cranecycle.model.curves import RANDOM, Curve, Exponential, PowerLaw
from cranecycle.model.pareto import Pareto
from cranecycle.model.times import cycle_times, saving_pct
from cranecycle.model.times.distribution import cycle_distribution
from cranecycle.paper.laws import through_a_point
from cranecycle.paper.results import BestClasses, DualTail, Study

# Figures are drawn from these values, so they keep only the digits that their methods resolve.
_TIME_DIGITS, _BORDER_DIGITS = 9, 5
_DECIMALS = 4


def study(featured: str, shared_point: str) -> Study:
    """`featured` is the pareto case to vary, and both laws pass through `shared_point`."""
    curve = Exponential.from_pareto(featured)
    slots = np.linspace(0, 1, 201) ** 3
    laws = {
        "exponential": Exponential.from_pareto(shared_point),
        "power law": PowerLaw.from_pareto(shared_point),
    }
    return {
        "featured": featured,
        "lambda": curve.lam,
        "random": asdict(cycle_times(RANDOM)),
        "full": asdict(cycle_times(curve)),
        "single": [_classes(curve, n, "single") for n in range(1, 11)],
        "dual": [_classes(curve, n, "dual") for n in range(1, 11)],
        "shapes": [_shape(curve, b / 50) for b in range(1, 51)],
        "shared_point": shared_point,
        "point": Pareto.parse(shared_point).point,
        "laws": {
            name: {"dual": cycle_times(law).dual, "curve": [slots.tolist(), law(slots).tolist()]}
            for name, law in laws.items()
        },
        "through_featured": through_a_point(featured),
        "tails": {
            "random": _dual_tail(RANDOM),
            "exponential": _dual_tail(curve),
            "power": _dual_tail(PowerLaw.from_pareto(featured)),
        },
    }


def _dual_tail(curve: Curve) -> DualTail:
    dual = cycle_distribution(curve).dual
    times = np.linspace(0, 1, 61) ** 1.5 * 3  # A power law falls steeply at 0.
    return {
        "mean": significant(dual.mean(), _TIME_DIGITS),
        "sd": round(dual.std(), _DECIMALS),
        "p95": round(float(dual.ppf(0.95)), _DECIMALS),
        "later": [times.round(6).tolist(), (1 - dual.cdf(times)).round(_DECIMALS).tolist()],
    }


def _classes(curve: Curve, classes: int, objective: Objective) -> BestClasses:
    layout = best_classes(curve, classes, objective=objective)
    random, time, full = (getattr(cycle_times(c), objective) for c in (RANDOM, layout, curve))
    return {
        "classes": classes,
        "time": significant(time, _TIME_DIGITS),
        "won_pct": 100 * (random - time) / (random - full),
        "borders": [significant(border, _BORDER_DIGITS) for border in layout.borders()],
        "shares": layout.shares.tolist(),
    }


def _shape(curve: Curve, shape: float) -> dict[str, float]:
    times, random = cycle_times(curve, shape), cycle_times(RANDOM, shape)
    return {
        "shape": shape,
        "single": significant(saving_pct(times.single, random.single), _TIME_DIGITS),
        "dual": significant(saving_pct(times.dual, random.dual), _TIME_DIGITS),
    }
