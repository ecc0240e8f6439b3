"""The options with which a file is read, as the keys of a case."""

from dataclasses import fields
from typing import Any

from pydantic import Field, ValidationInfo, create_model, field_validator

from cranecycle.errors import InputError
from cranecycle.readers.settings import Settings
from cranecycle.readers.table_options import SWITCHES, TableOptions, as_typed

# These are checked by their types alone.
_PLAIN_KEYS = ("item", "demand", "slots", *SWITCHES)


def reading_keys(options: type[TableOptions]) -> type[Settings]:
    """A key for each option with which the case's file is read."""
    keys: dict[str, Any] = {
        each.name: (each.type, Field(each.default, description=each.metadata["help"]))
        for each in fields(options)
    }
    checked = field_validator(*(key for key in keys if key not in _PLAIN_KEYS), mode="before")
    validators: dict[str, Any] = {"_reading_option": checked(_reading_option)}
    return create_model(options.__name__, __base__=Settings, __validators__=validators, **keys)


def _reading_option(value: Any, field: ValidationInfo) -> Any:
    if field.field_name == "rows" and isinstance(value, int):
        raise InputError(f"YAML took it for the number {value}; write it in quotes, as '3:14'")
    return None if value is None else as_typed(str(field.field_name), value)
