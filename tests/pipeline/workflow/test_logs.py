"""A case with a movement log, in the build."""

import json

import pytest

from building import clone, edited, jobs, rows, snakemake

pytestmark = pytest.mark.build

CONFIG = "examples: []\nmonte_carlo: {cycles: 1e4}\ncases:\n  - 80/30\n"
LOG = "  - {name: A & B, movements: moves.csv, per_load: 2, rack: config/racks/pallet.yaml}\n"
TARGETS = "tables/table1.csv", "tables/monte_carlo.csv", "tables/replay.csv"


def test_a_log_runs_alone_and_its_check_can_fail(tmp_path):
    project = clone(tmp_path / "clone")
    (project / "moves.csv").write_text("item,time,qty\nA,0,4\nB,50,2\nA,70,-2\nB,99,-2\n")
    (project / "config/config.yaml").write_text(CONFIG)
    snakemake(project, *TARGETS)
    assert rows(project / "tables/replay.csv") == []

    (project / "config/config.yaml").write_text(CONFIG + LOG)
    assert set(jobs(snakemake(project, *TARGETS))) == {"replay", "check_replay", "replay_table"}
    first = rows(project / "tables/replay.csv")[0]
    assert (first["case"], first["policy"], first["slots"]) == ("A & B", "Random storage", "3")
    assert "there is no design: the log shows no hourly" in snakemake(project, "tables/design.csv")
    assert [row["case"] for row in rows(project / "tables/design.csv")] == ["80/30"]
    assert "too short" in json.loads((project / "results/replays.json").read_text())[0]["advice"]

    replaying = project / "src/cranecycle/warehouse/stock/replaying.py"
    with edited(replaying, "single=float(", "single=1.01 * float("):
        snakemake(project, "tables/replay.csv", fails=True)
    assert "fails its check" in (project / "logs/check_replay.log").read_text()
