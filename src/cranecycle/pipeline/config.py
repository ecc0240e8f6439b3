"""The workflow's configuration."""

import warnings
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

from cranecycle.errors import InputError, naming
from cranecycle.ground.checks import count
from cranecycle.model.simulation import MAX_CYCLES
from cranecycle.pipeline.cases import kind_of, validated_case
from cranecycle.pipeline.sweeps.entry import SweepEntry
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
    """The cases and the sweeps, and how the cases are simulated."""

    cases: list[AnyCase] = Field(description="The rows of Table 1.")
    examples: list[AnyCase] = Field(
        default=[],
        description="Cases that are computed and simulated for the report, but "
        "stay out of Table 1.",
    )
    sweeps: list[SweepEntry] = Field(
        default=[], description="Cases under every combination of some keys: a table and a figure."
    )
    monte_carlo: MonteCarlo = MonteCarlo()

    @field_validator("sweeps", mode="before")
    @classmethod
    def _a_list_of_sweeps(cls, sweeps: Any) -> Any:
        if not isinstance(sweeps, list | None):
            raise InputError(f"got {sweeps!r:.60}; give a list, with '- name: …' for each sweep")
        return sweeps or []

    @field_validator("sweeps")
    @classmethod
    def _distinct_sweeps(cls, sweeps: list[SweepEntry]) -> list[SweepEntry]:
        _refuse_duplicates([sweep.name for sweep in sweeps])
        return sweeps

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
        _refuse_duplicates([case.label for case in cases])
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


def _refuse_duplicates(labels: list[str]) -> None:
    first: dict[str, int] = {}
    for place, label in enumerate(labels, 1):
        # Labels name files, and some file systems ignore case.
        if (other := first.setdefault(label.casefold(), place)) != place:
            raise InputError(
                f"entries {other} and {place} are duplicates, both labelled {label!r}; "
                "remove one or give it another name"
            )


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
    _check_present("case", case.label, case.files)
    if rack := case.given.get("rack"):
        from cranecycle.warehouse.rack_file import read_rack

        read_rack(rack)


def check_sweep(entry: SweepEntry) -> None:
    """The same for a sweep, and each of its combinations is a case."""
    from cranecycle.pipeline.sweeps.tasks import check_combinations

    _check_present("sweep", entry.name, entry.grid.files)
    with naming(f"sweep {entry.name!r}"), warnings.catch_warnings(action="ignore"):
        check_combinations(entry.grid)


def _check_present(noun: str, label: str, files: list[str]) -> None:
    for path in files:
        if not Path(path).is_file():
            raise InputError(
                f"{noun} {label!r}: there is no file {path}; give its path from the folder of the "
                f"Snakefile, or take the {noun} out of the config"
            )
