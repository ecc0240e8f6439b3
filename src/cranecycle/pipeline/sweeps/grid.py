"""The combinations of a sweep, each as a checked case. No file is read here."""

import math
import warnings
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager
from itertools import product
from os import PathLike
from typing import Any

from cranecycle.errors import InputError, InputWarning, naming
from cranecycle.ground.spelling import options_as
from cranecycle.pipeline.cases import checked_case, typed_keys
from cranecycle.pipeline.sweeps.axis import Axis
from cranecycle.pipeline.sweeps.places import PARAMETER, bare_unit, place_of, replaced_curves
from cranecycle.pipeline.sweeps.values import (
    MAX_ROWS,
    Typed,
    as_text,
    as_typed,
    too_many,
    values_of,
)
from cranecycle.readers.case_keys import CaseKeys, as_keys

Choice = tuple[int, ...]
"""For each varied key, the place of its value."""

_OF_A_LAW = "pareto", "law", "parameters"
_MAKE_A_CASE = {*_OF_A_LAW, "power", "lambda", "function", "file", "demand", "density", "movements"}


class Grid:
    """Each value is checked at once, beside the first of the other keys. `case_at` checks the rest.

    `fixed` has the keys of the case that do not vary, and `files` all that the rows will read.
    `replaced` is the case's own curve, if a varied one takes its place.
    """

    def __init__(self, case: object, vary: object) -> None:
        given = _keys_of(case)
        self._typed = _values_by_key(vary)
        self.places = {key: place_of(key, given, self._typed) for key in self._typed}
        if (rows := math.prod(map(len, self._typed.values()))) > MAX_ROWS:
            raise too_many(rows)
        if not given and not _MAKE_A_CASE & self._typed.keys():
            raise InputError("the sweep has no case; give one, such as 80/30 or a demand file")
        self.replaced = {
            key: given[key] for key in replaced_curves(given, self._typed, self.places)
        }
        gone = [*self.replaced, *self._keys_of_the("case")]
        self.fixed = {key: value for key, value in given.items() if key not in gone}
        self.files: list[str] = []
        self._of_the_rack: dict[str, list[Any]] = {}
        self.axes = [self._axis(key) for key in self._typed]

    def __len__(self) -> int:
        return math.prod(map(len, self.axes))

    def choices(self) -> Iterator[Choice]:
        """In the order of the rows, in which the last key changes fastest."""
        return product(*(range(len(axis)) for axis in self.axes))

    def case_at(self, choice: Choice) -> CaseKeys:
        values = {key: value for key, value in self._values_at(choice).items() if value is not None}
        keys = self.fixed | {key: values[key] for key in values if self.places[key] == "case"}
        parameters = {
            key.removeprefix(PARAMETER): values[key]
            for key in values
            if self.places[key] == "parameter"
        }
        others = keys.get("parameters") or {}
        if parameters and isinstance(others, dict):  # If not, the case says what is wrong.
            keys["parameters"] = others | parameters
        if as_text(keys.get("pareto")).lower() == "random":  # Every law has it as a member.
            keys = {key: keys[key] for key in keys if key not in _OF_A_LAW} | {"lambda": 0}
        with self.naming(choice), options_as("keys"):
            return checked_case(keys)

    def rack_values_at(self, choice: Choice) -> dict[str, Any]:
        """Those of the rack's keys, in metres and seconds."""
        places = dict(zip(self._typed, choice, strict=True))
        return {key: values[places[key]] for key, values in self._of_the_rack.items()}

    def naming(self, choice: Choice) -> AbstractContextManager[None]:
        """An error in the block names the combination."""
        values = self._values_at(choice).items()
        return naming("with " + ", ".join(f"{key}={as_text(value)}" for key, value in values))

    def _values_at(self, choice: Choice) -> dict[str, Typed]:
        return {key: self._typed[key][n] for key, n in zip(self._typed, choice, strict=True)}

    def _keys_of_the(self, place: str) -> list[str]:
        return [key for key in self.places if self.places[key] == place]

    def _axis(self, key: str) -> Axis:
        """A value that is given twice, in whatever form, counts once."""
        checked = [self._checked(key, place) for place in range(len(self._typed[key]))]
        first = {repr(checked[n]): n for n in reversed(range(len(checked)))}
        kept = sorted(first.values())
        if again := sorted({*range(len(checked))} - {*kept}):
            warnings.warn(
                f"{key} has {as_text(self._typed[key][again[0]])} twice, which counts once; "
                "a comma divides two values, so write a number as 1.5 or 1200",
                InputWarning,
                stacklevel=1,
            )
        self._typed[key], checked = (
            [each[n] for n in kept] for each in (self._typed[key], checked)
        )
        if self.places[key] == "rack":
            self._of_the_rack[key] = checked
        return Axis.of(key, self._typed[key], checked, bare_unit(key, self.places[key]))

    def _checked(self, key: str, place: int) -> Any:
        """What becomes of one value."""
        is_of_the_rack = self.places[key] == "rack"
        if place == 0 or not is_of_the_rack:
            case = self.case_at(tuple(place if each == key else 0 for each in self._typed))
            self.files += [file for file in case.files if file not in self.files]
        typed = self._typed[key][place]
        if is_of_the_rack:
            from cranecycle.warehouse.rack_file import rack_value

            return rack_value(key, typed)
        if self.places[key] == "parameter":
            return case.given.get("parameters", {}).get(key.removeprefix(PARAMETER), typed)
        checked = getattr(case, "lam" if key == "lambda" else key, None)
        return typed if checked is None else checked


def _keys_of(case: object) -> dict[str, Any]:
    if case is None:
        return {}
    if isinstance(case, PathLike):
        return {"file": str(case)}
    typed = as_typed(case)
    return typed_keys(typed) if isinstance(typed, str) else as_keys(typed)


def _values_by_key(vary: object) -> dict[str, list[Typed]]:
    if not isinstance(vary, Mapping) or not vary:
        raise InputError(
            "a sweep needs keys to vary, each with its values, as in "
            "{'shape': '0.2:1:0.2', 'classes': [2, 3]}"
        )
    values: dict[str, list[Typed]] = {}
    for name, given in vary.items():
        key = str(name).strip().lstrip("-").replace("-", "_")
        if key in values:
            raise InputError(f"{key} is varied twice; give all its values at once")
        with naming(key):
            values[key] = values_of(key, given)
    return values
