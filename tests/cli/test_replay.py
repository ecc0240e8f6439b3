import json
import re
from pathlib import Path

import pytest

from cranecycle import Exponential, InputError, InputWarning, crane_queue, read_movements, read_rack
from cranecycle.released import replay_tables
from cranecycle.released.cases import Case
from cranecycle.warehouse.log_policies import compare_policies
from cranecycle.warehouse.policies import answer, waiting
from cranecycle.warehouse.site import Warehouse
from cranecycle.warehouse.text import replay_text
from cranecycle.warehouse.text.replay_text import advice, answer_from
from cranecycle.warehouse.text.site_section import section

from building import ROOT, rows
from made_logs import STEADY as LOG

FULL = "replay", "moves.csv", "--opening", "stock.csv", "--rack", "rack.yaml"


def test_the_json_is_the_library_s_answer(run):
    status, out, err = run(*FULL, "--aisles", "2", "--json", "--plot", "replay.svg")
    found, true = json.loads(out), compare_policies(LOG, read_rack("rack.yaml"), 2)
    assert status == 0
    assert answer_from(found["answer"]).policies == true.policies
    assert found["advice"] == advice(true)
    assert "One load is one unit of 'quantity'" in found["answer"]["reading"]
    assert "load one unit of 'quantity'" in " ".join(err.split())
    assert "<svg" in Path("replay.svg").read_text()


def test_the_recommendation_comes_first_and_then_one_table_in_seconds(run):
    lines = run(*FULL)[1].splitlines()
    assert re.match(r"Recommendation: \d classes, new items .*95% interval \d+% to \d+%", lines[1])
    assert lines[0] == "Read 4,000 rows of 12 items in 'item', from moves.csv."
    (rule,) = [n for n, line in enumerate(lines) if line.startswith("──")]
    assert lines[rule - 1].startswith("Policy")
    assert "Single (s)  Saving %  Dual (s)  Saving %" in lines[rule - 1]
    single, _, dual = map(float, lines[rule + 1].split()[2:5])
    assert (single, dual) == pytest.approx((46.40, 71.69), abs=0.5)


def test_without_a_rack_there_are_savings_and_no_times(run):
    out = run("replay", "moves.csv", "--opening", "stock.csv")[1]
    assert re.search(r"Policy +Single saving % +Dual saving % +Slots\n", out)


def test_assign_writes_the_recommended_classes(run):
    found = json.loads(run(*FULL, "--json", "--assign", "abc.csv")[1])["answer"]
    items = rows(Path("abc.csv"))
    assert sorted(int(row["item"]) for row in items) == list(range(12))
    assert (items[0]["item"], items[0]["class"]) == ("0", "1")
    assert int(items[-1]["class"]) == found["best_classes"] > 1
    sizes = found["class_counts"][found["best_classes"] - 1]["sizes"]
    slots = {int(row["class"]): int(row["class_slots"]) for row in items}
    assert slots == dict(enumerate(sizes, 1))


def test_a_log_of_issues_alone_gets_no_verdict_and_no_classes(run):
    command = "replay", "moves.csv", "--where", "quantity<0"
    first = run(*command)[1].splitlines()[1]
    assert re.match("No recommendation: the log has no receipts.*cranecycle times", first)
    status, _, err = run(*command, "--assign", "abc.csv")
    assert (status, Path("abc.csv").exists()) == (2, False)
    assert "no recommended classes" in err


def test_what_the_last_release_printed_and_stored_is_still_there(run):
    stored = json.loads(Path(__file__).with_name("replay-0.2.0.json").read_text(encoding="utf-8"))
    now = json.loads(run(*FULL, "--json")[1])
    assert keys_of(stored) <= keys_of(now)
    for found in (stored, now):
        answer = answer_from(found["answer"])
        assert replay_text.policy_table(answer).rows[0][0] == "Random storage"
        assert [len(row) for row in replay_tables.unseen_table(answer).rows] == [3, 3, 3]
        assert "classes are best" in replay_tables.best_number(answer)


