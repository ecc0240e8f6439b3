"""A turnover curve from a Python file of the user's own."""

from collections.abc import Callable, Mapping
from typing import Any

from cranecycle.errors import InputError, suggestion
from cranecycle.ground.checks import Floats
from cranecycle.model.curves import Curve, Custom
from cranecycle.model.curves.family import Family
from cranecycle.model.curves.target import Target
from cranecycle.readers.python_file import Neighbours, run_file


class LawFile(Custom):
    """The function that `source` names as FILE.py:NAME, with its `parameters`. The file is run.

    It can import the modules beside it, at its top or within a function. The standard library,
    and what is imported already, go before them.
    """

    def __init__(self, source: str, parameters: Mapping[str, float] | None = None) -> None:
        self.source = source
        function, self._neighbours = _loaded(source)
        super().__init__(function, parameters)

    def __deepcopy__(self, memo: object) -> "LawFile":
        return self  # Modules cannot be copied, and a law does not change.

    def arguments(self) -> dict[str, Any]:
        return {"source": self.source, "parameters": self.parameters}

    def _evaluate(self, slots: Floats) -> Floats:
        with self._neighbours.importable():
            return super()._evaluate(slots)


def fitted_from_file(source: str, data: Curve | None, given: Mapping[str, float] | None) -> LawFile:
    """The family FILE.py:NAME with the `given` parameters, and the others fitted to any `data`."""
    function, neighbours = _loaded(source)
    family = Family(function, given, name=source.rpartition(":")[2])
    with neighbours.importable():
        member = family.fitted(Target.of(data)) if data else family.as_given()
    return LawFile(source, member.parameters)


def _loaded(source: str) -> tuple[Callable[..., Any], Neighbours]:
    path, _, name = source.rpartition(":")
    defined, neighbours = run_file(path)
    functions = [key for key, value in defined.items() if callable(value)]
    if not functions:
        raise InputError(f"{path} has no function; define {name}(u) there")
    if name not in functions:
        raise InputError(f"{path} has no function {name!r}; {suggestion(name, functions)}")
    return defined[name], neighbours
