"""A store that works in shifts, whose cranes fall behind by day and catch up by night."""

import json
from pathlib import Path

import numpy as np
import pytest

from cranecycle import Exponential, Movements, Rack, crane_queue, design, read_rack, replay
from cranecycle.released.cases import Case

from made_logs import in_shifts

LOG = in_shifts(np.random.default_rng(1), per_hour=180, stock=1080, days=6)
FILES = "shifts.csv", "--opening", "stock.csv", "--rack", "rack.yaml"
TASK = "design", "80/30", "--rack", "rack.yaml", "--capacity", "3000", "--required", "400"


@pytest.fixture
def run(command):
    rows = zip(LOG.item, LOG.seconds.tolist(), LOG.change, strict=True)
    moves = "".join(f"P{LOG.names[i]},{s!r},{c}\n" for i, s, c in rows)
    Path("shifts.csv").write_text(f"item,time,quantity\n{moves}")
    Path("stock.csv").write_text("item,stock\n" + "".join(f"P{n},27\n" for n in LOG.names))
    return command


def record(run, *arguments):
    status, out, err = run(*arguments, "--json")
    assert status == 0, err
    return json.loads(out)


def by_policy(found):
    return {row["policy"]: row for row in found["policies"]}


def test_an_overload_comes_first_with_the_fewest_aisles_that_cope(run):
    wait = record(run, "replay", *FILES)["answer"]["long_wait"]
    assert (wait["is_overload"], wait["coping_aisles"]) == (True, 2)
    assert wait["wait_p95"] > 1800
    first = run("replay", *FILES)[1].splitlines()[0]
    assert first.startswith("Overloaded: in 1 aisle, the 95% wait")
    assert "It takes 2 aisles" in first

    coping = record(run, "replay", *FILES, "--aisles", "2")["answer"]
    waits = {row["policy"]: row["queue"]["wait_p95"] for row in coping["hold_out"]}
    assert (coping["long_wait"], waits[wait["policy"]]) == (None, wait["coping_wait_p95"])
    assert coping["full_pct"] == 45
    assert coping["cautions"][-1].startswith("The rack is only 45% full")


def test_a_design_counts_the_hours_with_work_and_has_the_recommended_policy(run):
    found = record(run, "design", "--movements", *FILES)
    hours = np.bincount((LOG.seconds // 3600).astype(int))
    assert found["required"] == pytest.approx(np.quantile(hours[hours > 0], 0.95))
    assert found["required"] > np.quantile(hours, 0.95)
    classes = record(run, "replay", *FILES)["answer"]["advice"]["recommended"]["classes"]
    assert found["recommended"] == f"{classes} classes, nearest slot"
    assert by_policy(found)[found["recommended"]]["capacity"] == LOG.peak


def test_a_long_wait_is_warned_of_unless_a_limit_sizes_for_it(run):
    command = "design", "--movements", *FILES, "--required", "60"
    out = run(*command)[1]
    assert ", but the 95% wait is " in out.splitlines()[1]
    assert "Warning: The 95% wait is long: " in out
    assert "2 min at the log's own rate" in run(*command, "--max-wait", "2min")[1]
    found = record(run, *command, "--max-wait", "2min")
    assert found["max_wait"] == 120
    assert not any("is long" in caution for caution in found["cautions"])
    assert {row["decided_by"] for row in found["policies"]} == {"wait"}
    assert max(row["wait_p95"] for row in found["policies"]) <= 120


def test_the_limit_on_the_wait_takes_the_fewest_aisles(run):
    row = by_policy(record(run, *TASK, "--max-wait", "30 s"))["Full turnover"]
    curve, rack = Exponential.from_pareto("80/30"), read_rack("rack.yaml")
    plans = [design(curve, rack, 3000, 400)]
    while plans[-1].aisles < row["aisles"]:
        plans.append(design(curve, rack, 3000, plans[-1].loads_per_hour + 1))
    *fewer, own = (crane_queue(curve, p.rack, 400 / p.aisles, requests=10**5) for p in plans[1:])
    assert own.wait_p95 < 30 < min(queue.wait_p95 for queue in fewer)


def test_growth_is_a_larger_stock_and_rate(run):
    grown = record(run, *TASK, "--growth", "25%")
    larger = record(run, *TASK[:4], "--capacity", "3750", "--required", "500")
    assert (grown["growth"], grown["policies"]) == (0.25, larger["policies"])


def wait_against(grown, run, *options):
    """That of random storage in a design under growth, over that of a log that has `grown`."""
    row = by_policy(record(run, "design", "--movements", *FILES, *options))["Random storage"]
    true = replay(grown, None, "random", rack=Rack(**row["rack"]), aisles=row["aisles"]).queue
    assert row["capacity"] == pytest.approx(grown.peak, abs=40)  # Each item has a whole stock.
    return row["wait_p95"] / true.wait_p95


def test_under_growth_a_backlog_is_that_of_the_log_taken_twice(run):
    items = np.append(LOG.item, LOG.item + 40)
    rows = items, np.tile(LOG.seconds, 2), np.tile(LOG.change, 2)
    twice = Movements(*rows, dict.fromkeys(range(80), 27))
    assert wait_against(twice, run, "--growth=100%", "--required=40") == pytest.approx(1, abs=0.05)


def test_under_growth_a_short_queue_is_too_long_by_up_to_the_growth(run):
    grown = in_shifts(np.random.default_rng(2), per_hour=270, stock=1620, days=20)
    assert 1 < wait_against(grown, run, "--growth=50%", "--required=400") < 1.5 * 1.1


@pytest.mark.filterwarnings("error")
def test_a_stored_case_reads_back_as_it_was():
    task = {"pareto": "80/30", "rack": "r.yaml", "required": "9", "capacity": "9"}
    case = Case.checked(task | {"growth": "150.7%", "max_wait": "20 s"})
    as_typed = {key: str(value) for key, value in case.given.items()}
    assert (case.growth, case.max_wait, Case.checked(as_typed)) == (1.507, 20, case)


def test_both_regimes_are_named(run):
    shares = [row["waits_dual_share"] for row in record(run, *TASK)["policies"]]
    said = f"50% dual cycles; waits come from random arrivals, with {min(shares):.0%} to "
    assert f"{said}{max(shares):.0%} dual" in run(*TASK)[1]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ([*TASK, "--growth", "20"], "write 20%"),
        ([*TASK, "--growth", "1.2"], "20% for 1.2 times as much"),
        ([*TASK, "--growth", "-5%"], "give 0% to 1000%"),
        ([*TASK, "--max-wait", "5m"], "a unit such as s or min"),
        ([*TASK, "--max-wait", "0"], "above 0"),
        (["times", "{pareto: 80/30, capacity: 9, growth: 5%}", *TASK[2:4], *TASK[6:]], "design"),
        (["replay", "shifts.csv", "--max-wait", "5min"], "only has a meaning with --rack"),
    ],
)
def test_mistakes(run, arguments, said):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert said in err
