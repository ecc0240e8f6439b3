"""The cases on a continuous rack: a turnover curve with a storage policy, or a density."""

import re
from typing import Any

from pydantic import Field, field_validator

from cranecycle.errors import InputError
from cranecycle.ground.checks import rack_shape
from cranecycle.ground.files import checksums
from cranecycle.ground.spelling import option
from cranecycle.model.density import io_point
from cranecycle.paper.results import DensityRecord
from cranecycle.readers.case_keys import CaseKeys
from cranecycle.readers.curve_keys import CurveKeys, is_the_papers
from cranecycle.readers.python_file import IN_A_FILE
from cranecycle.readers.settings import Number


class TurnoverCase(CurveKeys):
    """A turnover curve on a continuous rack. Give one of the keys that make a curve.

    With file, demand is its column; without, it is the demand file.
    """

    @property
    def paper_row(self) -> str | None:
        """What the paper would call this case, if it is of the kind that Table 1 lists."""
        if self.classes is not None or self.shape != 1:
            return None
        if self.lam == 0:
            return "Random"
        return str(self.pareto) if is_the_papers(self) else None


class DensityCase(CaseKeys):
    """A density of requests over a continuous rack."""

    density: str = Field(
        description="A function f(x, y) or an array in a Python file, as FILE.py:NAME."
    )
    retrieval: str | None = Field(
        default=None, description="With density: that of the retrievals, if it differs."
    )
    shape: Number = Field(default=1.0, description="The shorter axis time over the longer.")
    io: list[Number] = Field(
        default=[0.0, 0.0],
        description="With density: the I/O point as [x, y], in units of the longer axis time.",
    )

    @field_validator("density", "retrieval", mode="before")
    @classmethod
    def _in_a_file(cls, source: Any) -> Any:
        if source is not None and not re.fullmatch(IN_A_FILE, str(source).strip()):
            raise InputError(
                f"{source!r:.60} names nothing in a Python file; put a function f(x, y) or an "
                "array there, and write FILE.py:NAME"
            )
        return source

    @field_validator("io", mode="before")
    @classmethod
    def _two_coordinates(cls, io: Any) -> Any:
        if not (isinstance(io, list | tuple) and len(io) == 2):
            raise InputError(f"got {io!r:.60}; give both coordinates in brackets, as in [0, 0.5]")
        return io

    def _check(self, given: dict[str, Any]) -> None:
        if self.classes:
            raise InputError(
                f"{option('classes')} has no meaning with a density, which already says where each "
                "request goes; remove it, or give a turnover curve such as {pareto: 80/30}"
            )
        rack_shape(self.shape)
        io_point(self.io)

    @property
    def files(self) -> list[str]:
        sources = filter(None, [self.density, self.retrieval])
        return list(dict.fromkeys(source.rpartition(":")[0] for source in sources))

    def record(self) -> DensityRecord:
        return {
            "label": self.label,
            "case": self.given,
            "inputs": checksums(self.files),
            "density": self.density,
            "retrieval": self.retrieval,
            "shape": self.shape,
            "io": self.io,
        }

    def _in_words(self) -> list[str]:
        return [
            self.density.rpartition(":")[2],
            f"retrieval {self.retrieval.rpartition(':')[2]}" if self.retrieval else "",
            f"shape {self.shape:g}" if self.shape != 1 else "",
            f"I/O at ({self.io[0]:g}, {self.io[1]:g})" if any(self.io) else "",
        ]
