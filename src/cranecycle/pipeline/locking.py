"""Clearing the lock of a killed build, and never that of a live one.

Snakemake's lock is a file that outlives a killed process. The kernel's file locks do not, so each
build and each job holds one, shared, and only who can have it alone knows that all others are dead.
"""

import fcntl
import os
import shutil
import sys
from pathlib import Path

from cranecycle.pipeline.snakemake_internals import LOCKS

_STATE = Path(".snakemake")


def another_build_is_alive() -> bool:
    """False also on a file system without locks, where no one can tell."""
    builds = _open("builds.lock")
    try:
        fcntl.flock(builds, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return isinstance(error, BlockingIOError)
    finally:
        os.close(builds)
    return False


def enter_build() -> None:
    """Hold the builds' lock until this process ends, first clearing up if no other is alive."""
    builds = _open("builds.lock")
    if _lock(builds, fcntl.LOCK_EX | fcntl.LOCK_NB) and any(LOCKS.glob("*")):
        jobs = _open("jobs.lock")
        if not _lock(jobs, fcntl.LOCK_EX | fcntl.LOCK_NB):
            print("Waiting for the jobs of an interrupted build to end.", file=sys.stderr)
            _lock(jobs, fcntl.LOCK_EX)
        shutil.rmtree(LOCKS)
        for folder in ("figures", "tables", "paper", "results"):
            for scratch in Path(folder).rglob(".*.partial"):
                scratch.unlink()
        os.close(jobs)
    _lock(builds, fcntl.LOCK_SH)


def enter_job() -> None:
    """Hold the jobs' lock until this process ends: a job can outlive its build."""
    _lock(_open("jobs.lock"), fcntl.LOCK_SH)


def _open(name: str) -> int:
    _STATE.mkdir(exist_ok=True)
    return os.open(_STATE / name, os.O_RDWR | os.O_CREAT, 0o666)


def _lock(descriptor: int, mode: int) -> bool:
    """False if someone holds it, and also on a file system without locks, where no one can tell."""
    try:
        fcntl.flock(descriptor, mode)
    except OSError:
        return False
    return True
