"""What one pareto point leaves open: the curves through it, their savings and their tails."""

from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cranecycle.article.figures.style import COLOURS, DASHES, GREY, HALF, new_figure
from cranecycle.model.curves import LAWS
from cranecycle.paper.figures.turnover import share_axes
from cranecycle.paper.results import LawsThroughAPoint, Point, Study

_POSSIBLE = "0.88"


def through_a_point(study: Study) -> Figure:
    laws = study["through_featured"]
    figure = new_figure(height=1.95)
    left, right = figure.subplots(1, 2, width_ratios=[1, 1.15])
    _allowed_region(left, laws["point"])
    _ranges(right, laws)
    looks = zip(cycle(COLOURS), cycle(DASHES), cycle("osD^v"))
    # Each law has a line of its own in a bar, since some save nearly the same.
    lifts = np.linspace(0.25, -0.25, len(laws["rows"]))
    for row, curve, lift in zip(laws["rows"], laws["curves"], lifts, strict=True):
        colour, dashes, marker = next(looks)
        left.plot(*100 * np.array(curve), color=colour, linestyle=dashes)
        left.plot([], color=colour, linestyle=dashes, marker=marker, label=LAWS[row["law"]].title)
        savings = row["single_saving_pct"], row["dual_saving_pct"]
        right.plot(savings, [1 + lift, lift], marker, color=colour)
    point = tuple(100 * np.array(laws["point"]))
    left.plot(*point, "ko")
    left.annotate(study["featured"], point, (3, -4), textcoords="offset points", va="top")
    share_axes(left, "slots")
    left.legend(loc="lower right", labelspacing=0.15, borderaxespad=0)
    return figure


def dual_tail(study: Study) -> Figure:
    """A law has the look that it has among the laws through the point."""
    figure = new_figure(HALF[0], 1.85)
    axes = figure.add_subplot()
    looks = dict(zip(LAWS, zip(cycle(COLOURS), cycle(DASHES)), strict=False))
    for name, tail in study["tails"].items():
        colour, dashes = looks.get(name, (GREY, ":"))
        times, later = np.array(tail["later"])
        label = LAWS[name].title if name in LAWS else name
        axes.plot(times, 100 * later, color=colour, linestyle=dashes, label=label)
        axes.plot(tail["p95"], 5, "o", color=colour, markersize=3)
    axes.set(xlim=(0, 3), ylim=(0, 102))
    axes.set(xlabel="Dual command (traverse times)", ylabel="Longer cycles (%)")
    axes.legend(loc="upper right", labelspacing=0.15, borderaxespad=0, handlelength=1.5)
    return figure


def _allowed_region(axes: Axes, point: Point) -> None:
    """A concave curve lies above the chords to the point, and below their extensions beyond it."""
    items, requests = point
    slots = np.union1d([0, items, 1], items / requests)
    steep = np.minimum(slots * requests / items, 1)
    flat = requests + (slots - items) * (1 - requests) / (1 - items)
    axes.fill_between(100 * slots, 100 * steep, 100 * flat, color=_POSSIBLE, linewidth=0)


def _ranges(axes: Axes, laws: LawsThroughAPoint) -> None:
    for height, kind in enumerate(["dual", "single"]):
        least, most = laws["savings"][kind]
        bar = axes.barh(height, most - least, 0.72, least, color=_POSSIBLE)
        axes.bar_label(bar, [f"{most:.1f}"], padding=3)
        axes.annotate(
            f"{least:.1f}",
            (least, height),
            (-3, 0),
            textcoords="offset points",
            ha="right",
            va="center",
        )
    axes.set_yticks([0, 1], ["dual", "single"])
    axes.tick_params(axis="y", length=0)
    axes.set(xlim=(0, 100), xlabel="Saving (% of random time)", ylabel="Command")
