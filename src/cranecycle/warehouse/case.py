"""The warehouse's cases: a turnover case on a real rack, and a movement log."""

import re
import warnings
from pathlib import Path
from typing import Any, ClassVar

from pydantic import Field, ValidationInfo, field_validator

from cranecycle.errors import InputError, InputWarning
from cranecycle.ground import checks
from cranecycle.ground.spelling import option
from cranecycle.readers.case_keys import CaseKeys, meaningless
from cranecycle.readers.curve_keys import CurveKeys
from cranecycle.readers.reading_keys import reading_keys
from cranecycle.readers.settings import Number, Share, Whole
from cranecycle.warehouse.design_keys import Growth, MaxWait
from cranecycle.warehouse.journal.options import JournalOptions
from cranecycle.warehouse.rack.throughput import DUAL_SHARE, UTILISATION, check_duty
from cranecycle.warehouse.today.options import FORM, NOT_FOR_LOCATIONS, position_columns

_NEED_A_RACK = dict.fromkeys(["dual_share", "utilisation", "required"], "rack")

FOR_A_DESIGN = "max_wait", "growth"

NEEDS = CurveKeys._NEEDS | _NEED_A_RACK | {"capacity": "required", "position": "rack"}
NEEDS |= dict.fromkeys(FOR_A_DESIGN, "capacity")
"""Of a site's keys, one on the left means nothing without the one on the right."""

_JournalKeys = reading_keys(JournalOptions)


class _RackKeys(CaseKeys):
    """A real rack, and what its cranes are to do."""

    rack: str | None = Field(default=None, description="A rack file.")
    dual_share: Share = Field(
        default=DUAL_SHARE, description="With rack: the share of cycles that are dual commands."
    )
    utilisation: Share = Field(
        default=UTILISATION, description="With rack: the share of the hour that the crane works."
    )
    required: Number | None = Field(
        default=None,
        description="With rack: the loads per hour, stored plus retrieved, to find the aisles for.",
    )
    max_wait: MaxWait = Field(
        default=None,
        description="For a design: the longest 95% wait, in seconds or as in 5min.",
    )
    growth: Growth = Field(
        default=0.0, description="For a design: how much the stock and the rate will grow, as 20%."
    )

    @field_validator("capacity", "required", mode="before", check_fields=False)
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

    def _check(self, given: dict[str, Any]) -> None:
        super()._check(given)
        check_duty(self.dual_share, self.utilisation, self.required)

    @property
    def files(self) -> list[str]:
        return [*super().files, *filter(None, [self.rack])]

    def _in_words(self) -> list[str]:
        return [*super()._in_words(), f"rack {Path(self.rack).stem}" if self.rack else ""]


class SiteCase(_RackKeys, CurveKeys):
    """A turnover case on a real rack.

    With file, demand is its column; without, it is the demand file.
    """

    _NEEDS: ClassVar[dict[str, str]] = NEEDS

    capacity: Whole | None = Field(
        default=None,
        description="With required: the loads to store, to design aisles for. The "
        "rack is then the largest.",
    )
    position: str | list[str] | None = Field(
        default=None,
        description=f"With rack and a file of picks by location: its columns, as {FORM}.",
    )

    @field_validator("position")
    @classmethod
    def _parts_of_a_position(cls, position: str | list[str] | None) -> str | None:
        text = ",".join(position) if isinstance(position, list) else position
        if text is not None:
            position_columns(text)
        return text

    def _check(self, given: dict[str, Any]) -> None:
        checks.count(option("capacity"), given.get("capacity", 1), 1)
        super()._check(given)
        if self.position and not self.file:
            raise meaningless("position", "file")
        if self.position and (key := next(filter(given.get, NOT_FOR_LOCATIONS), None)):
            raise InputError(
                f"{option(key)} has no meaning with {option('position')}, where each location is "
                "an item with its own picks; remove it"
            )

    def _in_words(self) -> list[str]:
        return [*super()._in_words(), "re-slotted" if self.position else ""]

    @property
    def has_design(self) -> bool:
        """Whether aisles are designed for the case."""
        return bool(self.capacity)


class LogCase(_JournalKeys, _RackKeys):  # type: ignore[valid-type, misc]
    """A movement log, to be replayed."""

    _NEEDS: ClassVar[dict[str, str]] = {
        **_NEED_A_RACK,
        **dict.fromkeys([*FOR_A_DESIGN, "aisles"], "rack"),
        "stock": "opening",
    }

    movements: str = Field(description="A movement log, to be replayed.")
    opening: str | None = Field(
        default=None,
        description="With movements: a file of each item's stock before the first row.",
    )
    aisles: Whole | None = Field(
        default=None,
        description="With movements and rack: the aisles; the fewest that hold the "
        "stock if left out.",
    )

    def _check(self, given: dict[str, Any]) -> None:
        if self.classes and not (self.rack and isinstance(self.classes, int)):
            raise InputError(
                f"{option('classes')} has no meaning with {option('movements')}, except as their "
                "number in the design for a rack; remove it"
            )
        checks.count(option("aisles"), given.get("aisles", 1), 1)
        super()._check(given)

    @property
    def files(self) -> list[str]:
        return [*filter(None, [self.movements, self.opening]), *super().files]

    @property
    def has_design(self) -> bool:
        """A log shows its own capacity, and so needs only a rack."""
        return bool(self.rack)

    def _in_words(self) -> list[str]:
        return [Path(self.movements).name, *super()._in_words()]
