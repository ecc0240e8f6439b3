"""What all settings share: no unknown keys, numbers as people type them, errors of one line."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal, InvalidOperation
from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from cranecycle.errors import InputError, suggestion
from cranecycle.ground.spelling import option


def _number(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    try:
        exact = Decimal(value)
    except InvalidOperation:
        exact = Decimal("nan")
    if not exact.is_finite() or exact.adjusted() > 300:
        raise InputError(
            f"{value!r} is not a number; write it as in 0.5, 1000000 or 1e6, with no unit or comma"
        )
    return int(exact) if exact == exact.to_integral_value() else float(exact)


def as_fraction(value: Any) -> Any:
    """A number, of which 85% is 0.85 to the last bit."""
    if isinstance(value, str) and value.strip().endswith("%"):
        return float(Decimal(str(_number(value.strip()[:-1]))) / 100)
    return _number(value)


def _share(value: Any) -> Any:
    share = as_fraction(value)
    if isinstance(value, str) and "%" not in value and share > 1:
        raise InputError(f"{value} is no share from 0 to 1; for a percentage, write {value}%")
    return share


Number = Annotated[float, BeforeValidator(_number)]
Whole = Annotated[int, BeforeValidator(_number)]
Share = Annotated[float, BeforeValidator(_share)]
"""As 0.85 or as 85%."""


def _problem(error: ErrorDetails) -> str:
    if error["type"] == "missing":
        return "this key is missing; add it"
    if error["type"] == "value_error":
        return str(error["ctx"]["error"])
    if error["input"] is None:
        return "this key has no value; give it one, or remove it"
    return f"got {error['input']!r:.60}, but the {error['msg'][0].lower()}{error['msg'][1:]}"


@contextmanager
def errors_of_one_line(source: str = "") -> Iterator[None]:
    """Turn pydantic's error into an `InputError` that names `source` and the place in it."""
    try:
        yield
    except ValidationError as failure:
        error = failure.errors()[0]
        place = [f"entry {part + 1}" if isinstance(part, int) else part for part in error["loc"]]
        problem = _problem(error)
        if place and not source:  # An option, which the problem may name already.
            name = option(place[0])
            place = [] if problem.startswith(name) else [name, *place[1:]]
        where = ", ".join(filter(None, [source, *place]))
        raise InputError(f"{where}: {problem}" if where else problem) from None


def unknown_key(key: object, value: object, way_out: str) -> InputError:
    if value is None and re.fullmatch(r"\d+", str(key)):
        return InputError(f"a comma split a number before {key}; write decimals with a point")
    return InputError(f"unknown key {key!r}; {way_out}")


class Settings(BaseModel):
    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        defer_build=True,
        coerce_numbers_to_str=True,
        str_strip_whitespace=True,
        serialize_by_alias=True,
    )

    @classmethod
    def checked(cls, content: Any, source: str = "") -> Self:
        """Validate `content`. The error names `source` and the place in it."""
        with errors_of_one_line(source):
            return cls.model_validate(content)

    @classmethod
    def fields_by_key(cls) -> dict[str, FieldInfo]:
        return {field.alias or name: field for name, field in cls.model_fields.items()}

    @classmethod
    def _as_mapping(cls, content: Any) -> Any:
        return content

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, content: Any) -> Any:
        content = cls._as_mapping(content)
        known = cls.fields_by_key()
        if not isinstance(content, dict):
            raise InputError(f"got {content!r:.60}; give keys and values, from {', '.join(known)}")
        for key, value in content.items():
            if key not in known:
                raise unknown_key(key, value, suggestion(str(key), known))
        return content
