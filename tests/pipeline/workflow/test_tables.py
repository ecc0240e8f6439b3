"""Builds that stop short of the PDF."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest

from building import (
    BARE,
    ROOT,
    SNAKEMAKE,
    clone,
    edited,
    jobs,
    killed_afterwards,
    outputs,
    rows,
    run,
    shell_alone,
    snakemake,
    wait_for,
)

pytestmark = pytest.mark.build

SMALL = "cases: [80/30]\nexamples: []\nmonte_carlo: {cycles: 3e6}\n"


@pytest.fixture
def project(tmp_path):
    return clone(tmp_path / "clone")


@pytest.fixture
def small(project):
    (project / "config/config.yaml").write_text(SMALL)
    return project


def test_an_old_processor_without_tex_recomputes_the_committed_bytes(shared_build):
    output = shared_build.first_printed
    ran = set(jobs(output))
    assert {"fit", "cycle_times", "monte_carlo", "table1", "compare", "validate", "audit"} <= ran
    assert {"fig1_turnover", "figures_of_checks", "figures_of_study"} <= ran
    assert "Table 1 equals the published one" in output
    assert "equal the published ones to within 1e-09" in output, "run ./reproduce"
    rebuilt, committed = shared_build.first_outputs, outputs(ROOT)
    assert [name for name in committed if rebuilt[name] != committed[name]] == []


def test_a_fresh_clone_recomputes_any_single_target(project):
    assert jobs(snakemake(project, "tables/table1.csv", "--dry-run"))["fit"] >= 1
    assert "fig3_square" in jobs(snakemake(project, "figures/fig3_square.png", "--dry-run"))


def test_each_figure_is_a_target_by_its_name(project):
    """A sweep's name is the user's, so its figure goes by its path."""
    names = [path.stem for path in ROOT.glob("figures/*.pdf")]
    targets = (f"figures/{name}.pdf" if name.startswith("sweep_") else name for name in names)
    planned = snakemake(project, "--dry-run", *targets)
    assert [name for name in names if not re.search(f"output: .*figures/{name}.png", planned)] == []


def test_where_tex_cannot_be_installed_all_but_the_pdf_is_planned(small, tmp_path):
    command = sys.executable, "-m", "cranecycle", "reproduce", ".", "--dryrun"
    planned = jobs(run(small, *command, PATH=shell_alone(tmp_path)))
    assert {"export", "html", "summary", "fig1_turnover"} <= set(planned)
    assert "pdf" not in planned


def test_lint_is_clean(project):
    assert "good condition" in snakemake(project, "--lint")


def test_a_bad_config_stops_before_any_job(project):
    (project / "mine.yaml").write_text("cases:\n  - 80:30\n")
    output = snakemake(project, "--configfile", "mine.yaml", fails=True)
    (message,) = [line for line in output.splitlines() if "Error" in line]
    assert "write 80/30" in message
    assert "Traceback" not in output
    assert not (project / "logs").exists()


def test_wrong_results_fail_the_build_by_name(small):
    source = small / "src/cranecycle/model/times/continuous.py"
    with edited(source, "single + interleave)", "1.005 * (single + interleave))"):
        output = snakemake(small, "results/verdict.txt", fails=True)
    assert re.search("80/30: dual_command .* but the paper prints 1.0440", output)
    assert re.search("80/30: dual_command .* but the simulation gives", output)


def test_an_error_that_only_the_sobol_check_sees_fails_the_build(small):
    config = "cases: [85/20]\nexamples: [{power: 60/20}]\nmonte_carlo: {cycles: 3e6}\n"
    (small / "config/config.yaml").write_text(config)
    source = small / "src/cranecycle/model/times/continuous.py"
    with edited(source, "single + interleave)", "1.0001 * (single + interleave))"):
        output = snakemake(small, "results/verdict.txt", fails=True)
    for case in ("85/20", "power law 60/20"):
        assert re.search(f"{case}: dual_command .* but the Sobol check gives", output)
    assert "but the simulation gives" not in output
    sobol, plain = (rows(small / f"tables/monte_carlo{kind}.csv") for kind in ("_sobol", ""))
    assert list(sobol[0]) == list(plain[0])
    assert [row["passed"] for row in sobol] == ["true", "false"]


def test_the_lock_of_a_live_build_is_not_taken(small):
    (small / "config/config.yaml").write_text(SMALL.replace("3e6", "1e10"))
    with killed_afterwards(small, *SNAKEMAKE, "tables/monte_carlo.csv", "--cores=1") as first:
        wait_for(small / "results/cases/80~30/curve.json", first)
        assert "cannot be locked" in snakemake(small, "tables/monte_carlo.csv", fails=True)
        refused = snakemake(small, "--dry-run", "--config", "cases=[70/30]", fails=True)
        assert "a build with another config is running" in refused
        assert first.poll() is None


def test_the_workflow_runs_from_another_folder(small, tmp_path):
    (tmp_path / "mine.yaml").write_text("cases: [85/20]\n")
    table = "tables/table1.csv"
    snakemake(tmp_path, table, "-s", "clone/Snakefile", "--configfile", "mine.yaml")
    assert [row["case"] for row in rows(small / table)] == ["85/20"]
    output = snakemake(tmp_path, "-s", "clone/Snakefile", "-d", "elsewhere", fails=True)
    assert "leave out --directory" in output


@pytest.mark.parametrize("route", ["flag", "variable"])
def test_a_users_own_profile_is_not_overridden(small, tmp_path, route):
    (tmp_path / "config.yaml").write_text(
        "cores: 7\ndefault-resources: {slurm_account: ours, slurm_partition: long}\n"
    )
    flag = ["--profile", tmp_path] if route == "flag" else []
    variable = {} if flag else {"SNAKEMAKE_PROFILE": str(tmp_path)}
    output = snakemake(small, "results/settings.json", *flag, **variable)
    for text in ("Provided cores: 7", "slurm_account=ours", "slurm_partition=long"):
        assert text in output


def test_plain_snakemake_needs_no_home(small):
    assert jobs(snakemake(small, "results/settings.json", HOME="/dev/null/home"))


CONDA = """\
#!/bin/sh
case "$1 $2" in
  "--version ") echo conda 25.1.0 ;;
  "info --json") echo '{"conda_prefix": "HOME", "platform": "linux-64"}' ;;
  "config --get") echo '{"get": {"channel_priority": "strict"}}' ;;
  "env create")
    for prefix; do :; done
    mkdir -p "$prefix/bin"
    cd "$prefix/bin"
    printf '#!/bin/sh\\necho "$PYTHONPATH" >> "HOME/used"\\nexec "PYTHON_" "$@"\\n' > python
    chmod +x python ;;
