"""Running a notebook on this interpreter, with the expressions in its text."""

import json
import os
import re
import shlex
import sys
import tempfile
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from cranecycle.article.document.outputs import on_screen, shown_blocks
from cranecycle.article.document.tree import Node, find
from cranecycle.errors import InputError, InputWarning, JobError, naming
from cranecycle.ground.files import write_json, write_text

_EVALUATE = "import cranecycle.article.notebook as _cranecycle\n_cranecycle.show_value(({}\n))"
_EXIT_STATUS = "globals().pop('_exit_code', 0)"
"""That of the last `!command`, as IPython keeps it."""

_START_KERNEL = (
    "import sys\n"
    "if sys.path[0] == '': del sys.path[0]\n"
    "from cranecycle.article.kernel import main\n"
    "main()"
)
"""A module beside the notebook must not hide one that the kernel needs. IPython then puts that
folder back on the path, which under `python -P` it would not."""

PATIENCE = 600
"""Seconds to wait for the rest of a cell's output. nbclient would drop it after four."""


class _Step(NamedTuple):
    """A `cell` to run: the notebook's own at `position`, or one for an `expression` there."""

    position: int
    cell: Any
    expression: str = ""


def execute(source: Path, target: Path, extensions: Sequence[str] = ()) -> None:
    """The values of a Markdown cell go into its metadata, where JupyterLab's MyST keeps them.

    The kernel first loads the IPython `extensions`.
    """
    with naming(source):
        notebook = _read(source.read_bytes())
        steps = _steps(notebook)
    notebook.metadata["source"] = source.as_posix()  # Images are found from there.
    done = _run(steps, source, extensions) if steps else 0
    if done < len(steps):  # `stop_unless` has ended it, and its error is no output.
        steps[done].cell.outputs.pop()
        del notebook.cells[steps[done].position + 1 :]
    for position, cell, expression in steps[:done]:
        if not expression:
            continue
        value = next(output for output in cell.outputs if "value" in output.get("metadata", {}))
        if expression != _EXIT_STATUS:
            result = {"status": "ok", "data": value.data, "metadata": value.metadata["value"]}
            values = notebook.cells[position].metadata.setdefault("user_expressions", [])
            values.append({"expression": expression, "result": result})
        elif (status := value.data["text/plain"].strip("'")) != "0":
            said = f"{source}, cell {position + 1}: a shell command failed with status {status}"
            warnings.warn(said, InputWarning, stacklevel=2)
    write_text(target, nbformat.writes(notebook))


def _steps(notebook: Any) -> list[_Step]:
    steps = []
    for position, blocks in enumerate(shown_blocks([notebook], forms=[])[0]):
        cell = notebook.cells[position]
        expressions = []
        if cell.cell_type == "code" and cell.source.strip():
            steps.append(_Step(position, cell))
            expressions = [_EXIT_STATUS] if re.search(r"(?m)^\s*!", cell.source) else []
        for found in find(blocks, "Link", "Math", "RawInline", "RawBlock"):
            if found["c"][0] == "eval":
                expressions.append(found["c"][1])
            elif _hides_a_role(found):
                raise InputError(
                    f"cell {position + 1} has {{eval}} within a formula, LaTeX or an address; put "
                    "it beside that, or make the whole one value, as in Markdown(f'$x = {x}$')"
                )
        for expression in dict.fromkeys(expressions):
            code = _EVALUATE.format(expression)
            steps.append(_Step(position, nbformat.v4.new_code_cell(code), expression))
    return steps


def _hides_a_role(found: Node) -> bool:
    if found["t"] == "Link":  # A bare address ends before the backtick.
        return "{eval}" in unquote(found["c"][2][0])
    return "{eval}`" in found["c"][1]


