"""The figures of the fixed comparisons, each half a line wide."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cranecycle.article.figures.style import BLUE, GREY, HALF, VERMILION, new_figure
from cranecycle.paper.figures.partitions import class_rings
from cranecycle.paper.figures.turnover import share_axes
from cranecycle.paper.results import Kind, Study

_KINDS: dict[Kind, tuple[str, str]] = {"single": ("SC", BLUE), "dual": ("DC", VERMILION)}


def three_classes(study: Study) -> Figure:
    """Figure 4, with the best three classes for single commands."""
    return class_rings(study["single"][2]["borders"])


def by_classes(study: Study) -> Figure:
    return _by_classes(study, "single", "dual")


def single_by_classes(study: Study) -> Figure:
    return _by_classes(study, "single")


def dual_by_classes(study: Study) -> Figure:
    return _by_classes(study, "dual")


def saving_by_shape(study: Study) -> Figure:
    figure = new_figure(HALF[0], 1.85)
    axes = figure.add_subplot()
    shapes = [row["shape"] for row in study["shapes"]]
    for kind, colour, dashes, side in (("single", BLUE, "-", 1), ("dual", VERMILION, "--", -1)):
        savings = [row[kind] for row in study["shapes"]]
        axes.plot(shapes, savings, dashes, color=colour)
        middle = len(shapes) // 2
        _label(axes, f"{kind} command", (shapes[middle], savings[middle]), side)
    axes.set(xlim=(0, 1), xlabel="Rack shape $b$", ylabel="Saving (%)")
    return figure


def two_laws(study: Study) -> Figure:
    figure = new_figure(*HALF)
    axes = figure.add_subplot()
    styles = (BLUE, "-"), (VERMILION, "--")
    for (name, law), (colour, dashes) in zip(study["laws"].items(), styles, strict=True):
        label = f"{name}: $E[DC]$ = {law['dual']:.3f}"
        axes.plot(*100 * np.array(law["curve"]), dashes, color=colour, label=label)
    point = 100 * np.array(study["point"])
    axes.plot(*point, "ko")
    axes.annotate(
        study["shared_point"], tuple(point), (4, -3), textcoords="offset points", va="top"
    )
    share_axes(axes, "slots")
    axes.legend(loc="lower right", handlelength=1.5, borderaxespad=0)
    return figure


def _by_classes(study: Study, *kinds: Kind) -> Figure:
    figure = new_figure(*HALF)
    axes = figure.add_subplot()
    for kind in kinds:
        symbol, colour = _KINDS[kind]
        counts, times = ([row[key] for row in study[kind]] for key in ("classes", "time"))
        line = "o-" if kind == "single" else "s--"
        axes.plot(counts, times, line, color=colour, markersize=3, label=f"$E[{symbol}]$")
        limit = axes.axhline(study["full"][kind], color=GREY, linestyle=":", linewidth=1)
    limit.set_label("full turnover")
    axes.legend(loc="upper right")
    axes.set(xticks=counts, xlabel="Number of classes", ylabel="Travel time (traverse times)")
    return figure


def _label(axes: Axes, text: str, point: tuple[float, float], side: int) -> None:
    """Above and to the right of the point, or below it and towards the left."""
    axes.annotate(
        text,
        point,
        (0, 3 * side),
        textcoords="offset points",
        ha="left" if side > 0 else "right",
        va="bottom" if side > 0 else "top",
    )
