"""What the commands share: printing sentences and tables, and checking a file to be written."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Column
from rich.table import Table as RichTable

from cranecycle.article.table import Table
from cranecycle.errors import InputError
from cranecycle.ground.reading import Reading
from cranecycle.readers.case_keys import CaseKeys

PICTURES = (".png", ".pdf", ".svg")


def check_output(option: str, path: Path | None, suffixes: tuple[str, ...], case: CaseKeys) -> None:
    if path is None:
        return
    if path.exists() and any(Path(f).exists() and path.samefile(f) for f in case.files):
        raise InputError(f"{option} {path} would overwrite an input; choose another name")
    if path.suffix.lower() not in suffixes or path.is_dir():
        raise InputError(
            f"{option} cannot write {path}; name a file ending in {' or '.join(suffixes)}"
        )


@contextmanager
def warnings_last() -> Iterator[None]:
    """Hold the block's warnings back, so that its output does not push them off the screen."""
    try:
        with warnings.catch_warnings(record=True) as caught:
            yield
    finally:
        with suppress(OSError):  # Python tells of a full disk or a closed pipe as it exits.
            sys.stdout.flush()
        for warning in caught:
            warnings.warn(warning.message, stacklevel=1)


def say(*lines: str) -> None:
    console = _console()
    console.print(*lines, sep="\n", soft_wrap=not console.is_terminal)


def say_what_was_read(reading: Reading | None, as_json: bool) -> None:
    """The first line of an answer from a file, where a misreading cannot be overlooked."""
    if reading and as_json:
        print(reading.gist, file=sys.stderr)
    elif reading:
        say(reading.gist)


def show(table: Table) -> None:
    """Print a table after an empty line, unless it has no rows."""
    if not table.rows:
        return
    console = _console()
    first, *others = table.header
    if table.plain().index("\n") > console.width:
        others = [title.replace(" ", "\n") for title in others]
    # A narrow terminal may fold a cell, but must never cut digits off.
    columns = [Column(title, justify="right", overflow="fold") for title in others]
    drawn = RichTable(
        Column(first, overflow="fold"),
        *columns,
        box=box.SIMPLE_HEAD,
        padding=(0, 0, 0, 1),
        pad_edge=False,
        show_edge=False,
    )
    for row in table.rows:
        drawn.add_row(*row)
    console.print("", drawn)


def _console() -> Console:
    return Console(markup=False, emoji=False, highlight=False)
