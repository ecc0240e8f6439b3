"""Figure 1: the turnover curve of every case."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cranecycle.article.figures.labels import case_label, short_key
from cranecycle.article.figures.style import COLOURS, DASHES, GREY, HALF, new_figure
from cranecycle.paper.results import Row

MAX_LABELLED = 30
_RANKED_AT = 18  # Percent of items.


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
    height = float(np.clip(0.17 * lines + 0.4, 2.6, 7.5))
    figure = new_figure(*HALF) if inside else new_figure(height=height)
    axes = figure.add_subplot()
    share_axes(axes, "items" if all(row["lambda"] is not None for row in rows) else "slots")
    for i in np.setdiff1d(order, named):
        axes.plot(*curves[i], color="0.8", linewidth=0.5)
    handles = []
    for place, i in enumerate(named):
        many = colormaps["viridis"](0.85 * place / len(named))
        colour = COLOURS[place] if len(named) <= len(COLOURS) else many
        colour = GREY if rows[i]["paper_row"] == "Random" else colour
        dashes = DASHES[place % len(DASHES)]
        handles += axes.plot(*curves[i], color=colour, linestyle=dashes)
        if rows[i]["point"]:
            axes.plot(*100 * np.array(rows[i]["point"]), "o", color=colour, zorder=3)
    texts = [labels[i] for i in named]
    if inside:
        axes.legend(handles, texts, loc="lower right", labelspacing=0.15, borderaxespad=0)
    else:
        title = f"{len(named)} of {len(rows)} cases" if len(named) < len(rows) else None
        figure.legend(handles, texts, loc="outside right upper", title=title, labelspacing=0.25)
    return figure
