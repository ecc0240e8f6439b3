"""What the rules of version 0.1.0 call, and a user's rules that were modelled on them."""

import hashlib
import json
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path

from cranecycle.ground.files import checksum, write_text
from cranecycle.pipeline import planning
from cranecycle.pipeline.reruns.receipts import LIBRARY
from cranecycle.released.cases import Case


class Plan(planning.Plan):
    def case_json(self, wildcards: planning.Wildcards) -> str:
        case = Case.checked(self._case(wildcards).given)
        derived = {name: getattr(case, name) for name in ("label", "files", "paper_row", "point")}
        return json.dumps({"given": case.given, "complete": dict(case) | derived})

    def file_stamps(self, wildcards: planning.Wildcards) -> list[str]:
        return [checksum(path) for path in self._case(wildcards).files]


@cache
def fingerprint(*starts: str) -> str:
    """A checksum of those `starts` that are files, and of the whole library."""
    files = [*LIBRARY.rglob("*.py"), *map(Path, starts)]
    sums = sorted(checksum(file) for file in files if file.is_file())
    return hashlib.sha256("".join(sums).encode()).hexdigest()[:16]


def code(script: str, *modules: str) -> Callable[[object], str]:
    """A parameter that changes with the script in workflow/scripts, or with the library."""
    return lambda wildcards: fingerprint(f"workflow/scripts/{script}.py")


def drawing(function: str) -> Callable[[object], str]:
    return code("draw")


def checkout_marker() -> str:
    """A file for committed outputs to depend on."""
    marker = "results/checkout"
    if not Path(marker).exists():
        write_text(marker, f"{time.time_ns()}\n")
    return marker
