"""Setting the dates of our files so that they tell Snakemake what their content says.

Snakemake runs a job if an input is newer than its oldest output, and fails one whose input is
dated in the future. Git and zip files set dates as they please. All dates are in nanoseconds.
"""

import atexit
import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from cranecycle.pipeline.reruns.judging import Job, outputs_of
from cranecycle.pipeline.reruns.receipts import Key

_CLEARLY = 2 * 10**9
"""The coarsest file systems keep dates to two seconds."""


def tell(jobs: list[Job], now: int) -> None:
    """The `jobs` are in order. Of a file that none of them makes, only a future date changes."""
    _leave_the_future({file for job in jobs for file in job.key.inputs}, now)
    _date_our_files(jobs, now)


def tell_until_exit(jobs: list[Job], now: int) -> None:
    """For a dry run: no other file is touched, and the outputs get their dates back."""
    before = {path: path.stat().st_mtime_ns for path in _existing(outputs_of(jobs))}
    _date_our_files(jobs, now)
    for path, date in before.items():
        with suppress(OSError):  # A live build may have removed it.
            if (lent := path.stat().st_mtime_ns) != date:
                atexit.register(_put_back, path.absolute(), lent, date)


def _put_back(path: Path, lent: int, date: int) -> None:
    with suppress(OSError):
        if path.stat().st_mtime_ns == lent:  # Or else a live build has written it meanwhile.
            _set(path, date)


def _date_our_files(jobs: list[Job], now: int) -> None:
    _leave_the_future([*outputs_of(jobs), *(str(Key.path(job.name)) for job in jobs)], now)
    for job in jobs:
        if job.current:
            _mark_current(Key.path(job.name), job.key.inputs, job.key.outputs)
        else:
            _mark_stale(job.key.outputs, now)


def _leave_the_future(files: Iterable[str], now: int) -> None:
    for path in _existing(files):
        for follow in (True, False):  # Of a link, Snakemake looks at both dates.
            if path.stat(follow_symlinks=follow).st_mtime_ns > now:
                with suppress(PermissionError):  # Snakemake will name the file if it matters.
                    os.utime(path, ns=(now, now), follow_symlinks=follow)


def _mark_stale(outputs: Iterable[str], now: int) -> None:
    """Make the outputs older than a key that is written `now`."""
    for path in _existing(outputs):
        if _date(path) > now - _CLEARLY:
            _set(path, now - _CLEARLY)


def _mark_current(key: Path, inputs: Iterable[str], outputs: Iterable[str]) -> None:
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
