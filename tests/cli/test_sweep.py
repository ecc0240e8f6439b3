import json
import re
from pathlib import Path

import pytest

from cranecycle import InputWarning, sweep
from cranecycle.warehouse.text.design_rows import COLUMNS

from building import ROOT, rows

TIMES = ["single_command", "dual_command", "single_saving_pct", "dual_saving_pct"]
RATES = [*TIMES, "cycles_per_hour", "loads_per_hour", "aisles"]


def record(run, *arguments):
    status, out, err = run(*arguments, "--json")
    assert status == 0, err
    return json.loads(out)


def part(row, keys):
    return {key: row[key] for key in keys}


def rack_with(name, **keys):
    lines = Path("rack.yaml").read_text().splitlines()
    kept = [line for line in lines if line.partition(":")[0] not in keys]
    Path(name).write_text("\n".join([*kept, *(f"{key}: {keys[key]}" for key in keys)]))
    return name


def test_a_row_is_what_times_gives(run):
    vary = "--vary=law=exponential,bender", "--vary=shape=0.4:1:0.6", "--vary=classes=2,[0.8,0.2]"
    found = record(run, "sweep", "80/30", *vary)
    assert (len(found), list(found[0])) == (8, ["law", "shape", "classes", *TIMES])
    for row in found:
        options = (f"--{key}={row[key]}" for key in ("law", "shape", "classes"))
        assert part(row, TIMES) == part(record(run, "times", "80/30", *options), TIMES)


def test_a_rack_s_keys_vary_with_their_units_and_cells_keep_their_size(run):
    case = "80/30", "--required=300", "--classes=2", "--utilisation=85%"
    vary = "--rack=rack.yaml", "--vary=speed_x=120m/min,240m/min", "--vary=levels=8,16"
    found = record(run, "sweep", *case, *vary)
    assert [(row["speed_x"], row["levels"]) for row in found] == [(2, 8), (2, 16), (4, 8), (4, 16)]
    for row in found[1:3]:
        rack = rack_with("a.yaml", height=1.5 * row["levels"], **part(row, ["speed_x", "levels"]))
        assert part(row, RATES) == part(record(run, "times", *case, "--rack", rack), RATES)
    text = run("sweep", *case, *vary)[1]
    assert "a cell stays 1.5 m high" in text
    assert re.search(r"speed_x \(m/min\).*\n─+\n120 +8 ", text)


def test_with_a_height_too_the_rack_is_as_typed(run):
    vary = "--vary=height=24", "--vary=levels=8"
    (row,) = record(run, "sweep", "80/30", "--rack=rack.yaml", *vary)
    rack = rack_with("a.yaml", height=24, levels=8)
    assert part(row, TIMES) == part(record(run, "times", "80/30", "--rack", rack), TIMES)


def test_two_offers_are_designs_and_an_impossible_one_has_its_reason(run):
    task = "80/30", "--capacity=3000", "--classes=3"
    vary = f"--vary=rack=rack.yaml,{rack_with('b.yaml', handling=3)}", "--vary=required=400,1e7"
    with pytest.warns(InputWarning) as caught:
        found = record(run, "sweep", *task, *vary, "--csv=d.csv", "--plot=d.png")
    assert "2 of 4 designs are impossible" in str(caught[-1].message)
    single = record(run, "design", *task, "--rack=b.yaml", "--required=400")["policies"][2]
    assert (part(found[2], COLUMNS), found[2]["reason"]) == (part(single, COLUMNS), None)
    stored = rows(Path("d.csv"))[1]
    assert (stored["required"], stored["aisles"]) == ("10000000.0", "")
    assert "beyond reach" in stored["reason"]


def test_the_aisles_of_the_answer_hold_the_stock(run):
    case = str(ROOT / "data/wepa/demand.csv"), "--slots=peak_stock", "--rack=rack.yaml"
    out = run("sweep", *case, "--vary=required=200,9_000")[1]
    assert "runs from 59 (required = 200 loads/h) to 89 (required = 9_000 loads/h)" in out


def test_a_varied_limit_is_told_from_what_is_built(run):
    task = "80/30", "--rack=rack.yaml", "--capacity=3000", "--required=100", "--growth=10%"
    (row,) = record(run, "sweep", *task, "--vary=columns=200", "--vary=capacity=2000")
    assert (row["given_columns"], row["given_capacity"], row["capacity"]) == (200, 2000, 2200)
    assert row["columns"] < 200


def test_a_log_s_row_is_the_recommended_design(run):
    log = "--movements=moves.csv", "--opening=stock.csv", "--rack=rack.yaml"
    (row,) = record(run, "sweep", *log, "--vary=growth=20%")
    single = record(run, "design", *log, "--growth=20%")
    (own,) = (each for each in single["policies"] if each["policy"] == single["recommended"])
    assert part(row, COLUMNS) == part(own, COLUMNS)


def test_picks_by_location_and_a_density_are_swept_too(run):
    Path("at.csv").write_text("column,level,picks\n48,11,900\n3,2,40\n25,6,300\n")
    Path("f.py").write_text("def low(x, y):\n    return 2 - y\n")
    located = "at.csv", "--rack=rack.yaml", "--position=column,level"
    (row,) = record(run, "sweep", *located, "--vary=dual_share=50%")
    assert part(row, TIMES) == part(record(run, "times", *located), TIMES)
    _, row = record(run, "sweep", "{density: f.py:low}", "--vary=io=[0,0],[0,0.5]")
    assert part(row, TIMES) == part(record(run, "times", "{density: f.py:low, io: [0,0.5]}"), TIMES)


def test_the_command_and_the_library_write_one_table(run):
    status, out, _ = run("sweep", "80/30", "--vary=shape=0.04:1:0.04", "--csv=a.csv")
    sweep("80/30", {"shape": "0.04:1:0.04"}).to_csv("b.csv")
    assert (status, Path("a.csv").read_text()) == (0, Path("b.csv").read_text())
    assert out.startswith("In 25 rows for 80/30, the dual command's saving runs from 42.0% (shape")
    assert "first 20 rows; a.csv has all" in out


def test_a_long_sweep_shows_its_progress(run, monkeypatch):
    monkeypatch.setattr("cranecycle.cli.share_done._PATIENCE", 0)
    assert run("sweep", "80/30", "--vary=shape=0.5,1")[2].startswith("2 rows: 50% done\n")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("80/30", "needs something to vary"),
        ("80/30 --vary shape", "write KEY=VALUES"),
        ("80/30 --vary shape=1 --vary shape=0.5", "varied twice"),
        ("80/30 --vary shape=1 --plot a.doc", ".png or .pdf"),
        ("stock.csv --vary shape=1 --csv stock.csv", "would overwrite an input"),
        ("--vary rack=rack.yaml,gone.yaml 80/30", "cannot read gone.yaml"),
        ("--movements moves.csv --vary per_load=1,2", "need a rack"),
    ],
)
def test_mistakes(run, arguments, said):
    status, out, err = run("sweep", *arguments.split())
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert said in err
