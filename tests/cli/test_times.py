import csv
import json
import re
import shutil
import textwrap
import warnings
from pathlib import Path

import pytest

from cranecycle import (
    Empirical,
    Exponential,
    InputWarning,
    Rack,
    best_classes,
    class_based,
    cycle_times,
    rack_times,
    read_demand,
    read_rack,
)

from building import ROOT

PAPER = Exponential.from_pareto("80/30")
DATA_SHEET = """
length: 60 m
height: 18000 mm
columns: 50
levels: 12
faces: 1
fill: 80%
speed_x: 180 m/min
speed_y: 200 fpm
accel_x: 0,5 m/s²
decel_x: 1
positioning: 1500 ms
handling: 6 s
output: [0, 6000 mm]
"""


@pytest.fixture
def run(command):
    shutil.copy(ROOT / "data/wepa/demand.csv", "wepa.csv")
    return command


def answer(run, *arguments):
    status, out, err = run("times", *arguments, "--json")
    assert status == 0, err
    return json.loads(out)


def words(text):
    return " ".join(text.split())


def test_the_table_compares_four_policies(run):
    status, out, _ = run("times", "80/30")
    rows = [" ".join(line.split()) for line in out.splitlines()]
    assert status == 0
    assert "Random storage 1.3333 0.0 1.8000 0.0" in rows
    assert "Best 2 classes 0.8837 33.7 1.2470 30.7" in " ".join(rows)
    assert "Best 3 classes 0.7943 40.4 1.1367 36.9" in " ".join(rows)
    assert "Full turnover 0.7162 46.3 1.0440 42.0" in rows


@pytest.mark.parametrize(
    ("arguments", "curve", "shape"),
    [
        (["random"], Exponential(0), 1),
        (["{lambda: 12}"], Exponential(12), 1),
        (["80/30", "--shape", "0.6"], PAPER, 0.6),
        (["80/30", "--classes", "4", "--shape", "0.5"], best_classes(PAPER, 4, 0.5), 0.5),
        (["80/30", "--classes=2", "--objective=single"], best_classes(PAPER, 2, 1, "single"), 1),
        (["80/30", "--classes", "0.8,0.2"], class_based(PAPER, [0.8, 0.2]), 1),
    ],
)
def test_options_mean_what_they_do_in_the_library(run, arguments, curve, shape):
    found, times = answer(run, *arguments), cycle_times(curve, shape)
    assert (found["single_command"], found["dual_command"]) == (times.single, times.dual)


def test_a_function_in_a_file(run):
    Path("law.py").write_text("def root(u):\n    return u**0.5\n")
    assert answer(run, "{function: law.py:root}")["single_command"] == pytest.approx(1)
    assert "did you mean 'root'" in run("times", "{function: law.py:rot}")[2]


@pytest.mark.parametrize(
    ("options", "single", "dual", "saving"),
    [([], 0.7502501, 1.0656788, 40.8), (["--slots", "peak_stock"], 1.0815465, 1.5034042, 16.5)],
)
def test_the_wepa_warehouse(run, options, single, dual, saving):
    status, out, err = run("times", "wepa.csv", "--json", *options)
    found = json.loads(out)
    assert status == 0
    assert (found["single_command"], found["dual_command"]) == pytest.approx(
        (single, dual), abs=5e-8
    )
    assert found["dual_saving_pct"] == pytest.approx(saving, abs=0.05)
    assert ("one slot" in err) == (not options)
    assert [fit["method"] for fit in found["fits"]] == ["30% point", "Least squares"]
    for fit in found["fits"]:
        error = 100 * (cycle_times(Exponential(fit["lambda"])).dual / dual - 1)
        assert fit["dual_error_pct"] == pytest.approx(error, abs=1e-4)


def test_a_rack_gives_seconds_rates_and_the_usual_estimates(run):
    duty = "--dual-share=1", "--utilisation=0.5", "--required=300"
    options = "wepa.csv", "--rack=rack.yaml", *duty
    found, times = (
        answer(run, *options),
        rack_times(read_demand("wepa.csv"), read_rack("rack.yaml")),
    )
    assert (found["unit"], found["dual_command"]) == ("seconds", times.dual)
    assert found["loads_per_hour"] == pytest.approx(3600 / times.dual)
    assert [e["method"] for e in found["estimates"]] == ["Bozer and White", "FEM 9.851"]
    full_turnover = next(row for row in run("times", *options)[1].splitlines() if "Full" in row)
    assert full_turnover.split()[-2:] == [f"{found['loads_per_hour']:.1f}", f"{found['aisles']}"]


