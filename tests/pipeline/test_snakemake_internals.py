"""Each undocumented name that we use. If these pass with a new Snakemake, raise the bound."""

import inspect
import json
import re
import sys
import tomllib
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.version import Version
from snakemake import cli

from cranecycle.pipeline import snakemake_internals as internals
from cranecycle.pipeline.snakemake_internals import CommandLine

from building import ROOT, snakemake

SNAKEFILE = """
import dataclasses, json, logging, os
from cranecycle.pipeline import snakemake_internals as internals

seen = dataclasses.asdict(internals.invocation(workflow)) | {"folder": workflow.basedir}
handlers = logging.getLogger(internals.LOGGER).handlers

rule locks:
    input: lambda wildcards: [], "mine.yaml"
    output: "locks.txt"
    params: lambda wildcards: 1, 2
    shell: f"ls {internals.LOCKS} > locks.txt"

seen["functions"] = [list(map(callable, items)) for items in internals.declared(rules.locks)]
print("seen", json.dumps(seen, default=str))
onsuccess:
    print("on screen", sum(map(internals.is_on_screen, handlers)))
"""


@pytest.fixture
def toy(tmp_path):
    (tmp_path / "Snakefile").write_text(SNAKEFILE)
    (tmp_path / "mine.yaml").write_text("a: 1\n")
    return tmp_path


def seen(printed):
    return json.loads(re.search("(?m)^seen (.*)", printed)[1])


def test_only_the_tested_minor_version_is_allowed():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    (ours,) = (r for r in map(Requirement, project["dependencies"]) if r.name == "snakemake")
    tested = Version(metadata.version("snakemake"))
    allowed = [f"{tested.major}.{tested.minor + step}" in ours.specifier for step in (-1, 0, 1)]
    assert allowed == [False, True, False]


def test_no_other_file_reaches_into_snakemake():
    patterns = "src/**/*.py", "workflow/**/*.py", "workflow/**/*.smk", "profiles/*/*", "Snakefile"
    a_use = r"(?<![\w/.`])(?:snakemake|workflow)\.\w+|(?:from|import) snakemake(?![\w.])"
    uses = {
        (path.name, use)
        for pattern in patterns
        for path in ROOT.glob(pattern)
        for use in re.findall(a_use, path.read_text("utf-8"))
        if path.name not in ("snakemake_internals.py", "rule_migration.py")
    }
    assert uses == {("setup.smk", "snakemake.utils"), ("setup.smk", "workflow.basedir")}


@pytest.mark.build
def test_a_dry_run_with_a_config(toy):
    config = "--configfile", "mine.yaml", "--config", "seed=2"
    found = seen(snakemake(toy, "--dry-run", "--sdm", "env-modules", *config))
    assert found["config_files"] == [str(toy / "mine.yaml")]
    assert found["config"] == {"seed": 2}
    assert found["deployment"] == ["env-modules"]
    assert found["functions"] == [[True, False], [True, False]]
    assert found["folder"] == str(toy)
    assert (found["is_main_process"], found["is_dry_run"]) == (True, True)


@pytest.mark.build
def test_a_build_has_its_locks_and_one_handler_for_the_screen(toy):
    printed = snakemake(toy, "--cores=1")
    assert seen(printed)["is_dry_run"] is False
    assert ".lock" in (toy / "locks.txt").read_text()
    assert "on screen 1" in printed


def test_the_command_line_gives_its_targets_and_its_config(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    command = CommandLine.parse(["tables", "figures", "--config", "a=1", "b={c: 2}"])
    assert (command.targets, command.config_entries) == (["tables", "figures"], ["a=1", "b={c: 2}"])


def test_every_action_of_this_snakemake_is_known_to_be_no_build():
    actions = set(re.findall(r"elif args\.(\w+):", inspect.getsource(cli.args_to_api)))
    assert "summary" in actions
    assert actions <= set(internals.INSTEAD_OF_A_BUILD.split())
    names = f"{internals.INSTEAD_OF_A_BUILD} {internals.FOR_OWN_OUTPUT}".split()
    assert set(names) <= set(vars(cli.get_argument_parser().parse_args([])))


def test_snakemake_still_has_the_messages_that_we_let_through():
    source = "".join(path.read_text("utf-8") for path in Path(cli.__file__).parent.rglob("*.py"))
    messages = *internals.NEWS, internals.WHERE_THE_LOG_IS
    assert [text for text in messages if f'"{text}' not in source] == []


def test_the_options_of_a_users_profile_are_found(tmp_path, monkeypatch):
    (tmp_path / "config.yaml").write_text("cores: 7\nscheduler: ilp\n")
    monkeypatch.setattr(sys, "argv", ["snakemake", "--profile", str(tmp_path), "-j3"])
    assert internals.options_of_the_user() == {"cores", "scheduler", "jobs"}
