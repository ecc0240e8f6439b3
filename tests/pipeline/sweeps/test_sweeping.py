import os
import shutil
import sys
import time
from pathlib import Path

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cranecycle import Bender, InputError, InputWarning, cycle_times, sweep
from cranecycle.pipeline.config import Config
from cranecycle.pipeline.sweeps import parallel, sweeping
from cranecycle.pipeline.sweeps.values import values_of
from cranecycle.readers.demand import reader
from cranecycle.warehouse import rack_file

from building import ROOT, run

ON_A_RACK = {"pareto": "80/30", "rack": "rack.yaml"}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(ROOT / "config/racks/pallet.yaml", "rack.yaml")


@given(st.integers(-500, 500), st.integers(1, 40), st.integers(1, 30), st.sampled_from([1, -1]))
def test_a_range_has_both_ends_and_no_rounding(first, step, steps, way):
    hundredths = [first + way * step * n for n in range(steps + 1)]
    text = f"{first / 100}:{hundredths[-1] / 100}:{step / 100}"
    assert list(map(float, values_of("a", text))) == [each / 100 for each in hundredths]


@pytest.mark.parametrize(
    ("key", "typed", "values"),
    [
        ("shape", "0.1:1:0.4", ["0.1", "0.5", "0.9", "1"]),
        ("classes", "2:4, full", ["2", "3", "4", None]),
        ("growth", "0%:20%:10%", ["0%", "10%", "20%"]),
        ("io", "[0, 0],[0,4.5 m]", [["0", "0"], ["0", "4.5 m"]]),
        ("rack", 'a #1.yaml,"b, c.yaml"', ["a #1.yaml", "b, c.yaml"]),
        ("rows", "3:14", ["3:14"]),
        ("shape", np.array([0.5, 1]), ["0.5", "1.0"]),
        ("levels", 8, ["8"]),
    ],
)
def test_values_as_people_give_them(key, typed, values):
    assert values_of(key, typed) == values


def test_the_paper_s_table_is_a_sweep():
    found = sweep(None, {"pareto": "random,60/30:90/30:10"})
    assert [round(row["dual_command"], 4) for row in found] == [1.8, 1.3818, 1.2226, 1.044, 0.8275]
    assert pl.DataFrame(found).columns == found.columns


def test_a_law_s_parameter_replaces_the_point():
    with pytest.warns(InputWarning, match="a has 0.10 twice"):
        found = sweep("80/30", {"law": ["bender"], "a": [0.1, 0.2, "0.10"]})
    assert [row["dual_command"] for row in found] == [
        cycle_times(Bender(a)).dual for a in (0.1, 0.2)
    ]
    assert "The varied values take the place of the case's 80/30." in found.notes


def test_each_file_is_read_once(monkeypatch):
    Path("picks.csv").write_text("item,picks\na,60\nb,25\nc,10\nd,5\n")
    Path("law.py").write_text("open('ran', 'a').write('x')\ndef g(u, k):\n    return u**k\n")
    read = []
    for module, name in (reader, "read_demand"), (rack_file, "read_yaml"):
        real = getattr(module, name)
        monkeypatch.setattr(module, name, lambda p, f=real, **keys: read.append(p) or f(p, **keys))
    vary = {"law": [None, "power", "law.py:g"], "handling": [4, 6], "classes": [2, None]}
    found = sweep({"demand": "picks.csv", "rack": "rack.yaml"}, vary)
    assert (len(found), sorted(read), Path("ran").read_text()) == (
        12,
        ["picks.csv", "rack.yaml"],
        "x",
    )
    assert found[-1]["dual_command"] == pytest.approx(found[7]["dual_command"], rel=1e-6)


