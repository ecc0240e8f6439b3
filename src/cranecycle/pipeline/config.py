"""The workflow's configuration."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import (
    BeforeValidator,
    Field,
    SerializeAsAny,
    ValidationInfo,
    field_validator,
    model_validator,
)

from cranecycle.errors import InputError
from cranecycle.ground.checks import count
from cranecycle.model.simulation import MAX_CYCLES
from cranecycle.pipeline.cases import kind_of, validated_case
from cranecycle.readers.case_keys import CaseKeys
from cranecycle.readers.settings import Settings, Whole
from cranecycle.readers.yaml_text import read_yaml

MAX_CASES = 1000
MIN_CYCLES = 100
MAX_TOTAL_CYCLES = 2 * 10**12
"""Over all cases: 20,000 simulation jobs."""


AnyCase = SerializeAsAny[Annotated[CaseKeys, BeforeValidator(validated_case)]]


class MonteCarlo(Settings):
    cycles: Whole = Field(
        default=10**7,
        description="Simulated cycles per case. The Sobol check rounds down to a "
        "power of two, at most 2^25.",
    )
    seed: Whole = Field(
        default=1990, description="With a case's label, this gives the case its random stream."
    )

    @model_validator(mode="after")
    def _in_range(self) -> Self:
        count("cycles", self.cycles, MIN_CYCLES, MAX_CYCLES)
        count("seed", self.seed, 0)
        return self


class Config(Settings):
    """The cases, and how they are simulated."""

    cases: list[AnyCase] = Field(description="The rows of Table 1.")
    examples: list[AnyCase] = Field(
        default=[],
        description="Cases that are computed and simulated for the report, but "
        "stay out of Table 1.",
    )
    monte_carlo: MonteCarlo = MonteCarlo()

    @field_validator("cases", "examples", mode="before")
    @classmethod
    def _a_list(cls, cases: Any, field: ValidationInfo) -> Any:
        if not isinstance(cases := [] if cases is None else cases, list):
            raise InputError(f"got {cases!r:.60}; give a list, with a line '- 80/30' for each case")
        if len(cases) > MAX_CASES:
            raise InputError(
                f"there are {len(cases):,} and the limit is {MAX_CASES:,}; split them over "
                "several runs, or call the library"
            )
        are_logs = [isinstance(case, dict) and kind_of(case) == "log" for case in cases]
        if field.field_name == "cases" and cases and all(are_logs):
            return [*cases, "random"]  # A log has no row, and Table 1 needs one.
        return cases

    @field_validator("cases", "examples")
    @classmethod
    def _distinct(cls, cases: list[CaseKeys]) -> list[CaseKeys]:
        first: dict[str, int] = {}
        for place, case in enumerate(cases, 1):
            # Labels name folders, and some file systems ignore case.
            if (other := first.setdefault(case.label.casefold(), place)) != place:
                raise InputError(
                    f"entries {other} and {place} are duplicates, both labelled {case.label!r}; "
                    "remove one or give it another name"
                )
        return cases

    @model_validator(mode="after")
    def _feasible(self) -> Self:
        if not self.cases:
            raise InputError("the list of cases is empty; add at least one line such as '- 80/30'")
        total = self.monte_carlo.cycles * (len(self.cases) + len(self.examples))
        if total > MAX_TOTAL_CYCLES:
            raise InputError(
                f"all cases together ask for {total:,} cycles, and the limit is "
                f"{MAX_TOTAL_CYCLES:,}; lower monte_carlo.cycles"
            )
        return self


def read_config(paths: Sequence[str | Path], overrides: Mapping[str, Any] | None = None) -> Config:
    """Each file's keys replace those of the files before it, and `overrides` those of all.

    The files that the cases name are left to `check_files`, since a target may not need them.
    """
    layers = [(str(path), read_yaml(path)) for path in paths]
    if overrides:
        layers.append(("--config", dict(overrides)))
    merged: dict[str, Any] = {}
    for _, layer in layers:
        for key, value in layer.items():
            if isinstance(merged.get(key), dict) and isinstance(value, dict | None):
                value = merged[key] | (value or {})
            merged[key] = value
    return Config.checked(merged, " with ".join(source for source, _ in layers))


def check_files(case: CaseKeys) -> None:
    """The files that the case names are there, and its rack file can be read."""
    for path in case.files:
        if not Path(path).is_file():
            raise InputError(
                f"case {case.label!r}: there is no file {path}; "
                "give its path from the folder of the Snakefile, or take the case out of the config"
            )
    if rack := case.given.get("rack"):
        from cranecycle.warehouse.rack_file import read_rack

        read_rack(rack)
