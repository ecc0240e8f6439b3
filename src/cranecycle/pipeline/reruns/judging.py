"""Which jobs are current, by content alone. Nothing here writes a file or looks at a date."""

from collections.abc import Callable
from dataclasses import dataclass
from graphlib import TopologicalSorter
from pathlib import Path

from cranecycle.pipeline.reruns.receipts import Key, Receipt

Content = Callable[[str], str | None]
"""The checksum of a file, at some time."""


@dataclass(frozen=True)
class Job:
    """`receipt` is that from before this build, and `current` says whether it held."""

    key: Key
    receipt: Receipt | None
    current: bool

    @property
    def name(self) -> str:
        """A job is known by its first output."""
        return self.key.outputs[0]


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


def judge(key: Key, content: Content) -> Job:
    """Before a build: whether the job has done what its key says, with the files as they are."""
    receipt = Receipt.load(key.outputs[0])
    if receipt is None or receipt.recipe != key.recipe:
        return Job(key, receipt, current=False)
    has_inputs = all(Path(file).exists() for file in key.inputs)
    files = receipt.read | receipt.named | receipt.wrote
    current = has_inputs and all(content(file) == checksum for file, checksum in files.items())
    return Job(key, receipt, current)


def in_order(jobs: list[Job]) -> list[Job]:
    """Each after those that make its inputs."""
    by_name = {job.name: job for job in jobs}
    return [by_name[name] for name in TopologicalSorter(_makers(jobs)).static_order()]


def outputs_of(jobs: list[Job]) -> set[str]:
    return {file for job in jobs for file in job.key.outputs}


def outcome(jobs: list[Job], asked_for: set[str], edited: set[str], present: Content) -> Outcome:
    """After a build: how the jobs that were `asked_for` stand. It has `edited` rule files too."""
    made = outputs_of(jobs)
    receipts = _receipts_of_finished_jobs(jobs, asked_for, present)
    left_stale = asked_for - receipts.keys()
    changed = set(edited)
    for job in jobs:
        if receipt := receipts.get(job.name):
            for file in _no_longer_as_seen(job, receipt, present):
                # No failure, as jobs add to folders, and a notebook may just mention the report.
                if file.endswith("/") or (file in receipt.named and file in made):
                    left_stale.add(job.name)
                else:
                    changed.add(file)
    overwritten = {
        file
        for receipt in receipts.values()
        for file, checksum in receipt.wrote.items()
        if checksum != present(file)
    }
    return Outcome(receipts, sorted(left_stale), sorted(changed), sorted(overwritten - changed))


def _no_longer_as_seen(job: Job, receipt: Receipt, present: Content) -> list[str]:
    outputs = {file: receipt.wrote[file] for file in job.key.outputs}
    files = receipt.read | receipt.named | outputs
    return [file for file, checksum in files.items() if checksum != present(file)]


def _receipts_of_finished_jobs(
    jobs: list[Job], asked_for: set[str], present: Content
) -> dict[str, Receipt]:
    """Without the jobs that --touch or --until kept from running, and those after them."""
    made = outputs_of(jobs)
    makers = _makers(jobs)
    receipts: dict[str, Receipt] = {}
    for job in in_order(jobs):
        receipt = Receipt.load(job.name) if job.name in asked_for else None
        if receipt is None:
            continue
        is_done = job.current or receipt != job.receipt
        follows_finished_jobs = asked_for.intersection(makers[job.name]) <= receipts.keys()
        results = made.intersection(job.key.inputs)
        saw_their_results = all(receipt.read.get(file) == present(file) for file in results)
        if is_done and follows_finished_jobs and saw_their_results:
            receipts[job.name] = receipt
    return receipts


def _makers(jobs: list[Job]) -> dict[str, list[str]]:
    """For each job, those that make its inputs."""
    maker = {file: job.name for job in jobs for file in job.key.outputs}
    return {job.name: [maker[file] for file in job.key.inputs if file in maker] for job in jobs}
