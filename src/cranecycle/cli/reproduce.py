"""Starting Snakemake, with or without TeX, and with a progress bar or its own output."""

import os
import sys
from argparse import Namespace
from contextlib import nullcontext
from pathlib import Path
from typing import NoReturn

from snakemake.cli import args_to_api, parse_args
from snakemake.exceptions import print_exception

from cranecycle.cli.progress import showing_progress
from cranecycle.errors import InputError
from cranecycle.pipeline.system import can_write, divert_caches, ensure_tex, missing_tex

NO_TEX = "CRANECYCLE_NO_TEX"
"""Tells the Snakefile to leave the PDF out of its default target."""

# Snakemake's options, by the names that its parser gives them, however they are spelt.
_INSTEAD_OF_A_BUILD = (
    "archive cleanup_metadata cleanup_shadow conda_cleanup_envs conda_create_envs_only "
    "container_cleanup_images containerize d3dag dag delete_all_output delete_temp_output "
    "deploy_sources detailed_summary dryrun filegraph generate_unit_tests lint list_changes "
    "list_conda_envs list_input_changes list_params_changes list_rules list_target_rules "
    "list_untracked print_compilation rulegraph summary touch unlock"
)
_FOR_OWN_OUTPUT = (
    "debug debug_dag draft_notebook edit_notebook logger printshellcmds report verbose"
)


def build(folder: Path, arguments: list[str]) -> NoReturn:
    """Run Snakemake in this process, so that signals reach it and nothing is activated."""
    os.chdir(folder)
    if not can_write(Path()):
        raise InputError(f"cannot write in {Path.cwd()}; copy it to a folder of your own")
    divert_caches()
    sys.argv = ["snakemake", *arguments]
    _forget_the_library()
    try:
        parser, options = parse_args(arguments)
        if not (ensure_tex() if _may_typeset(options) else not missing_tex()):
            os.environ[NO_TEX] = "1"
        brief = _wants_progress(options)
        options.show_failed_logs |= brief
        with showing_progress() if brief else nullcontext():
            succeeded = args_to_api(options, parser)
    except KeyboardInterrupt:
        print("Interrupted. Run the same command again to carry on.", file=sys.stderr)
        raise
    except Exception as error:
        print_exception(error)
        succeeded = False
    sys.exit(0 if succeeded else 1)


def _forget_the_library() -> None:
    """A checkout runs its own, which the Snakefile can import only once ours is gone."""

    def is_ours(module: str) -> bool:
        return module.partition(".")[0] == "cranecycle"

    sys.meta_path[:] = [finder for finder in sys.meta_path if not is_ours(finder.__module__)]
    for name in list(filter(is_ours, sys.modules)):
        del sys.modules[name]


def _builds(options: Namespace) -> bool:
    reports = (options.report or options.reporter) and not options.report_after_run
    other = any(getattr(options, name, None) for name in _INSTEAD_OF_A_BUILD.split())
    return not (reports or other or options.executor in ("dryrun", "touch"))


def _wants_progress(options: Namespace) -> bool:
    own = any(getattr(options, name, None) for name in _FOR_OWN_OUTPUT.split())
    return _builds(options) and not own and options.quiet is None


def _may_typeset(options: Namespace) -> bool:
    """False where the arguments plainly need no TeX, so that none is installed for them."""
    without = "tables", "figures", "without_pdf", "paper/report.html"
    light = [target.startswith(without) for target in options.targets]
    return _builds(options) and not (light and all(light))
