"""Watching which files a job reads: library modules, and whatever a user's own code opens.

Python's audit events show each file as it is opened. A notebook's kernel is another process, so
all that is seen goes into a journal, which the job reads when it is done.
"""

import json
import os
import re
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from importlib.util import source_from_cache
from pathlib import Path
from typing import Any

from cranecycle.pipeline.reruns.receipts import IN_LIBRARY, LIBRARY, Checksums, content

_JOURNAL, _PROJECT = "CRANECYCLE_JOURNAL", "CRANECYCLE_PROJECT"

_SYSTEM = "/dev", "/etc", "/proc", "/run", "/sys", "/usr", "/System", "/Library"
_CACHES = "~/.cache", "~/Library/Caches", "~/.matplotlib"
_NEVER_READ = "/site-packages/", "/dist-packages/", "/__pycache__/"
"""A package counts by its version, and bytecode by its source."""

_STARTS_A_PROGRAM = {
    *("subprocess.Popen", "os.system", "os.exec"),
    *("os.spawn", "os.posix_spawn", "os.fork", "os.forkpty"),
}
_HEARD = {"open", "os.rename", "os.listdir", "os.scandir", "import", "sqlite3.connect"}
_HEARD |= _STARTS_A_PROGRAM
_READ_THROUGH_PYTHON = {
    *("numpy", "scipy", "pydantic_core", "yaml"),
    *("matplotlib", "contourpy", "kiwisolver", "PIL", "fontTools"),
    *("zmq", "tornado", "psutil", "rpds", "markupsafe"),  # Jupyter's.
}
"""Packages with compiled parts that leave it to Python to open a user's files."""

_QUOTED = re.compile(r"""(?=["']([^"'\n\\\0]{1,200})\\?["'])""")


@dataclass
class Seen:
    """`read` has each file as it was when first opened, and `wrote` those opened for writing.

    `incomplete` says that another program or a compiled reader ran, which opens files unseen.
    """

    read: Checksums = field(default_factory=dict)
    wrote: set[str] = field(default_factory=set)
    warnings: list[str] = field(default_factory=list)
    incomplete: bool = False


@contextmanager
def watching() -> Iterator[Seen]:
    """Yield a record that is filled in after the block."""
    seen = Seen()
    with tempfile.NamedTemporaryFile() as journal:
        os.environ.update({_JOURNAL: journal.name, _PROJECT: str(Path.cwd())})
        watcher = _Watcher()
        yield seen
        watcher.stop()
        for event, text, checksum in map(json.loads, journal):
            if event == "read":
                seen.read.setdefault(text, checksum)
            elif event == "wrote":
                seen.wrote.add(text)
            elif event == "warning":
                seen.warnings.append(text)
            else:
                seen.incomplete = True


def load_ipython_extension(shell: object) -> None:
    """A notebook's kernel reports its reads to the job that started it."""
    if _JOURNAL in os.environ:
        _Watcher()


def note_warning(text: str) -> None:
    """Keep a warning for the end of the build, if this job is watched."""
    if _JOURNAL in os.environ:
        with Path(os.environ[_JOURNAL]).open("ab", buffering=0) as journal:
            journal.write(_entry("warning", text))


def _entry(event: str, text: str, checksum: str | None = None) -> bytes:
    return f"{json.dumps([event, text, checksum])}\n".encode()


