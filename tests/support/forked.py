"""Snakemake in a process of its own, forked from one that has imported it already.

Importing Snakemake is most of a dry run. Nothing of cranecycle is imported beforehand, so each
copy of the project still runs its own library. The environment that is passed reaches the jobs,
but comes too late for the locale of Snakemake itself.
"""

import gc
import multiprocessing
import os
import runpy
import sys
import tempfile

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(
    [
        "snakemake.cli",
        "snakemake.report.html_reporter",
        "numpy",
        "pydantic.main",
        "smart_open",
        "yte",
    ]
)


def run_module(folder, module, arguments, environment):
    """As `python -m MODULE`. Gives its exit status, and all that it and its jobs printed."""
    with tempfile.NamedTemporaryFile() as printed:
        job = folder, module, arguments, environment, printed.name
        process = _CONTEXT.Process(target=_main, args=job)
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
    gc.freeze()  # The collector would copy every page of what is imported.
    runpy.run_module(module, run_name="__main__")
