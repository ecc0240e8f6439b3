"""What the library raises and warns with."""

import errno
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches

OUT_OF_MEMORY = (
    "the memory ran out; in a log, count pallets or totes rather than pieces, or take fewer days, "
    "or else allow more memory"
)


def system_problem(error: OSError) -> str:
    """What failed, and the way out. An error that names no file is one of the standard output."""
    way_out = "check the path and its rights"
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        way_out = "the disk is full, so free some space or write to another one"
    return f"{error.filename or 'standard output'}: {error.strerror}; {way_out}"


class InputError(ValueError):
    """Bad input. The message is one line that names the value, the cause and the way out.

    A question about a file also has `choices`: each answer as it is typed, with what it would take.

    Parameters
    ----------
    args : the message
    way_out : the message's end, where a caller needs the attribute `cause` without it

    Examples
    --------
    >>> error = InputError("shape is 2", way_out="give 0.5")
    >>> str(error), error.cause
    ('shape is 2; give 0.5', 'shape is 2')
    """

    def __init__(self, *args: object, way_out: str = "") -> None:
        super().__init__(*args)
        self.cause = str(self)
        if way_out:
            self.args = (f"{self.cause}; {way_out}",)


class QuestionError(InputError):
    """A file leaves something open, and an option settles it.

    `about` names that option, if there is just one. `choices` pairs each answer, as it is typed,
    with what it would take from the file.
    """

    def __init__(
        self,
        cause: str,
        way_out: str = "",
        choices: Sequence[tuple[str, str]] = (),
        about: str = "",
    ) -> None:
        super().__init__(cause, way_out=way_out)
        self.choices, self.about = choices, about


class InputWarning(UserWarning):
    """Input that was used, but not all of it or not as it stood.

    Examples
    --------
    >>> import warnings
    >>> from cranecycle import Exponential
    >>> with warnings.catch_warnings(action="error", category=InputWarning):
    ...     Exponential.from_pareto("0.8/0.2")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    cranecycle.errors.InputWarning: ... if you meant shares of one, write 80/20
    """


class JobError(Exception):
    """A failed check or tool. The message says all there is to say."""


@contextmanager
def naming(place: object) -> Iterator[None]:
    """Put `place`, such as a file, before the message of an `InputError` raised in the block."""
    try:
        yield
    except InputError as error:
        error.args, error.cause = (f"{place}: {error}",), f"{place}: {error.cause}"
        raise


def suggestion(word: str, known: Iterable[str]) -> str:
    """The way out of a misspelling: the nearest known word, or else all of them.

    >>> suggestion("lamda", ["lambda", "shape"])
    "did you mean 'lambda'?"
    """
    known = list(known)
    if nearest := get_close_matches(word.lower(), known, n=1):
        return f"did you mean {nearest[0]!r}?"
    return f"choose from {', '.join(known)}"
