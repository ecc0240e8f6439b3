"""A density of requests over the rack, seen from the aisle."""

import numpy as np
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure

from cranecycle.article.figures.maps import mark_station
from cranecycle.article.figures.style import TEXT_WIDTH, new_figure
from cranecycle.model.density import Requests

_STEEP = 30
"""A density with a higher peak gets a logarithmic scale."""
_FLATTEST = 0.3
"""A flatter rack is drawn taller than it is."""


def heat_map(requests: Requests) -> Figure:
    maps = {"Storage": requests.storage.in_cells()}
    if requests.retrieval is not requests.storage:
        maps["Retrieval"] = requests.retrieval.in_cells()
    peak = max(values.max() for values in maps.values())
    lowest = min(peak / 1000, 0.1) if peak > _STEEP else 0
    scale = LogNorm(lowest, peak) if lowest else Normalize(0, peak)
    tallness = max(requests.shape, _FLATTEST)
    figure = new_figure(TEXT_WIDTH if len(maps) > 1 else 3.9, max(0.7 + 2.3 * tallness, 1.9))
    figure.set_layout_engine("compressed")
    panels = figure.subplots(1, len(maps), sharey=True, squeeze=False)[0]
    for axes, (name, values) in zip(panels, maps.items(), strict=True):
        image = axes.imshow(
            np.maximum(values.T, lowest),
            origin="lower",
            extent=(0, 1, 0, requests.shape),
            aspect=tallness / requests.shape,
            norm=scale,
        )
        mark_station(axes, "I/O", requests.io, (1, requests.shape))
        axes.set(xlabel="Horizontal time $x$", title=name if len(maps) > 1 else "")
    panels[0].set_ylabel("Vertical time $y$")
    figure.colorbar(image, ax=panels, label="Density (mean = 1)", format="%g")
    return figure
