"""What an answer says of its curve: the law and its fit, and what points leave open."""

import math

from cranecycle.ground.phrases import counted, parameter_values
from cranecycle.model.curves import RANDOM, Points
from cranecycle.model.times import CycleTimes, cycle_times, saving_pct
from cranecycle.readers.case_curves import Turnover
from cranecycle.readers.curve_keys import CurveKeys, is_the_papers, law_of

TimeRange = tuple[CycleTimes, CycleTimes]


def nature(case: CurveKeys, turnover: Turnover | None) -> str:
    """Nothing for items as they were measured, nor for the paper's curve as the paper gives it."""
    if turnover is None or is_the_papers(case) or case.lam is not None:
        return ""
    known = turnover.data.known_points
    are_items = getattr(turnover.data, "slots_assumed", True)
    shares = " Shares of items are taken as shares of slots." if known and are_items else ""
    if law := law_of(case):
        values = parameter_values(turnover.curve.parameters)
        return f"The law is {law}, with {values}{_fit(turnover)}.{shares}"
    if known:
        classes = counted(known[0].size + 1, "class")
        return f"With points alone, full turnover is only these {classes}.{shares}"
    return ""


def _fit(turnover: Turnover) -> str:
    if (misfit := turnover.misfit) is None:
        return ""
    data = _points(turnover) if turnover.data.known_points else "the measured demand"
    if misfit == 0:
        return f"; it passes through {data} with no misfit"
    return f"; its largest misfit to {data} is {100 * misfit:.2g}% of the requests"


def range_line(turnover: Turnover, bounds: TimeRange, shape: float, on_rack: bool) -> str:
    """The bounds are for the continuous rack, so on a real one only the saving means something."""
    low, high = bounds
    curves = f"Over all concave curves through {_points(turnover)}"
    single = f"full turnover's single command takes {low.single:.4f} to {high.single:.4f}"
    if math.isnan(low.dual):
        return f"{curves}, {single}; a dual one has no known range here."
    random = cycle_times(RANDOM, shape).dual
    saves = f"{saving_pct(high.dual, random):z.1f}% to {saving_pct(low.dual, random):z.1f}%"
    if on_rack:
        return f"{curves}, full turnover saves {saves} of a square rack's dual travel."
    dual = f"its dual one {low.dual:.4f} to {high.dual:.4f}"
    return f"{curves}, {single}, and {dual}, which saves {saves}."


def range_record(bounds: TimeRange) -> dict[str, list[float]]:
    """Without the dual command, where that has no bounds."""
    low, high = bounds
    both = {"single_command": [low.single, high.single], "dual_command": [low.dual, high.dual]}
    return {key: ends for key, ends in both.items() if not math.isnan(ends[0])}


def _points(turnover: Turnover) -> str:
    data = turnover.data
    if isinstance(data, Points) and len(data.texts) == 1:
        return data.texts[0]
    return "the points" if isinstance(data, Points) else "the borders of the classes"
