"""The one `Case` of earlier versions, and what takes it."""

import pytest
from cranecycle.pipeline.records import warehouse_from, warehouse_record
from cranecycle.pipeline.rows import case_row
from cranecycle.settings.case import Case
from cranecycle.settings.config import read_config

from cranecycle import InputError
from cranecycle.pipeline.planning import Plan
from cranecycle.warehouse import Warehouse

from building import ROOT


def test_a_case_of_any_kind_has_all_the_keys(monkeypatch):
    monkeypatch.chdir(ROOT)
    config = read_config(["config/config.yaml"])
    paper, site, log = config.cases[3], *config.examples[2:]
    assert {type(case) for case in (paper, site, log)} == {Case}
    assert (paper.label, paper.paper_row, paper.point) == ("80/30", "80/30", (0.3, 0.8))
    assert (paper.rack, paper.movements, paper.dual_share, paper.files) == (None, None, 0.5, [])
    assert (site.is_site, site.slots, site.pareto) == (True, "peak_stock", None)
    assert (log.is_site, log.has_design, log.shape) == (False, True, 1)
    plan = Plan(config)
    assert plan.groups["cases"]["80~30"] == plan.config.cases[3] == paper


def test_a_case_gives_its_row_through_a_warehouse_and_its_record():
    site = Warehouse.of(Case.checked("80/30"))
    record = warehouse_record(site, None)
    assert warehouse_from(record) == site
    assert warehouse_record(site, "laws.py:unused") == record
    row = case_row(record | {"label": "80/30", "paper_row": "80/30", "point": None})
    assert row["dual_command"] == pytest.approx(1.04401814, abs=5e-9)


def test_a_stored_record_needs_no_kind():
    stored = {"demand": {"s": 0.5}, "stored": None, "shape": 1.0, "rack": None}
    assert warehouse_from(stored).demand(0.25) == 0.5


def test_reading_a_config_checks_its_files(tmp_path):
    (tmp_path / "mine.yaml").write_text("cases: [{demand: gone.csv}]")
    with pytest.raises(InputError, match=r"mine\.yaml: .*there is no file gone\.csv"):
        read_config([tmp_path / "mine.yaml"])
