"""A job's key, which says what it is to do, and its receipt, which says what it did.

A job is known by its first output.
"""

import hashlib
import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import ClassVar, Self

from cranecycle.ground.files import checksum, read_json, write_json

LIBRARY = Path(__file__).parents[2]
IN_LIBRARY = "cranecycle:"
"""Marks a name as relative to the library, wherever that is installed at the time."""

Checksums = dict[str, str | None]
"""By the file's name. A name that ends in / stands for a folder's listing. None: not there."""


class _Record:
    FOLDER: ClassVar[str]

    @classmethod
    def path(cls, job: str) -> Path:
        return Path(cls.FOLDER, f"{Path(job).stem[:40]}-{digest(job)[:16]}.json")

    @classmethod
    def load(cls, job: str) -> Self | None:
        """None if the file is missing or damaged."""
        try:
            return cls(**read_json(cls.path(job)))
        except (OSError, ValueError, TypeError):
            return None

    def save(self, job: str) -> None:
        write_json(self.path(job), asdict(self))  # type: ignore[call-overload]


@dataclass(frozen=True)
class Key(_Record):
    """`recipe` is a digest of the job's rule, files, parameters and software.

    The time when it was `issued` makes each key differ from the last: Snakemake passes over a
    newer input whose content it knows.
    """

    FOLDER = "results/keys"

    recipe: str
    issued: int
    inputs: list[str]
    outputs: list[str]


@dataclass(frozen=True)
class Receipt(_Record):
    """`read` has the files as they were before the job read them, and `wrote` as it left them.

    `named` are those that a user's code names, and so may have read unseen.
    `issued` is that of the key, so that a new receipt differs from the last.
    """

    FOLDER = "results/receipts"

    recipe: str
    issued: int
    read: Checksums
    named: Checksums
    wrote: Checksums
    warnings: list[str]


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()


def content(name: str) -> str | None:
    """The present checksum of a file, of a folder's files, or of a folder's listing."""
    path = LIBRARY / name.removeprefix(IN_LIBRARY) if name.startswith(IN_LIBRARY) else Path(name)
    try:
        if name.endswith("/"):
            return digest(sorted(p.name for p in path.iterdir() if not _is_litter(p)))
        if path.is_dir():
            files = sorted(p for p in path.rglob("*") if p.is_file() and not _is_litter(p))
            return digest([(str(p.relative_to(path)), checksum(p)) for p in files])
        return checksum(path) if path.is_file() else None
    except (OSError, ValueError):
        return None


def _is_litter(path: Path) -> bool:
    """What Snakemake, Jupyter, Python and our own writing leave in a folder."""
    return path.name.startswith((".snakemake", ".ipynb_checkpoints", "__pycache__")) or (
        path.suffix == ".partial"
    )
