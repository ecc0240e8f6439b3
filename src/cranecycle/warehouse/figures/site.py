"""A warehouse at a glance: its curve with the fits, and its rack face coloured by demand."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from cranecycle.article.figures.style import BLUE, GREEN, VERMILION, new_figure
from cranecycle.ground.checks import Floats
from cranecycle.model.curves import Exponential
from cranecycle.readers.case_curves import Turnover
from cranecycle.warehouse.policies import Fit
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.rack.cycles import Cells
from cranecycle.warehouse.site import Warehouse


def site_figure(site: Warehouse, fits: list[Fit]) -> Figure:
    figure = new_figure(height=2.6)
    left, right = figure.subplots(1, 2, width_ratios=[1, 1.1])
    slots = np.linspace(0, 1, 801) ** 2
    _demand(left, site.turnover, slots)
    if site.stored is not site.demand:
        left.plot(100 * slots, 100 * site.stored(slots), "-.", color=GREEN, label="In classes")
    for fit, colour, dashes in zip(fits, (BLUE, VERMILION), ("--", ":"), strict=False):
        label = f"{fit.method}, λ = {fit.lam:.3g}"
        left.plot(100 * slots, 100 * Exponential(fit.lam)(slots), dashes, color=colour, label=label)
    left.set(xlim=(0, 100), ylim=(0, 102))
    left.set(xlabel="Share of slots, busiest first (%)", ylabel="Share of requests (%)")
    left.legend(loc="lower right", fontsize=8, handlelength=1.6, borderaxespad=0)
    _rack_face(figure, right, site)
    return figure


def _demand(axes: Axes, turnover: Turnover, slots: Floats) -> None:
    """Measured items as a line and known points as dots, with any law that was fitted to them."""
    known = turnover.data.known_points
    if known:
        axes.plot(100 * known[0], 100 * known[1], "ko", markersize=3 if known[0].size < 30 else 1)
    if turnover.measured and not known:
        axes.plot(100 * slots, 100 * turnover.measured(slots), "k", label="Measured")
        if turnover.fitted_to:
            axes.plot(
                100 * slots, 100 * turnover.curve(slots), "--", color=BLUE, label="Fitted law"
            )
    else:
        axes.plot(100 * slots, 100 * turnover.curve(slots), "k", label="Demand")


def _rack_face(figure: Figure, axes: Axes, site: Warehouse) -> None:
    rack = site.rack or Rack(1, site.shape, 200, max(round(200 * site.shape), 1), 1, 1)
    cells = Cells(rack)
    empty = cells.used_corners[cells.ring] == 1
    relative = np.ma.array(cells.demand(site.stored) * rack.cells * rack.fill, mask=empty)
    high = max(relative.max(), 2)
    low = np.clip(relative.min(), high / 1000, 0.5)
    image = axes.imshow(
        relative.T.clip(low),
        origin="lower",
        extent=(0, rack.length, 0, rack.height),
        aspect="auto",
        cmap=colormaps["viridis"].with_extremes(bad="0.88"),
        norm=LogNorm(low, high),
        interpolation="nearest",
    )
    if empty.any():
        axes.set_title("Grey cells are empty", size=9)
    apart = rack.output_point != rack.io
    stations = {"In": rack.io, "Out": rack.output_point} if apart else {"I/O": rack.io}
    box = {"facecolor": "white", "linewidth": 0, "pad": 1}
    for (name, (x, y)), marker in zip(stations.items(), "os", strict=False):
        axes.plot(x, y, marker, color="white", markeredgecolor="black", markersize=7, clip_on=False)
        inward = 14 if x < rack.length / 2 else -14, 11 if y < rack.height / 2 else -11
        label = axes.annotate(name, (x, y), inward, textcoords="offset points", size=9, bbox=box)
        label.set(ha="center", va="center")
    unit = "m" if site.rack else "longer axis times"
    axes.set(xlabel=f"Along the aisle ({unit})", ylabel=f"Height ({unit})")
    bar = figure.colorbar(image, ticks=LogLocator(subs=(1, 2, 5)), format="%g")
    bar.set_label("Requests per slot (mean = 1)")
    bar.ax.yaxis.set_minor_formatter(NullFormatter())
