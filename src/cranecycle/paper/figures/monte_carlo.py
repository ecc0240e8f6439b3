"""The simulation against the exact times: agreement and convergence.

Each entry of `checks` has the fields of a `Check`, as results/validation.json holds them.
"""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from cranecycle.article.figures.labels import case_label
from cranecycle.article.figures.style import BLUE, GREY, VERMILION, new_figure
from cranecycle.paper.validation import Z_LIMIT

_MAX_NAMED = 30
_LEAST_ERROR = 1e-11


def agreement(checks: list[dict[str, Any]]) -> Figure:
    """Each case's deviation in standard errors. Checks come in pairs, single then dual.

    A run that missed the rare long trips has no mark.
    """
    names = [case_label(check["case"]) for check in checks[::2]]
    named = len(names) <= _MAX_NAMED
    row_height = 0.3 if any("\n" in name for name in names) else 0.18
    figure = new_figure(height=min(1.1 + row_height * len(names), 7.5) if named else 4)
    axes = figure.add_subplot()
    places = np.arange(1, len(names) + 1)
    axes.axvspan(-2, 2, color="0.92", linewidth=0, label="within 2 standard errors")
    axes.axvline(0, color=GREY, linewidth=0.6)
    axes.axvline(-Z_LIMIT, color="black", linestyle="--", linewidth=0.8, label="limit")
    axes.axvline(Z_LIMIT, color="black", linestyle="--", linewidth=0.8)
    deviations = [np.nan if abs(c["z"]) > Z_LIMIT and c.get("passed") else c["z"] for c in checks]
    single, dual = deviations[::2], deviations[1::2]
    axes.plot(single, places, "o", color=BLUE, fillstyle="none", label="single command")
    axes.plot(dual, places, "s", color=VERMILION, markersize=3, label="dual command")
    axes.set(ylim=(len(names) + 0.6, 0.4), xlabel="Simulated − exact (standard errors)")
    if named:
        axes.set_yticks(places, names)
    else:
        axes.set_ylabel("Row of Table 1")
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    figure.legend(loc="outside upper right", ncols=4)
    return figure


def convergence(checks: list[dict[str, Any]], sobol: list[dict[str, Any]] | None = None) -> Figure:
    """The error of every case as cycles accumulate, and the standard error of the median case."""
    figure = new_figure(height=2.2)
    panels = figure.subplots(1, 2, sharey=True)
    methods = [("plain Monte Carlo", checks, VERMILION, "--"), ("Sobol points", sobol, BLUE, "-")]
    for first, axes in enumerate(panels):
        for name, group, colour, dashes in methods:
            if not group:
                continue
            histories = np.array([check["history"] for check in group[first::2]])
            cycles, estimates, errors = histories.T
            exact = np.array([check["exact"] for check in group[first::2]])
            scale = np.where(exact, exact, 1)
            gaps = np.maximum(np.abs(estimates - exact) / scale, _LEAST_ERROR)
            axes.loglog(cycles, gaps, dashes, color=colour, linewidth=0.4, alpha=0.5)
            typical = np.maximum(np.median(errors / scale, axis=1), _LEAST_ERROR)
            axes.loglog(cycles[:, 0], typical, dashes, color=colour, linewidth=1.8, label=name)
        axes.set(title=("Single command", "Dual command")[first], xlabel="Simulated cycles")
    panels[0].set_ylabel("Relative error")
    figure.legend(handles=panels[0].get_legend_handles_labels()[0], loc="outside right center")
    return figure
