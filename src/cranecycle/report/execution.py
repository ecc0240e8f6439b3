"""Running a notebook on this interpreter."""

import json
import os
import re
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError

from cranecycle.errors import InputError, naming
from cranecycle.ground.files import write_text
from cranecycle.pipeline.job import JobError
from cranecycle.pipeline.reruns import reads
from cranecycle.report.document.outputs import on_screen


def execute(source: Path, target: Path) -> None:
    with naming(source):
        notebook = _read(source.read_bytes())
    notebook.metadata["source"] = source.as_posix()  # Images are found from there.
    if _has_code(notebook):
        _run(notebook, source)
    write_text(target, nbformat.writes(notebook))


def _has_code(notebook: Any) -> bool:
    return any(cell.cell_type == "code" and cell.source.strip() for cell in notebook.cells)


def _run(notebook: Any, source: Path) -> None:
    # Sockets in a folder need no network, but their paths must be short.
    base = tempfile.gettempdir() if len(tempfile.gettempdir()) < 50 else "/tmp"
    with tempfile.TemporaryDirectory(dir=base) as scratch:
        manager = AsyncKernelManager(
            # With no folders to search, the only kernel is that of the running interpreter.
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
            kernel_name="python3",
            transport="ipc",
            ip=f"{scratch}/kernel",
            connection_file=f"{scratch}/kernel.json",
        )
        client = NotebookClient(notebook, km=manager, record_timing=False)
        client.shutdown_kernel = "immediate"
        # Playing an output widget can hang. Without that, what it would show goes to the cell.
        client.comm_open_handlers.clear()
        client.extra_arguments = [
            "--InlineBackend.figure_formats=retina",
            f"--IPKernelApp.extra_extensions={reads.__name__}",
        ]
        started = [0]
        client.on_cell_start = lambda cell, cell_index: started.append(cell_index + 1)
        # Figures show as in JupyterLab, and sets keep their order from run to run.
        settings = {
            "MPLBACKEND": "module://matplotlib_inline.backend_inline",
            "PYTHONHASHSEED": "0",
        }
        try:
            client.execute(
                cwd=source.parent,
                env=os.environ | settings | {"IPYTHONDIR": scratch},
                cleanup_kc=True,
            )
        except (CellExecutionError, DeadKernelError) as error:
            raise JobError(
                f"{source} failed in cell {started[-1]}. {on_screen(str(error))}"
            ) from None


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
            if cell.cell_type == "code":
                cell.update(outputs=[], execution_count=None)
        nbformat.validate(notebook, relax_add_props=True)
    except Exception as error:  # nbformat trips over a wrong structure in many ways.
        cause = str(error).partition("\n")[0][:120] or "its version is malformed"
        raise InputError(f"the file is not a notebook ({cause}); {way_out}") from None
    if _has_code(notebook) and "python" not in language.lower():
        raise InputError(
            f"the notebook is in {language}, and only Python is run; "
            "take the number off its name to leave it out of the report"
        )
    return notebook
