"""A rule that a user adds to the Snakefile is an ordinary Snakemake rule."""

import os
import re
import sys
import time

import pytest

from building import clone, jobs, rows, snakemake

pytestmark = [pytest.mark.build, pytest.mark.xdist_group("own rules")]

RULES = """
rule scratch:
    output: temp("mine/scratch")
    log: "logs/scratch.log"
    shell: "echo 0.7162 > {log}; echo plum > {output}"
rule kept:
    input: "mine/scratch", ancient("old.txt")
    output: protected("mine/kept")
    shell: "cat {input} > {output}"
checkpoint split:
    output: directory("mine/parts")
    shell: "mkdir {output}; touch {output}/a {output}/b"
rule each:
    input: "mine/parts/{part}"
    output: "mine/{group}-{part}.done"
    shell: "echo {wildcards.part} > {output}"
def parts(wildcards):
    names = sorted(os.listdir(checkpoints.split.get().output[0]))
    return [f"mine/ours-{name}.done" for name in names if name[0] != "."]
rule merged:
    input: parts
    output: "mine/merged"
    shell: "cat {input} > {output}"
rule scripted:
    output: "mine/scripted"
    benchmark: "mine/scripted.tsv"
    shell: "TZ=Asia/Tokyo PYTHONPATH=lib python workflow/scripts/mine.py > {output}"
rule copied:
    input: "new.txt"
    output: "mine/copied"
    shell: "cp {input} {output}"
rule after_ours:
    input: rules.table1.output[0]
    output: "mine/table1.csv"
    shell: "cp {input} {output}"
use rule table1 as borrowed with:
    input: cases="results/cases.json"
    output: "mine/t.csv", "mine/t.tex", "mine/t.md"
    log: "logs/borrowed.log"
"""
SCRIPT = """
import os, sys, threading, time
import beside, on_the_path
held = b"x" * 200_000_000
print(sys.executable, time.strftime("%Z", time.localtime(0)), os.getenv("MPLBACKEND"), sep="\\n")
threading.Timer(1.5, print, ["late"]).start()
"""
TARGETS = "kept", "merged", "scripted", "copied", "after_ours", "borrowed"


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = clone(tmp_path_factory.mktemp("own") / "clone")
    with (project / "Snakefile").open("a") as file:
        file.write(RULES)
    (project / "lib").mkdir()
    for name, text in {
        "config/config.yaml": "cases: [80/30]\nexamples: []\n",
        "workflow/scripts/mine.py": SCRIPT,
        "workflow/scripts/beside.py": "",
        "lib/on_the_path.py": "",
        "old.txt": "old\n",
        "new.txt": "new\n",
    }.items():
        (project / name).write_text(text)
    snakemake(project, *TARGETS)
    return project


def test_temporary_files_checkpoints_and_wildcards_of_any_name(project):
    assert not (project / "mine/scratch").exists()
    assert (project / "mine/kept").read_text() == "plum\nold\n"
    assert (project / "mine/merged").read_text() == "a\nb\n"


def test_a_script_runs_plainly_on_the_projects_python(project):
    python, *rest = (project / "mine/scripted").read_text().splitlines()
    assert os.path.dirname(python) == os.path.dirname(sys.executable)  # noqa: PTH120
    assert rest == ["JST", "None", "late"]
    head, values = (line.split("\t") for line in (project / "mine/scripted.tsv").open())
    assert float(values[head.index("max_rss")]) > 190


def test_a_rule_can_borrow_one_of_ours(project):
    assert rows(project / "mine/t.csv") == rows(project / "tables/table1.csv") != []


def test_snakemake_alone_decides_what_runs_again(project):
    time.sleep(0.02)
    for name in ("old.txt", "new.txt"):
        (project / name).write_text("changed\n")
    summary = snakemake(project, *TARGETS, "--summary")
    assert re.findall(r"(?m)^(\S+)\t.*update pending$", summary) == ["mine/copied"]
    snakemake(project, *TARGETS, "--touch")
    assert "Nothing to be done" in snakemake(project, *TARGETS)
    assert (project / "mine/copied").read_text() == "new\n"
    planned = jobs(snakemake(project, *TARGETS, "--dry-run", "--config", "cases=[70/30]"))
    assert set(planned) == {"fit", "cycle_times", "gather", "table1", "after_ours", "borrowed"}
