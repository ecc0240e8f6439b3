"""How a message names an option: as a key, or on the command line as a flag."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal

Spelling = Literal["keys", "flags"]

_SPELLING: ContextVar[Spelling] = ContextVar("spelling", default="keys")


@contextmanager
def options_as(spelling: Spelling) -> Iterator[None]:
    """Within the block, this is how the user has typed the options."""
    before = _SPELLING.set(spelling)
    try:
        yield
    finally:
        _SPELLING.reset(before)


def option(key: str) -> str:
    """The option of this key, as the user has typed it or would.

    >>> with options_as("flags"):
    ...     option("dual_share")
    '--dual-share'
    >>> option("dual_share")
    'dual_share'
    """
    return as_flag(key) if _SPELLING.get() == "flags" else key


def as_flag(key: str) -> str:
    return "--" + key.replace("_", "-")
