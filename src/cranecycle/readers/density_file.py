"""Densities from Python files of the user's own."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from types import ModuleType
from typing import Any

from cranecycle.errors import InputError, suggestion
from cranecycle.model.density import Requests
from cranecycle.readers.python_file import run_file


@contextmanager
def requests_in(
    storage: str, retrieval: str | None, shape: float, io: Sequence[float]
) -> Iterator[Requests]:
    """Each is FILE.py:NAME. Within the block, a function can import the modules beside its file."""
    with ExitStack() as stack:
        files = {}
        densities = []
        for source in (storage, retrieval or storage):
            path, _, name = source.rpartition(":")
            if path not in files:
                files[path], neighbours = run_file(path)
                stack.enter_context(neighbours.importable())
            densities.append(_named(name, files[path], path))
        yield Requests.of(densities[0], densities[1], shape, io)


def _named(name: str, defined: dict[str, Any], path: str) -> Any:
    if defined.get(name) is not None:
        return defined[name]
    own = [
        key
        for key, value in defined.items()
        if not (key.startswith("_") or value is None or isinstance(value, ModuleType))
    ]
    way_out = suggestion(name, own) if own else f"define {name}(x, y) there"
    raise InputError(f"{path} has no function or array {name!r}; {way_out}")
