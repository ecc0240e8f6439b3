"""Figures 3 to 6: the regions of the rack, drawn from the definitions that the audit integrates."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Polygon
from numpy.typing import NDArray

from cranecycle.article.figures import style
from cranecycle.errors import InputError
from cranecycle.paper.audit import regions
from cranecycle.paper.audit.regions import Partition, Region, x, x1, y, y1

# Where X1 is drawn: chosen so that the smallest region still holds its letter.
_EXAMPLE = {regions.K: (0.53, 0.25), regions.H: (0.71, 0.43)}

# One tint for each travel time, far enough apart to be told apart in grey.
_TIMES = {
    y1 - y: ("$y_1 - y_2$", 0.55),
    x - x1: ("$x_2 - x_1$", 0.22),
    y - y1: ("$y_2 - y_1$", 0.38),
    x1 - x: ("$x_1 - x_2$", 0.09),
}
_LIGHT, _DARK = 0.12, 0.38

# The room that a label needs, as a share of the rack's side. A thinner ring goes without one.
_LINE, _WORD = 0.08, 0.26


def unit_square() -> Figure:
    """Figure 3: the regions A and B, with the one-way time in each."""
    figure, axes = _one_rack()
    for part, tint in zip(regions.A_AND_B.parts, (_LIGHT, _DARK), strict=True):
        _draw(axes, _corners(part), tint)
        _label(axes, _centroid(_corners(part)), f"${part.name}$\n$T_1 = {part.time}$")
    return figure


def class_rings(borders: Sequence[float]) -> Figure:
    """Figure 4: the classes, from their outer borders as travel times, t_1 < ... < t_n = 1."""
    edges = [0.0, *map(float, borders)]
    if not (all(a < b for a, b in pairwise(edges)) and np.isclose(edges[-1], 1)):
        raise InputError(f"the borders {edges[1:]} do not rise from 0 to 1; try [0.3, 0.6, 1]")
    figure, axes = _one_rack()
    tints = np.linspace(0.55, 0.09, len(borders))
    ticks: dict[float, str] = {}
    for number, (inner, outer) in enumerate(pairwise(edges), start=1):
        in_a, in_b = (_corners(half) for half in regions.ring(inner, outer))
        # The halves meet on the diagonal, which is no border of a class, so draw them as one.
        _draw(axes, np.vstack([in_b[:3], in_a[2:], in_a[:1]]), tints[number - 1])
        if outer - inner >= _LINE:
            text = f"class {number}" if outer >= _WORD else str(number)
            _label(axes, np.array([outer, inner + outer]) / 2, text)
        if min(outer - max(ticks, default=0), 1 - outer) >= _LINE:
            ticks[outer] = f"$t_{{{number}}}$"
    _ticks(axes, ticks)
    return figure


def near_and_far() -> Figure:
    """Figure 5(a): B cut into K, near the I/O point, and H, far from it."""
    figure, axes = _one_rack()
    _label(axes, _centroid(_corners(regions.A)), "$A$", colour=style.GREY)
    rules = ("$x + y \\leq 1$", "$x + y > 1$")
    for part, tint, rule in zip(regions.K_AND_H.parts, (_DARK, _LIGHT), rules, strict=True):
        _draw(axes, _corners(part), tint)
        _label(axes, _centroid(_corners(part)), f"${part.name}$\n{rule}")
    return figure


def regions_of_b() -> Figure:
    """Figure 5(b): the seven regions of B, for X1 in K as in the paper, and for X1 in H."""
    return _two_racks(regions.B_FROM_K, regions.B_FROM_H)


def regions_of_a() -> Figure:
    """Figure 6: the three regions of A, for X1 in K as in the paper, and for X1 in H."""
    return _two_racks(regions.A_FROM_K, regions.A_FROM_H)


def _one_rack() -> tuple[Figure, Axes]:
    figure = style.new_figure(*style.HALF)
    return figure, _rack(figure.subplots(), "x", "y")


def _two_racks(*partitions: Partition) -> Figure:
    figure = style.new_figure(style.TEXT_WIDTH, 2.7)
    for axes, partition in zip(figure.subplots(1, 2), partitions, strict=True):
        _from_x1(_rack(axes, "x_2", "y_2"), partition)
    return figure


def _rack(axes: Axes, across: str, up: str) -> Axes:
    axes.set(xlim=(0, 1), ylim=(0, 1), aspect="equal")
    axes.set(xlabel=f"Horizontal travel time ${across}$", ylabel=f"Vertical travel time ${up}$")
    _ticks(axes, {0.5: "0.5"})
    axes.spines[:].set_visible(True)
    axes.plot(0, 0, "s", color="black", markersize=5, clip_on=False, zorder=4)
    return axes


def _ticks(axes: Axes, between: dict[float, str]) -> None:
    places = [0, *between, 1]
    axes.set_xticks(places, ["I/O", *between.values(), "1"])
    axes.set_yticks(places, ["0", *between.values(), "1"])


def _from_x1(axes: Axes, partition: Partition) -> None:
    assert partition.start is not None
    start = _EXAMPLE[partition.start]
    axes.set_title(f"$\\mathbf{{X}}_1$ in ${partition.start.name}$")
    for part in partition.parts:
        corners = _corners(part, start)
        _draw(axes, corners, _TIMES[part.time][1], _TIMES[part.time][0])
        _label(axes, _centroid(corners), f"${part.name}$")
    key = {patch.get_label(): patch for patch in axes.patches}
    in_a = partition.whole == regions.A
    corner: Literal["lower right", "upper left"] = "lower right" if in_a else "upper left"
    axes.legend(key.values(), map(str, key), loc=corner, title="Time $T_2$", handlelength=1.4)
    if in_a:
        # The border between b and c lies on a diagonal through X1: show where it comes from.
        foot = (sum(start) / 2,) * 2
        axes.plot(*np.transpose([start, foot]), ":", color="black", linewidth=0.8)
    axes.plot(*start, "o", color="black", markeredgecolor="white", markersize=6, zorder=4)
    axes.annotate(
        r"$\mathbf{X}_1$", start, (0, -7), textcoords="offset points", ha="center", va="top", size=9
    )


def _corners(region: Region, start: tuple[float, float] = (0, 0)) -> NDArray[np.float64]:
    place = {x1: start[0], y1: start[1]}
    return np.array([[value.subs(place) for value in corner] for corner in region.corners], float)


def _draw(axes: Axes, corners: NDArray[np.float64], tint: float, label: str = "") -> None:
    colour = tuple(1 - tint * (1 - np.array(to_rgb(style.BLUE))))
    axes.add_patch(Polygon(corners, facecolor=colour, edgecolor="black", lw=0.6, label=label))


def _label(axes: Axes, place: NDArray[np.float64], text: str, colour: str = "black") -> None:
    axes.text(place[0], place[1], text, color=colour, ha="center", va="center")


def _centroid(corners: NDArray[np.float64]) -> NDArray[np.float64]:
    """The centre of area, from the triangles between each edge and the origin."""
    following = np.roll(corners, -1, axis=0)
    areas = corners[:, 0] * following[:, 1] - corners[:, 1] * following[:, 0]
    return np.asarray(np.average((corners + following) / 3, axis=0, weights=areas))