class _Watcher:
    """Writes this process's part of the journal, from when it is made."""

    def __init__(self) -> None:
        self._journal = os.open(os.environ[_JOURNAL], os.O_WRONLY | os.O_APPEND)
        self._project = Path(os.environ[_PROJECT])
        self._noted: set[tuple[str, str]] = set()
        self._stopped = False
        caches = [os.getenv("XDG_CACHE_HOME"), os.getenv("MPLCONFIGDIR"), *_CACHES]
        folders = [sys.prefix, sys.base_prefix, *_SYSTEM, self._project / ".snakemake", *caches]
        self._left_out = [Path(os.path.expanduser(name)) for name in folders if name]  # noqa: PTH111
        for name, module in list(sys.modules.items()):
            ours = name == "__main__" or name.startswith("cranecycle")
            if ours and (file := vars(module).get("__file__")):
                self._note("read", file)

        def hook(event: str, arguments: tuple[Any, ...]) -> None:
            """Even id() raises an event, so this must be quick."""
            if event in _HEARD and not self._stopped:
                self._hear(event, arguments)

        sys.addaudithook(hook)

    def stop(self) -> None:
        """An audit hook cannot be removed."""
        self._stopped = True

    def _hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open":
            path, mode, flags = arguments
            if mode is None and _caller() == "shutil":  # Removing a tree, by relative names.
                return
            if not flags & os.O_WRONLY:
                self._note("read", path)
            if flags & (os.O_WRONLY | os.O_RDWR):
                self._note("wrote", path)
        elif event == "os.rename":
            self._note("wrote", arguments[1])
        elif event in ("os.listdir", "os.scandir"):
            if "importlib" not in _caller():  # An import lists every folder on the path.
                self._note("read", arguments[0] or ".", listing=True)
        elif _reads_unseen(event, arguments):
            os.write(self._journal, _entry("incomplete", f"{event} {arguments[:1]}"))

    def _note(self, event: str, path: object, listing: bool = False) -> None:
        if not isinstance(path, str | bytes | os.PathLike):  # A file that is already open.
            return
        with suppress(OSError):  # The working folder may be gone.
            file = os.path.abspath(os.fsdecode(path))  # noqa: PTH100
            if event == "read" and file.endswith(".pyc"):
                with suppress(ValueError):
                    file = source_from_cache(file)
            ending = "/" if listing else ""
            if (event, file + ending) in self._noted:  # As when we open it for its checksum.
                return
            self._noted.add((event, file + ending))
            names = self._names(file, ending)
            if not names or (not listing and Path(file).is_dir()):
                return
            checksum = content(file + ending) if event == "read" else None
            for name in names:
                os.write(self._journal, _entry(event, name, checksum))
            if event == "read" and _is_users_code(names[0]):
                for named in _files_named_in(Path(file), self._project):
                    self._note("read", named)

    def _names(self, file: str, ending: str) -> list[str]:
        """What a receipt calls the file: nothing, if it is the system's, a package's or a cache."""
        if f"{file}/".startswith(f"{LIBRARY}/") and "/__pycache__/" not in f"{file}/":
            return [f"{IN_LIBRARY}{os.path.relpath(file, LIBRARY)}{ending}"]
        if any(part in f"{file}/" for part in _NEVER_READ):
            return []
        path, relative = Path(file), os.path.relpath(file, self._project) + ending
        inside = path.is_relative_to(self._project)
        for folder in filter(path.is_relative_to, self._left_out):
            if not (inside and self._project.is_relative_to(folder)):  # It may lie in /usr/src.
                return []
        # We cannot tell whether the code spelled it relative, so that it moves with the project.
        return [relative] if inside else [relative, file + ending]


def _caller() -> str:
    """For the audit hook, the module whose code raised the event."""
    try:
        return str(sys._getframe(3).f_globals.get("__name__"))
    except ValueError:  # Python itself did.
        return ""


def _reads_unseen(event: str, arguments: tuple[Any, ...]) -> bool:
    if event == "import":
        module, compiled_file = arguments[:2]
        package = module.partition(".")[0]
        known = package in sys.stdlib_module_names or package in _READ_THROUGH_PYTHON
        return module.startswith("multiprocessing.popen") or bool(compiled_file and not known)
    if event == "sqlite3.connect":
        return bool(arguments[0] != ":memory:")
    return "ipykernel_launcher" not in str(arguments[:2])


def _is_users_code(name: str) -> bool:
    ours = name.startswith((IN_LIBRARY, "results/", "workflow/"))
    return name.endswith((".py", ".ipynb")) and not ours


def _files_named_in(code: Path, project: Path) -> set[Path]:
    """The files whose paths stand in quotes, as for a compiled reader."""
    texts = set(_QUOTED.findall(code.read_text(encoding="utf-8", errors="replace")))
    paths = {folder / text for text in texts for folder in (code.parent, project)}
    return set(filter(os.path.isfile, paths))
