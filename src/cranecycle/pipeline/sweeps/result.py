"""The rows of a sweep, and the files that are made of them."""

from __future__ import annotations  # Or help() would spell out each type in full.

from collections.abc import Iterable, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cranecycle.article.table import to_csv
from cranecycle.ground import digits
from cranecycle.ground.files import write_text
from cranecycle.pipeline.sweeps.axis import Axis

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from cranecycle.ground.reading import Reading
    from cranecycle.pipeline.sweeps.rows import Row
    from cranecycle.pipeline.sweeps.tasks import Kind


class Sweep(list[dict[str, Any]]):
    """A list of rows, each a dictionary, as `sweep` gives it. pandas and Polars take it as it is.

    Parameters
    ----------
    rows : one for each combination, with the last key changing fastest
    axes : the varied keys, each with its `key`, its `cells` in the table, and their `labels`
    kind : "continuous", "rack" or "design"
    case : the part of the case that does not vary, in words
    notes : sentences on how the varied keys were understood
    readings : how each file was read

    Attributes
    ----------
    columns : the keys of each row, the varied ones first

    Examples
    --------
    >>> from tempfile import mkdtemp
    >>> from cranecycle import sweep
    >>> rows = sweep("80/30", {"classes": [2, 3]})
    >>> rows.columns[:3]
    ['classes', 'single_command', 'dual_command']
    >>> rows.to_csv(Path(mkdtemp(), "classes.csv"))
    """

    def __init__(
        self,
        rows: Iterable[Row],
        axes: Sequence[Axis],
        kind: Kind,
        case: str,
        notes: Sequence[str] = (),
        readings: Sequence[Reading] = (),
    ) -> None:
        super().__init__(rows)
        self.axes, self.kind, self.case = list(axes), kind, case
        self.notes, self.readings = list(notes), list(readings)
        self.columns = list(self[0])
        # The list is the user's to sort or shorten.
        self.in_grid_order = tuple(self)

    def to_csv(self, path: str | Path) -> None:
        """Write the rows to a file, with the digits that do not depend on the processor."""
        write_text(path, to_csv(self.columns, map(self._stored, self)))

    def plot(self, *paths: str | Path) -> Figure:
        """Draw all rows, and save the figure under each path, as PNG, PDF or SVG."""
        from cranecycle.article.figures.style import save
        from cranecycle.pipeline.sweeps.figure import sweep_figure

        figure = sweep_figure(self)
        save(figure, *paths)
        return figure

    def record(self) -> dict[str, Any]:
        return {
            "fixed": self.case,
            "kind": self.kind,
            "notes": self.notes,
            "axes": list(map(asdict, self.axes)),
            "rows": list(map(self._stored, self.in_grid_order)),
        }

    @classmethod
    def from_record(cls, record: dict[str, Any]) -> Sweep:
        axes = [Axis(**axis) for axis in record["axes"]]
        return cls(record["rows"], axes, record["kind"], record["fixed"], record["notes"])

    def _stored(self, row: Row) -> Row:
        varied = self.columns[: len(self.axes)]
        return {key: value if key in varied else _rounded(key, value) for key, value in row.items()}


def _rounded(column: str, value: object) -> object:
    if not isinstance(value, float):
        return value
    if "saving" in column:  # A difference of times, so its error is absolute.
        value = round(value, digits.EXACT - 3)
    return digits.significant(value, digits.REPLAYED if "wait" in column else digits.EXACT)
