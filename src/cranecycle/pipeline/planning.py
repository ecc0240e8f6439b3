"""What the rules need to know of the configuration: which jobs there are, and their parameters."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from cranecycle.ground.files import checksums
from cranecycle.pipeline.folders import folder_name
from cranecycle.pipeline.reruns.receipts import digest
from cranecycle.settings.case import Case
from cranecycle.settings.config import Config
from cranecycle.simulation import part_sizes


class Wildcards(Protocol):
    group: str
    case: str
    part: str
    collection: str


@dataclass(frozen=True)
class Plan:
    """A group is `cases` or `examples`. Methods that take wildcards serve as input functions."""

    config: Config

    @cached_property
    def groups(self) -> dict[str, dict[str, Case]]:
        lists = {"cases": self.config.cases, "examples": self.config.examples}
        return {group: {folder_name(c.label): c for c in cases} for group, cases in lists.items()}

    def wildcards(self) -> list[list[dict[str, str]]]:
        """All values of the wildcards that depend on the config."""
        cases = [
            {"group": group, "case": case} for group in self.groups for case in self.groups[group]
        ]
        return [cases, [{"part": str(part)} for part in range(len(self._parts))]]

    def each(self, group: str, file: str) -> list[str]:
        """This file of every case in the group that has a curve, in the config's order."""
        return self._files([group], file, lambda case: not case.movements)

    def sites(self, file: str) -> list[str]:
        """This file of every case that describes a warehouse, the examples first."""
        return self._files(["examples", "cases"], file, lambda case: case.is_site)

    def logs(self, file: str) -> list[str]:
        """This file of every case that has a movement log, the examples first."""
        return self._files(["examples", "cases"], file, lambda case: bool(case.movements))

    def designs(self, file: str) -> list[str]:
        """This file of every case that aisles are designed for, the examples first."""
        return self._files(["examples", "cases"], file, lambda case: case.has_design)

    def gathered(self, wildcards: Wildcards) -> list[str]:
        collection = wildcards.collection
        return (
            self.sites("site.json")
            if collection == "sites"
            else self.each(collection, "times.json")
        )

    def simulations(self, group: str) -> list[str]:
        parts = range(len(self._parts))
        return [path for part in parts for path in self.each(group, f"simulation-{part}.json")]

    def case_json(self, wildcards: Wildcards) -> str:
        return json.dumps(self._case(wildcards).model_dump(exclude_defaults=True))

    def case_files(self, wildcards: Wildcards) -> list[str]:
        """Snakemake reads braces as wildcards, so only the job's receipt tracks such files."""
        return [path for path in self._case(wildcards).files if not {"{", "}"} & set(path)]

    def digest(self) -> str:
        """Stands for the config and the content of the files that it names."""
        cases = self.config.cases + self.config.examples
        files = checksums(path for case in cases for path in case.files)
        return digest([self.config.model_dump(exclude_none=True), files])

    def memory(self, wildcards: Wildcards) -> int:
        """Megabytes: enough for the largest rack, or for a demand file of 10^7 lines."""
        return 4000 if self._case(wildcards).is_site else 500

    def part_cycles(self, wildcards: Wildcards) -> int:
        return self._parts[int(wildcards.part)]

    def seed(self, wildcards: Wildcards) -> int:
        return case_seed(self.config.monte_carlo.seed, self._case(wildcards).label)

    @cached_property
    def _parts(self) -> list[int]:
        return part_sizes(self.config.monte_carlo.cycles)

    def _files(self, groups: list[str], file: str, wanted: Callable[[Case], bool]) -> list[str]:
        return [
            f"results/{group}/{folder}/{file}"
            for group in groups
            for folder, case in self.groups[group].items()
            if wanted(case)
        ]

    def _case(self, wildcards: Wildcards) -> Case:
        return self.groups[wildcards.group][wildcards.case]


def case_seed(seed: int, label: str) -> int:
    """From the configured seed and the label, and so the same wherever the case is listed."""
    return int.from_bytes(hashlib.sha256(f"{seed} {label}".encode()).digest()[:8])
