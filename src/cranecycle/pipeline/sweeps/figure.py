"""A sweep as lines or bars. A single panel shows two results, and several panels show the first."""

from functools import cached_property
from math import ceil, prod

import numpy as np
from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from cranecycle.article.figures.labels import case_label
from cranecycle.article.figures.style import COLOURS, DASHES, GREY, new_figure
from cranecycle.pipeline.sweeps.result import Sweep
from cranecycle.pipeline.sweeps.view import Measure, Places, View, combinations, measures, thinned

_MOST_LINES, _MOST_PANELS, _MOST_BARS = 12, 12, 36
_MOST_MARKERS, _MOST_TICKS = 12, 5
_MARKERS = "os^vDP"
_HATCHES = "", "////", "....", "xxxx", "\\\\\\\\", "++++"
_WIDE_SPAN = 100
"""Values that span more than this factor get a logarithmic axis."""
_LINE_OF_TEXT = 0.17
"""Inches."""


def sweep_figure(sweep: Sweep) -> Figure:
    return _Drawing(View.of(sweep)).figure()


class _Drawing:
    """Of the keys that do not run along, the first gives the `series` and the rest the `panels`."""

    def __init__(self, view: View) -> None:
        self.view = view
        self.has_lines = view.along.is_numeric and len(view.along) > 1
        self.series = combinations(view.others[:1], _MOST_LINES if self.has_lines else len(COLOURS))
        self.panels = combinations(view.others[1:], _MOST_PANELS if self.has_lines else 4)
        most = len(view.along) if self.has_lines else _MOST_BARS // len(self.series)
        self.along = thinned(view.order, most)

    def figure(self) -> Figure:
        first, second = measures(self.view.sweep)
        has_panels = len(self.panels) > 1
        shown = (
            [(first, panel) for panel in self.panels] if has_panels else [(first, {}), (second, {})]
        )
        columns = self._columns() if has_panels else 2
        rows = ceil(len(shown) / columns)
        figure = new_figure(height=self._height(rows))
        grid = figure.subplots(
            rows, columns, squeeze=False, sharex=has_panels, sharey=has_panels or not self.has_lines
        )
        for number, (axes, (measure, panel)) in enumerate(zip(grid.flat, shown, strict=False)):
            handles = (self._lines if self.has_lines else self._bars)(axes, measure, panel)
            axes.set_title(self._title(panel))
            is_lowest, is_leftmost = number + columns >= len(shown), number % columns == 0
            axes.tick_params(labelbottom=is_lowest)
            if not is_lowest:
                axes.set_xlabel("")
            if not is_leftmost and (has_panels or not self.has_lines):
                axes.set_ylabel("")
        for axes in grid.flat[len(shown) :]:
            axes.remove()
        self._legend(figure, handles)
        if remarks := self._remarks():
            figure.suptitle(remarks, size=9, color=GREY)
        return figure

    def _columns(self) -> int:
        """If several keys give the panels, the last runs across and the others down."""
        across = len({panel[self.view.others[-1].key] for panel in self.panels})
        if 1 < across <= 3:
            return across
        return 2 if len(self.panels) == 4 else 3

    def _height(self, rows: int) -> float:
        titles = _LINE_OF_TEXT * len(self.view.others[1:])
        legend = 0.4 + sum(_LINE_OF_TEXT * (1 + name.count("\n")) for name in self._names()) * 1.15
        panel = 1.4 if self.has_lines else len(self.along) * (0.15 * len(self.series) + 0.2)
        remarks = _LINE_OF_TEXT if self._remarks() else 0
        return max(rows * (panel + titles) + 0.45, legend, 1.3) + remarks

    def _values(self, measure: Measure, places: Places) -> np.ndarray:
        return np.array(self.view.values(measure, places, self.along), float)

    def _lines(self, axes: Axes, measure: Measure, panel: Places) -> list[Artist]:
        along = self.view.along
        x = np.array([float(along.labels[place]) for place in self.along])
        handles: list[Artist] = []
        for number, series in enumerate(self.series):
            y = self._values(measure, panel | series)
            has_markers = x.size <= _MOST_MARKERS or np.isnan(y).any()
            (line,) = axes.plot(x, y, DASHES[number % len(DASHES)], color=self._colour(number))
            # Hollow, so that equal numbers of aisles do not hide each other.
            line.set(
                marker=_MARKERS[number % len(_MARKERS)] if has_markers else "", fillstyle="none"
            )
            handles.append(line)
        self._mark_along(axes)
        if measure.column == "aisles":
            axes.yaxis.set_major_locator(MaxNLocator(5, integer=True, min_n_ticks=1))
        axes.set(xlabel=case_label(along.title), ylabel=measure.title)
        return handles

    def _mark_along(self, axes: Axes) -> None:
        """A few even steps get a tick each. A value that allows no design does not count."""
        x = self._possible_values
        steps = np.diff(x)
        if 0 < x.size <= _MOST_TICKS and np.allclose(steps, steps[:1]):
            axes.set_xticks(x)
        elif x.size and x[0] > 0 and x[-1] > _WIDE_SPAN * x[0] and np.median(x) < x[-1] / 5:
            axes.set_xscale("log")
            axes.xaxis.set_major_locator(LogLocator(numticks=4))
            axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))
            axes.xaxis.set_minor_formatter(NullFormatter())
        else:
            whole = bool((x % 1 == 0).all())
            axes.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], integer=whole))

    @cached_property
    def _possible_values(self) -> np.ndarray:
        first, _ = measures(self.view.sweep)
        lines = [self._values(first, panel | line) for panel in self.panels for line in self.series]
        x = np.array([float(self.view.along.labels[place]) for place in self.along])
        return x[~np.isnan(lines).all(axis=0)]

    def _bars(self, axes: Axes, measure: Measure, panel: Places) -> list[Artist]:
        """They lie, so that long names can be read."""
        along = self.view.along
        thickness = 0.8 / len(self.series)
        places = np.arange(len(self.along))
        handles: list[Artist] = []
        for number, series in enumerate(self.series):
            values = self._values(measure, panel | series)
            middles = places - 0.4 + thickness * (number + 0.5)
            bars = axes.barh(
                middles,
                np.nan_to_num(values),
                thickness,
                color=COLOURS[number],
                hatch=_HATCHES[number],
                edgecolor="white",
                linewidth=0,
            )
            texts = ["none" if np.isnan(value) else f"{value:{measure.form}}" for value in values]
            axes.bar_label(bars, texts, padding=2)
            handles.append(bars[0])
        axes.set_yticks(places, [case_label(along.labels[place]) for place in self.along])
        axes.tick_params("y", length=0)
        axes.set(ylim=(places.size - 0.5, -0.5), xmargin=0.25)
        axes.xaxis.set_major_locator(MaxNLocator(4, integer=measure.column == "aisles"))
        axes.set(xlabel=measure.title, ylabel=case_label(along.title))
        return handles

    def _colour(self, number: int) -> str | tuple[float, ...]:
        if len(self.series) <= len(COLOURS):
            return COLOURS[number]
        return tuple(colormaps["viridis"](0.9 * number / (len(self.series) - 1)))

    def _names(self) -> list[str]:
        return [
            case_label(axis.labels[series[axis.key]])
            for axis in self.view.others[:1]
            for series in self.series
        ]

    def _title(self, panel: Places) -> str:
        return "\n".join(case_label(axis.named(panel[axis.key])) for axis in self.view.others[1:])

    def _legend(self, figure: Figure, handles: list[Artist]) -> None:
        if self.view.others:
            title = case_label(self.view.others[0].title)
            figure.legend(handles, self._names(), title=title, loc="outside right center")

    def _remarks(self) -> str:
        """On what the figure leaves out."""
        series = "lines" if self.has_lines else "bars in a group"
        counts = {
            "groups": (len(self.along), len(self.view.along)),
            series: (len(self.series), prod(map(len, self.view.others[:1]))),
            "panels": (len(self.panels), prod(map(len, self.view.others[1:]))),
        }
        cut = [f"{few} of {many:,} {noun}" for noun, (few, many) in counts.items() if few < many]
        said = [f"Shown are {', '.join(cut)}."] if cut else []
        rows = self.view.sweep.in_grid_order
        if impossible := sum(bool(row.get("reason")) for row in rows):
            said.append(f"Impossible: {impossible:,} of {len(rows):,} designs.")
        return " ".join(said)
