"""The keys that the paper's cases and the warehouse's share: a name, a curve, classes, a shape."""

import re
import unicodedata
from typing import Any, ClassVar, Literal, Self

from pydantic import Field, TypeAdapter, create_model, field_validator, model_validator

from cranecycle.errors import InputError
from cranecycle.ground import checks
from cranecycle.ground.spelling import option
from cranecycle.model.classes import MAX_CLASSES, class_based, class_shares
from cranecycle.model.classes.costs import HasCells
from cranecycle.model.closed_form import MAX_LAMBDA
from cranecycle.model.curves import LAWS, Curve, Exponential, PowerLaw
from cranecycle.model.pareto import Pareto
from cranecycle.readers.law_file import LawFile
from cranecycle.readers.settings import Number, Settings, Whole

MAX_NAME = 120


class CaseKeys(Settings):
    """What every case has."""

    _NEEDS: ClassVar[dict[str, str]] = {}
    """A key on the left means nothing without the one on the right."""

    name: str | None = Field(
        default=None,
        min_length=1,
        max_length=MAX_NAME,
        description="The label in tables and figures.",
    )
    note: str | None = Field(
        default=None, description="A remark that opens the case's section in the report."
    )
    classes: int | list[float] | None = Field(
        default=None,
        description="A number of classes with the best borders, or each class's share of requests.",
    )

    @classmethod
    def _as_mapping(cls, content: Any) -> Any:
        return as_keys(content)

    @field_validator("name", "note")
    @classmethod
    def _one_line(cls, text: str | None) -> str | None:
        if text is None:
            return None
        text = unicodedata.normalize("NFC", " ".join(text.split()))
        if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in text):
            raise InputError(
                f"{text!r} holds a control character; if it has a backslash, use single quotes"
            )
        return text

    @field_validator("classes", mode="before")
    @classmethod
    def _count_or_shares(cls, value: Any) -> int | list[float] | None:
        if isinstance(value, list):
            shares = class_shares(TypeAdapter(list[Number]).validate_python(value))
            checks.count("the number of shares", shares.size, 1, 1000)
            return [float(share) for share in shares]
        if value is None:
            return None
        return checks.count("the number", TypeAdapter(Whole).validate_python(value), 1, MAX_CLASSES)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._check(self.given)
        return self

    def _check(self, given: dict[str, Any]) -> None:
        """The keys against each other. A kind of case adds the checks of its own."""
        for key, needed in self._NEEDS.items():
            if key in given and needed not in given:
                raise meaningless(key, needed)

    @property
    def given(self) -> dict[str, Any]:
        """The keys that differ from their defaults, which make this case again."""
        return self.model_dump(exclude_defaults=True)

    @property
    def files(self) -> list[str]:
        """The user's files that the case reads."""
        return []

    @property
    def label(self) -> str:
        """The name, or one made from what the case is."""
        return self.name or unicodedata.normalize("NFC", ", ".join(filter(None, self._in_words())))

    def _in_words(self) -> list[str]:
        """The parts of a label."""
        if isinstance(self.classes, list):
            return ["classes " + "/".join(f"{share:g}" for share in self.classes)]
        if self.classes:
            return ["1 class" if self.classes == 1 else f"{self.classes} classes"]
        return []


def _key_of_law(title: str) -> Any:
    curve = f"The {title}" if title else "The paper's curve"
    says = f"{curve} through requests/items, both in percent."
    return str | None, Field(default=None, description=says)


_LawKeys = create_model(
    "LawKeys", __base__=CaseKeys, **{key: _key_of_law(law.title) for key, law in LAWS.items()}
)


