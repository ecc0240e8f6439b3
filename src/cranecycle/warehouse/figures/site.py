"""A warehouse at a glance: its curve with the fits, and its rack face coloured by demand.

With picks by location, today's rack face stands in the place of the curve.
"""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from cranecycle.article.figures.maps import mark_station
from cranecycle.article.figures.style import BLUE, GREEN, VERMILION, new_figure
from cranecycle.ground.checks import Floats
from cranecycle.model.curves import Exponential
from cranecycle.readers.case_curves import Turnover
from cranecycle.warehouse.policies import Fit
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.rack.cycles import Cells
from cranecycle.warehouse.site import Warehouse
from cranecycle.warehouse.today.layout import Today


def site_figure(site: Warehouse, fits: list[Fit]) -> Figure:
    if site.today and site.rack:
        return _today_and_reslotted(site, site.today, site.rack)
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
    rack = site.rack or Rack(1, site.shape, 200, max(round(200 * site.shape), 1), 1, 1)
    face = _stored_face(site, rack)
    _rack_faces(figure, [(right, face)], rack, "m" if site.rack else "longer axis times")
    if face.mask.any():
        right.set_title("Grey cells are empty", size=9)
    return figure


def _today_and_reslotted(site: Warehouse, today: Today, rack: Rack) -> Figure:
    """Both on one scale. Several aisles are shown as their mean."""
    figure = new_figure(height=2.6)
    left, right = figure.subplots(1, 2, sharey=True)
    faces = today.by_cell.sum(axis=0) * rack.cells * rack.fill, _stored_face(site, rack).data
    idle_in_grey = (np.ma.masked_equal(face, 0) for face in faces)
    _rack_faces(figure, list(zip((left, right), idle_in_grey, strict=True)), rack, "m")
    aisles = len(today.picks)
    left.set_title("Today" if aisles == 1 else f"Today, the mean of {aisles:,} aisles")
    policy = "full turnover" if site.stored is site.demand else "classes"
    right.set(title=f"Re-slotted by {policy}", ylabel="")
    if not all(face.all() for face in faces):
        figure.supxlabel("Grey cells have no picks", size=9)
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


def _stored_face(site: Warehouse, rack: Rack) -> np.ma.MaskedArray:
    """Requests per slot against their mean, without the empty cells."""
    cells = Cells(rack)
    empty = cells.used_corners[cells.ring] == 1
    return np.ma.array(cells.demand(site.stored) * rack.cells * rack.fill, mask=empty)


def _rack_faces(
    figure: Figure, panels: list[tuple[Axes, np.ma.MaskedArray]], rack: Rack, unit: str
) -> None:
    high = max(*(face.max() for _, face in panels), 2)
    low = np.clip(min(face.min() for _, face in panels), high / 1000, 0.5)
    apart = rack.output_point != rack.io
    stations = {"In": rack.io, "Out": rack.output_point} if apart else {"I/O": rack.io}
    for axes, face in panels:
        image = axes.imshow(
            face.T.clip(low),
            origin="lower",
            extent=(0, rack.length, 0, rack.height),
            aspect="auto",
            cmap=colormaps["viridis"].with_extremes(bad="0.88"),
            norm=LogNorm(low, high),
            interpolation="nearest",
        )
        for (name, point), marker in zip(stations.items(), "os", strict=False):
            mark_station(axes, name, point, (rack.length, rack.height), marker)
        axes.set(xlabel=f"Along the aisle ({unit})", ylabel=f"Height ({unit})")
    bar = figure.colorbar(image, ticks=LogLocator(subs=(1, 2, 5)), format="%g")
    bar.set_label("Requests per slot (mean = 1)")
    bar.ax.yaxis.set_minor_formatter(NullFormatter())
