"""Sweeps in the build."""

import json

import pytest

from building import clone, html_text, jobs, pdf_text, rows, snakemake
from shared_build import AWKWARD

pytestmark = pytest.mark.build

CONFIG = """\
cases: [80/30]
sweeps:
  - {name: one, case: 80/30, vary: {shape: "0.1:1:0.1", law: [power, bender]}}
  - {name: two, case: {pareto: 80/30, rack: rack.yaml}, vary: {levels: [8, 12]}}
"""
TARGETS = "tables/sweep_one.csv", "tables/sweep_two.csv"


def test_a_sweep_is_one_job_that_runs_again_for_its_own_inputs_alone(tmp_path):
    project = clone(tmp_path / "clone")
    rack = (project / "config/racks/pallet.yaml").read_text()
    (project / "rack.yaml").write_text(rack)
    (project / "config/config.yaml").write_text(CONFIG)
    assert jobs(snakemake(project, *TARGETS)) == {"sweep_rows": 2}
    one, two = (rows(project / target) for target in TARGETS)

    changed = CONFIG.replace("[80/30]", "[70/30]").replace("one,", "one, note: A remark,")
    (project / "config/config.yaml").write_text(changed)
    (project / "rack.yaml").write_text(rack + "positioning: 1\n")
    assert jobs(snakemake(project, *TARGETS)) == {"sweep_rows": 1}
    assert (len(one), rows(project / TARGETS[0])) == (20, one)
    assert rows(project / TARGETS[1]) != two

    (project / "rack.yaml").unlink()
    assert "sweep 'two': there is no file rack.yaml" in snakemake(project, *TARGETS, fails=True)


def test_the_report_shows_each_sweep_with_its_name_as_typed(shared_build):
    folder = shared_build.folder
    sweeps = json.loads((folder / "results/sweeps.json").read_text(encoding="utf-8"))
    for text in pdf_text(folder / "paper/report.pdf"), html_text(folder / "paper/report.html"):
        assert f"{AWKWARD} swept".replace(" ", "") in text
        assert f"{sweeps[0]['rows'][1]['dual_command']:.4f}" in text
    provenance = json.loads((folder / "paper/provenance.json").read_text(encoding="utf-8"))
    assert provenance["config"]["sweeps"][0]["vary"] == {"shape": ["0.3", "0.7"]}
