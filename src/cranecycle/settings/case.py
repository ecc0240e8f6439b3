"""A case: a turnover curve, a storage policy and a rack. The command line builds one too."""

import re
import unicodedata
import warnings
from dataclasses import fields
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import (
    Field,
    TypeAdapter,
    ValidationInfo,
    create_model,
    field_validator,
    model_validator,
)

from cranecycle.classes import MAX_CLASSES, class_shares
from cranecycle.closed_form import MAX_LAMBDA
from cranecycle.demand.options import DemandOptions, JournalOptions, as_typed
from cranecycle.errors import InputError, InputWarning
from cranecycle.ground import checks
from cranecycle.ground.spelling import option
from cranecycle.pareto import Pareto
from cranecycle.rack.throughput import DUAL_SHARE, UTILISATION, check_duty
from cranecycle.settings.base import Number, Settings, Whole

MAX_NAME = 120

_CURVES = ("pareto", "lambda", "power", "function", "file", "movements")
# A key on the left means nothing without the one on the right.
_NEEDS = {
    "square_root_space": "power",
    **dict.fromkeys(DemandOptions.names(), "file"),
    "dual_share": "rack",
    "utilisation": "rack",
    "required": "rack",
    "capacity": "required",
    "aisles": "rack",
    "stock": "opening",
}
_OF_A_LOG = {"movements", "opening", "aisles", *JournalOptions.names()}
_OF_ANY_CASE = {"name", "note", "rack", "dual_share", "utilisation", "required", "classes"}

_READING_KEYS: dict[str, Any] = {
    each.name: (each.type, Field(each.default, description=each.metadata["help"]))
    for each in (*fields(DemandOptions), *fields(JournalOptions))
}
_ReadingKeys = create_model("ReadingKeys", __base__=Settings, **_READING_KEYS)
# These are checked by their types alone.
_PLAIN_KEYS = ("item", "demand", "slots", "fill_down", "keep_idle")