class CurveKeys(_LawKeys):  # type: ignore[valid-type, misc]
    """A turnover curve, a storage policy, and the shape of the rack."""

    _CURVES: ClassVar[tuple[str, ...]] = (*LAWS, "lambda", "function")
    _NEEDS: ClassVar[dict[str, str]] = {"square_root_space": "power"}

    lam: Number | None = Field(
        default=None, alias="lambda", description="The paper's curve with this λ."
    )
    square_root_space: bool = Field(
        default=False,
        description="With power: an item's space grows as the square root of its demand.",
    )
    function: str | None = Field(
        default=None, description="A function G(u) in a Python file, as FILE.py:NAME."
    )
    objective: Literal["single", "dual"] = Field(
        default="dual", description="The cycle that the best borders shorten."
    )
    shape: Number = Field(default=1.0, description="The shorter axis time over the longer.")

    @field_validator(*LAWS, mode="before")
    @classmethod
    def _pareto_case(cls, value: Any) -> str | None:
        return None if value is None else _pareto(value)

    def _check(self, given: dict[str, Any]) -> None:
        curves = [key for key in self._CURVES if key in given]
        if len(curves) != 1:
            raise InputError(
                f"the case has {' and '.join(curves) or 'no curve'}; "
                f"give exactly one of {', '.join(LAWS)}, lambda, function, demand and movements"
            )
        super()._check(given)
        if self.function and not re.fullmatch(r".+\.py:\w+", self.function):
            raise InputError(f"function is {self.function!r}; write it as FILE.py:NAME")
        checks.number("lambda", self.lam or 0, 0, MAX_LAMBDA)
        checks.rack_shape(self.shape, given.get("rack"))

    @property
    def files(self) -> list[str]:
        return [self.function.rpartition(":")[0]] if self.function else []

    @property
    def point(self) -> tuple[float, float] | None:
        """The pareto point that the curve was fitted to, if the stored curve still passes it."""
        key = _law_key(self)
        if not key or self.square_root_space or self.classes:
            return None
        return Pareto.parse(getattr(self, key)).point

    def _in_words(self) -> list[str]:
        words = [self._curve_in_words(), *super()._in_words()]
        if isinstance(self.classes, int) and self.objective == "single":
            words.append("best for single")
        if self.shape != 1:
            words.append(f"shape {self.shape:g}")
        return words

    def _curve_in_words(self) -> str:
        if key := _law_key(self):
            space = ", square-root space" if self.square_root_space else ""
            return f"{LAWS[key].title} {getattr(self, key)}{space}".lstrip()
        if self.function:
            return self.function.rpartition(":")[2]
        return f"λ = {self.lam:.12g}" if self.lam else "Random"


def curve_of(case: CurveKeys) -> Curve:
    """The turnover curve of the demand: a law fitted to its point, or the user's function."""
    if case.function:
        return LawFile(case.function)
    if case.square_root_space:
        return PowerLaw.from_pareto(case.power, square_root_space=True)
    if key := _law_key(case):
        return LAWS[key].from_pareto(getattr(case, key))
    if case.lam is None:
        raise InputError("a log has no curve; use cranecycle replay")
    return Exponential(case.lam)


def under_policy(case: CurveKeys, demand: Curve, rack: HasCells | None = None) -> Curve:
    """What the case's classes make of the `demand`. Full turnover leaves it as it is."""
    if isinstance(case.classes, list):
        return class_based(demand, case.classes)
    if case.classes:
        from cranecycle.model.classes.search import best_classes

        return best_classes(demand, case.classes, case.shape, case.objective, rack=rack)
    return demand


def as_keys(content: Any) -> dict[str, Any]:
    """The keys of a case, however it is written.

    >>> as_keys("random"), as_keys("80.0 / 30"), as_keys({"demand": "picks.csv"})
    ({'lambda': 0}, {'pareto': '80/30'}, {'file': 'picks.csv'})
    """
    if content is None:
        raise InputError("the case is empty; write one such as 80/30, or remove its dash")
    if isinstance(content, str) and content.strip().lower() == "random":
        return {"lambda": 0}
    if not isinstance(content, dict):
        return {"pareto": _pareto(content)}
    keys = content
    if "file" not in keys and "demand" in keys:
        keys = {"file" if key == "demand" else key: value for key, value in keys.items()}
    return {key: value for key, value in keys.items() if not _is_a_blank_path(key, value)}


def meaningless(key: str, without: str) -> InputError:
    """The error for a key that needs another."""
    name = option(key)
    needed = "a demand file" if without == "file" else option(without)
    return InputError(f"{name} only has a meaning with {needed}; add that or remove {name}")


def _is_a_blank_path(key: str, value: Any) -> bool:
    """It names no file, and must not change the kind of the case."""
    return key in ("file", "function", "movements", "rack") and not str(value).strip()


def _law_key(case: CurveKeys) -> str | None:
    return next((key for key in LAWS if getattr(case, key)), None)


def _pareto(value: Any) -> str:
    if isinstance(value, str) and (colon := re.fullmatch(r"(\d+) ?: ?(\d+)", value.strip())):
        raise InputError(
            f"YAML takes {value} for the base-60 number {int(colon[1]) * 60 + int(colon[2])}, "
            f"not for a pareto case; write {colon[1]}/{colon[2]}, with a slash"
        )
    if isinstance(value, int) and value > 100:
        return _pareto(f"{value // 60}:{value % 60}")
    return str(Pareto.parse(value))