esac
"""


def test_with_conda_the_jobs_run_on_the_environments_python(small, tmp_path):
    """Conda is a stand-in, whose environment has a Python that notes each use."""
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/activate").write_text('export PATH="$1/bin:$PATH"\n')
    conda = tmp_path / "bin/conda"
    conda.write_text(CONDA.replace("HOME", str(tmp_path)).replace("PYTHON_", sys.executable))
    conda.chmod(0o755)
    path = f"{conda.parent}:{BARE['PATH']}"
    output = snakemake(small, "tables/table1.csv", "--sdm", "conda", PATH=path)
    used = (tmp_path / "used").read_text().splitlines()
    assert len(used) == sum(jobs(output).values())
    assert [path.resolve() for path in Path(used[0]).iterdir()] == [small / "src/cranecycle"]


def test_a_cluster_gives_the_same_bytes_from_a_split_simulation(small, tmp_path):
    quickest = "cases: [random]\nmonte_carlo: {cycles: 100_001_000}\n"
    (small / "config/config.yaml").write_text(quickest)
    local, table = shutil.copytree(small, tmp_path / "local"), "tables/monte_carlo.csv"
    submit = tmp_path / "submit"
    submit.write_text('#!/bin/sh\nsh "$1" >> cluster.log 2>&1 &\necho $!\n')
    submit.chmod(0o755)
    executor = "--executor=cluster-generic", f"--cluster-generic-submit-cmd={submit}", "--jobs=4"
    output = snakemake(
        small, table, *executor, "--seconds-between-status-checks=1", PATH=os.environ["PATH"]
    )
    snakemake(local, table, "--cores=1")
    assert jobs(output)["monte_carlo"] == 2
    assert "rule monte_carlo" in (small / "cluster.log").read_text(encoding="utf-8")
    assert (small / table).read_bytes() == (local / table).read_bytes()
    assert {(row["cycles"], row["passed"]) for row in rows(small / table)} == {
        ("100001000", "true")
    }
