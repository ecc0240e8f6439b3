"""The entry point of the workflow's scripts."""

import sys
from collections.abc import Callable

from cranecycle.errors import InputError
from cranecycle.pipeline.locking import enter_job


class JobError(Exception):
    """A failed check or tool. The message says all there is to say."""


def run(main: Callable[..., None]) -> None:
    """Call `main` with the command line's arguments. A known failure is a message, no traceback."""
    enter_job()
    try:
        main(*sys.argv[1:])
    except (InputError, JobError) as error:
        sys.exit(f"Error: {error}")
