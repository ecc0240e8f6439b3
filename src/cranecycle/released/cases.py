"""The one `Case` of earlier versions, which has the keys of every kind, and a config of such."""

from collections.abc import Mapping, Sequence
from copy import copy
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic import Field, create_model

from cranecycle.errors import naming
from cranecycle.pipeline import config
from cranecycle.pipeline.cases import (
    KINDS,
    checked_case,
    for_the_warehouse,
    may_be_a_warehouse,
    model_of,
    validated_case,
)
from cranecycle.readers.case_keys import CaseKeys
from cranecycle.readers.settings import Settings

if TYPE_CHECKING:
    from cranecycle.warehouse.designs import Sizer

_KEYS: dict[str, Any] = {
    name: (field.annotation, copy(field))
    for kind in KINDS
    for name, field in model_of(kind).model_fields.items()
}
for _name in ("density", "movements"):
    _KEYS[_name] = str | None, Field(default=None)
_AllKeys = create_model("AllKeys", __base__=Settings, **_KEYS)


class Case(_AllKeys):  # type: ignore[valid-type, misc]
    """A façade: the model of the case's kind checks it, and answers for it."""

    @classmethod
    def _as_mapping(cls, content: Any) -> Any:
        return validated_case(content).given

    @property
    def given(self) -> dict[str, Any]:
        return self.model_dump(exclude_defaults=True)

    @property
    def of_its_kind(self) -> CaseKeys:
        return checked_case(self.given)

    @property
    def label(self) -> str:
        return self.of_its_kind.label

    @property
    def files(self) -> list[str]:
        return self.of_its_kind.files

    @property
    def is_site(self) -> bool:
        return may_be_a_warehouse(self.given)

    @property
    def has_design(self) -> bool:
        return getattr(self.of_its_kind, "has_design", False)

    @property
    def paper_row(self) -> str | None:
        return getattr(self.of_its_kind, "paper_row", None)

    @property
    def point(self) -> tuple[float, float] | None:
        return getattr(self.of_its_kind, "point", None)


class Config(config.Config):
    cases: list[Case]  # type: ignore[assignment]
    examples: list[Case] = Field(default=[])  # type: ignore[assignment]


def as_released(checked: config.Config) -> Config:
    return Config.checked(checked.model_dump(exclude_defaults=True))


def read_config(paths: Sequence[str | Path], overrides: Mapping[str, Any] | None = None) -> Config:
    """With the files of all cases checked at once."""
    checked = config.read_config(paths, overrides)
    with naming(" with ".join(map(str, paths))):
        for case in checked.cases + checked.examples:
            config.check_files(case)
    return as_released(checked)


def sizer_for(case: Case) -> "Sizer":
    from cranecycle.warehouse.designs import for_case

    return for_case(for_the_warehouse(case.of_its_kind))
