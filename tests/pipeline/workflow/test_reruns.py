"""After a build that exits 0, every output belongs to the present config, data and code."""

import os
import random
import re
import shutil
import subprocess
import time

import pytest

from building import BARE, SNAKEMAKE, clone, jobs, rows, run, snakemake, wait_for

pytestmark = pytest.mark.build

TARGETS = "tables/table1.csv", "tables/table1.md", "tables/monte_carlo.csv"
SEEDS = range(int(os.getenv("RERUN_SEEDS", "1")))
"""Raise it for a longer search."""

LAW = """\
import runpy
POWER = runpy.run_path(".private/" + "power.py")["POWER"]
def law(u):
    return u**POWER
"""


def swap(path, one, other):
    """Exchange two texts of one length and keep the date, so that only the content tells."""
    text, stat = path.read_text(encoding="utf-8"), path.stat()
    old, new = (one, other) if one in text else (other, one)
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")
    os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))


class Project:
    """An event returns the number of cases that it gives a reason to simulate again."""

    def __init__(self, folder, rng):
        self.folder, self.rng = clone(folder), rng
        self.cases = ["{function: law.py:law}", "{demand: 'picks {1}.csv'}", "80/30"]
        self.seed, self.history = 1, [self.outputs()]
        (folder / "law.py").write_text(LAW)
        (folder / ".private").mkdir()
        (folder / ".private/power.py").write_text("POWER = 0.5\n")
        (folder / "picks {1}.csv").write_text("item,picks\na,61\nb,30\nc,11\n")
        self.configure()

    def outputs(self):
        return {name: (self.folder / name).read_bytes() for name in TARGETS}

    def configure(self):
        lines = [f"monte_carlo: {{cycles: 1e3, seed: {self.seed}}}", "cases:"]
        lines += [f"  - {case}" for case in self.cases]
        (self.folder / "config/config.yaml").write_text("\n".join(lines))

    def add_a_case(self):
        self.cases.append(f"{self.rng.uniform(50, 95):.2f}/20")
        return 1

    def remove_a_case(self):
        self.cases.remove(self.rng.choice([case for case in self.cases if case[0] != "{"]))

    def reorder_the_cases(self):
        self.cases.reverse()

    def change_the_seed(self):
        self.seed += 1
        return len(self.cases)

    def change_the_library(self):
        module = self.folder / "src/cranecycle/model/simulation/sampling.py"
        swap(module, "return x1, np.maximum", "return x2, np.maximum")
        return len(self.cases)

    def change_a_script(self):
        swap(self.folder / "workflow/scripts/validate.py", "(COLUMNS, ", '(["case"],')

    def change_the_demand(self):
        swap(self.folder / "picks {1}.csv", "61", "95")
        return 1

    def change_what_a_law_reads(self):
        swap(self.folder / ".private/power.py", "0.5", "0.7")
        return 1

    def delete_snakemakes_records(self):
        shutil.rmtree(self.folder / ".snakemake")

    def damage_a_receipt(self):
        self.rng.choice(sorted(self.folder.glob("results/receipts/*"))).write_text("{")
        return 1

    def damage_a_result(self):
        self.rng.choice(sorted(self.folder.glob("results/cases/*/*"))).write_text("[]")
        return 1

    def check_out_old_tables(self):
        for name, content in self.rng.choice(self.history[:-1]).items():
            (self.folder / name).write_bytes(content)

    def date_files_in_the_future(self):
        self._redate(10**5)

    def date_files_in_the_past(self):
        self._redate(-(10**7))

    def _redate(self, seconds):
        for path in sorted(self.folder.rglob("*")):
            if self.rng.random() < 0.7:
                os.utime(path, (time.time() + seconds * self.rng.random(),) * 2)


EVENTS = [name for name in vars(Project) if name[0] != "_" and name not in ("outputs", "configure")]


@pytest.mark.parametrize("seed", SEEDS)
def test_any_history_ends_in_the_outputs_of_a_clean_build(tmp_path, seed):
    rng = random.Random(seed)
    project = Project(tmp_path / "project", rng)
    snakemake(project.folder, *TARGETS)
    events = rng.sample(EVENTS, len(EVENTS))
    while events:
        project.history.append(project.outputs())
        now = [events.pop() for _ in range(min(rng.randint(2, 3), len(events)))]
        reasons = sum(getattr(project, event)() or 0 for event in now)
        project.configure()
        assert jobs(snakemake(project.folder, *TARGETS)).get("monte_carlo", 0) <= reasons, now

        built = shutil.ignore_patterns(".snakemake", "results", "logs", "tables", "__pycache__")
        clean = shutil.copytree(project.folder, tmp_path / f"clean{len(events)}", ignore=built)
        snakemake(clean, *TARGETS)
        assert project.outputs() == {name: (clean / name).read_bytes() for name in TARGETS}, now

    project.delete_snakemakes_records()
    project.date_files_in_the_future()
    assert "Nothing to be done" in snakemake(project.folder, *TARGETS)


