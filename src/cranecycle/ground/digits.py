"""The digits that results are stored with, which leave out those that vary with the processor."""

import math

EXACT = 12
"""Significant digits of an exact time. Processors differ from the fifteenth on."""
REPLAYED = 5
"""Those of a replay, where another seed moves the third or the fourth."""
ERROR = 3
"""Those of a standard error."""


def significant(number: float, digits: int) -> float:
    """Rounded to that many significant digits.

    >>> significant(0.000149031367, 3), significant(-0.0, 3)
    (0.000149, 0.0)
    """
    return float(f"{number:z.{digits}g}")


def with_error(estimate: float, error: float) -> tuple[float, float]:
    """An estimate and its standard error, both to the place of the error's last stored digit.

    >>> with_error(1.3333402201376694, 0.00014903136703838893)
    (1.33334, 0.000149)
    """
    if not (error and math.isfinite(error)):
        return significant(estimate, EXACT), error
    place = ERROR - 1 - math.floor(math.log10(error))
    return significant(round(estimate, place), EXACT), round(error, place)


def replayed(record: object, digits: int = REPLAYED) -> object:
    """A replay's record with all its floats rounded; under a key `exact…`, as exact times are.

    >>> replayed({"exact_single": 4 / 3, "waits": [100 / 3], "slots": 123456})
    {'exact_single': 1.33333333333, 'waits': [33.333], 'slots': 123456}
    """
    if isinstance(record, dict):
        return {
            key: replayed(value, EXACT if key.startswith("exact") else digits)
            for key, value in record.items()
        }
    if isinstance(record, list | tuple):
        return [replayed(value, digits) for value in record]
    return significant(record, digits) if isinstance(record, float) else record
