"""The keys that every case has, and the ways to write a case."""

import re
import unicodedata
from typing import Any, ClassVar, Self

from pydantic import Field, TypeAdapter, field_validator, model_validator

from cranecycle.errors import InputError
from cranecycle.ground import checks
from cranecycle.ground.spelling import option
from cranecycle.model.classes import MAX_CLASSES, class_shares
from cranecycle.model.curves.points import in_order
from cranecycle.model.pareto import PATTERN, Pareto
from cranecycle.readers.settings import Number, Settings, Whole

MAX_NAME = 120


def one_line(text: str | None) -> str | None:
    """A name or a note, with single spaces."""
    if text is None:
        return None
    text = unicodedata.normalize("NFC", " ".join(text.split()))
    if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in text):
        raise InputError(
            f"{text!r} holds a control character; if it has a backslash, use single quotes"
        )
    return text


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

    _one_line = field_validator("name", "note")(one_line)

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
        return {"pareto": point_or_points(content)}
    keys = content
    if stray := [key for key in keys if keys[key] is None and PATTERN.fullmatch(str(key))]:
        raise InputError(
            f"a comma split the points before {stray[0]}; put them in brackets, as in "
            "{pareto: [70/20, 92/50]}"
        )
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
    return key in ("file", "function", "density", "movements", "rack") and not str(value).strip()


def are_several(value: Any) -> bool:
    """Whether points come as a list, or as one text with commas."""
    if isinstance(value, str):
        return value.startswith("[") or re.search("/.*[,;].*/", value) is not None
    return isinstance(value, list)


def point_or_points(value: Any) -> str | list[str]:
    return in_order(value) if are_several(value) else one_point(value)


def one_point(value: Any) -> str:
    if isinstance(value, str) and (colon := re.fullmatch(r"(\d+) ?: ?(\d+)", value.strip())):
        raise InputError(
            f"YAML takes {value} for the base-60 number {int(colon[1]) * 60 + int(colon[2])}, "
            f"not for a pareto case; write {colon[1]}/{colon[2]}, with a slash"
        )
    if isinstance(value, int) and value > 100:
        return one_point(f"{value // 60}:{value % 60}")
    return str(Pareto.parse(value))
