"""A key file for each of our jobs: an ordinary input, which is renewed when the job is stale.

All keys are issued while the Snakefile is read, before Snakemake looks at any file.
"""

import inspect
import os
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter
from itertools import product
from pathlib import Path
from typing import Any

from cranecycle.ground.files import write_text
from cranecycle.pipeline.reruns import dates
from cranecycle.pipeline.reruns.receipts import Key, Receipt, content, digest

Wildcards = dict[str, str]

_CONFIG = Path(Key.FOLDER, "config.sha256")


@dataclass(frozen=True)
class _Job:
    """`receipt` is that from before this build, and `current` says whether it held."""

    key: Key
    receipt: Receipt | None
    current: bool


@dataclass(frozen=True)
class Outcome:
    """`left_stale` names the jobs that are out of date, as after --touch or --until.

    `receipts` are those of the finished jobs, and `changed` the files that no longer agree.
    `overwritten` are files other than outputs that changed after a job wrote them.
    """

    receipts: dict[str, Receipt]
    left_stale: list[str]
    changed: list[str]
    overwritten: list[str]


class Keys:
    """The keys of one run of Snakemake. A job is known by its first output."""

    def __init__(self) -> None:
        self._rule_files: dict[str, str] = {}
        self._names: dict[tuple[str, frozenset[tuple[str, str]]], str] = {}
        self._jobs: dict[str, _Job] = {}
        self._first_seen = cache(content)
        self._asked_for: set[str] = set()  # The jobs behind the targets, whether or not they run.

    def of_rule(self, rule: str) -> Callable[[Any], list[str]]:
        """The input function that gives a job of this rule its key. Call it in the rule's file."""
        self._rule_files[rule] = sys._getframe(1).f_code.co_filename

        def key_file(wildcards: Any) -> list[str]:
            job = self._names.get((rule, frozenset(wildcards.items())))
            if job is None:  # As on a cluster's node, where all is decided already.
                return []
            self._asked_for.add(job)
            return [str(Key.path(job))]

        return key_file

    def issue(self, rules: Any, choices: list[list[Wildcards]], software: str, config: str) -> None:
        """Renew the key of each job whose receipt does not hold.

        `rules` is Snakemake's. Each list in `choices` has all values of a wildcard, or of several
        that go together. `software` and `config` are digests.
        """
        write_text(_CONFIG, config)
        now = _CONFIG.stat().st_mtime_ns  # By the clock of the file system.
        names = {}
        for rule, file in self._rule_files.items():
            for wildcards in _wildcards_of(getattr(rules, rule), choices):
                key = _key(getattr(rules, rule), wildcards, [self._first_seen(file), software])
                job = names[rule, frozenset(wildcards.items())] = key.outputs[0]
                receipt = Receipt.load(job)
                self._jobs[job] = _Job(key, receipt, self._holds(receipt, key))
        self._names = names

        files = {file for job in self._jobs.values() for file in job.key.inputs + job.key.outputs}
        dates.leave_the_future([*files, *(str(Key.path(job)) for job in self._jobs)], now)
        for name in TopologicalSorter(self._makers()).static_order():
            key, current = self._jobs[name].key, self._jobs[name].current
            stored = Key.load(name)  # A dry run may have left one for another recipe.
            has_stale_outputs = not current and any(map(os.path.exists, key.outputs))
            if has_stale_outputs or stored is None or stored.recipe != key.recipe:
                key.save(name)
            if current:
                dates.mark_current(Key.path(name), key.inputs, key.outputs)
            else:
                dates.mark_stale(key.outputs, now)

    def outcome(self) -> Outcome:
        """After the build, how the jobs behind its targets stand."""
        present = cache(content)
        made = {file for job in self._jobs.values() for file in job.key.outputs}
        receipts = self._receipts_of_finished_jobs(made, present)
        left_stale = self._asked_for - receipts.keys()
        changed = {f for f in self._rule_files.values() if self._first_seen(f) != present(f)}
        for name, receipt in receipts.items():
            outputs = {file: receipt.wrote[file] for file in self._jobs[name].key.outputs}
            files = receipt.read | receipt.named | outputs
            for file in (file for file in files if files[file] != present(file)):
                # No failure, as jobs add to folders, and a notebook may just mention the report.
                if file.endswith("/") or (file in receipt.named and file in made):
                    left_stale.add(name)
                else:
                    changed.add(file)
        overwritten = {
            file
            for receipt in receipts.values()
            for file, checksum in receipt.wrote.items()
            if checksum != present(file)
        }
        return Outcome(receipts, sorted(left_stale), sorted(changed), sorted(overwritten - changed))

    def _receipts_of_finished_jobs(
        self, made: set[str], present: Callable[[str], str | None]
    ) -> dict[str, Receipt]:
        """Without the jobs that --touch or --until kept from running, and those after them."""
        receipts: dict[str, Receipt] = {}
        makers = self._makers()
        for name in filter(self._asked_for.__contains__, TopologicalSorter(makers).static_order()):
            job = self._jobs[name]
            receipt = Receipt.load(name)
            if (
                receipt is not None
                and (job.current or receipt != job.receipt)
                and all(maker in receipts for maker in self._asked_for & {*makers[name]})
                and all(receipt.read.get(f) == present(f) for f in made & {*job.key.inputs})
            ):
                receipts[name] = receipt
        return receipts

    def _holds(self, receipt: Receipt | None, key: Key) -> bool:
        if receipt is None or receipt.recipe != key.recipe:
            return False
        if not all(map(os.path.exists, key.inputs)):
            return False
        files = receipt.read | receipt.named | receipt.wrote
        return all(self._first_seen(file) == checksum for file, checksum in files.items())

    def _makers(self) -> dict[str, list[str]]:
        """For each job, those that make its inputs."""
        maker = {file: name for name, job in self._jobs.items() for file in job.key.outputs}
        return {
            name: [maker[file] for file in job.key.inputs if file in maker]
            for name, job in self._jobs.items()
        }


