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


def main(arguments: list[str]) -> None:
    job, command = arguments[0], arguments[arguments.index("--") + 1 :]
    key = Key.load(job)
    if key is None:  # A user's rule that borrows our command, as with `use rule`.
        _run_script(command)
        return
    inputs = {name: content(name) for name in key.inputs}
    with watching() as seen:
        _run_script(command)

    opened = {*seen.read, *seen.wrote, *seen.appended, *inputs}
    named = {name: checksum for name, checksum in seen.named.items() if name not in opened}
    # Compiled code opens files unseen. If one that the job only names has changed, either the job
    # wrote it or somebody else did. After a second run we take it for the job's own.
    changed = [name for name in named if named[name] != content(name)]
    if changed and _SECOND_RUN not in os.environ:
        print(f"{changed[0]} changed while this job ran, so it starts again.", flush=True)
        os.execve(sys.executable, sys.orig_argv, os.environ | {_SECOND_RUN: "1"})
    named.update({name: content(name) for name in changed})
    read, wrote = _read_and_written(seen, key.outputs)
    Receipt(key.recipe, key.issued, read | inputs, named, wrote, seen.warnings).save(job)


def _read_and_written(seen: Seen, outputs: list[str]) -> tuple[Checksums, Checksums]:
    """A file that the job both read and wrote counts as written. Scratch files count as neither."""
    read: Checksums = {}
    wrote = {name: content(name) for name in outputs}
    # A named file may have been read unseen, unless it is a log: one that is only added to.
    logs = seen.appended - seen.wrote
    maybe_read = (seen.named.keys() & seen.wrote) | (seen.created - logs - seen.read.keys())
    for name in sorted(maybe_read):
        if (now := content(name)) is not None:
            wrote[name] = now
    for name, before in seen.read.items():
        now = content(name)
        if name in seen.wrote or name in logs or name.startswith(tuple(outputs)):
            is_new_cache = before is None and name.startswith(("/", "../"))
            if now is not None and not is_new_cache:
                wrote[name] = now
        elif now is not None or before is None:
            read[name] = before
    return read, wrote


def _run_script(command: list[str]) -> None:
    sys.argv = command
    try:
        runpy.run_path(command[0], run_name="__main__")
    except SystemExit as stop:
        if stop.code:
            raise


if __name__ == "__main__":
    # A job is mostly imports, whose objects all stay. Searching them for garbage, as they load and
    # again at the exit, is a large part of a short job.
    gc.set_threshold(200_000)
    main(sys.argv[1:])
    gc.freeze()
