"""How far a command has come, on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import Progress

_REFRESH, _PATIENCE = 0.1, 5
"""Seconds: between two looks of the bar, and between two lines where there is no terminal."""


@contextmanager
def showing_share_done(what: str) -> Iterator[Callable[[float], None]]:
    """Yield the function to call with the share done. No thread draws, as the work may fork."""
    console = Console(stderr=True)
    on_screen = console.is_terminal
    bar = Progress(console=console, transient=True, auto_refresh=False, disable=not on_screen)
    task = bar.add_task(what, total=1)
    last = time.monotonic()

    def show(share: float) -> None:
        nonlocal last
        if time.monotonic() - last < (_REFRESH if on_screen else _PATIENCE):
            return
        last = time.monotonic()
        if on_screen:
            bar.update(task, completed=share, refresh=True)
        else:
            print(f"{what}: {share:.0%} done", file=sys.stderr)

    with bar:
        yield show