def _run(steps: list[_Step], source: Path, extensions: Sequence[str]) -> int:
    """Give each step's cell its outputs. Returns how many ran before any `stop_unless` held."""
    # Sockets in a folder need no network, but their paths must be short.
    base = tempfile.gettempdir() if len(tempfile.gettempdir()) < 50 else "/tmp"
    with tempfile.TemporaryDirectory(dir=base) as scratch:
        client = _client(scratch, extensions)
        started = [0]
        client.nb.cells = [step.cell for step in steps]
        client.on_cell_start = lambda cell, cell_index: started.append(cell_index)
        try:
            client.execute(cwd=source.parent, env=_environment(scratch), cleanup_kc=True)
        except CellTimeoutError:
            raise JobError(
                f"{source}: the output of cell {steps[started[-1]].position + 1} had not all "
                f"arrived {PATIENCE} s after its end; show less, or build on a less busy machine"
            ) from None
        except (CellExecutionError, DeadKernelError) as error:
            step = steps[started[-1]]
            cause = on_screen(str(error))
            if isinstance(error, CellExecutionError) and error.ename == "EndOfSection":
                return started[-1]
            if step.expression and isinstance(error, CellExecutionError):
                raised = on_screen(f"{error.ename}: {error.evalue}")
                cause = f"{{eval}}`{step.expression}` gives {raised}"
            raise JobError(f"{source} failed in cell {step.position + 1}. {cause}") from None
    return len(steps)


def _client(scratch: str, extensions: Sequence[str]) -> NotebookClient:
    manager = AsyncKernelManager(
        kernel_spec_manager=_our_kernel_alone(scratch),
        kernel_name="python3",
        transport="ipc",
        ip=f"{scratch}/kernel",
        connection_file=f"{scratch}/kernel.json",
    )
    client = NotebookClient(nbformat.v4.new_notebook(), km=manager, record_timing=False)
    client.shutdown_kernel = "immediate"
    client.iopub_timeout = PATIENCE
    client.raise_on_iopub_timeout = True
    # Playing an output widget can hang. Without that, what it would show goes to the cell.
    client.comm_open_handlers.clear()
    client.extra_arguments = [
        "--InlineBackend.figure_formats=retina",
        *(f"--IPKernelApp.extra_extensions={name}" for name in extensions),
    ]
    return client


def _our_kernel_alone(scratch: str) -> KernelSpecManager:
    """On the running interpreter, whatever kernels the user has installed."""
    command = [sys.executable, "-c", _START_KERNEL, "-f", "{connection_file}"]
    spec = {"argv": command, "display_name": "Python 3", "language": "python"}
    write_json(Path(scratch, "kernels/python3/kernel.json"), spec)
    return KernelSpecManager(kernel_dirs=[f"{scratch}/kernels"])


def _environment(scratch: str) -> dict[str, str]:
    """`!python` and `!cranecycle` are those of this build, even where neither is installed."""
    for name, arguments in {"python": "", "python3": "", "cranecycle": "-P -m cranecycle"}.items():
        command = Path(scratch, name)
        command.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} {arguments} "$@"\n')
        command.chmod(0o700)
    return os.environ | {
        "PATH": os.pathsep.join([scratch, str(Path(sys.executable).parent), *os.get_exec_path()]),
        "IPYTHONDIR": scratch,
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",  # As in JupyterLab.
        "PYTHONHASHSEED": "0",  # Sets keep their order from run to run.
    }


def _read(content: bytes) -> Any:
    """A notebook of any version, without what an earlier run left in it."""
    if not content.strip():
        raise InputError("the file is empty; delete it, or save the notebook again")
    if re.search(rb"^(<{7}|>{7}) ", content, re.MULTILINE):
        raise InputError("the file holds the markers of a merge conflict; resolve it")
    way_out = "restore it, or save it again from JupyterLab"
    try:
        stored = json.loads(content)
    except ValueError as error:
        raise InputError(f"the file is not JSON ({error}); {way_out}") from None
    try:
        notebook = nbformat.convert(nbformat.reader.reads(json.dumps(stored)), 4)
        kernel, about = (notebook.metadata.get(key, {}) for key in ("kernelspec", "language_info"))
        language = str(kernel.get("language") or about.get("name") or "python")
        notebook.update(nbformat_minor=5, metadata={})
        for number, cell in enumerate(notebook.cells, 1):
            cell.update(id=f"cell-{number}", metadata=cell.get("metadata", {}))
            cell.metadata.pop("user_expressions", None)
            if cell.cell_type == "code":
                cell.update(outputs=[], execution_count=None)
        nbformat.validate(notebook, relax_add_props=True)
    except Exception as error:  # nbformat trips over a wrong structure in many ways.
        cause = str(error).partition("\n")[0][:120] or "its version is malformed"
        raise InputError(f"the file is not a notebook ({cause}); {way_out}") from None
    has_code = any(cell.cell_type == "code" and cell.source.strip() for cell in notebook.cells)
    if has_code and "python" not in language.lower():
        raise InputError(
            f"the notebook is in {language}, and only Python is run; "
            "take the number off its name to leave it out of the report"
        )
    return notebook
