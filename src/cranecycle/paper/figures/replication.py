"""The main result: the cycle times against λ, with the printed values and the simulation."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cranecycle.article.figures.style import BLUE, VERMILION, new_figure
from cranecycle.model.closed_form import dual_command, single_command
from cranecycle.paper.comparison import Cell
from cranecycle.paper.results import Row

_CURVES = {
    "single": (single_command, "SC", BLUE, "o"),
    "dual": (dual_command, "DC", VERMILION, "s"),
}


def times_by_lambda(
    rows: list[Row], comparison: list[Mapping[str, Any]], checks: list[Mapping[str, Any]]
) -> Figure:
    """Cases outside the paper's model are left out. Printed savings get a panel of their own."""
    lams = {row["case"]: row["lambda"] or 0 for row in rows if _in_model(row)}
    papers = {row["paper_row"]: row["lambda"] or 0 for row in rows}
    cells = [Cell(**cell) for cell in comparison]
    savings = [cell for cell in cells if cell.is_saving]
    figure = new_figure(height=2.5)
    panels = figure.add_gridspec(1, 2, width_ratios=(3, 2), wspace=0.08)
    axes = figure.add_subplot(panels[0] if savings else panels[:])
    grid = np.geomspace(1, 1 + 1.15 * max([7, *lams.values()]), 300) - 1
    for formula, symbol, colour, _ in _CURVES.values():
        axes.plot(grid, formula(grid), color=colour)
        clear = (5, 4) if symbol == "DC" else (-24, -14)  # Above the upper curve, below the lower.
        axes.annotate(f"$E[{symbol}]$", (2, formula(2)), clear, textcoords="offset points")
    times = [cell for cell in cells if cell.quantity.endswith("command")]
    printed = [(papers[cell.case], float(cell.printed)) for cell in times]
    simulated = [(lams[c["case"]], c["estimate"]) for c in checks if c["case"] in lams]
    for label, points, marker in (("printed in 1990", printed, "o"), ("simulated", simulated, "+")):
        if points:
            look: dict[str, Any] = {"ms": 7, "mew": 0.7, "mfc": "none", "clip_on": False}
            axes.plot(*np.transpose(points), f"k{marker}", label=label, **look)
            axes.legend(loc="upper right")
    if grid[-1] > 25:
        axes.set_xscale("asinh", linear_width=3)
    axes.set(xlim=(0, grid[-1]), ylim=(0, 1.9))
    axes.set(xlabel=r"Skew of demand $\lambda$", ylabel="Travel time (traverse times)")
    if savings:
        _gaps(figure.add_subplot(panels[1]), savings)
    return figure


def _in_model(row: Row) -> bool:
    """Classes, another shape or a real rack move a case that has a λ off the curves."""
    lam = row["lambda"]
    return lam is not None and bool(np.isclose(row["dual_command"], dual_command(lam), 1e-7, 0))


def _gaps(axes: Axes, savings: list[Cell]) -> None:
    axes.axhspan(-0.005, 0.005, color="0.9", linewidth=0)
    for kind, (_, symbol, colour, marker) in _CURVES.items():
        gaps = {c.case: float(c.printed) - c.computed for c in savings if kind in c.quantity}
        axes.plot(list(gaps), list(gaps.values()), marker, color=colour, label=symbol)
    axes.margins(0.15)
    axes.set(xlabel="Pareto case", ylabel="Printed − computed saving (points)")
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 0.97), ncols=2, borderpad=0)
