"""Reducing a long column to its distinct values, so that each is cleaned only once."""

import numpy as np
import polars as pl
from numpy.typing import NDArray


def factorize(texts: pl.Series) -> tuple[pl.Series, NDArray[np.uint32]]:
    """The distinct texts in order of appearance, and the position of every text among them.

    >>> distinct, ids = factorize(pl.Series(["b", None, "b", "a"]))
    >>> distinct.to_list(), ids.tolist()
    (['b', '', 'a'], [0, 1, 0, 2])
    """
    frame = texts.rename("text").to_frame().lazy().select(pl.col("text").fill_null(""))
    distinct = frame.unique(maintain_order=True).collect().to_series()
    ids = frame.select(pl.col("text").cast(pl.Enum(distinct)).to_physical().cast(pl.UInt32))
    return distinct, ids.collect().to_series().to_numpy()
