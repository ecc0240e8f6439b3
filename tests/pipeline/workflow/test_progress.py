"""What `cranecycle reproduce` shows, on a workflow of trivial jobs."""

import os
import pty
import re
import signal
import subprocess
import sys
from contextlib import suppress
from itertools import pairwise

import pytest
from snakemake import cli

from cranecycle.cli import reproduce as starting
from cranecycle.pipeline.snakemake_internals import CommandLine

import building
from building import BARE, snakemake, wait_for

COMMAND = sys.executable, "-m", "cranecycle", "reproduce", ".", "--cores=2"
SUMMARY = "".join(f"summary {line}\n" for line in range(25))
SNAKEFILE = f"""
import sys
sys.path.insert(0, "src")
from cranecycle.pipeline.running import OWN
if "mistake" in config:
    sys.exit("Error: the config has a mistake")
for _ in range(3):
    logger.warning("mind the gap")

rule tables:
    input: expand("{{n}}.txt", n=range(config.get("jobs", 3)))
rule count:
    output: "{{n}}.txt"
    shell: "touch {{output}}"
rule tables_broken:
    log: "broken.log"
    shell: "seq 1001 1100 > {{log}}; false"
rule tables_slow:
    output: "slow.out"
    shell: "touch started {{output}}; while [ ! -e finish ]; do sleep 0.05; done"
onsuccess:
    sys.stdout.buffer.write({SUMMARY.encode()})
    sys.stdout.flush()
"""


def reproduce(toy, *arguments, **options):
    return building.reproduce(toy, "--cores=2", *arguments, **options)


@pytest.fixture
def toy(tmp_path):
    """It counts as a checkout, and builds only if its own library is the one imported."""
    (tmp_path / "src/cranecycle/pipeline").mkdir(parents=True)
    (tmp_path / "src/cranecycle/__init__.py").touch()
    # Version 0.2.0 has this module, and the present library refuses to import it.
    (tmp_path / "src/cranecycle/pipeline/running.py").write_text("OWN = True")
    (tmp_path / "Snakefile").write_text(SNAKEFILE)
    return tmp_path


@pytest.mark.build
def test_many_jobs_give_few_lines_and_a_complete_log_file(toy):
    printed = reproduce(toy, "tables", "--scheduler=greedy", "--config", "jobs=99")
    assert printed.endswith(f"100 of 100 jobs done\n{SUMMARY}")
    assert len(printed.removesuffix(SUMMARY).splitlines()) < 20
    done = [int(number) for number in re.findall(r"(\d+) of 100 jobs done", printed)]
    assert max(later - earlier for earlier, later in pairwise([0, *done])) <= 20
    assert done[0] == 0
    assert printed.count("mind the gap") == 1
    (log,) = toy.glob(".snakemake/log/*")
    assert log.read_text().count("Finished jobid") == 100
    assert "Nothing to be done" in reproduce(toy, "tables")


@pytest.mark.build
def test_a_terminal_gets_a_bar_that_is_gone_before_the_summary(toy):
    screen, terminal = pty.openpty()
    streams = dict.fromkeys(["stdin", "stdout", "stderr"], terminal)
    variables = {"PATH": BARE["PATH"], "HOME": str(toy), "TERM": "xterm", "PYTHONUTF8": "1"}
    with subprocess.Popen([*COMMAND, "tables"], cwd=toy, env=variables, **streams) as build:
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # Linux's way to end a terminal's output
            while more := os.read(screen, 4096):
                shown += more
    os.close(screen)
    before, _, after = shown.decode().replace("\r\n", "\n").partition("4 of 4 jobs done\n")
    assert (build.returncode, after) == (0, SUMMARY)
    assert "━" in before
    assert "jobs done" not in before


@pytest.mark.build
def test_failures_are_shown_in_full(toy):
    printed = reproduce(toy, "tables_broken", fails=True)
    assert "Error in rule tables_broken" in printed
    assert "".join(f"{line}\n" for line in range(1001, 1101)) in printed
    assert ".snakemake/log/" in printed
    assert "has a mistake" in reproduce(toy, "tables", "--config", "mistake=1", fails=True)
    assert "tables.csv" in reproduce(toy, "tables.csv", fails=True)
    assert "no-such" in reproduce(toy, "--no-such-option", fails=True)


@pytest.mark.build
@pytest.mark.parametrize("entry", ["monte_carlo:cycles=1000", "monte_carlo.cycles=1000", "cycles"])
def test_a_misspelt_config_entry_gets_the_right_spelling(toy, entry):
    printed = reproduce(toy, "tables", "--config", entry, fails=True)
    assert "--config 'monte_carlo={cycles: 1000}'" in printed
    assert "Traceback" not in printed


@pytest.mark.build
@pytest.mark.parametrize(
    ("stop", "message"), [(signal.SIGINT, "Terminating"), (signal.SIGTERM, "Will exit")]
)
def test_a_live_build_keeps_its_lock_and_answers_signals(toy, stop, message):
    with subprocess.Popen(
        [*COMMAND, "tables_slow"],
        cwd=toy,
        env=BARE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # Ignored under `&`.
    ) as build:
        try:
            wait_for(toy / "started", build)
            assert "cannot be locked" in reproduce(toy, "tables_slow", "--ri", fails=True)
            build.send_signal(stop)
            assert any(message in line for line in build.stderr)
        finally:
            (toy / "finish").touch()
        build.communicate()
    assert build.returncode == 1
    assert not any(toy.glob(".snakemake/locks/*"))


@pytest.mark.build
def test_a_missing_tex_is_told_even_with_nothing_to_do(toy):
    reproduce(toy, "tables")
    printed = building.run(toy, *COMMAND, PATH=building.shell_alone(toy))
    assert "Nothing to be done" in printed
    assert "The PDF needs TeX" in printed


@pytest.mark.build
def test_a_cluster_build_is_as_brief(toy):
    cluster = "--executor=cluster-generic", "--cluster-generic-submit-cmd=sh", "--jobs=2"
    quick = "--seconds-between-status-checks=1", "--config", "jobs=1"
    printed = reproduce(toy, "tables", *cluster, *quick)
    assert printed.endswith(f"2 of 2 jobs done\n{SUMMARY}")
    assert "Submitted" not in printed


@pytest.mark.build
def test_snakemakes_own_output_is_there_for_the_asking(toy):
    assert "Job stats" in reproduce(toy, "--dry-r")
    assert "touch 0.txt" in reproduce(toy, "tables", "-p")
    assert "Finished jobid" in snakemake(toy, "--cores=1", "--forceall")


@pytest.mark.parametrize(
    ("arguments", "progress", "tex"),
    [
        ("", True, True),
        ("-Fk --config summary=1", True, True),
        ("tables figures/fig1_turnover.png --cores 2", True, False),
        ("tables arxiv", True, True),
        ("replication", True, False),
        *[(own, False, True) for own in ("-p", "--verbose", "-q", "--quiet rules", "--debug-dag")],
        ("--report r.html --report-after-run", False, True),
        *[(dry, False, False) for dry in ("-n", "-Fn", "--dryrun", "--dry-r", "-e dryrun")],
        *[(ask, False, False) for ask in ("--lint", "--dag", "-S", "-l", "--report", "--unlock")],
    ],
)
def test_arguments_decide_on_the_display_and_on_installing_tex(arguments, progress, tex):
    command = CommandLine(None, cli.get_argument_parser().parse_args(arguments.split()))
    assert (starting._wants_progress(command), starting._may_typeset(command)) == (progress, tex)
