"""A key file for each of our jobs: an ordinary input, which is renewed when the job is stale.

All keys are issued while the Snakefile is read, before Snakemake looks at any file.
"""

import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from cranecycle.ground.files import write_text
from cranecycle.pipeline.reruns import dates, judging
from cranecycle.pipeline.reruns.judging import Job, Outcome
from cranecycle.pipeline.reruns.receipts import Key, content
from cranecycle.pipeline.reruns.recipes import Wildcards, key_of, wildcards_of

Jobs = dict[tuple[str, frozenset[tuple[str, str]]], Job]
"""By their rule and their wildcards."""

_CONFIG = Path(Key.FOLDER, "config.sha256")


class Keys:
    """The keys of one run of Snakemake."""

    def __init__(self) -> None:
        self._rule_files: dict[str, str] = {}
        self._jobs: Jobs = {}
        self._first_seen = cache(content)
        self._asked_for: set[str] = set()  # The jobs behind the targets, whether or not they run.

    def of_rule(
        self, rule: str, check: Callable[[Any], None] | None = None
    ) -> Callable[[Any], list[str]]:
        """The input function that gives a job of this rule its key. Call it in the rule's file.

        `check` gets the wildcards of each job that a target needs.
        """
        self._rule_files[rule] = sys._getframe(1).f_code.co_filename

        def key_file(wildcards: Any) -> list[str]:
            job = self._jobs.get((rule, frozenset(wildcards.items())))
            if job is None:  # As on a cluster's node, where all is decided already.
                return []
            if check:
                check(wildcards)
            self._asked_for.add(job.name)
            return [str(Key.path(job.name))]

        return key_file

    def issue(
        self,
        rules: Any,
        choices: list[list[Wildcards]],
        software: str,
        config: str,
        is_dry_run: bool = False,
    ) -> None:
        """Judge each job, renew the key of each stale one, and set the dates to say the same.

        `rules` is Snakemake's. Each list in `choices` has all values of a wildcard, or of several
        that go together. `software` and `config` are digests.
        """
        write_text(_CONFIG, config)
        now = _CONFIG.stat().st_mtime_ns  # By the clock of the file system.
        self._jobs = self._judged(rules, choices, software)
        jobs = judging.in_order(list(self._jobs.values()))
        for job in filter(_needs_a_new_key, jobs):
            job.key.save(job.name)
        if is_dry_run:
            dates.tell_until_exit(jobs, now)
        else:
            dates.tell(jobs, now)

    def outcome(self) -> Outcome:
        """After the build, how the jobs behind its targets stand."""
        present = cache(content)
        files = self._rule_files.values()
        edited = {file for file in files if self._first_seen(file) != present(file)}
        return judging.outcome(list(self._jobs.values()), self._asked_for, edited, present)

    def _judged(self, rules: Any, choices: list[list[Wildcards]], software: str) -> Jobs:
        jobs = {}
        for name, file in self._rule_files.items():
            rule = getattr(rules, name)
            for wildcards in wildcards_of(rule, choices):
                key = key_of(rule, wildcards, [self._first_seen(file), software])
                jobs[name, frozenset(wildcards.items())] = judging.judge(key, self._first_seen)
        return jobs


def keys_are_for(config: str) -> bool:
    """False if the keys on disk were issued for a config with another digest."""
    return not _CONFIG.exists() or _CONFIG.read_text(encoding="utf-8") == config


def _needs_a_new_key(job: Job) -> bool:
    stored = Key.load(job.name)  # A dry run may have left one for another recipe.
    has_stale_outputs = not job.current and any(Path(file).exists() for file in job.key.outputs)
    return has_stale_outputs or stored is None or stored.recipe != job.key.recipe
