"""What all settings share: no unknown keys, numbers as people type them, errors of one line."""

import re
from decimal import Decimal, InvalidOperation
from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator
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


Number = Annotated[float, BeforeValidator(_number)]
Whole = Annotated[int, BeforeValidator(_number)]


def _problem(error: ErrorDetails) -> str:
    if error["type"] == "missing":
        return "this key is missing; add it"
    if error["type"] == "value_error":
        return str(error["ctx"]["error"])
    if error["input"] is None:
        return "this key has no value; give it one, or remove it"
    return f"got {error['input']!r:.60}, but the {error['msg'][0].lower()}{error['msg'][1:]}"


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
        try:
            return cls.model_validate(content)
        except ValidationError as failure:
            error = failure.errors()[0]
            place = [
                f"entry {part + 1}" if isinstance(part, int) else part for part in error["loc"]
            ]
            problem = _problem(error)
            if place and not source:  # An option, which the problem may name already.
                name = option(place[0])
                place = [] if problem.startswith(name) else [name, *place[1:]]
            where = ", ".join(filter(None, [source, *place]))
            raise InputError(f"{where}: {problem}" if where else problem) from None

    @classmethod
    def _as_mapping(cls, content: Any) -> Any:
        return content

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, content: Any) -> Any:
        content = cls._as_mapping(content)
        known = [field.alias or name for name, field in cls.model_fields.items()]
        if not isinstance(content, dict):
            raise InputError(f"got {content!r:.60}; give keys and values, from {', '.join(known)}")
        for key, value in content.items():
            if key in known:
                continue
            if value is None and re.fullmatch(r"\d+", str(key)):
                raise InputError(
                    f"a comma split a number before {key}; write decimals with a point"
                )
            raise InputError(f"unknown key {key!r}; {suggestion(str(key), known)}")
        return content
