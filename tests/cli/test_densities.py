"""`cranecycle times` for a density, and the spread of the times on a continuous rack."""

import json
import sys
from pathlib import Path

import pytest

ZONES = """
import numpy as np
even = [[1]]
def band(x, y):
    from zones_beside import height
    return y * (height - y)
def negative(x, y):
    return x - y
"""


@pytest.fixture
def times(command):
    Path("zones.py").write_text(ZONES)
    Path("zones_beside.py").write_text("height = 1")
    return lambda *arguments: command("times", *arguments)


def test_savings_are_against_random_storage_with_the_same_io_point(times):
    answer = json.loads(times("{density: zones.py:even, io: [0, 0.5]}", "--json")[1])
    assert answer["case"] == "even, I/O at (0, 0.5)"
    assert (answer["dual_command"], answer["dual_saving_pct"]) == pytest.approx((31 / 20, 0))


def test_the_answer_and_its_heat_map(times):
    status, printed, _ = times("{density: zones.py:band}", "--plot", "map.png")
    assert status == 0
    assert "This density 1.3000 2.5 1.7175 4.6" in " ".join(printed.split())
    assert "Classes have no meaning" in printed
    assert Path("map.png").read_bytes().startswith(b"\x89PNG")
    assert "zones_beside" not in sys.modules


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["{density: zones.py:band}", "--classes", "3"], "--classes has no meaning with a density"),
        (["{density: zones.py:band, pareto: 80/30}"], "pareto has no meaning with a density"),
        (["{density: zones.py:band}", "--rack", "rack.yaml"], "rack has no meaning with a density"),
        (["{density: zones.py:band}", "--assign", "a.csv"], "a density has none"),
        (["{density: zones.py:band}", "--details"], "needs a turnover curve"),
        (["{density: zones.py:band, io: 0.5}"], "both coordinates"),
        (["{density: zones.py:bend}"], "did you mean 'band'?"),
        (["{density: zones.py}"], "FILE.py:NAME"),
        (["{density: other.py:band}"], "there is no file other.py"),
        (["{density: zones.py:even, retrieval: zones.py:negative}"], "retrieval density is -0.02"),
        (["{pareto: 80/30, io: [0, 1]}"], "io only has a meaning with density"),
        (["{pareto: 80/30, rack: rack.yaml, io: [0, 1]}"], "in its rack file"),
        (["{densty: zones.py:band}"], "did you mean 'density'?"),
    ],
)
def test_mistakes(times, arguments, message):
    status, _, error = times(*arguments)
    assert status == 2
    assert message in error


def test_the_spread_comes_with_details_and_json_alone(times):
    assert "95%" not in times("80/30")[1]
    assert "Full turnover 0.4454 1.5980 0.4620 1.8784" in " ".join(
        times("80/30", "--details")[1].split()
    )
    answer = json.loads(times("80/30", "--shape", "0.6", "--json")[1])
    assert (answer["dual_sd"], answer["dual_p95"]) == pytest.approx((0.39820, 1.6235), abs=1e-4)
    assert all("single_p95" in policy for policy in answer["policies"])