@pytest.mark.parametrize(
    ("case", "vary", "said"),
    [
        ("80/30", {"shape": [1, 2]}, "with shape=2: shape is 2.0, but"),
        ("80/30", {"law": "power,bendr"}, "with law=bendr: .*did you mean 'bender'"),
        (None, {"pareto": "80/30,20/80"}, "with pareto=20/80: .*did you mean 80/20"),
        (
            "80/30",
            {"rack": [None, "rack.yaml"], "shape": [1, 0.5]},
            "shape=0.5: a rack has its own",
        ),
        ("80/30", {"rack": [None, "rack.yaml"]}, "columns would differ"),
        (ON_A_RACK, {"columns": [9, 10**4], "levels": [9, 10**4]}, "levels=10000: .* the limit"),
        (ON_A_RACK, {"speed_x": "3,4kg"}, "speed_x is '4kg'"),
        (ON_A_RACK, {"speed_x": "120,240m/min"}, "as in 120m/min,240m/min"),
        (ON_A_RACK, {"speed_x": "none"}, "speed_x: this key has no value"),
        (ON_A_RACK, {"required": "400,1,000"}, "a comma split a number"),
        (ON_A_RACK, {"depth": [1, 2]}, "not modelled"),
        ("80/30", {"speed_x": [3]}, "give the case a rack"),
        ("80/30", {"shap": [1]}, "did you mean 'shape'"),
        ("80/30", {"sigma": [1]}, "the law lognormal"),
        ("80/30", {"shape": []}, "shape: it has no values"),
        ("80/30", {"shape": "0.2:1"}, "has no step"),
        ("80/30", {"shape": "0.2:0.1:1"}, "longer than the range"),
        ("80/30", {"shape": "0.1:1:1e-9"}, "the limit is 100,000"),
        ("80/30", {"shape": "0.001:1:0.001", "lambda": "0:200"}, "201,000 rows"),
        ("80/30", {"classes": "0.8,0.2"}, "in brackets"),
        (None, {"rack": "rack.yaml"}, "has no case"),
        ("{pareto: 80/30, rack: rack.yaml, required: 1,200}", {"levels": 8}, "a comma split"),
        ("80/30", {}, "needs keys to vary"),
        (Bender(1), {"shape": [1]}, "not a value that a config could have"),
    ],
)
def test_a_bad_value_is_named_before_any_row_is_computed(case, vary, said, monkeypatch):
    monkeypatch.setattr(sweeping, "results", None)
    with pytest.raises(InputError, match=said):
        sweep(case, vary)


def test_a_warning_is_given_once():
    with pytest.warns(InputWarning, match="speed_x is 180") as caught:
        sweep(ON_A_RACK, {"speed_x": [3, 180], "handling": [4, 5, 6]})
    assert len(caught) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_several_cores_share_the_rows_and_change_none(monkeypatch):
    monkeypatch.setattr(parallel, "_ALONE", 0)
    monkeypatch.setattr(parallel, "_WORTH_FORKING", 0)
    found = list(parallel.in_order(lambda n: time.sleep(0.06) or (n, os.getpid()), 7, cores=2))
    assert [n for n, _ in found] == list(range(7))
    assert len({process for _, process in found}) > 1

    Path("law.py").write_text("def g(u, k):\n    return u**k\n")
    task = {"law": "law.py:g"}, {"k": [0.3, 0.6], "shape": [0.5, 1], "classes": [2, None]}
    assert sweep(*task, cores=2) == sweep(*task, cores=1)


def test_a_sweep_of_the_paper_s_kind_loads_no_warehouse_code():
    code = "import sys, cranecycle; cranecycle.sweep('80/30', {'shape': [1]}); print(*sys.modules)"
    assert "cranecycle.warehouse" not in run(".", sys.executable, "-c", code)


@pytest.mark.parametrize(
    ("sweeps", "said"),
    [
        (
            [{"name": "a", "case": "80/30", "vary": {"shape": ["2"]}}],
            "sweeps, entry 1: with shape=2",
        ),
        ([{"name": name, "vary": {"lambda": "1"}} for name in "aA"], "duplicates"),
        ([{"name": "a", "case": "80/30"}], "vary: this key is missing"),
        ({"name": "a"}, "give a list"),
    ],
)
def test_the_config_s_sweeps_are_checked(sweeps, said):
    with pytest.raises(InputError, match=said):
        Config.checked({"cases": ["80/30"], "sweeps": sweeps}, "config.yaml")
