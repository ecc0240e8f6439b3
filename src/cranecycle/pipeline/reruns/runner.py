"""Run a script of the workflow, and leave a receipt of what it read and wrote.

python -m cranecycle.pipeline.reruns.runner OUTPUT... -- SCRIPT ARGUMENT...
"""

import gc
import json
import os
import runpy
import sys

from cranecycle.pipeline.reruns.reads import Seen, watching
from cranecycle.pipeline.reruns.receipts import Checksums, Key, Receipt, content

_CHANGED_IN_FIRST_RUN = "CRANECYCLE_CHANGED_IN_FIRST_RUN"


def main(arguments: list[str]) -> None:
    job = arguments[0]
    command = arguments[arguments.index("--") + 1 :]
    key = Key.load(job)
    if key is None:  # A user's rule that borrows our command, as with `use rule`.
        _run_script(command)
        return
    inputs = {name: content(name) for name in key.inputs}
    with watching() as seen:
        _run_script(command)

    opened = {*seen.read, *seen.wrote, *inputs}
    only_named = {name: before for name, before in seen.named.items() if name not in opened}
    changed = _changed_after_a_second_run(only_named)
    named = {name: before for name, before in only_named.items() if name not in changed}
    read, wrote = _read_and_written(seen, key.outputs, changed)
    Receipt(key.recipe, key.issued, read | inputs, named, wrote, seen.warnings).save(job)


def _changed_after_a_second_run(only_named: Checksums) -> list[str]:
    """The files that changed in either run. If one changed in the first, start the job again.

    Compiled code opens files unseen. If one that the job only names has changed, either the job
    wrote it or somebody else did. After a second run we take it for the job's own.
    """
    changed = [name for name, before in only_named.items() if before != content(name)]
    if changed and _CHANGED_IN_FIRST_RUN not in os.environ:
        print(f"{changed[0]} changed while this job ran, so it starts again.", flush=True)
        environment = os.environ | {_CHANGED_IN_FIRST_RUN: json.dumps(changed)}
        os.execve(sys.executable, sys.orig_argv, environment)
    return [*changed, *json.loads(os.getenv(_CHANGED_IN_FIRST_RUN, "[]"))]


def _read_and_written(
    seen: Seen, outputs: list[str], changed_unseen: list[str]
) -> tuple[Checksums, Checksums]:
    """A file that the job both read and wrote counts as written. Scratch files count as neither."""
    read: Checksums = {}
    wrote = {name: content(name) for name in outputs}
    for name, before in seen.read.items():
        now = content(name)
        if name in seen.wrote or name.startswith(tuple(outputs)):
            is_new_cache = before is None and name.startswith(("/", "../"))
            if now is not None and not is_new_cache:
                wrote[name] = now
        elif now is not None or before is None:
            read[name] = before

    # What the job names and writes, it may also have read unseen.
    own = {*changed_unseen, *(seen.named.keys() & seen.wrote), *seen.created} - read.keys()
    wrote |= {name: now for name in sorted(own) if (now := content(name)) is not None}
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
