import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

from cranecycle import (
    Exponential,
    InputWarning,
    Rack,
    best_zones,
    crane_queue,
    dedicated_zones,
    design,
    read_demand,
    read_rack,
    replay,
)
from cranecycle.released.cases import Case

from building import ROOT, rows
from made_logs import STEADY

TASK = "--rack", "rack.yaml", "--capacity", "3000", "--required", "400"
FROM_LOG = "design", "--movements", "moves.csv", "--opening", "stock.csv", "--rack", "rack.yaml"


def policies(run, *arguments):
    status, out, err = run(*arguments, "--json")
    assert status == 0, err
    return {row["policy"]: row for row in json.loads(out)["policies"]}


def test_the_json_has_the_library_s_design_and_its_queue(run):
    found = policies(run, "design", "80/30", *TASK, "--utilisation", "0.85", "--dual-share", "0.2")
    assert list(found) == ["Random storage", "Best 2 classes", "Best 3 classes", "Full turnover"]
    curve, row = Exponential.from_pareto("80/30"), found["Full turnover"]
    plan = design(curve, read_rack("rack.yaml"), 3000, 400, 0.2, 0.85)
    assert (row["aisles"], row["slots"], Rack(**row["rack"])) == (
        plan.aisles,
        plan.slots,
        plan.rack,
    )
    cycle = 0.8 * plan.times.single + 0.2 * plan.times.dual
    assert row["busy_pct"] == pytest.approx(100 * 400 / 1.2 * cycle / 3600 / plan.aisles)
    queue = crane_queue(curve, plan.rack, 400 / plan.aisles)
    assert row["wait_p95"] == pytest.approx(queue.wait_p95, rel=0.04)
    more = design(curve, read_rack("rack.yaml"), 3000, plan.loads_per_hour + 1, 0.2, 0.85)
    assert (row["decided_by"], row["one_more_loads_per_hour"]) == ("rate", more.loads_per_hour)
    assert row["one_more_wait_p95"] < row["wait_p95"]


def test_the_text_has_one_table_and_says_what_decides(run):
    status, out, _ = run("design", "80/30", *TASK[:-1], "100", "--plot", "design.svg")
    assert (status, out.count("\n──")) == (0, 1)
    assert "Random storage 3,024 3 42×12 50.4×18 43.7 68.0" in " ".join(out.split())
    assert re.search(r"Full turnover .* stock\b", out)
    assert "With one aisle more" in run("design", "80/30", *TASK[:-1], "100", "--details")[1]
    assert "<svg" in Path("design.svg").read_text()


def test_a_demand_file_takes_the_options_of_times(run):
    Path("picks.csv").write_text("sku;picks;pallets\nA;90;1\nB;6;4\nC;3;5\nD;1;9\n")
    found = policies(
        run, "design", "picks.csv", *TASK, "--slots", "pallets", "--classes", "0.9,0.1"
    )
    plan = design(read_demand("picks.csv", slots="pallets"), read_rack("rack.yaml"), 3000, 400)
    assert found["Full turnover"]["loads_per_hour"] == plan.loads_per_hour
    assert "Given classes" in found


def test_in_a_partly_full_rack_random_storage_spreads_over_all_of_it(run):
    Path("rack.yaml").write_text(Path("rack.yaml").read_text() + "fill: 0.75\n")
    found, rack = policies(run, "design", "random", *TASK), read_rack("rack.yaml")
    whole = design(Exponential(0), replace(rack, fill=1), 4000, 400)
    nearest = design(Exponential(0), rack, 3000, 400)
    assert found["Random storage"]["loads_per_hour"] == whole.loads_per_hour
    assert found["Closest open location"]["loads_per_hour"] == nearest.loads_per_hour


@pytest.mark.parametrize("fill", [1, 0.61, 0.77])
def test_from_a_log_the_waits_are_those_of_its_replay_on_the_design(run, fill):
    Path("rack.yaml").write_text(Path("rack.yaml").read_text() + f"fill: {fill}\n")
    found = policies(run, *FROM_LOG, "--classes", "4")
    assert list(found) == [
        "Random storage",
        "3 classes, nearest slot",
        "4 classes",
        "Dedicated storage",
    ]
    row, zones = found["Dedicated storage"], dedicated_zones(STEADY)
    assert (row["capacity"], row["required"]) == (zones.slots, 60)
    true = replay(STEADY, zones, "random", rack=Rack(**row["rack"]), aisles=row["aisles"])
    assert row["wait_p95"] == pytest.approx(true.queue.wait_p95, rel=1e-9 if fill == 1 else 0.2)