def keys_of(record, path=""):
    if isinstance(record, list):
        return {key for each in record for key in keys_of(each, path)}
    if isinstance(record, dict):
        return {key for name in record for key in keys_of(record[name], f"{path}.{name}")}
    return {path}


def test_a_lack_of_memory_is_one_line(run, monkeypatch):
    monkeypatch.setattr("cranecycle.warehouse.stock.replaying.place", lambda *_: bytearray(2**60))
    status, _, err = run("replay", "moves.csv")
    assert (status, err.count("\n")) == (2, 1)
    assert "the memory ran out; in a log, count pallets" in err


@pytest.mark.parametrize(
    "lines", ["A,2026-01-01,1\nA,2026-01-02,-1", "A,2026-01-01,1\nB,2026-01-01,-1"]
)
def test_a_short_log_gets_cautions_and_no_advice(run, lines):
    Path("short.csv").write_text(f"item,date,qty\n{lines}\n")
    status, out, _ = run("replay", "short.csv", "--rack", "rack.yaml", "--plot", "short.png")
    assert status == 0
    for said in ("assumed as the least", "no times of day", "too short to tell"):
        assert said in out
    assert "hold-out" not in out


def test_a_long_run_shows_progress(run, monkeypatch):
    monkeypatch.setattr("cranecycle.cli.replay_command._LONG", 4000)
    assert run("replay", "moves.csv")[2].endswith("Replaying: 100%\n")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["replay", "nothing.csv"], "nothing.csv"),
        (["replay", "moves.csv", "--aisles", "2"], "--aisles only has a meaning with --rack"),
        ([*FULL, "--aisles", "0"], "aisles"),
        ([*FULL, "--plot", "stock.csv"], "would overwrite an input"),
        (["times", "{movements: moves.csv}"], "cranecycle replay"),
    ],
)
def test_mistakes(run, arguments, said):
    status, out, err = run(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert said in err


def test_a_case_takes_only_the_keys_of_its_kind():
    case = Case.checked(
        {"movements": "m.csv", "time": ["Day", "Hour"], "per_load": 48, "item": "A"}
    )
    assert (case.time, case.per_load, case.label, case.is_site) == (
        "Day,Hour",
        "48",
        "m.csv",
        False,
    )
    for keys in ({"movements": "m", "classes": 2}, {"pareto": "80/30", "opening": "s"}):
        with pytest.raises(InputError, match="meaning with movements"):
            Case.checked(keys)


def test_a_required_rate_shows_the_queue(run):
    command = "times", "random", "--rack", "rack.yaml", "--required", "120"
    waits = json.loads(run(*command, "--json")[1])["waits"]
    true = crane_queue(Exponential(0), read_rack("rack.yaml"), 60)
    assert [row["aisles"] for row in waits] == [2, 3, 4, 5]
    assert waits[0]["queue"]["wait"] == pytest.approx(true.wait, rel=0.03)
    assert (means := [row["queue"]["wait"] for row in waits]) == sorted(means, reverse=True)
    text = run(*command, "--details")[1]
    assert "busy 72% of the time, and 19% of its cycles are dual" in text
    assert f"wait at most {waits[0]['queue']['wait_p95']:.0f} s" in run(*command)[1]
    case = Case.checked({"lambda": 0, "rack": "rack.yaml", "required": 120})
    site = Warehouse.of(case)
    for_the_report = answer(case, site, with_waits=False)
    assert for_the_report.waits == ()
    for each in (text, section(for_the_report, site, [])["legend"]):
        assert "leave out the extra space" in each


def test_a_rate_beyond_the_crane_is_told():
    row = waiting(Exponential(0), read_rack(ROOT / "config/racks/pallet.yaml"), 202, 2)
    assert row.queue is None
    assert "cannot serve 101 loads per hour" in row.doubt


def test_receipts_without_a_column_of_directions_are_warned_of(run):
    with pytest.warns(InputWarning, match="did not use --receipts"):
        read_movements("moves.csv", receipts="a")
