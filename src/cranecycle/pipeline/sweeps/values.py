"""The values that a key takes, from a list, from text with commas, or from a range."""

import re
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from numbers import Number
from pathlib import Path, PurePath
from typing import Any

from cranecycle.errors import InputError
from cranecycle.readers.yaml_text import parse_yaml

MAX_ROWS = 10**5

Typed = str | list[Any] | dict[str, Any] | None
"""A value as the config's reader leaves it: all text, for the key's own checks to convert."""

_NUMBER = r"([-+]?(?:\d+(?:_\d+)*\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)"
_WITH_UNIT = rf"\s*{_NUMBER}\s*((?:[^\d\s.,:_][^:]*?)?)\s*"
_RANGE = re.compile(rf"{_WITH_UNIT}:{_WITH_UNIT}(?::{_WITH_UNIT})?")
_ONE_VALUE = re.compile(r"""(?:\[[^\]]*\]|\{[^}]*\}|"[^"]*"|[^,])+""")


def values_of(key: str, given: object) -> list[Typed]:
    """`none` leaves the key out, and so does `full` for classes, which is full turnover.

    >>> values_of("shape", "0.2:0.6:0.2,1"), values_of("classes", [2, [0.8, 0.2], "full"])
    (['0.2', '0.4', '0.6', '1'], ['2', ['0.8', '0.2'], None])
    >>> values_of("speed_x", "120:240:60 m/min"), values_of("pareto", "60/30:80/30:20")
    (['120 m/min', '180 m/min', '240 m/min'], ['60/30', '80/30'])
    """
    if isinstance(given, str):
        entries: Iterable[object] = _split(given)
    elif isinstance(given, set | frozenset):
        entries = sorted(given, key=str)
    elif isinstance(given, Iterable) and not isinstance(given, Mapping):
        entries = given
    else:
        entries = [] if given is None else [given]
    values: list[Typed] = []
    for entry in map(as_typed, entries):
        values += _expanded(key, entry)
        if len(values) > MAX_ROWS:
            raise too_many(len(values))
    if not values:
        raise InputError("it has no values; give some, as in 2,3,5 or 0.2:1:0.2")
    return values


def as_typed(value: object) -> Typed:
    """Python's values as a config would have them."""
    if value is None:
        return None
    if isinstance(value, str | Number | PurePath):
        return str(value)
    if isinstance(value, Mapping):
        return {str(key): as_typed(each) for key, each in value.items()}
    if isinstance(value, Iterable):
        return list(map(as_typed, value))
    raise InputError(
        f"{value!r:.60} is not a value that a config could have; give numbers, texts and paths, as "
        "in {'pareto': '80/30', 'rack': 'rack.yaml'}"
    )


def as_text(value: Typed) -> str:
    """As it would be typed.

    >>> as_text(["0.8", "0.2"]), as_text({"a": "0.12"}), as_text(None)
    ('[0.8, 0.2]', '{a: 0.12}', 'none')
    """
    if isinstance(value, list):
        return f"[{', '.join(map(as_text, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {as_text(each)}" for key, each in value.items()) + "}"
    return "none" if value is None else value.strip()


def number_and_unit(value: Typed) -> tuple[str, str] | None:
    found = re.fullmatch(_WITH_UNIT, value) if isinstance(value, str) else None
    return (found[1], found[2]) if found else None


def too_many(rows: int) -> InputError:
    return InputError(
        f"that makes {rows:,} rows, and the limit is {MAX_ROWS:,}; take longer steps or fewer keys"
    )


def _split(text: str) -> Iterator[object]:
    """At the commas outside brackets and double quotes."""
    if "," in text and len(text) < 250 and Path(text).is_file():
        yield text
        return
    for part in filter(None, map(str.strip, _ONE_VALUE.findall(text))):
        if re.fullmatch(r"0\d\d(?!\d)\D*", part) and not Path(part).is_file():
            raise InputError(f"a comma split a number before {part}; write 1000 for a thousand")
        if part[0] + part[-1] in ("[]", "{}"):
            yield parse_yaml(part, part)
        else:
            yield part.strip('"')


def _expanded(key: str, value: Typed) -> list[Typed]:
    if not isinstance(value, str):
        return [value]
    word = value.strip().lower()
    if word == "none" or (key == "classes" and word in ("full", "full turnover")):
        return [None]
    if key == "classes" and re.fullmatch(r"0?\.\d+", word):
        raise InputError(f"{word} is a share; put the shares of one layout in brackets: [0.8,0.2]")
    # The rows of a file are written as 3:14, and a pareto case is mistyped as 80:30.
    has_own_colon = key == "rows" or (key in ("pareto", "power") and "/" not in value)
    found = None if has_own_colon else _RANGE.fullmatch(value)
    return [*_range(value, found)] if found else [value]


def _range(text: str, found: re.Match[str]) -> Iterator[str]:
    """In decimals, so that 0.1 + 0.2 is 0.3. The last step is shorter if it must be."""
    first, last = Decimal(found[1]), Decimal(found[3])
    units = set(filter(None, [found[2], found[4], found[6]]))
    if len(units) > 1:
        raise InputError(f"the range {text} has several units; give all its parts the same")
    if found[5] is None and (first % 1 or last % 1):
        raise InputError(f"the range {text} has no step; write it as first:last:step")
    step = abs(Decimal(found[5] or 1))
    if not step:
        raise InputError(f"the range {text} has a step of 0; write it as first:last:step")
    if step > abs(last - first) > 0:
        raise InputError(f"the step of {text} is longer than the range; write first:last:step")
    steps = (abs(last - first) / step).to_integral_value("ROUND_CEILING")
    if steps >= MAX_ROWS:
        raise too_many(int(steps) + 1)
    unit = "".join(units)
    unit = f" {unit}" if unit[:1].isalpha() else unit
    numbers = (first + n * step.copy_sign(last - first) for n in range(int(steps)))
    return (f"{number.normalize():f}{unit}" for number in (*numbers, last))
