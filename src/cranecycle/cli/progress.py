"""A progress bar in place of Snakemake's record of each job.

This filters Snakemake's own display, so failures keep their form and its log file stays complete.
A logger plugin would be imported at every start of Snakemake, wanted or not, and would write from
another thread, in a race with the closing summary.
"""

import logging
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn
from snakemake_interface_logger_plugins.common import LogEvent

from cranecycle.pipeline.snakemake_internals import (
    LOGGER,
    NEWS,
    WHERE_THE_LOG_IS,
    is_on_screen,
    planned_jobs,
)

_RULES = "{task.description}"


class JobProgress(logging.Filter):
    """Lets trouble through, and shows the rest as a bar, or off a terminal as a line per tenth."""

    def __init__(self, console: Console) -> None:
        super().__init__()
        self.console = console
        columns = BarColumn(), MofNCompleteColumn(), "jobs", TimeElapsedColumn(), _RULES
        self.bar = Progress(*columns, console=console, transient=True, redirect_stdout=False)
        self.task = self.bar.add_task("")
        self.running: dict[int, str] = {}
        self.warned: Counter[str] = Counter()
        self.tenths = -1
        self.failed = False
        self.has_jobs = False

    def filter(self, record: logging.LogRecord) -> bool:
        fields = vars(record)  # Those that logger plugins are promised.
        event = fields.get("event")
        if event == LogEvent.RUN_INFO and (total := planned_jobs(record)):
            self._advance(0, total)
        elif event == LogEvent.PROGRESS:
            self._advance(fields["done"], fields["total"])
        elif event == LogEvent.JOB_INFO:
            self.running[fields["jobid"]] = fields["rule_name"]
        elif event in (LogEvent.JOB_FINISHED, LogEvent.JOB_ERROR):
            self.running.pop(fields.get("job_id", fields.get("jobid", -1)), None)
        self.bar.update(self.task, description=", ".join(dict.fromkeys(self.running.values()))[:30])
        if shown := self._matters(record):
            self.clear()
        return shown

    def clear(self) -> None:
        """Take the bar off the screen, until the next job ends."""
        if self.bar.live.is_started:
            self.bar.stop()

    def _matters(self, record: logging.LogRecord) -> bool:
        text = str(record.msg)
        if record.levelno >= logging.ERROR:
            self.failed = True
            return True
        if record.levelno == logging.WARNING:  # Cluster executors repeat theirs for each job.
            self.warned[text] += 1
            return self.warned[text] == 1
        ours = record.filename.endswith(("Snakefile", ".smk"))
        return ours or text.startswith(NEWS) or (self.failed and text.startswith(WHERE_THE_LOG_IS))

    def _advance(self, done: int, total: int) -> None:
        self.has_jobs = True
        self.bar.update(self.task, completed=done, total=total)
        if self.console.is_interactive and done < total:
            self.bar.start()
            self.console.show_cursor()  # A build that is killed or suspended could not restore it.
        elif (tenths := 10 * done // max(total, 1)) > self.tenths:
            self.tenths = tenths
            self.clear()
            self.console.out(f"{done} of {total} jobs done", highlight=False)


@contextmanager
def showing_progress() -> Iterator[JobProgress]:
    """Within the block, a Snakemake in this process shows only its progress and its trouble."""
    progress = JobProgress(Console(stderr=True))
    logger = logging.getLogger(LOGGER)

    def attach(_: logging.LogRecord) -> bool:
        for handler in filter(is_on_screen, logger.handlers):
            handler.addFilter(progress)
        return True

    logger.addFilter(attach)
    try:
        yield progress
    finally:
        logger.removeFilter(attach)
        progress.clear()
