"""What all answers share: they are short, in one order, and fit the terminal."""

import errno
import json
import subprocess
import sys
from pathlib import Path

import pytest

from cranecycle import Exponential, InputWarning, Rack, crane_throughput, rack_times
from cranecycle.article.table import Table
from cranecycle.cli.screen_table import table_lines

TENDER = (
    "{length: 100.8, height: 29.7, columns: 96, levels: 18, speed_x: 4, speed_y: 1, accel_x: 0.5, "
    "accel_y: 0.6, handling: 8}"
)
DESIGN = ["design", "68/12", "--rack=tender.yaml", "--capacity=14000", "--required=260"]
DESIGN.append("--utilisation=85%")


@pytest.fixture(autouse=True)
def tender(command):
    Path("tender.yaml").write_text(TENDER)


@pytest.mark.parametrize("columns", [80, 100])
def test_a_design_takes_150_words_and_fits_the_terminal(on_screen, columns):
    lines = on_screen(columns, *DESIGN)
    text = " ".join(" ".join(lines).split())
    assert len(text.split()) <= 150
    assert max(map(len, lines)) <= columns
    assert "Random storage 14,110 5 83×17 87.2×28.1 59.1 91.8 304" in text
    assert text.count("4×102.9 m") == 3


def test_longer_aisles_are_the_shortest_that_will_do(command):
    row = json.loads(command(*DESIGN, "--json")[1])["policies"][-1]
    curve = Exponential.from_pareto("68/12")

    def will_do(columns, levels):
        rack = Rack(1.05 * columns, 1.65 * levels, columns, levels, 4, 1, 0.5, 0.6, handling=8)
        rate = crane_throughput(rack_times(curve, rack), utilisation=0.85).loads_per_hour
        return 4 * rack.capacity >= 14000 and 4 * rate >= 260

    least = next(c for c in range(90, 120) if any(will_do(c, levels) for levels in range(1, 19)))
    assert (row["longer_aisles"], row["longer_length"]) == (4, pytest.approx(1.05 * least))


@pytest.mark.parametrize(
    ("arguments", "caveat"),
    [
        (["times", "80/30"], "leave out the extra space"),
        (DESIGN, "All policies get the same capacity"),
        (["replay", "moves.csv"], "which flatters"),
    ],
)
def test_the_standing_caveats_are_details(run, arguments, caveat):
    brief, full = run(*arguments)[1], run(*arguments, "--details")[1]
    assert (caveat in brief, "--details says more" in brief) == (False, True)
    assert (caveat in full, "--details says more" in full) == (True, False)


@pytest.mark.parametrize("command_name", [["replay"], ["design", "--movements"]])
def test_the_warnings_come_last(run, on_screen, command_name):
    lines = on_screen(60, *command_name, "moves.csv", "--rack", "rack.yaml")
    *_, last = "\n".join(lines).split("\n\n")
    assert last.startswith("Warning: ")
    assert max(map(len, lines)) <= 60


@pytest.mark.parametrize("width", range(24, 70, 5))
def test_a_narrow_table_loses_and_breaks_no_number(width):
    numbers = [[f"{row}{column},000.5" for column in range(6)] for row in (1, 2)]
    rows = [["Random storage", *numbers[0]], ["仓库", *numbers[1]]]
    lines = table_lines(Table(["Policy", *["Some time (s)"] * 6], rows), width)
    assert max(map(len, lines)) <= width
    found = [word for line in lines for word in line.split() if word[0].isdigit()]
    assert sorted(found) == numbers[0] + numbers[1]


@pytest.mark.parametrize("arguments", [["times", "80/30"], ["replay", "moves.csv"], DESIGN[:2]])
def test_a_second_rack_points_to_the_sweep(run, arguments):
    status, _, err = run(*arguments, "--rack", "rack.yaml", "--rack", "tender.yaml")
    assert status == 2
    assert err.endswith("cranecycle sweep with --vary rack=rack.yaml,tender.yaml\n")


def test_double_deep_is_warned_of_or_refused(command):
    Path("deep.yaml").write_text(TENDER.replace("}", ", faces: 4}"))
    with pytest.warns(InputWarning, match="faces is 4.*Double-deep storage is not modelled"):
        assert command("times", "80/30", "--rack=deep.yaml")[0] == 0
    for key in ("depth", "forks"):
        Path("deep.yaml").write_text(TENDER.replace("}", f", {key}: 2}}"))
        status, _, err = command("times", "80/30", "--rack=deep.yaml")
        assert (status, "are not modelled" in err) == (2, True)


def test_the_cases_of_fem_that_we_lack_are_named_as_such(command):
    Path("raised.yaml").write_text(TENDER.replace("}", ", io: [0, 1.2]}"))
    assert "we do not compute" in command("times", "80/30", "--rack=raised.yaml", "--details")[1]
    assert "we do not compute" not in command("times", "80/30", "--rack=rack.yaml", "--details")[1]


@pytest.mark.parametrize(
    ("heading", "slots", "is_stock"),
    [
        ("space %", ["20", "30", "35"], False),
        ("slots", ["20%", "30%", "35%"], False),
        ("slots", ["20", "30", "50"], False),
        ("slots", ["0.2", "0.3", "0.5"], False),
        ("slots", ["20", "30", "35"], True),
    ],
)
def test_percentages_are_no_stock(command, heading, slots, is_stock):
    rows = (f"x{n},{each},{700 // 3**n}\n" for n, each in enumerate(slots))
    Path("picks.csv").write_text(f"item,{heading},picks\n{''.join(rows)}")
    options = "--item=item", "--demand=picks", f"--slots={heading}", "--rack=rack.yaml"
    status, out, _ = command("times", "picks.csv", *options)
    assert (status, "The stock of" in out) == (0, is_stock)


def test_a_stock_of_100_counts_where_it_fills_an_aisle(command):
    Path("picks.csv").write_text("item,slots,picks\na,20,70\nb,30,25\nc,50,9\n")
    Path("small.yaml").write_text(TENDER.replace("96", "3").replace("18", "5"))
    with pytest.warns(InputWarning, match="add up to 100, taken as the stock"):
        out = command("times", "picks.csv", "--slots=slots", "--rack=small.yaml")[1]
    assert "The stock of 100 slots needs 4 aisles" in out


def test_a_full_disk_is_named_with_the_file(command, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", full)
    err = command("sweep", "80/30", "--vary=shape=1", "--csv=rows.csv")[2]
    assert err.startswith("Error: rows.csv: No space left on device; the disk is full")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_standard_output_is_one_line():
    with Path("/dev/full").open("w") as full:
        command = [sys.executable, "-m", "cranecycle", "times", "80/30"]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "standard output: No space left on device; the disk is full" in done.stderr
