"""The rows that may be totals, by their text alone."""

from dataclasses import dataclass
from functools import reduce
from typing import Self

import numpy as np
import polars as pl
from numpy.typing import NDArray

from cranecycle.demand.body import Body
from cranecycle.demand.labels import Label, total_labels


@dataclass(frozen=True)
class Suspects:
    unnamed: NDArray[np.intp]
    called: NDArray[np.intp]
    """The item is "Total" or the like."""
    mentioning: NDArray[np.intp]
    """The item has such a word among others."""
    marked: NDArray[np.intp]
    """Another column has such a word."""

    @classmethod
    def of(cls, body: Body) -> Self:
        labels = total_labels(body.names)
        marked = np.zeros(body.length, dtype=bool)
        for column in body.label_columns:
            cells = body.text[column]
            words = cells.filter(~cells.str.contains("[0-9]")).unique()
            words = words.filter(pl.Series(total_labels(words) == Label.SAYS_TOTAL))
            marked |= cells.is_in(words.implode()).fill_null(False).to_numpy()
        return cls(
            unnamed=body.rows_of(body.names == ""),
            called=body.rows_of(labels == Label.SAYS_TOTAL),
            mentioning=body.rows_of(labels == Label.MENTIONS_TOTAL),
            marked=np.flatnonzero(marked & body.account.kept),
        )

    @property
    def all(self) -> NDArray[np.intp]:
        return reduce(np.union1d, (self.unnamed, self.called, self.mentioning, self.marked))