@pytest.fixture
def small(tmp_path):
    folder = clone(tmp_path / "clone")
    (folder / "config/config.yaml").write_text("cases: [80/30]\n")
    return folder


def test_a_changed_rule_or_seed_is_noticed_without_snakemakes_records(small):
    table = "tables/monte_carlo.csv"
    (small / "config/config.yaml").write_text("cases: [80/30]\nmonte_carlo: {cycles: 1e3, seed: 1}")
    snakemake(small, table)
    shutil.rmtree(small / ".snakemake")
    swap(small / "config/config.yaml", "seed: 1", "seed: 2")
    assert set(jobs(snakemake(small, table, "--dry-run"))) == {"monte_carlo", "validate"}
    swap(small / "config/config.yaml", "seed: 1", "seed: 2")
    assert "Nothing to be done" in snakemake(small, table)
    swap(small / "workflow/rules/paper/checks.smk", "Carlo estimates", "Carlo estimatez")
    assert re.search(f"{table}.*update pending", snakemake(small, table, "--summary"))


def test_a_dry_run_changes_no_date_and_still_goes_by_content(small):
    def dates():
        folders = "config", "data", "tables", "results/cases"
        files = [path for folder in folders for path in (small / folder).rglob("*.*")]
        return {path: path.stat().st_mtime_ns for path in files}

    table = "tables/table1_comparison.csv"
    snakemake(small, table)
    os.utime(small / "data/printed_table1.csv", (time.time() + 10**5,) * 2)
    before = dates()
    dry_run = *SNAKEMAKE, table, "--dry-run"  # Not forked, as that skips the handlers of the exit.
    assert "Nothing to be done" in run(small, *dry_run)
    assert dates() == before
    swap(small / "config/config.yaml", "80/30", "70/30")
    assert "compare" in jobs(run(small, *dry_run))
    assert dates() == before


def test_touching_passes_nothing_off_as_built(small):
    touched = snakemake(small, "tables/table1.csv", "--touch")
    assert "Warning: out of date" in touched
    snakemake(small, "tables/table1.csv")
    assert [row["case"] for row in rows(small / "tables/table1.csv")] == ["80/30"]


def test_an_edit_during_the_build_fails_it(small):
    (small / "law.py").write_text(
        "import pathlib, time\n"
        "pathlib.Path('started').touch()\n"
        "while not pathlib.Path('edited').exists():\n"
        "    time.sleep(0.02)\n"
        "def law(u):\n"
        "    return u**0.5\n"
    )
    (small / "config/config.yaml").write_text("cases: [{function: law.py:law}]\n")
    command = [*SNAKEMAKE, "tables/table1.csv"]
    with subprocess.Popen(command, cwd=small, env=BARE, stderr=subprocess.PIPE) as build:
        wait_for(small / "started", build)
        swap(small / "law.py", "0.5", "0.7")
        (small / "edited").touch()
        assert b"law.py changed during the build" in build.communicate()[1]
    assert build.returncode
    assert "fit" in jobs(snakemake(small, "tables/table1.csv", "--dry-run"))


@pytest.mark.parametrize(
    ("use", "fails", "message"),
    [
        ("open", True, "results/settings.json changed during the build"),
        ("print", False, "left for the next build: results/cases/law/curve.json"),
    ],
)
def test_a_result_that_is_read_or_named_too_early_is_reported(small, use, fails, message):
    """The law is no notebook, so nothing makes it wait for the result."""
    (small / "law.py").write_text(f"{use}('results/settings.json')\nlaw = lambda u: u\n")
    (small / "config/config.yaml").write_text("cases: [{function: law.py:law}]\n")
    (small / "results").mkdir()
    (small / "results/settings.json").write_text("{}")
    targets = "results/cases/law/curve.json", "results/settings.json"
    output = snakemake(small, *targets, "--cores=1", "--prioritize", targets[0], fails=fails)
    assert message in output


@pytest.mark.parametrize(("log", "reruns"), [("logs/law.log", False), ("law.log", True)])
def test_a_laws_log_makes_no_job_run_again_without_a_warning(small, log, reruns):
    code = f"import time; print(time.time_ns(), file=open('{log}', 'a'))\n"
    (small / "law.py").write_text(code + "law = lambda u: u\n")
    (small / "config/config.yaml").write_text("cases: [{function: law.py:law}]\n")
    target = "results/cases/law/times.json"
    assert ("law.log changed after a job wrote there" in snakemake(small, target)) == reruns
    assert bool(jobs(snakemake(small, target, "--dry-run"))) == reruns
