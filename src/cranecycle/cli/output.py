"""What the commands share: the order of an answer, and checking a file to be written."""

import json
import re
import shutil
import sys
import textwrap
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from cranecycle.article.table import Table
from cranecycle.cli.screen_table import table_lines
from cranecycle.errors import InputError
from cranecycle.ground.reading import Reading

PICTURES = (".png", ".pdf", ".svg")

_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=(?:s|m|min|hours)\b)")

_WIDTH_OF_TABLES = 100
"""Where there is no terminal. Sentences are then not wrapped at all."""


def check_output(
    option: str, path: Path | None, suffixes: tuple[str, ...], inputs: Iterable[str]
) -> None:
    if path is None:
        return
    if path.exists() and any(Path(f).exists() and path.samefile(f) for f in inputs):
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
        sys.stdout.flush()
    finally:
        for warning in caught:
            warnings.warn(warning.message, stacklevel=1)


def print_answer(
    answer: str,
    tables: Sequence[Table],
    notes: Sequence[str],
    *,
    reading: Reading | None = None,
    cautions: Sequence[str] = (),
    first: str = "",
    details: Sequence[str] = (),
    with_details: bool = False,
    names: int = 1,
) -> None:
    """The answer, its tables, what they rest on, and the warnings: one order for every command.

    A line on what was read stands above the answer, where a misreading cannot be overlooked. Only
    what must be said `first` goes before it. `details` are the method's standing caveats. The
    first columns of a table are the `names` of its rows.
    """
    _say(first, reading.gist if reading else "", answer)
    for table in tables:
        if table.rows:
            print("", *table_lines(table, _width() or _WIDTH_OF_TABLES, names), sep="\n")
    print()
    said = list(filter(None, [*notes, *details] if with_details else notes))
    if details and not with_details:
        said[-1] += " --details says more."
    _say(*said)
    if reading:
        for line in (str(reading) if with_details else reading.table).splitlines():
            print(wrapped(line, indent=4))
    if cautions:
        print()
        _say(*(f"Warning: {caution}" for caution in cautions))


def print_json(record: object, reading: Reading | None = None, notes: Iterable[str] = ()) -> None:
    """What is not part of the `record` goes to standard error."""
    read = [reading.gist, str(reading)] if reading else []
    for line in filter(None, [*read, *notes]):
        print(line, file=sys.stderr)
    print(json.dumps(record, indent=2))


def wrapped(text: str, indent: int = 0) -> str:
    """To the terminal, or to the variable COLUMNS. No path or flag breaks, nor a number's unit."""
    if not (width := _width()):
        return text
    glued = _BEFORE_A_UNIT.sub("\0", text)
    lines = textwrap.fill(
        glued, width, subsequent_indent=" " * indent, break_long_words=False, break_on_hyphens=False
    )
    return lines.replace("\0", " ")


def _say(*paragraphs: str) -> None:
    for paragraph in filter(None, paragraphs):
        print(wrapped(paragraph))


def _width() -> int:
    return shutil.get_terminal_size(fallback=(0, 0)).columns
