"""Where a varied key belongs: to the case, to its rack, or to the parameters of its law."""

import re
from difflib import get_close_matches
from typing import Any, Literal

from cranecycle.errors import InputError
from cranecycle.model.curves import LAWS
from cranecycle.paper.case import DensityCase, TurnoverCase
from cranecycle.pipeline.cases import all_keys
from cranecycle.pipeline.sweeps.values import Typed
from cranecycle.readers.python_file import IN_A_FILE

Place = Literal["case", "rack", "parameter"]

PARAMETER = "parameters."
"""Before a parameter's name, if that is also the name of a key."""

_CURVES = "pareto", "power", "lambda"
_UNITS = {"max_wait": "s", "required": "loads/h", "capacity": "loads"}


def place_of(key: str, case: dict[str, Any], vary: dict[str, list[Typed]]) -> Place:
    """A key of the paper's kinds of case is told without loading the warehouse's code."""
    given = case.keys() | vary.keys()
    laws = _laws(case, vary)
    if key in ("name", "note"):
        raise InputError(f"{key} changes no result; vary another key")
    if key == "aisles":
        raise InputError("aisles are what a design finds; vary required, max_wait or growth")
    if key.startswith(PARAMETER) or (key == "lambda" and laws):
        return "parameter"
    if key in TurnoverCase.fields_by_key() or (
        "density" in given and key in DensityCase.fields_by_key()
    ):
        return "case"
    from cranecycle.warehouse.rack_file import RackFile, refuse_unmodelled

    if key in RackFile.fields_by_key():
        if "rack" not in given:
            raise InputError(f"{key} is a key of a rack file; give the case a rack")
        return "rack"
    if key in all_keys():
        return "case"
    refuse_unmodelled(key)
    known = [*all_keys(), *RackFile.fields_by_key()]
    is_misspelt = get_close_matches(key, known, n=1, cutoff=0.8)
    has_own_law = any(re.fullmatch(IN_A_FILE, law) for law in laws)
    if (laws and key in _law_by_parameter()) or (has_own_law and not is_misspelt):
        return "parameter"
    raise InputError(f"cannot vary {key!r}; {_way_out(key, known, has_own_law)}")


def replaced_curves(
    case: dict[str, Any], vary: dict[str, list[Typed]], places: dict[str, Place]
) -> list[str]:
    """The case's own point or λ gives way to a varied one, and to the parameter of our laws."""
    has_a_curve = any(places.get(key) == "case" for key in (*_CURVES, "function"))
    laws = _laws(case, vary)
    is_ours = bool(laws) and not any(re.fullmatch(IN_A_FILE, law) for law in laws)
    if has_a_curve or ("parameter" in places.values() and is_ours):
        return [key for key in _CURVES if key in case]
    return []


def bare_unit(key: str, place: Place) -> str:
    if place == "rack":
        from cranecycle.warehouse.rack.aisle import unit_of

        return unit_of(key)
    return _UNITS.get(key, "") if place == "case" else ""


def _laws(case: dict[str, Any], vary: dict[str, list[Typed]]) -> list[str]:
    return [str(law) for law in vary.get("law", [case.get("law")]) if law]


def _law_by_parameter() -> dict[str, str]:
    members = {name: law.from_pareto("80/30") for name, law in LAWS.items()}
    return {each: name for name, member in members.items() for each in member.parameters}


def _way_out(key: str, known: list[str], has_own_law: bool) -> str:
    if law := _law_by_parameter().get(key):
        return f"it is the parameter of the law {law}, so give the case that law"
    if nearest := get_close_matches(key.lower(), known, n=1):
        parameter = f" For a parameter, write {PARAMETER}{key}" if has_own_law else ""
        return f"did you mean {nearest[0]!r}?{parameter}"
    return "give a key of a case such as shape, of a rack such as speed_x, or a law's parameter"