def keys_are_for(config: str) -> bool:
    """False if the keys on disk were issued for a config with another digest."""
    return not _CONFIG.exists() or _CONFIG.read_text(encoding="utf-8") == config


def _wildcards_of(rule: Any, choices: list[list[Wildcards]]) -> Iterator[Wildcards]:
    """Those of each job that the rule can have."""
    used = [
        values
        for values in choices
        if values and all(f"{{{name}}}" in rule.output[0] for name in values[0])
    ]
    for combination in product(*used):
        yield {name: value for part in combination for name, value in part.items()}


def _key(rule: Any, wildcards: Wildcards, code: list[str | None]) -> Key:
    outputs = [str(file).format_map(wildcards) for file in rule.output]
    issued = time.time_ns()
    inputs = []
    try:
        for item in rule.input:
            inputs += _files(
                _call(item, wildcards) if callable(item) else item.format_map(wildcards)
            )
        params = [repr(_call(item, wildcards) if callable(item) else item) for item in rule.params]
    except Exception:
        # If the job is needed, Snakemake meets the same error and reports it. Or the rule was
        # edited to wait for a checkpoint; then no receipt has its recipe, and it always runs.
        params = [str(issued)]
    return Key(digest([code, inputs, outputs, params]), issued, inputs, outputs)


def _files(found: Any) -> list[str]:
    """Of all that an input function may return."""
    if isinstance(found, str | Path):
        return [str(found)]
    parts = found.values() if isinstance(found, dict) else found
    return [file for part in parts for file in _files(part)]


def _call(function: Callable[..., Any], wildcards: Wildcards) -> Any:
    """A function that takes more than the wildcards derives from what the recipe has anyway."""
    if len(inspect.signature(function).parameters) > 1:
        return None
    return function(_Attributes(wildcards))


class _Attributes(dict[str, str]):
    """Wildcards as Snakemake passes them: by name, or as attributes."""

    def __getattr__(self, name: str) -> str:
        return self[name]
