"""Watching which files a job reads: library modules, and whatever a user's own code opens.

Python's audit events show each file as it is opened. A notebook's kernel is another process, so
all that is seen goes into a journal, which the job reads when it is done.
"""

import json
import os
import re
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from importlib.util import source_from_cache
from pathlib import Path
from typing import Any

from cranecycle.pipeline.reruns.receipts import IN_LIBRARY, LIBRARY, Checksums, content

_JOURNAL, _PROJECT = "CRANECYCLE_JOURNAL", "CRANECYCLE_PROJECT"

_SYSTEM = "/etc", "/proc", "/sys", "/usr", "/System", "/Library"
_STREAMS = "/dev/fd", "/dev/stdin", "/dev/stdout", "/dev/stderr"
_CACHES = "~/.cache", "~/Library/Caches", "~/.matplotlib"
_NEVER_READ = "/site-packages/", "/dist-packages/", "/__pycache__/"
"""A package counts by its version, and bytecode by its source."""

_HEARD = {"open", "os.rename", "os.listdir", "os.scandir"}
_QUOTED = re.compile(r"""(?=["']([^"'\n\\\0]{1,200})\\?["'])""")


@dataclass
class Seen:
    """`read` has each file as it was when first opened, and `wrote` those opened for writing.

    `named` has the files whose paths stand in a user's code, as they were before that code ran,
    and `created` those that were not there yet.
    """

    read: Checksums = field(default_factory=dict)
    named: Checksums = field(default_factory=dict)
    created: set[str] = field(default_factory=set)
    wrote: set[str] = field(default_factory=set)
    warnings: list[str] = field(default_factory=list)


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
            elif event == "named":
                seen.named.setdefault(text, checksum)
            else:
                seen.warnings.append(text)
        named_now = {name for code in seen.read for name in watcher.named_in(code)}
        seen.created = named_now - seen.named.keys()


def load_ipython_extension(shell: object) -> None:
    """A notebook's kernel reports its reads to the job that started it."""
    if _JOURNAL in os.environ:
        _Watcher()


def note_warning(text: str) -> None:
    """Keep a warning for the end of the build, if this job is watched."""
    if _JOURNAL in os.environ:
        _append(os.environ[_JOURNAL], "warning", text)


def _append(journal: str, event: str, text: str, checksum: str | None = None) -> None:
    """The journal is not kept open, as a forked child may close it and reuse its number."""
    with Path(journal).open("ab", buffering=0) as file:
        file.write(f"{json.dumps([event, text, checksum])}\n".encode())


class _Watcher:
    """Writes this process's part of the journal, from when it is made."""

    def __init__(self) -> None:
        self._journal = os.environ[_JOURNAL]
        self._project = Path(os.environ[_PROJECT])
        self._noted = {("wrote", self._journal)}
        self._stopped = False
        self._busy = threading.local()
        caches = [os.getenv("XDG_CACHE_HOME"), os.getenv("MPLCONFIGDIR"), *_CACHES]
        system = [sys.prefix, sys.base_prefix, *_SYSTEM, *_STREAMS]
        folders = [*system, *caches, self._project / ".snakemake"]
        self._left_out = [Path(os.path.expanduser(name)) for name in folders if name]  # noqa: PTH111
        for name, module in list(sys.modules.items()):
            ours = name == "__main__" or name.startswith("cranecycle")
            if ours and (file := vars(module).get("__file__")):
                self._note("read", file)

        def hook(event: str, arguments: tuple[Any, ...]) -> None:
            """Even id() raises an event, so this must be quick."""
            if event in _HEARD and not (self._stopped or getattr(self._busy, "now", False)):
                self._hear(event, arguments)

        sys.addaudithook(hook)

    def stop(self) -> None:
        """An audit hook cannot be removed."""
        self._stopped = True

    def named_in(self, name: str) -> list[str]:
        """If the file is a user's code, the existing files whose paths stand in it."""
        if not _is_users_code(name):
            return []
        files = _files_named_in(self._project / name, self._project)
        return [named for file in files for named in self._names(file, "")]

    def _hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open":
            path, mode, flags = arguments
            if mode is None and _caller() == "shutil":  # Removing a tree, by relative names.
                return
            if isinstance(path, str) and path.endswith(".pyc") and "importlib" in _caller():
                path = self._source_of(path)
            if not flags & os.O_WRONLY:
                self._note("read", path)
            if flags & (os.O_WRONLY | os.O_RDWR):
                self._note("wrote", path)
        elif event == "os.rename":
            self._note("wrote", arguments[1])
        elif "importlib" not in _caller():  # An import lists every folder on the path.
            self._note("read", arguments[0] or ".", listing=True)

    def _note(self, event: str, path: object, listing: bool = False) -> None:
        if not isinstance(path, str | bytes | os.PathLike):  # A file that is already open.
            return
        self._busy.now = True  # What we open ourselves is not the job's reading.
        try:
            with suppress(OSError):  # The working folder may be gone.
                file = os.path.abspath(os.fsdecode(path))  # noqa: PTH100
                self._record(event, file, "/" if listing else "")
        finally:
            self._busy.now = False

    def _source_of(self, bytecode: str) -> str:
        """A user's bytecode is removed: Python trusts it if the source has its date and size."""
        try:
            source = source_from_cache(bytecode)
        except ValueError:
            return bytecode
        with suppress(OSError):
            names = self._names(os.path.abspath(source), "")  # noqa: PTH100
            if any(not name.startswith(IN_LIBRARY) for name in names):
                Path(bytecode).unlink()
        return source

    def _record(self, event: str, file: str, ending: str) -> None:
        if (event, file + ending) in self._noted:
            return
        self._noted.add((event, file + ending))
        names = self._names(file, ending)
        if not names or (not ending and Path(file).is_dir()):
            return
        checksum = None if event == "wrote" else content(file + ending)
        for name in names:
            _append(self._journal, event, name, checksum)
        if event == "read" and _is_users_code(names[0]):
            for named in _files_named_in(Path(file), self._project):
                self._record("named", named, "")

    def _names(self, file: str, ending: str) -> list[str]:
        """What a receipt calls the file: nothing, if it is the system's, a package's or a cache."""
        if f"{file}/".startswith(f"{LIBRARY}/") and "/__pycache__/" not in f"{file}/":
            return [f"{IN_LIBRARY}{os.path.relpath(file, LIBRARY)}{ending}"]
        if any(part in f"{file}/" for part in _NEVER_READ):
            return []
        path = Path(file)
        relative = os.path.relpath(file, self._project) + ending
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


def _is_users_code(name: str) -> bool:
    ours = name.startswith((IN_LIBRARY, "results/", "workflow/"))
    return name.endswith((".py", ".ipynb")) and not ours


def _files_named_in(code: Path, project: Path) -> set[str]:
    """The files whose paths stand in quotes, as for a compiled reader, but for the build's logs."""
    try:
        texts = set(_QUOTED.findall(code.read_text(encoding="utf-8", errors="replace")))
    except OSError:
        return set()
    paths = {
        folder / os.path.expanduser(text)  # noqa: PTH111
        for text in texts
        for folder in (code.parent, project)
    }
    files = map(os.path.abspath, filter(os.path.isfile, paths))
    return {file for file in files if not Path(file).is_relative_to(project / "logs")}
