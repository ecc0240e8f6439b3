"""Snakemake in a process of its own, forked from one that has imported it already.

Importing Snakemake is most of a dry run. Nothing of cranecycle is imported beforehand, so each
copy of the project still runs its own library. The environment that is passed reaches the jobs,
but comes too late for the locale of Snakemake itself.
"""

import multiprocessing
import os
import runpy
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(["warm_snakemake"])


def run_module(folder, module, arguments, environment):
    """As `python -m MODULE`. Gives its exit status, and all that it and its jobs printed."""
    with tempfile.NamedTemporaryFile() as printed:
        job = Path(folder).absolute(), module, arguments, environment, printed.name
        process = _CONTEXT.Process(target=_main, args=job)
        with chdir(Path(__file__).parent):  # Where the server finds what it is to import.
            process.start()
        process.join(timeout=600)
        process.kill()
        process.join()
        return process.exitcode, printed.read()


def _main(folder, module, arguments, environment, printed):
    output = os.open(printed, os.O_WRONLY | os.O_APPEND)
    os.dup2(output, 1)
    os.dup2(output, 2)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv = [module, *map(str, arguments)]
    runpy.run_module(module, run_name="__main__")
