"""Running a Python file of the user's own, which a case names as FILE.py:NAME."""

import importlib
import runpy
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from types import ModuleType
from typing import Any

from cranecycle.errors import InputError

IN_A_FILE = r".+\.py:\w+"


Ran = tuple[dict[str, Any], "Neighbours"]

_HAVE_RUN: ContextVar[dict[str, Ran] | None] = ContextVar("have_run", default=None)


@contextmanager
def running_each_once() -> Iterator[None]:
    """Within the block, a file that has run is not run again."""
    before = _HAVE_RUN.set({})
    try:
        yield
    finally:
        _HAVE_RUN.reset(before)


def run_file(path: str) -> Ran:
    """What the file defines, and the modules beside it."""
    have_run = _HAVE_RUN.get()
    if have_run is None:
        return _run(path)
    if path not in have_run:
        have_run[path] = _run(path)
    return have_run[path]


def _run(path: str) -> Ran:
    neighbours = Neighbours(Path(path).resolve().parent)
    try:
        with neighbours.importable():
            return runpy.run_path(path), neighbours
    except Exception as error:
        if not Path(path).exists():
            raise InputError(f"there is no file {path}; check the path") from None
        raise InputError(f"running {path} raised {error!r}; mend that file") from error


class Neighbours:
    """The modules of one folder. Only its file sees them: another's may have the same names."""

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
