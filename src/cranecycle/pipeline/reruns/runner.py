"""Run a script of the workflow, and leave a receipt of what it read and wrote.

python -m cranecycle.pipeline.reruns.runner OUTPUT... -- SCRIPT ARGUMENT...
"""

import gc
import os
import runpy
import sys

from cranecycle.pipeline.reruns.reads import Seen, watching
from cranecycle.pipeline.reruns.receipts import Checksums, Key, Receipt, content

_SECOND_RUN = "CRANECYCLE_SECOND_RUN"
_BUILT = "results/", "tables/", "figures/"


def main(arguments: list[str]) -> None:
    job, command = arguments[0], arguments[arguments.index("--") + 1 :]
    key = Key.load(job)
    if key is None:  # A user's rule that borrows our command, as with `use rule`.
        _run_script(command)
        return
    inputs = {name: content(name) for name in key.inputs}
    with watching() as seen:
        _run_script(command)
    receipt = receipt_of(key, inputs, seen)
    changed = [
        name
        for name, checksum in receipt.read.items()
        if name not in inputs and not name.endswith("/") and checksum != content(name)
    ]
    if changed and seen.incomplete and _SECOND_RUN not in os.environ:
        # The job may have written them itself, unseen. Then a second run finds them as they stay.
        print(f"{changed[0]} changed while this job ran, so it starts again.", flush=True)
        os.execve(sys.executable, sys.orig_argv, os.environ | {_SECOND_RUN: "1"})
    receipt.save(job)


def receipt_of(key: Key, inputs: Checksums, seen: Seen) -> Receipt:
    """`inputs` are those that the rule declares, as they were when the job began."""
    read: Checksums = {}
    wrote = {name: content(name) for name in key.outputs}
    for name, checksum in seen.read.items():
        outside, now = name.startswith(("/", "../")), content(name)
        made_here = name in seen.wrote or name.startswith(tuple(key.outputs))
        removed_unseen = seen.incomplete and checksum is not None
        is_scratch = now is None and (made_here or outside or removed_unseen)
        if is_scratch or (made_here and outside):
            continue
        if made_here:
            wrote[name] = now
        else:
            read[name] = checksum
    # An input that was not read does not count, unless we may have missed the reading, or the job
    # read another result, which it can only follow by way of its inputs.
    if seen.incomplete or any(name.startswith(_BUILT) and name not in inputs for name in read):
        read |= inputs
    return Receipt(key.recipe, key.issued, read, wrote, seen.warnings)


def _run_script(command: list[str]) -> None:
    sys.argv = command
    try:
        runpy.run_path(command[0], run_name="__main__")
    except SystemExit as stop:
        if stop.code:
            raise


if __name__ == "__main__":
    # A job is mostly imports, whose objects all stay. Searching them for garbage, as they load and
    # again at the exit, is a fifth of a short job.
    gc.set_threshold(200_000)
    main(sys.argv[1:])
    gc.freeze()
