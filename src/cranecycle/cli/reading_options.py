"""Giving a command the options with which a table is read."""

from collections.abc import Callable
from dataclasses import fields
from inspect import Parameter, signature
from typing import Annotated, Any

from typer import Option

from cranecycle.demand.options import TableOptions

Command = Callable[..., None]


def reads_with(*kinds: type[TableOptions]) -> Callable[[Command], Command]:
    """Put an option for each field of these `kinds` in the place of the command's `**reading`.

    One that the user leaves out arrives as None.
    """

    def decorate(command: Command) -> Command:
        *parameters, _ = signature(command).parameters.values()
        for field in {each.name: each for kind in kinds for each in fields(kind)}.values():
            takes: Any = field.type if field.type in (bool, list[str] | None) else str
            name, says = "--" + field.name.replace("_", "-"), field.metadata
            option = Option(name, metavar=says["metavar"] or None, help=says["help"])
            parameters.append(
                Parameter(
                    field.name,
                    Parameter.KEYWORD_ONLY,
                    default=None,
                    annotation=Annotated[takes | None, option],
                )
            )
        command.__signature__ = signature(command).replace(parameters=parameters)  # type: ignore[attr-defined]
        return command

    return decorate
