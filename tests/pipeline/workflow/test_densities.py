"""A density and today's layout as cases of a build. test_own_laws.py takes one to the report."""

import json

import pytest

from building import clone, rows, snakemake

pytestmark = pytest.mark.build

CONFIG = """
examples: []
cases:
  - {density: zones.py:band, retrieval: zones.py:even, io: [0, 0.5]}
  - {name: ours, demand: picks.csv, rack: config/racks/pallet.yaml, position: [column, level]}
"""


def test_they_get_their_results_and_follow_their_files(tmp_path):
    project = clone(tmp_path / "clone")
    (project / "config/config.yaml").write_text(CONFIG)
    (project / "zones.py").write_text("even = [[1]]\nband = lambda x, y: 1\n")
    (project / "picks.csv").write_text("column,level,picks\n50,12,90\n1,1,10\n")
    snakemake(project, "tables/table1.csv", "results/sites.json")

    band, _ = rows(project / "tables/table1.csv")
    assert float(band["dual_command"]) == pytest.approx(31 / 20)
    assert float(band["dual_saving_pct"]) == pytest.approx(0, abs=1e-9)
    (site,) = json.loads((project / "results/sites.json").read_bytes())
    assert site["remarks"][0].startswith("Against today's")
    assert site["policies"]["rows"][0][0] == "Today"

    (project / "zones.py").write_text("even = [[1]]\nband = lambda x, y: y - 0.5\n")
    printed = snakemake(project, "tables/table1.csv", fails=True)
    assert "I/O at (0, 0.5)': the storage density is -0.48" in printed
