"""The library files that a job runs, found by following imports, so that an edit reruns it."""

import ast
import hashlib
import re
from functools import cache
from pathlib import Path

import cranecycle
from cranecycle.files import checksum, read_json

_LIBRARY = Path(cranecycle.__file__).parent
# Parsing only the import statements takes a tenth of the time, at every start of Snakemake.
_IMPORT = re.compile(r"^ *((?:from|import) cranecycle[^\n(]*(?:\([^)]*\))?)", re.MULTILINE)


@cache
def fingerprint(*starts: str) -> str:
    """A checksum of the code that `with_imports` finds, the same wherever it is installed.

    As inputs the files would do too, but the scheduler looks at each input of each waiting job
    whenever a job ends, which is slow with many cases.
    """
    sums = sorted(map(checksum, with_imports(*starts)))
    return hashlib.sha256("".join(sums).encode()).hexdigest()[:16]


def with_imports(*starts: str) -> set[Path]:
    """These scripts, notebooks or dotted modules, and all that they import from the library."""
    found: set[Path] = set()
    pending = [_module_file(start) or Path(start) for start in starts]
    while pending:
        if (path := pending.pop()) not in found:
            found.add(path)
            pending += _imported_by(path)
    return found


@cache
def _imported_by(path: Path) -> list[Path]:
    if path.suffix == ".ipynb":
        cells = read_json(path)["cells"]
        text = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    else:
        text = path.read_text(encoding="utf-8")
    modules = []
    for statement in _IMPORT.findall(text):
        try:
            node = ast.parse(statement).body[0]
        except SyntaxError:
            continue  # The job that runs this file will report it, with its line.
        if isinstance(node, ast.Import):
            modules += [f"cranecycle.{home}" for home in cranecycle.HOMES.values()]
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            homes = cranecycle.HOMES if node.module == "cranecycle" else {}
            modules += [f"{node.module}.{homes.get(a.name, a.name)}" for a in node.names]
            modules.append(node.module)
    return [file for module in modules if (file := _module_file(module))]


def _module_file(module: str) -> Path | None:
    package, *parts = module.split(".")
    if package != "cranecycle" or not parts:
        return None
    path = _LIBRARY.joinpath(*parts).with_suffix(".py")
    return path if path.is_file() else None
