"""The interactive figure: every value that it can show, as text, and its first state."""

import json
from pathlib import Path
from string import Template

import numpy as np

from cranecycle.article.html.insert import Insert
from cranecycle.model.curves import RANDOM, Exponential
from cranecycle.model.times import CycleTimes, cycle_times, saving_pct
from cranecycle.paper.results import Explorer

_SLIDERS = {"requests": range(60, 96, 5), "items": range(10, 41, 10), "shape": range(20, 101, 10)}
_FIRST = {"requests": 80, "items": 30, "shape": 100}


def explorer_values() -> Explorer:
    """The shape's slider counts in hundredths. The curve is drawn on a square of 1000."""
    random = {b: cycle_times(RANDOM, b / 100) for b in _SLIDERS["shape"]}
    slots = np.linspace(0, 1, 33) ** 2
    values: Explorer = {
        "shapes": {str(b): [f"{b / 100:.1f}", *_times(times)] for b, times in random.items()},
        "cases": {},
        "times": {},
    }
    for case in (f"{r}/{i}" for r in _SLIDERS["requests"] for i in _SLIDERS["items"]):
        curve = Exponential.from_pareto(case)
        points = np.column_stack([slots, curve(slots)]).ravel()
        values["cases"][case] = [f"{curve.lam:.4f}", " ".join(f"{1000 * x:.0f}" for x in points)]
        for b, base in random.items():
            times = cycle_times(curve, b / 100)
            savings = saving_pct(times.single, base.single), saving_pct(times.dual, base.dual)
            values["times"][f"{case} {b}"] = [*_times(times), *(f"{s:z.2f}" for s in savings)]
    return values


def _times(times: CycleTimes) -> list[str]:
    return [f"{times.single:.4f}", f"{times.dual:.4f}"]


def explorer(values: Explorer) -> Insert:
    """The figure for the web page, where it follows Table 1."""
    return Insert("tab:table1", explorer_html(values), _own("explorer.css"))


def explorer_html(values: Explorer) -> str:
    """It shows the first state without its script."""
    case = "{requests}/{items}".format(**_FIRST)
    shape = str(_FIRST["shape"])
    shown = [*values["cases"][case], *values["shapes"][shape], *values["times"][f"{case} {shape}"]]
    names = "lam points b random_single random_dual single dual single_saving dual_saving"
    ranges = {
        f"{name}_range": f'min="{stops[0]}" max="{stops[-1]}" step="{stops.step}"'
        for name, stops in _SLIDERS.items()
    }
    return Template(_own("explorer.html")).substitute(
        dict(zip(names.split(), shown, strict=True)) | _FIRST | ranges,
        values=json.dumps(values, separators=(",", ":")),
        script=_own("explorer.js"),
    )


def _own(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")
