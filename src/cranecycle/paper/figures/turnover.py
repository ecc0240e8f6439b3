"""Figure 1: the turnover curve of every case."""

import zlib
from collections import Counter
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cranecycle.article.figures.labels import case_label, short_key
from cranecycle.article.figures.style import (
    BLUE,
    COLOURS,
    DASHES,
    GREEN,
    GREY,
    HALF,
    ORANGE,
    PURPLE,
    SKY,
    VERMILION,
    new_figure,
)
from cranecycle.paper.results import Row

MAX_LABELLED = 30
_RANKED_AT = 18  # Percent of items.

_OF_THE_PAPER = {
    "90/30": (BLUE, "-"),
    "80/30": (VERMILION, "--"),
    "70/30": (GREEN, "-."),
    "60/30": (PURPLE, ":"),
    "Random": (GREY, "-"),
}
# The rest of Okabe and Ito's palette, and the darker colours of Paul Tol's muted one.
_OTHER_COLOURS = (
    "#000000",
    ORANGE,
    SKY,
    "#332288",
    "#117733",
    "#882255",
    "#999933",
    "#AA4499",
    "#44AA99",
    "#CC6677",
)
_OTHER_DASHES = *DASHES, (0, (7, 1.5)), (0, (4, 1, 1, 1, 1, 1))


def share_axes(axes: Axes, of: str) -> None:
    axes.set(xlim=(0, 100), ylim=(0, 102))
    axes.set(xlabel=f"Share of {of}, busiest first (%)", ylabel="Share of requests (%)")


def turnover_curves(rows: list[Row]) -> Figure:
    """The key lists the curves from the top down."""
    curves = [100 * np.array(row["curve"]) for row in rows]
    heights = np.array([np.interp(_RANKED_AT, *curve) for curve in curves])
    order = np.argsort(-heights, kind="stable")
    labels = [case_label(row["case"]) for row in rows]
    inside = short_key([row["case"] for row in rows])
    # Too many for a key: all are drawn, and an even selection of them is named.
    named = order[np.unique(np.linspace(0, len(rows) - 1, MAX_LABELLED).round().astype(int))]
    lines = sum(labels[i].count("\n") + 1 for i in named)
    height = float(np.clip(0.17 * lines + 0.4, 2.6 if len(rows) <= len(COLOURS) else 4, 7.5))
    figure = new_figure(*HALF) if inside else new_figure(height=height)
    axes = figure.add_subplot()
    share_axes(axes, "items" if all(row["lambda"] is not None for row in rows) else "slots")
    for i in np.setdiff1d(order, named):
        axes.plot(*curves[i], color="0.8", linewidth=0.5)
    handles = []
    looks = _looks([rows[i] for i in sorted(named)])
    for i in named:
        colour, dashes = looks[rows[i]["case"]]
        handles += axes.plot(*curves[i], color=colour, linestyle=dashes)
        if points := rows[i].get("points") or list(filter(None, [rows[i]["point"]])):
            size = 4 if len(rows) <= len(COLOURS) else 3
            axes.plot(*100 * np.array(points).T, "o", color=colour, markersize=size, zorder=3)
    texts = [labels[i] for i in named]
    if inside:
        axes.legend(handles, texts, loc="lower right", labelspacing=0.15, borderaxespad=0)
    else:
        title = f"{len(named)} of {len(rows)} cases" if len(named) < len(rows) else None
        spacing: dict[str, Any] = {"labelspacing": 0.25, "handlelength": 3}
        figure.legend(handles, texts, loc="outside right upper", title=title, **spacing)
    return figure


def _looks(rows: list[Row]) -> dict[str, tuple[str, Any]]:
    """A case's colour follows from its name alone. Cases of one colour differ in their dashes."""
    looks: dict[str, tuple[str, Any]] = {}
    taken = Counter[str]()
    for name in (row["case"] for row in rows):
        if name in _OF_THE_PAPER:
            looks[name] = _OF_THE_PAPER[name]
            continue
        number = zlib.crc32(name.encode()) % len(_OTHER_COLOURS)
        colour = _OTHER_COLOURS[number]
        looks[name] = colour, _OTHER_DASHES[(number + taken[colour]) % len(_OTHER_DASHES)]
        taken[colour] += 1
    return looks
