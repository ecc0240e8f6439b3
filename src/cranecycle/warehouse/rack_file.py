"""Rack files."""

import warnings
from dataclasses import MISSING, fields, replace
from pathlib import Path
from typing import Annotated, Any, get_type_hints

from pydantic import BeforeValidator, TypeAdapter, create_model

from cranecycle.errors import InputError, InputWarning, naming
from cranecycle.readers.settings import Settings, Whole, errors_of_one_line
from cranecycle.readers.yaml_text import read_yaml
from cranecycle.warehouse.rack import Rack
from cranecycle.warehouse.rack.aisle import read_value
from cranecycle.warehouse.rack.sizing import resized


def _pair(point: Any) -> Any:
    if not isinstance(point, list) or len(point) != 2:
        raise InputError(f"got {point!r:.60}; give two numbers in brackets, as in [0, 4.5]")
    return point


# Measures stay text, since `Rack` reads their units.
_Point = Annotated[tuple[str, str], BeforeValidator(_pair)]
_AS_TYPED: dict[object, object] = {
    int: Whole,
    float: str,
    float | None: str | None,
    tuple[float, float]: _Point,
    tuple[float, float] | None: _Point | None,
}
_TYPES = get_type_hints(Rack)
_KEYS: dict[str, Any] = {
    key.name: (_AS_TYPED[_TYPES[key.name]], ... if key.default is MISSING else key.default)
    for key in fields(Rack)
}

_SINGLE_DEEP = "double-deep racks are not modelled, and all times are for single-deep ones"
_ONE_LOAD = "cranes with several forks are not modelled, and all times are for one load at a time"
_NOT_MODELLED = {
    **dict.fromkeys(["depth", "deep", "double_deep"], _SINGLE_DEEP),
    **dict.fromkeys(["forks", "shuttles"], _ONE_LOAD),
}


def refuse_unmodelled(key: object) -> None:
    if reason := _NOT_MODELLED.get(str(key).lower()):
        raise InputError(f"{key}: {reason}; remove this key")


class _OfOurModel(Settings):
    @classmethod
    def _as_mapping(cls, content: Any) -> Any:
        for key in content if isinstance(content, dict) else ():
            refuse_unmodelled(key)
        return content


RackFile = create_model("RackFile", __base__=_OfOurModel, **_KEYS)
"""The keys of `Rack`, which checks their values."""


def rack_value(key: str, typed: Any) -> Any:
    """The value of one key in metres and seconds, with the checks and warnings of a rack file."""
    kind, _ = _KEYS[key]
    with errors_of_one_line(key):
        given = TypeAdapter(kind).validate_python(typed)
    implausible: list[str] = []
    value = None if given is None else read_value(key, given, implausible)
    for message in implausible:
        warnings.warn(message, InputWarning, stacklevel=2)
    return value


def with_values(rack: Rack, values: dict[str, Any]) -> Rack:
    """As if its file had these `rack_value`s, except that cells are added at their present size.

    So `levels` without `height` changes the height too, and `columns` likewise the length.
    """
    columns = rack.columns if "length" in values else values.get("columns", rack.columns)
    levels = rack.levels if "height" in values else values.get("levels", rack.levels)
    if (columns, levels) != (rack.columns, rack.levels):
        rack = resized(rack, columns, levels)
    return replace(rack, **values, doubt=False)


def read_rack(path: str | Path) -> Rack:
    """The `Rack` of a rack file.

    Parameters
    ----------
    path : a YAML file whose keys are the arguments of `Rack`, but for `doubt`

    Examples
    --------
    >>> from tempfile import mkdtemp
    >>> path = Path(mkdtemp(), "rack.yaml")
    >>> keys = "length: 60, height: 18, columns: 50, levels: 12, speed_x: 180 m/min, speed_y: 1"
    >>> _ = path.write_text("{" + keys + "}")
    >>> read_rack(path).speed_x
    3.0
    """
    keys = RackFile.checked(read_yaml(path), str(path))
    with naming(path):
        return Rack(**keys.model_dump(exclude_unset=True))
