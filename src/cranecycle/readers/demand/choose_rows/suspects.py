"""The rows that may be totals, by their labels alone."""

import numpy as np

from cranecycle.ground.phrases import quoted
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.choose_rows.item_labels import Label, total_labels


class Suspects:
    """The rows that are `unnamed`, `called` Total in any cell, or `mentioning` a total."""

    def __init__(self, body: Body) -> None:
        labels = total_labels(body.names)
        called = {*body.rows_of(labels == Label.SAYS_TOTAL), *_called_total_elsewhere(body)}
        mentioning = body.rows_of(labels == Label.MENTIONS_TOTAL).tolist()
        if body.style.wordy:
            # Among names of several words, a row that is filled in like the others is an item.
            mentioning = [row for row in mentioning if body.has_gaps(row) is not False]
        self.unnamed = body.in_doubt(body.rows_of(body.names == ""))
        self.called = body.in_doubt(sorted(called))
        self.mentioning = body.in_doubt(mentioning)
        self.labelled = np.union1d(self.called, self.mentioning)
        self.all = np.union1d(self.labelled, self.unnamed)
        self.called_and_unnamed = np.intersect1d(self.called, self.unnamed)


def _called_total_elsewhere(body: Body) -> list[int]:
    """The rows with the word in another column than the item's."""
    item = body.columns.item
    found: list[int] = []
    for column in body.label_columns:
        words, ids = body.distinct(column)
        rows = np.flatnonzero((total_labels(words) == Label.SAYS_TOTAL)[ids])
        if item is not None and column > item:
            # After a code that no other row has, the word describes an item.
            alone = rows[np.bincount(body.ids)[body.ids[rows]] == 1]
            rows = np.setdiff1d(rows, [row for row in alone if body.style.fits(body.name(row))])
        found.extend(rows)
    return found


def named(body: Body, row: int) -> str:
    """A row as a warning names it: 'Total' (row 12)."""
    return f"{quoted(body.name(row))} ({body.where(row)})"


def either_way(body: Body, row: int) -> str:
    """The two options by which the user settles whether a row is a total."""
    drop = body.down_to(row - 1)
    if body.columns.item is not None and (row != body.ends()[1] or body.grid.names):
        drop = body.layout.where(body.columns.item, f"!={body.name(row)}")
    return f"give {drop} if it is a total, or {body.keep(row)} if it is an item"
