"""Giving a command the options with which a table is read, and telling which were typed."""

import re
from collections.abc import Callable
from dataclasses import Field, fields
from inspect import Parameter, signature
from typing import Annotated, Any

from typer import Option

from cranecycle.ground.spelling import as_flag
from cranecycle.readers.table_options import TableOptions

Command = Callable[..., None]


def reads_with(*kinds: type[TableOptions]) -> Callable[[Command], Command]:
    """Put an option for each field of these `kinds` in the place of the command's `**reading`.

    One that the user leaves out arrives as None.
    """

    def decorate(command: Command) -> Command:
        *parameters, _ = signature(command).parameters.values()
        by_name = {field.name: field for kind in kinds for field in fields(kind)}
        parameters += map(_parameter, by_name.values())
        command.__signature__ = signature(command).replace(parameters=parameters)  # type: ignore[attr-defined]
        return command

    return decorate


def _parameter(field: Field[Any]) -> Parameter:
    """All but the switches and --where arrive as text, which the case then checks."""
    kind: Any = field.type if field.type in (bool, list[str] | None) else str
    metavar = field.metadata["metavar"] or None
    flag = Option(as_flag(field.name), metavar=metavar, help=field.metadata["help"])
    annotation = Annotated[kind | None, flag]
    return Parameter(field.name, Parameter.KEYWORD_ONLY, default=None, annotation=annotation)


def typed_options(options: dict[str, Any]) -> dict[str, Any]:
    """As keys of a case, without those that were left out, which are None."""
    typed = {key: value for key, value in options.items() if value is not None}
    if re.search(r"[,.]", typed.get("classes", "")):
        typed["classes"] = typed["classes"].strip("[] ").split(",")
    return typed
