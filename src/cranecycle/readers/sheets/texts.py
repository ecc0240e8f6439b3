"""Telling which texts are the same, so that each is matched or cleaned only once."""

import re
import unicodedata
from functools import lru_cache

import numpy as np
import polars as pl
from numpy.typing import NDArray

LETTERS_WITHOUT_A_BASE = {"ß": "ss", "ł": "l", "ø": "o", "æ": "ae", "ı": "i", "ς": "σ"}
_BASES = str.maketrans(LETTERS_WITHOUT_A_BASE)


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Text without case, accents, punctuation or padding.

    >>> plain(" Größe\\n(Stück) ")
    'grosse stuck'
    """
    letters = unicodedata.normalize("NFKD", text).lower().translate(_BASES)
    letters = "".join(c for c in letters if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", letters))


def factorize(texts: pl.Series) -> tuple[pl.Series, NDArray[np.uint32]]:
    """The distinct texts in order of appearance, and the position of every text among them.

    >>> distinct, ids = factorize(pl.Series(["b", None, "b", "a"]))
    >>> distinct.to_list(), ids.tolist()
    (['b', '', 'a'], [0, 1, 0, 2])
    """
    # Categories of its own keep this column out of the table that Polars shares in a process.
    kind = pl.Categorical(pl.Categories.random())
    frame = texts.rename("text").to_frame().lazy()
    coded = frame.select(pl.col("text").fill_null("").cast(kind)).collect().to_series()
    # Threads hand out the codes in any order, so they are numbered again.
    distinct = coded.unique(maintain_order=True)
    codes = distinct.to_physical().to_numpy()
    positions = np.zeros(int(codes.max(initial=0)) + 1, dtype=np.uint32)
    positions[codes] = np.arange(len(codes))
    return distinct.cast(pl.String), pl.Series(positions).gather(coded.to_physical()).to_numpy()
