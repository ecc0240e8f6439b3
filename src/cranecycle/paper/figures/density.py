"""Figure 2: the density of requests over the rack."""

import numpy as np
from matplotlib.figure import Figure
from mpl_toolkits.mplot3d import Axes3D

from cranecycle.article.figures.style import HALF, new_figure
from cranecycle.model.closed_form import density
from cranecycle.paper.results import Featured


def density_surface(study: Featured) -> Figure:
    figure = new_figure(*HALF)
    figure.set_layout_engine("none")
    axes: Axes3D = figure.add_axes((0.04, 0.07, 0.96, 1.0), projection="3d")
    x, y = np.meshgrid(np.linspace(0, 1, 26), np.linspace(0, 1, 26))
    height = density(study["lambda"], x, y)
    axes.plot_surface(
        x, y, height, cmap="Blues", vmin=-2, edgecolor="0.15", linewidth=0.2, rstride=1, cstride=1
    )
    axes.view_init(elev=20, azim=32)
    axes.set_box_aspect((1, 1, 0.7), zoom=1.02)
    axes.set(xlim=(0, 1), ylim=(0, 1))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_ticks([0, 0.5, 1], ["0", "0.5", "1"])
    axes.set_zlim(0, height.max())
    axes.tick_params(pad=-2)
    axes.set_xlabel("Horizontal time $x$", labelpad=-4)
    axes.set_ylabel("Vertical time $y$", labelpad=-4)
    axes.zaxis.set_rotate_label(False)
    axes.set_zlabel("Density $f(x, y)$", labelpad=-7, rotation=90)
    axes.locator_params("z", nbins=4)
    # The walls tie the vertical axis to the peak, which stands in the far corner.
    for axis in (axes.xaxis, axes.yaxis, axes.zaxis):
        axis.pane.set(facecolor="white", edgecolor="black", linewidth=0.6, alpha=1)
    axes.grid(False)
    return figure