def test_the_recommended_policy_s_exact_times_are_those_of_its_replay(run):
    row = policies(run, *FROM_LOG)["3 classes, nearest slot"]
    zones = best_zones(STEADY, 3, "single")
    true = replay(STEADY, zones, "nearest", rack=Rack(**row["rack"]), aisles=row["aisles"])
    exact = row["single_command"], row["dual_command"]
    assert exact == pytest.approx((true.single, true.dual), rel=0.01)


def test_the_committed_table_has_the_known_designs():
    table = {(row["case"], row["policy"]): row for row in rows(ROOT / "tables/design.csv")}
    keys = "capacity", "required", "aisles", "columns", "longer_aisles", "longer_length"
    known = {
        ("Random", "Random storage"): "6000 400.0 6 42",
        ("80/30", "Full turnover"): "6000 400.0 5 50",
        ("WEPA log", "Random storage"): "19271 471.9 9 90",
        ("WEPA log", "3 classes, nearest slot"): "19271 471.9 9 90 8 121.2",
        ("WEPA log", "2 classes"): "20758 471.9 9 97 8 130.8",
        ("WEPA log", "Dedicated storage"): "70717 471.9 30 99 13 272.4",
    }
    assert {name: " ".join(table[name][key] for key in keys).strip() for name in known} == known


def test_dates_alone_give_no_rate_and_no_waits(run):
    days = "".join(f"A,2026-01-{day:02},{2 - day % 2 * 4}\n" for day in range(2, 30))
    Path("days.csv").write_text(f"item,date,qty\n{days}")
    command = "design", "--movements", "days.csv", "--rack", "rack.yaml"
    assert re.search("shows no hourly rate, as .*; give --required", run(*command)[2])
    status, out, _ = run(*command, "--required", "50", "--plot", "days.png")
    assert status == 0
    assert "No waits are given" in out
    assert "opening stock was assumed" in out
    assert "few receipts and issues" in out


def test_the_waits_of_a_log_are_said_to_be_for_its_own_rate(run):
    assert "log's own, which averages 60.0 loads" in run(*FROM_LOG, "--required", "300")[1]


def test_a_rate_whose_point_may_mark_thousands_gets_a_warning():
    with pytest.warns(InputWarning, match=r"taken as 1\.2 loads per hour; .* write 1200"):
        case = Case.checked({"lambda": 0, "rack": "rack.yaml", "required": "1.200"})
    assert case.required == 1.2


def test_what_becomes_of_a_station_is_said(run):
    Path("rack.yaml").write_text(Path("rack.yaml").read_text() + "output: [60, 4.5]\n")
    said = "(60 m, 4.5 m) moves with the far end and makes every design at least 4.5 m high"
    assert said in run("design", "random", *TASK)[1]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["design"], "give either a case"),
        ([*FROM_LOG, "80/30"], "give either a case"),
        (["design", "80/30", "--rack", "rack.yaml"], "needs --capacity and --required"),
        (["design", "{pareto: 80/30}"], "a design needs a rack"),
        (
            ["design", "80/30", *TASK, "--capacity", "6.000"],
            "may mark thousands; if so, write 6000",
        ),
        (["design", "80/30", *TASK[:-1], "1e7"], "beyond reach"),
        (
            ["design", "80/30", *TASK, "--opening", "stock.csv"],
            "only has a meaning with --movements",
        ),
        (["design", "80/30", *TASK, "--plot", "rack.yaml"], "would overwrite an input"),
        ([*FROM_LOG, "--capacity", "10"], "leave out --capacity"),
        ([*FROM_LOG, "--classes", "0.8,0.2"], "--classes as a number"),
        ([*FROM_LOG[:3], "--rack", "rack.yaml", "--where", "quantity<0"], "has no receipts"),
    ],
)
def test_mistakes(run, arguments, said):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert said in err.splitlines()[-1]
