"""The entry point of the workflow's scripts."""

import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from cranecycle.errors import (
    OUT_OF_MEMORY,
    InputError,
    InputWarning,
    JobError,
    QuestionError,
    system_problem,
)
from cranecycle.pipeline.locking import enter_job
from cranecycle.pipeline.reruns.reads import note_warning


def run(main: Callable[..., None]) -> None:
    """Call `main` with the command line's arguments. A known failure is a message, no traceback."""
    enter_job()
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", InputWarning)
            main(*sys.argv[1:])
    except (InputError, JobError) as error:
        sys.exit(f"Error: {error}")
    except MemoryError:
        sys.exit(f"Error: {OUT_OF_MEMORY}")
    except OSError as error:
        if not error.filename:
            raise
        sys.exit(f"Error: {system_problem(error)}")
    finally:
        for warning in caught:
            print(f"{warning.category.__name__}: {warning.message}")
            if issubclass(warning.category, InputWarning):
                note_warning(str(warning.message))


@contextmanager
def reading_case(label: str, keys: str, noun: str = "case") -> Iterator[list[str]]:
    """Name the case in each error and warning. After the block, the list has those for the report.

    `keys` is an example of options as the config has them.
    """
    for_the_report: list[str] = []
    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            yield for_the_report
    except InputError as error:
        is_question = isinstance(error, QuestionError)
        hint = f" (In the config, options are keys: {keys}.)" if is_question else ""
        raise InputError(f"{noun} {label!r}: {error}{hint}") from None
    for warning in caught:
        if issubclass(warning.category, InputWarning):
            for_the_report.append(f"Warning: {warning.message}.")
        warnings.warn(f"{noun} {label!r}: {warning.message}", warning.category, stacklevel=1)
