"""Rack files."""

from dataclasses import MISSING, fields
from pathlib import Path
from typing import Annotated, Any, get_type_hints

from pydantic import BeforeValidator, create_model

from cranecycle.errors import InputError, naming
from cranecycle.readers.settings import Settings, Whole
from cranecycle.readers.yaml_text import read_yaml
from cranecycle.warehouse.rack import Rack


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
RackFile = create_model("RackFile", __base__=Settings, **_KEYS)
"""The keys of `Rack`, which checks their values."""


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
