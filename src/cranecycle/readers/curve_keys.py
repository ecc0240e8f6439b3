"""The keys that give a case its turnover curve, and the shape of its rack."""

import re
from pathlib import Path
from typing import Any, ClassVar, Literal

from pydantic import Field, field_validator

from cranecycle.errors import InputError
from cranecycle.ground import checks
from cranecycle.ground.phrases import parameter_values
from cranecycle.ground.spelling import option
from cranecycle.model.closed_form import MAX_LAMBDA
from cranecycle.model.curves.laws import LAWS, law_named
from cranecycle.model.pareto import Pareto
from cranecycle.readers.case_keys import CaseKeys, are_several, one_point, point_or_points
from cranecycle.readers.python_file import IN_A_FILE
from cranecycle.readers.reading_keys import reading_keys
from cranecycle.readers.settings import Number
from cranecycle.readers.table_options import DemandOptions

_DemandKeys = reading_keys(DemandOptions)


class CurveKeys(_DemandKeys, CaseKeys):  # type: ignore[valid-type, misc]
    """A turnover curve, a storage policy, and the shape of the rack."""

    _CURVES: ClassVar[tuple[str, ...]] = ("pareto", "power", "lambda", "function", "file")
    _NEEDS: ClassVar[dict[str, str]] = {
        "square_root_space": "power",
        "parameters": "law",
        **dict.fromkeys(DemandOptions.names(), "file"),
    }

    pareto: str | list[str] | None = Field(
        default=None,
        description="A point as requests/items, both in percent, or a list of cumulative points.",
    )
    file: str | None = Field(default=None, description="A demand file, of items or of classes.")
    law: str | None = Field(
        default=None,
        description=f"The law to fit to the points or the file: {', '.join(LAWS)}, or a function "
        "g(u, a, ...) as FILE.py:NAME.",
    )
    parameters: dict[str, Number] | None = Field(
        default=None, description="With law: the parameters that are given, and so not fitted."
    )
    power: str | None = Field(
        default=None, description="The power law through requests/items, both in percent."
    )
    lam: Number | None = Field(
        default=None, alias="lambda", description="The paper's curve with this λ."
    )
    square_root_space: bool = Field(
        default=False,
        description="With power: an item's space grows as the square root of its demand.",
    )
    function: str | None = Field(
        default=None, description="A function G(u) in a Python file, as FILE.py:NAME."
    )
    objective: Literal["single", "dual"] = Field(
        default="dual", description="The cycle that the best borders shorten."
    )
    shape: Number = Field(default=1.0, description="The shorter axis time over the longer.")

    @field_validator("pareto", mode="before")
    @classmethod
    def _point_or_points(cls, value: Any) -> str | list[str] | None:
        return None if value is None else point_or_points(value)

    @field_validator("power", mode="before")
    @classmethod
    def _one_point(cls, value: Any) -> str | None:
        if are_several(value):
            raise InputError("it takes one point; for several, write {pareto: [...], law: power}")
        return None if value is None else one_point(value)

    @field_validator("law")
    @classmethod
    def _known_law(cls, law: str | None) -> str | None:
        if law is None or re.fullmatch(IN_A_FILE, law):
            return law
        if re.search(r"[.:/]", law):
            raise InputError(f"{law!r} names no function; write it as FILE.py:NAME")
        return next(name for name in LAWS if LAWS[name] is law_named(law))

    @field_validator("parameters", mode="before")
    @classmethod
    def _by_name(cls, value: Any) -> Any:
        if not isinstance(value, dict | None):
            raise InputError(f"got {value!r:.60}; give each by its name, as in {{a: 0.12}}")
        for name, number in (value or {}).items():
            if number is None:
                raise InputError(f"{name!r} has no value; write each as in {{a: 0.12}}")
        return value or None

    def _check(self, given: dict[str, Any]) -> None:
        self._check_the_curve([key for key in self._CURVES if key in given])
        super()._check(given)
        if self.function and not re.fullmatch(IN_A_FILE, self.function):
            raise InputError(f"function is {self.function!r}; write it as FILE.py:NAME")
        checks.number("lambda", self.lam or 0, 0, MAX_LAMBDA)
        checks.rack_shape(self.shape, given.get("rack"))

    def _check_the_curve(self, curves: list[str]) -> None:
        if len(curves) > 1 or not (curves or self.law or self.parameters):
            raise InputError(
                f"the case has {' and '.join(curves) or 'no curve'}; give exactly one of pareto, "
                "power, lambda, function, demand, density and movements, or a law with its "
                "parameters"
            )
        if not self.law:
            return
        law = option("law")
        if not (curves or self.parameters):
            raise InputError(f"{law} needs something to fit; add pareto, demand or parameters")
        if curves and not (self.pareto or self.file):
            raise InputError(
                f"{law} is fitted to points or to a demand file, and this case has a whole curve "
                f"already; remove {law}, or give a pareto case such as 80/30"
            )
        if self.law in LAWS and self.parameters:
            if curves:
                raise InputError(
                    f"with its parameter given, {self.law} has nothing left to fit; remove "
                    f"parameters or {'pareto' if self.pareto else 'the file'}"
                )
            LAWS[self.law].with_parameters(self.parameters)

    @property
    def files(self) -> list[str]:
        code = (source.rpartition(":")[0] for source in (self.function, self.law) if source)
        return list(filter(None, [self.file, *code]))

    @property
    def point(self) -> tuple[float, float] | None:
        """The one point that the curve was fitted to, if the stored curve still passes it."""
        text = self.power or self.pareto
        if not isinstance(text, str) or self.square_root_space or self.classes:
            return None
        return Pareto.parse(text).point

    def _in_words(self) -> list[str]:
        words = [self._curve_in_words(), *super()._in_words()]
        if isinstance(self.classes, int) and self.objective == "single":
            words.append("best for single")
        if self.square_root_space:
            words.insert(1, "square-root space")
        if self.shape != 1:
            words.append(f"shape {self.shape:g}")
        return words

    def _curve_in_words(self) -> str:
        if self.function:
            return self.function.rpartition(":")[2]
        if self.lam is not None:
            return f"λ = {self.lam:.12g}" if self.lam else "Random"
        if is_the_papers(self):
            return str(self.pareto)
        law = _title(law_of(self) or "")
        data = Path(self.file).name if self.file else _points_in_words(self.power or self.pareto)
        if not law and self.pareto and len(self.pareto) == 1:
            law = "point"  # Or it would pass for the paper's curve.
        given = parameter_values(self.parameters or {}, digits=12)
        return ", ".join(filter(None, [f"{law} {data}".strip(), given]))


def law_of(case: CurveKeys) -> str | None:
    """One of `LAWS`, or FILE.py:NAME. A single point gets the paper's law by default."""
    if case.power:
        return "power"
    if isinstance(case.pareto, str) or case.lam is not None:
        return case.law or "exponential"
    return case.law


def is_the_papers(case: CurveKeys) -> bool:
    """Whether it is the paper's law through one point."""
    return isinstance(case.pareto, str) and law_of(case) == "exponential"


def _title(name: str) -> str:
    """What a label calls one of `LAWS`, or the function in FILE.py:NAME."""
    return LAWS[name].title if name in LAWS else name.rpartition(":")[2]


def _points_in_words(points: str | list[str] | None) -> str:
    """Short enough for a label.

    >>> _points_in_words(["70/20", "92/50"]), _points_in_words([f"{n}/{n}" for n in range(1, 9)])
    ('70/20, 92/50', '8 points from 1/1 to 8/8')
    """
    if not isinstance(points, list):
        return points or ""
    if len(points) > 4:
        return f"{len(points):,} points from {points[0]} to {points[-1]}"
    return ", ".join(points)