class Case(_ReadingKeys):  # type: ignore[valid-type, misc]
    """Give one of pareto, lambda, power, function, demand (or file) and movements.

    With file, demand is its column; without, it is the demand file.
    """

    name: str | None = Field(
        default=None,
        min_length=1,
        max_length=MAX_NAME,
        description="The label in tables and figures.",
    )
    note: str | None = Field(
        default=None, description="A remark that opens the case's section in the report."
    )
    pareto: str | None = Field(
        default=None, description="The paper's curve through requests/items, both in percent."
    )
    lam: Number | None = Field(
        default=None, alias="lambda", description="The paper's curve with this λ."
    )
    power: str | None = Field(
        default=None, description="The power law through requests/items, both in percent."
    )
    square_root_space: bool = Field(
        default=False,
        description="With power: an item's space grows as the square root of its demand.",
    )
    function: str | None = Field(
        default=None, description="A function G(u) in a Python file, as FILE.py:NAME."
    )
    file: str | None = Field(default=None, description="A demand file.")
    movements: str | None = Field(default=None, description="A movement log, to be replayed.")
    opening: str | None = Field(
        default=None,
        description="With movements: a file of each item's stock before the first row.",
    )
    aisles: Whole | None = Field(
        default=None,
        description="With movements and rack: the aisles; the fewest that hold the "
        "stock if left out.",
    )
    classes: int | list[float] | None = Field(
        default=None,
        description="A number of classes with the best borders, or each class's share of requests.",
    )
    objective: Literal["single", "dual"] = Field(
        default="dual", description="The cycle that the best borders shorten."
    )
    shape: Number = Field(default=1.0, description="The shorter axis time over the longer.")
    rack: str | None = Field(default=None, description="A rack file.")
    dual_share: Number = Field(
        default=DUAL_SHARE, description="With rack: the share of cycles that are dual commands."
    )
    utilisation: Number = Field(
        default=UTILISATION, description="With rack: the share of the hour that the crane works."
    )
    required: Number | None = Field(
        default=None,
        description="With rack: the loads per hour, stored plus retrieved, to find the aisles for.",
    )
    capacity: Whole | None = Field(
        default=None,
        description="With required: the loads to store, to design aisles for. The "
        "rack is then the largest.",
    )

    @classmethod
    def _as_mapping(cls, content: Any) -> Any:
        if content is None:
            raise InputError("the case is empty; write one such as 80/30, or remove its dash")
        if isinstance(content, str) and content.strip().lower() == "random":
            return {"lambda": 0}
        if not isinstance(content, dict):
            return {"pareto": _pareto(content)}
        if "file" not in content and "demand" in content:
            return {"file" if key == "demand" else key: value for key, value in content.items()}
        return content

    @field_validator("pareto", "power", mode="before")
    @classmethod
    def _pareto_case(cls, value: Any) -> str | None:
        return None if value is None else _pareto(value)

    @field_validator(*(key for key in _READING_KEYS if key not in _PLAIN_KEYS), mode="before")
    @classmethod
    def _reading_option(cls, value: Any, field: ValidationInfo) -> Any:
        if field.field_name == "rows" and isinstance(value, int):
            raise InputError(f"YAML took it for the number {value}; write it in quotes, as '3:14'")
        return None if value is None else as_typed(str(field.field_name), value)

    @field_validator("capacity", "required", mode="before")
    @classmethod
    def _point_for_thousands(cls, value: Any, field: ValidationInfo) -> Any:
        if isinstance(value, str) and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", value.strip()):
            whole = value.strip().replace(".", "")
            if field.field_name == "capacity":
                raise InputError(f"the point in {value!r} may mark thousands; if so, write {whole}")
            warnings.warn(
                f"{option('required')} is {value}, taken as {float(value):g} loads per hour; "
                f"if the point marks thousands, write {whole}",
                InputWarning,
                stacklevel=1,
            )
        return value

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
        given = self.model_dump(exclude_defaults=True)
        curves = [key for key in _CURVES if key in given]
        if len(curves) != 1:
            raise InputError(
                f"the case has {' and '.join(curves) or 'no curve'}; "
                "give exactly one of pareto, lambda, power, function, demand and movements"
            )
        self._check_keys_of_a_log(given)
        for key in ("aisles", "capacity"):
            checks.count(option(key), given.get(key, 1), 1)
        for key, needed in _NEEDS.items():
            is_met = needed in given or (needed == "file" and self.movements)
            if key in given and not is_met:
                raise _meaningless(key, "a demand file" if needed == "file" else option(needed))
        if self.function and not re.fullmatch(r".+\.py:\w+", self.function):
            raise InputError(f"function is {self.function!r}; write it as FILE.py:NAME")
        checks.number("lambda", self.lam or 0, 0, MAX_LAMBDA)
        checks.rack_shape(self.shape, self.rack)
        check_duty(self.dual_share, self.utilisation, self.required)
        return self

    def _check_keys_of_a_log(self, given: dict[str, Any]) -> None:
        movements = option("movements")
        for key in given:
            if self.movements and key not in _OF_A_LOG | _OF_ANY_CASE:
                raise InputError(f"{option(key)} has no meaning with {movements}; remove it")
            if not self.movements and key in _OF_A_LOG - {*DemandOptions.names()}:
                raise _meaningless(key, movements)
        if self.movements and self.classes and not (self.rack and isinstance(self.classes, int)):
            raise InputError(
                f"{option('classes')} has no meaning with {movements}, except as their number in "
                "the design for a rack; remove it"
            )

    @property
    def label(self) -> str:
        """The name, or one made from what the case is."""
        if self.name:
            return self.name
        parts = [self._curve_in_words()]
        if isinstance(self.classes, int):
            parts.append("1 class" if self.classes == 1 else f"{self.classes} classes")
            if self.objective == "single":
                parts.append("best for single")
        elif self.classes:
            parts.append("classes " + "/".join(f"{share:g}" for share in self.classes))
        if self.shape != 1:
            parts.append(f"shape {self.shape:g}")
        if self.rack:
            parts.append(f"rack {Path(self.rack).stem}")
        return unicodedata.normalize("NFC", ", ".join(filter(None, parts)))

    def _curve_in_words(self) -> str:
        if self.lam is not None:
            return f"λ = {self.lam:.12g}" if self.lam else "Random"
        if self.power:
            space = ", square-root space" if self.square_root_space else ""
            return f"power law {self.power}{space}"
        if self.function:
            return self.function.rpartition(":")[2]
        return self.pareto or Path(self.file or self.movements or "").name

    @property
    def files(self) -> list[str]:
        """The user's files that the case reads."""
        source = self.function and self.function.rpartition(":")[0]
        return [
            path for path in (self.file, source, self.movements, self.opening, self.rack) if path
        ]

    @property
    def is_site(self) -> bool:
        """Whether the case describes a warehouse, and so gets a section in the report."""
        return bool(self.file or self.rack) and not self.movements

    @property
    def has_design(self) -> bool:
        """Whether aisles are designed for the case. A log shows its own capacity."""
        return bool(self.capacity or (self.movements and self.rack))

    @property
    def paper_row(self) -> str | None:
        """What the paper would call this case, if it is of the kind that Table 1 lists."""
        if self.classes is not None or self.shape != 1 or self.rack:
            return None
        return "Random" if self.lam == 0 else self.pareto

    @property
    def point(self) -> tuple[float, float] | None:
        """The pareto point that the curve was fitted to, if the stored curve still passes it."""
        pareto = None if self.square_root_space or self.classes else self.pareto or self.power
        return Pareto.parse(pareto).point if pareto else None


def _meaningless(key: str, without: str) -> InputError:
    name = option(key)
    return InputError(f"{name} only has a meaning with {without}; add that or remove {name}")


def _pareto(value: Any) -> str:
    if isinstance(value, str) and (colon := re.fullmatch(r"(\d+) ?: ?(\d+)", value.strip())):
        raise InputError(
            f"YAML takes {value} for the base-60 number {int(colon[1]) * 60 + int(colon[2])}, "
            f"not for a pareto case; write {colon[1]}/{colon[2]}, with a slash"
        )
    if isinstance(value, int) and value > 100:
        return _pareto(f"{value // 60}:{value % 60}")
    return str(Pareto.parse(value))
