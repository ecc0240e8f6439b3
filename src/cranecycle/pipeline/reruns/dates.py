"""Setting the dates of our files so that they tell Snakemake what their content says.

Snakemake runs a job if an input is newer than its oldest output, and fails one whose input is
dated in the future. Git and zip files set dates as they please. All dates are in nanoseconds.
"""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

_CLEARLY = 2 * 10**9
"""The coarsest file systems keep dates to two seconds."""


def leave_the_future(files: Iterable[str], now: int) -> None:
    for path in _existing(files):
        for follow in (True, False):  # Of a link, Snakemake looks at both dates.
            if path.stat(follow_symlinks=follow).st_mtime_ns > now:
                with suppress(PermissionError):  # Snakemake will name the file if it matters.
                    os.utime(path, ns=(now, now), follow_symlinks=follow)


def mark_stale(outputs: Iterable[str], now: int) -> None:
    """Make the outputs older than a key that is written `now`."""
    for path in _existing(outputs):
        if _date(path) > now - _CLEARLY:
            _set(path, now - _CLEARLY)


def mark_current(key: Path, inputs: Iterable[str], outputs: Iterable[str]) -> None:
    """Make the outputs as new as the inputs, and the key no newer than they."""
    newest_input = max(map(_date, _existing(inputs)), default=0)
    made = _existing(outputs)
    with suppress(PermissionError):  # Another user's files: at worst the job runs again.
        for path in made:
            if _date(path) < newest_input:
                _set(path, newest_input)
        if _date(key) > (oldest_output := min(map(_date, made))):
            _set(key, oldest_output)


def _existing(files: Iterable[str]) -> list[Path]:
    """For a folder that is an output, Snakemake goes by a hidden file in it."""
    paths = [path for path in map(Path, files) if path.exists()]
    markers = [path / ".snakemake_timestamp" for path in paths]
    return [m if m.exists() else path for path, m in zip(paths, markers, strict=True)]


def _date(path: Path) -> int:
    return max(path.stat().st_mtime_ns, path.lstat().st_mtime_ns)


def _set(path: Path, date: int) -> None:
    os.utime(path, ns=(date, date))