def test_assign_lists_items_as_text_that_is_no_formula(run):
    Path("picks.csv").write_text("item,picks\n7,1\n=1+1,5\n007,90\nb,4\n")
    assert run("times", "picks.csv", "--classes", "2", "--assign", "abc.csv")[0] == 0
    rows = [row[:3] for row in csv.reader(Path("abc.csv").read_text(encoding="utf-8").splitlines())]
    assert rows[1:] == [["007", "1", "1"], ["'=1+1", "2", "2"], ["b", "3", "2"], ["7", "4", "2"]]


def test_assign_gives_the_time_of_the_layout_that_it_wrote(run):
    picks = [30, 700, 100, 60, 50, 20, 20, 10, 6, 4]
    Path("picks.csv").write_text(
        "item,picks\n" + "".join(f"a{k},{n}\n" for k, n in enumerate(picks))
    )
    options = "picks.csv", "--classes", "0.3,0.3,0.4", "--assign", "abc.csv"
    found = answer(run, *options)
    assert found["dual_command"] == pytest.approx(1.1979, abs=5e-5)
    assert found["assigned"]["dual_command"] == pytest.approx(1.0760, abs=5e-5)
    assert found["assigned"]["request_shares"] == pytest.approx([0, 0.7, 0.3])
    text = words(run("times", *options)[1])
    assert "As assigned 0.7255 45.6 1.0760 40.2" in text
    assert "40.2 0.0 / 10.0 / 90.0 0.0 / 70.0 / 30.0" in text


def test_the_assigned_time_follows_from_the_file_alone(run):
    options = "wepa.csv", "--slots=peak_stock", "--rack=rack.yaml", "--assign=abc.csv"
    found = answer(run, *options)["assigned"]
    rows = list(csv.DictReader(Path("abc.csv").read_text(encoding="utf-8").splitlines()))
    demand, slots = (
        [sum(float(row[column]) for row in rows if row["class"] == k) for k in "123"]
        for column in ("demand", "slots")
    )
    times = rack_times(Empirical(demand, slots), read_rack("rack.yaml"))
    assert found["dual_command"] == pytest.approx(times.dual, rel=1e-12)


def test_the_aisles_for_the_stock_stand_beside_those_for_the_rate(run):
    options = "wepa.csv", "--slots=peak_stock", "--rack=rack.yaml"
    found = answer(run, *options, "--required=300")
    assert (found["aisles"], found["aisles_for_stock"]) == (3, 59)
    assert "101.5 3 (59)" in words(run("times", *options, "--required=300")[1])
    assert "70,639 slots needs 59 aisles" in words(run("times", *options)[1])
    assert "aisles_for_stock" not in answer(run, "wepa.csv", "--rack=rack.yaml")


def test_the_rack_and_the_crane_are_repeated_as_understood(run):
    Path("rack.yaml").write_text(DATA_SHEET, encoding="utf-8")
    text = words(run("times", "80/30", "--rack=rack.yaml")[1])
    for said in (
        "60 m × 18 m and has 1 face of 50 × 12 cells, with the nearest 80% in use",
        "input station is at (0 m, 0 m) and the output station at (0 m, 6 m)",
        "travels at 3 m/s (180 m/min, acceleration 0.5 m/s², braking 1 m/s²)",
        "lifts at 1.016 m/s (60.96 m/min, full speed at once)",
        "6 s per pick-up or deposit, and 1.5 s of positioning per move",
        "Closest open location",
    ):
        assert said in text
    found, rack = answer(run, "80/30", "--rack=rack.yaml"), read_rack("rack.yaml")
    times = rack_times(PAPER, rack)
    assert Rack(**found["rack"]) == rack
    assert (found["storage"], found["retrieval"]) == (times.storage, times.retrieval)
    text = words(run("times", "80/30", "--rack=rack.yaml", "--details")[1])
    assert f"a storage and a retrieval: {times.storage:.2f} s and {times.retrieval:.2f} s" in text


