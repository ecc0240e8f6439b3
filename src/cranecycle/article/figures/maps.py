"""Marks on a map of a rectangle."""

from matplotlib.axes import Axes

Point = tuple[float, float]


def mark_station(axes: Axes, name: str, point: Point, size: Point, marker: str = "o") -> None:
    """Its label lies towards the middle of the rectangle from (0, 0) to `size`."""
    x, y = point
    axes.plot(x, y, marker, color="white", markeredgecolor="black", markersize=7, clip_on=False)
    inward = 14 if x < size[0] / 2 else -14, 11 if y < size[1] / 2 else -11
    box = {"facecolor": "white", "linewidth": 0, "pad": 1}
    label = axes.annotate(name, point, inward, textcoords="offset points", size=9, bbox=box)
    label.set(ha="center", va="center")
