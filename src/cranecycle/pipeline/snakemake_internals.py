"""All that we use of Snakemake beyond what it documents.

pyproject.toml allows only the minor version with which test_snakemake_internals.py has passed.
One name stands outside: setup.smk needs `workflow.basedir` to find this library.

profiles/default runs this file by its path, so it imports nothing of ours. Jobs import it too,
so Snakemake is imported only where it is used.
"""

import logging
from argparse import ArgumentParser, Namespace
from dataclasses import dataclass
from pathlib import Path
from typing import Any

LOCKS = Path(".snakemake/locks")
"""Where Snakemake keeps the locks that `--unlock` removes."""

LOGGER = "snakemake.logging"
"""The name of its logger. It replaces the handlers as it starts, but leaves the filters alone."""

NEWS = ("Nothing to be done", "Terminating", "Will exit", "Trying to restart", "Creating conda")
"""How the few messages begin that Snakemake ranks as routine, and that a person waits for."""

WHERE_THE_LOG_IS = "Complete log"
"""How the message begins that names the log file."""

# Options by the names that Snakemake's parser gives them, however they are spelt.
INSTEAD_OF_A_BUILD = (
    "archive cleanup_metadata cleanup_shadow conda_cleanup_envs conda_create_envs_only "
    "container_cleanup_images containerize d3dag dag delete_all_output delete_temp_output "
    "deploy_sources detailed_summary dryrun filegraph generate_unit_tests lint list_changes "
    "list_conda_envs list_input_changes list_params_changes list_rules list_target_rules "
    "list_untracked print_compilation rulegraph summary touch unlock"
)
FOR_OWN_OUTPUT = "debug debug_dag draft_notebook edit_notebook logger printshellcmds report verbose"


@dataclass(frozen=True)
class Invocation:
    """What a Snakefile needs to know of how Snakemake was started.

    The documented `config` will not do: by then YAML has turned 80:30 into 4830.
    """

    config_files: list[Path]
    config: dict[str, Any]
    deployment: list[str]
    is_main_process: bool
    is_dry_run: bool


def invocation(workflow: Any) -> Invocation:
    """From the `workflow` of a Snakefile."""
    return Invocation(
        config_files=list(workflow.config_settings.configfiles),
        config=dict(workflow.config_settings.config),
        deployment=sorted(map(str, workflow.deployment_settings.deployment_method)),
        is_main_process=workflow.is_main_process,
        is_dry_run=workflow.output_settings.dryrun,
    )


@dataclass(frozen=True)
class CommandLine:
    """Snakemake's arguments, with those of the profiles, to be run in this process."""

    parser: ArgumentParser
    options: Namespace

    @classmethod
    def parse(cls, arguments: list[str]) -> "CommandLine":
        from snakemake.cli import parse_args

        return cls(*parse_args(arguments))

    @property
    def targets(self) -> list[str]:
        return list(self.options.targets)

    @property
    def config_entries(self) -> list[str]:
        """Those after --config, as typed."""
        return list(self.options.config or [])

    @property
    def builds(self) -> bool:
        options = self.options
        reports = (options.report or options.reporter) and not options.report_after_run
        other = self._has_any(INSTEAD_OF_A_BUILD)
        return not (reports or other or options.executor in ("dryrun", "touch"))

    @property
    def asks_for_own_output(self) -> bool:
        return self._has_any(FOR_OWN_OUTPUT) or self.options.quiet is not None

    def run(self, show_failed_logs: bool) -> bool:
        """Whether it succeeded."""
        from snakemake.cli import args_to_api

        self.options.show_failed_logs |= show_failed_logs
        return args_to_api(self.options, self.parser)

    def _has_any(self, names: str) -> bool:
        return any(getattr(self.options, name) for name in names.split())


def print_error(error: Exception) -> None:
    """As Snakemake's own command does."""
    from snakemake.exceptions import print_exception

    print_exception(error)


def planned_jobs(record: logging.LogRecord) -> int | None:
    """From a record of the event RUN_INFO, which lacks the `total_job_count` that is promised."""
    return vars(record).get("stats", {}).get("total")


def declared(rule: Any) -> tuple[list[Any], list[Any]]:
    """The inputs and the parameters of `rules.NAME` as written, with their functions uncalled."""
    return list(rule.input), list(rule.params)


def is_on_screen(handler: logging.Handler) -> bool:
    """Whether this handler of the `LOGGER` is the one that writes to the terminal."""
    return isinstance(handler, logging.StreamHandler) and not isinstance(
        handler, logging.FileHandler
    )


def options_of_the_user() -> set[str]:
    """The options that the user's own profiles set, and `jobs` if the command line has that."""
    from snakemake.cli import get_argument_parser, get_profile_dir
    from snakemake.profiles import ProfileConfigFileParser

    given = get_argument_parser().parse_known_args()[0]
    options = {"jobs"} if given.jobs else set()
    for folder, config_file in filter(None, map(get_profile_dir, given.profile or [])):
        if folder.resolve().parts[-2:] != ("profiles", "default"):
            with config_file.open() as file:
                options.update(ProfileConfigFileParser().parse(file))
    return options
