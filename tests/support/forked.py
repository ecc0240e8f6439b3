"""Snakemake in a process of its own, forked from one that has imported it already.

Importing Snakemake is most of a dry run. Nothing of cranecycle is imported beforehand, so each
copy of the project still runs its own library.
"""

import multiprocessing
import os
import runpy
import sys
import tempfile

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(["snakemake.cli", "snakemake.report.html_reporter", "numpy"])


def run_snakemake(folder, arguments, environment):
    """Its exit status, and all that it and its jobs printed."""
    with tempfile.NamedTemporaryFile() as printed:
        process = _CONTEXT.Process(
            target=_main, args=(folder, arguments, environment, printed.name)
        )
        process.start()
        process.join(timeout=600)
        process.kill()
        process.join()
        return process.exitcode, printed.read()


def _main(folder, arguments, environment, printed):
    output = os.open(printed, os.O_WRONLY | os.O_APPEND)
    os.dup2(output, 1)
    os.dup2(output, 2)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv = ["snakemake", *map(str, arguments)]
    runpy.run_module("snakemake", run_name="__main__")
