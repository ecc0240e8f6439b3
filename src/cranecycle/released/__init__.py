"""What earlier releases offered still imports from where it was, by the tables in places.py."""

from collections.abc import Iterator, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType

from cranecycle.released.places import MOVED, SPLIT

_TOP = "cranecycle."
_IN_OLD_RULES = "cranecycle.pipeline.running", "cranecycle.pipeline.reruns.hooks"
"""What setup.smk of version 0.2.0 imports, until its folder is upgraded."""


class Finder:
    """Python asks it first at every import. It answers for the modules of the tables alone."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        if name in _IN_OLD_RULES:
            raise ModuleNotFoundError(
                "this workflow is from an earlier cranecycle; run `cranecycle reproduce .` in its "
                "folder, which upgrades it and keeps your edits"
            )
        if not (name.startswith(_TOP) and _homes(name)):
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.origin is None:  # An old folder may be left, with bytecode alone.
            new = _moved_to(name)
            moved = find_spec(new) if new else None
            if moved is None:
                return None
            spec = ModuleSpec(name, None, is_package=moved.submodule_search_locations is not None)
        spec.loader = _Loader(name, spec.origin or "")
        return spec


def moved_module(name: str) -> ModuleType:
    """As an attribute of the package, as in `cranecycle.closed_form.density`."""
    if name not in MOVED:
        raise AttributeError(f"module 'cranecycle' has no attribute {name!r}")
    return import_module(_TOP + name)


class _Loader(SourceFileLoader):
    """Runs the module's file, if it still has one. What that lacks is looked up on first use."""

    def exec_module(self, module: ModuleType) -> None:
        if self.path:
            super().exec_module(module)
        vars(module)["__getattr__"] = lambda name: _look_up(module, name)
        vars(module)["__dir__"] = lambda: sorted({*vars(module), *_public_names(module)})


def _moved_to(old: str) -> str | None:
    """By the line of the module itself, or else of the nearest package around it."""
    parts = old.removeprefix(_TOP).split(".")
    for length in range(len(parts), 0, -1):
        if new := MOVED.get(".".join(parts[:length])):
            return _TOP + ".".join([new, *parts[length:]])
    return None


def _homes(old: str) -> list[str]:
    """The modules that hold its names."""
    further = [_TOP + home for home in SPLIT.get(old.removeprefix(_TOP), [])]
    return [*filter(None, [_moved_to(old)]), *further]


def _look_up(module: ModuleType, name: str) -> object:
    if name == "__all__":  # For `import *`.
        return _public_names(module)
    if not name.startswith("__"):
        if hasattr(module, "__path__") and find_spec(f"{module.__name__}.{name}"):
            return import_module(f"{module.__name__}.{name}")
        for home in _loaded_homes(module):
            if name in vars(home):
                return vars(home)[name]
    raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")


def _public_names(module: ModuleType) -> list[str]:
    modules = module, *_loaded_homes(module)
    return [name for each in modules for name in vars(each) if name[0] != "_"]


def _loaded_homes(module: ModuleType) -> Iterator[ModuleType]:
    return map(import_module, _homes(module.__name__))