def test_with_a_rack_the_answer_comes_first_and_fits_one_screen(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    options = "wepa.csv", "--slots=peak_stock", "--rack=rack.yaml", "--required=300"
    lines = run("times", *options)[1].splitlines()
    assert lines[0] == "Read 122 items in 'item', 206,572 retrievals, from wepa.csv."
    assert re.findall(r"\d[\d.,]*\d|\d", lines[1]) == [
        *("41.04", "65.42", "101.5", "300", "3", "70,639", "59", "95", "6")
    ]
    assert sum(len(textwrap.wrap(line, 80)) or 1 for line in lines) <= 24
    details = words(run("times", *options, "--details")[1])
    for shown in ("41.04 11.6 65.42 8.7 9.45 67.6", "Bozer", "FEM", "Least squares", "230 747"):
        assert shown in details


def test_long_waits_come_with_those_of_one_aisle_more(run):
    options = "wepa.csv", "--rack=rack.yaml", "--required=118"
    first, second, *_ = answer(run, *options)["waits"]
    assert first["doubt"]
    waits = [f"{row['queue']['wait_p95']:,.0f} s" for row in (first, second)]
    headline = run("times", *options)[1].splitlines()[1]
    assert headline.endswith("is long, about {}; in 2 it is {}.".format(*waits))


def test_keys_in_braces_go_with_the_option_rack_and_a_capacity_counts(run):
    options = "--rack=rack.yaml", "--required=200"
    out = run("times", "{pareto: 80/30, capacity: 30000}", *options)[1]
    assert "stock of 30,000 slots needs 25 aisles, where 95%" in out
    out = run("times", "{file: wepa.csv, slots: peak_stock, capacity: 1000}", *options)[1]
    assert "stock of 70,639 slots needs 59 aisles" in out


def test_warnings_follow_the_answer(run):
    Path("rack.yaml").write_text(DATA_SHEET.replace("180 m/min", "180"), encoding="utf-8")
    with warnings.catch_warnings(action="always"):
        warnings.showwarning = lambda message, *_: print(message)
        lines = run("times", "80/30", "--rack=rack.yaml")[1].splitlines()
    assert lines[-1].startswith("speed_x is 180")


@pytest.mark.parametrize(
    ("fill", "policy"), [("1", "random storage"), ("0.5", "closest open location")]
)
def test_the_answer_for_items_that_are_alike_names_the_plain_policy(run, fill, policy):
    Path("rack.yaml").write_text(DATA_SHEET.replace("80%", fill), encoding="utf-8")
    assert run("times", "random", "--rack=rack.yaml")[1].startswith(f"With {policy},")


def test_a_warning_about_the_rack_is_raised_once(run):
    Path("rack.yaml").write_text(DATA_SHEET.replace("180 m/min", "180"), encoding="utf-8")
    with pytest.warns(InputWarning, match="180 m/min") as caught:
        assert run("times", "80/30", "--rack=rack.yaml", "--plot=a.png")[0] == 0
    assert len(caught) == 1


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("new/a b.PDF", b"%PDF")])
def test_plot(run, name, start):
    assert run("times", "wepa.csv", "--rack", "rack.yaml", "--plot", name)[0] == 0
    assert Path(name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("times 20/80", "did you mean 80/20"),
        ("times 80:30", "write 80/30"),
        ("times gone.csv", "no such file"),
        ("times 80/30 --shape 2", "give 0.5"),
        ("times 80/30 --classes many", "not a number"),
        ("times 80/30 --rack gone.yaml", "cannot read gone.yaml"),
        ("times 80/30 --rack rack.yaml --shape 0.5", "not both"),
        ("times 80/30 --rack rack.yaml --utilisation 85", "write 85%"),
        ("times 80/30 --required 100", "--required only has a meaning with --rack"),
        ("times 80/30 --dual-share 0.4", "remove --dual-share"),
        ("times 80/30 --dual-share 0.5", "remove --dual-share"),
        ("times 80/30 --utilisation 1", "remove --utilisation"),
        ("times 80/30 --rack rack.yaml --dual-share 40", "--dual-share: 40 is no share"),
        ("times 80/30 --rack rack.yaml --dual-share 140%", "--dual-share is 1.4"),
        ("times wepa.csv --rows 5:2", "Error: --rows is '5:2'"),
        ("times {pareto:\t80/30,dual_share:\t0.4} --shape 1", "remove dual_share"),
        ("replay wepa.csv --per-load 2 --count lines", "--count and --per-load"),
        ("replay wepa.csv --time-format dayfirst", "--time-format is"),
        ("design 80/30 --rack rack.yaml --capacity 0 --required 9", "--capacity is 0"),
        ("times 80/30 --assign abc.csv", "give a demand file"),
        ("times wepa.csv --assign wepa.csv", "would overwrite an input"),
        ("times wepa.csv --plot wepa.csv/a.png", "check the path"),
        ("times wepa.csv --plot a.doc", ".png or .pdf or .svg"),
        ("times 80/30 --shap 1", "--shape"),
        ("times", "CASE_OR_FILE"),
        ("time 80/30", "times"),
    ],
)
def test_a_mistake_gets_one_line(run, arguments, reason):
    status, _, err = run(*(word.replace("\t", " ") for word in arguments.split(" ")))
    assert status == 2
    assert err.startswith("Error: ")
    assert err.count("\n") == 1
    assert reason in err
    assert Path("wepa.csv").read_bytes() == (ROOT / "data/wepa/demand.csv").read_bytes()


def test_help_has_examples(run):
    assert "cranecycle times picks.xlsx --rack rack.yaml" in run("times", "--help")[1]
