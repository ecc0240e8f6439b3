"""A turnover curve from a Python file of the user's own."""

import importlib
import runpy
import sys
import sysconfig
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType
from typing import Any

from cranecycle.errors import InputError, suggestion
from cranecycle.ground.checks import Floats
from cranecycle.model.curves import Curve, Custom
from cranecycle.model.curves.family import Family
from cranecycle.model.curves.target import Target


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


def _loaded(source: str) -> tuple[Callable[..., Any], "_Neighbours"]:
    path, _, name = source.rpartition(":")
    neighbours = _Neighbours(Path(path).resolve().parent)
    try:
        with neighbours.importable():
            defined = runpy.run_path(path)
    except Exception as error:
        if not Path(path).exists():
            raise InputError(f"there is no file {path}; check the path") from None
        raise InputError(f"running {path} raised {error!r}; mend that file") from error
    functions = [key for key, value in defined.items() if callable(value)]
    if not functions:
        raise InputError(f"{path} has no function; define {name}(u) there")
    if name not in functions:
        raise InputError(f"{path} has no function {name!r}; {suggestion(name, functions)}")
    return defined[name], neighbours


class _Neighbours:
    """The modules of one folder. Only its law sees them: another's may have the same names."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._modules: dict[str, ModuleType] = {}
        importlib.invalidate_caches()  # They may have been written since Python last looked.

    @contextmanager
    def importable(self) -> Iterator[None]:
        before = dict(sys.modules)
        sys.modules.update(self._modules)
        first = [sysconfig.get_path("stdlib"), str(self._folder)]
        sys.path[:0] = first
        # Python would trust their bytecode after an edit that keeps a file's date and size.
        writes_none = sys.dont_write_bytecode
        sys.dont_write_bytecode = True
        try:
            yield
        finally:
            sys.dont_write_bytecode = writes_none
            for name in filter(self._is_here, sys.modules.keys() - before.keys()):
                self._modules[name] = sys.modules[name]
            for folder in first:
                sys.path.remove(folder)
            for name in self._modules:
                sys.modules.pop(name, None)
                if name in before:
                    sys.modules[name] = before[name]

    def _is_here(self, name: str) -> bool:
        """Not a package of a .venv that lies in the folder too."""
        top = name.partition(".")[0]
        spec = getattr(sys.modules.get(top), "__spec__", None)
        if spec is None:
            return False
        places = spec.submodule_search_locations or [spec.origin or ""]
        return any(Path(place).parent == self._folder for place in places)
