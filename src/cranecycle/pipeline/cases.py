"""Which kind a case is of. The warehouse's kinds are loaded only for a case that has their keys."""

import re
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from pydantic import TypeAdapter, ValidationError
from pydantic.fields import FieldInfo

from cranecycle.errors import InputError
from cranecycle.ground.spelling import option
from cranecycle.paper.case import DensityCase, TurnoverCase
from cranecycle.readers.case_keys import CaseKeys, as_keys, meaningless
from cranecycle.readers.python_file import IN_A_FILE
from cranecycle.readers.settings import errors_of_one_line, unknown_key
from cranecycle.readers.table_options import DemandOptions

if TYPE_CHECKING:
    from cranecycle.warehouse.case import LogCase, SiteCase

Kind = Literal["turnover", "density", "site", "log"]
KINDS: tuple[Kind, ...] = "turnover", "density", "site", "log"
_MAKE_A_KIND = "demand", "file", "density", "rack", "movements"


def checked_case(content: Any) -> CaseKeys:
    """A case as the config has it, as the model of its kind.

    >>> checked_case("80/30").label
    '80/30'
    """
    with errors_of_one_line():
        return validated_case(content)


def typed_keys(argument: str) -> dict[str, Any]:
    """The keys, still unchecked, of a case in one word: points, keys in braces, or a demand file.

    >>> typed_keys("80/30"), typed_keys("{power: 80/20}"), typed_keys("picks.csv")
    ({'pareto': '80/30'}, {'power': '80/20'}, {'file': 'picks.csv'})
    """
    if colon := re.fullmatch(r" *([\d.]+) ?: ?([\d.]+) *", argument):
        raise InputError(f"{argument} is not a case; write {colon[1]}/{colon[2]}, with a slash")
    if argument.lstrip().startswith("{") and argument.rstrip().endswith("}"):
        from cranecycle.readers.yaml_text import parse_yaml

        return as_keys(parse_yaml(argument, "the case"))
    if re.fullmatch(r"(?i)random|\[?[-\d\s.,;%/:]*\]?", argument):
        return as_keys(argument)
    if re.fullmatch(IN_A_FILE, argument) and not Path(argument).exists():
        raise InputError(
            f"say what {argument} is: '{{function: {argument}}}' for a curve G(u), or "
            f"'{{density: {argument}}}' for a density f(x, y)"
        )
    return {"file": argument}


def validated_case(content: Any) -> CaseKeys:
    """The same within another model, which adds the case's place to an error."""
    keys = as_keys(content)
    kind = kind_of(keys)
    model = model_of(kind)
    own = model.fields_by_key()
    foreign = {key: value for key, value in keys.items() if key not in own}
    for key, value in foreign.items():
        if key not in all_keys():
            raise unknown_key(key, value, _way_out(str(key), keys))
    for key, value in foreign.items():
        _refuse_unless_idle(key, value, kind)
    return model.model_validate({key: value for key, value in keys.items() if key in own})


def for_the_warehouse(case: CaseKeys) -> "SiteCase | LogCase":
    """To the warehouse, a case of the paper's kind is a site with no rack."""
    from cranecycle.warehouse.case import LogCase, SiteCase

    if isinstance(case, DensityCase):
        raise InputError(
            "a density lies on a continuous rack, and gives no seconds; use cranecycle times, or "
            "give a turnover curve"
        )
    return case if isinstance(case, SiteCase | LogCase) else SiteCase.checked(case.given)


def kind_of(keys: dict[str, Any]) -> Kind:
    if keys.get("movements") is not None:
        return "log"
    if keys.get("density") is not None:
        return "density"
    return "turnover" if keys.get("rack") is None else "site"


def may_be_a_warehouse(keys: dict[str, Any]) -> bool:
    """Whether a case has a rack or a demand file. Only the file tells items from classes."""
    return kind_of(keys) != "log" and bool(keys.get("rack") or keys.get("file"))


def model_of(kind: Kind) -> type[CaseKeys]:
    if kind == "turnover":
        return TurnoverCase
    if kind == "density":
        return DensityCase
    from cranecycle.warehouse.case import LogCase, SiteCase

    return LogCase if kind == "log" else SiteCase


def all_keys() -> dict[str, FieldInfo]:
    """Those of any kind."""
    return {key: field for kind in KINDS for key, field in model_of(kind).fields_by_key().items()}


def _refuse_unless_idle(key: Any, value: Any, kind: Kind) -> None:
    """A key of another kind may stand at its default, as in configs of earlier versions."""
    from cranecycle.warehouse.case import NEEDS

    if _is_default(all_keys()[key], value):
        return
    if kind == "log":
        raise InputError(f"{option(key)} has no meaning with {option('movements')}; remove it")
    if kind == "density":
        hint = f", or give picks by location and {option('position')}" if key == "rack" else ""
        raise InputError(f"{option(key)} has no meaning with a density; remove it{hint}")
    if key == "io" and kind == "site":
        raise InputError("a real rack has its I/O point in its rack file; move io there")
    if key in DensityCase.fields_by_key():
        raise meaningless(key, "density")
    raise meaningless(key, NEEDS.get(key, "movements"))


def _is_default(field: FieldInfo, value: Any) -> bool:
    if value is None:
        return True
    annotation: Any = field.annotation
    try:
        return TypeAdapter(annotation).validate_python(value) == field.default
    except ValidationError:
        return False


def _way_out(key: str, keys: dict[str, Any]) -> str:
    """A misspelt key may be the one that was to make the case another kind."""
    kind = "site" if may_be_a_warehouse(keys) else kind_of(keys)
    of_a_file = ["file", *DemandOptions.names()] if kind == "turnover" else []
    own = [name for name in model_of(kind).fields_by_key() if name not in of_a_file]
    like_an_own = get_close_matches(key.lower(), [*own, *_MAKE_A_KIND], n=1)
    nearly_any = get_close_matches(key.lower(), all_keys(), n=1, cutoff=0.9)
    if nearest := nearly_any or like_an_own:
        return f"did you mean {nearest[0]!r}?"
    others = "; other cases have demand, density, rack or movements" if kind == "turnover" else ""
    return f"choose from {', '.join(own)}{others}"
