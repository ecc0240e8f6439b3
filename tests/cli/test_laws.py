"""Laws, points and summaries on the command line."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from cranecycle import Points, fit_law, largest_misfit, rack_times, read_rack

KINDS = {
    "Bender 80/30": ["80/30", "--law", "bender"],
    "70/20, 92/50": ["70/20,92/50"],
    "point 80/30": ["[80/30]"],
    "lognormal 70/20, 92/50": ["{pareto: [70/20, 92/50], law: lognormal}"],
    "Bender, a = 0.12": ["{law: bender, parameters: {a: 0.12}}"],
    "own 70/20, 92/50": ["70/20, 92/50", "--law", "laws.py:own"],
    "own 80/30, a = 0.5": ["{pareto: 80/30, law: 'laws.py:own', parameters: {a: 0.5}}"],
    "own, b = 3": ["{law: 'laws.py:own', parameters: {b: 3}}"],
    "abc.csv": ["abc.csv"],
    "exponential abc.csv": ["abc.csv", "--law", "exponential"],
    "power law items.csv": ["items.csv", "--law", "power"],
}


@pytest.fixture
def run(command):
    Path("laws.py").write_text("def own(u, a=0.5, b=2):\n    return 1 - (1 - u**a) ** b\n")
    Path("abc.csv").write_text("class,items,picks\nA,200,8000\nB,300,1500\nC,500,500\n")
    Path("items.csv").write_text("sku,picks\nK-1,70\nK-2,20\nK-3,6\nK-4,4\n")
    return command


def answer(run, *arguments):
    status, out, err = run(*arguments, "--json")
    assert status == 0, err
    return json.loads(out)


@pytest.mark.parametrize("label", KINDS)
def test_each_kind_takes_classes_a_shape_and_a_rack(run, label):
    plain = answer(run, "times", *KINDS[label])
    assert plain["case"] == label
    assert plain["dual_command"] < 1.3
    in_classes = answer(run, "times", *KINDS[label], "--classes", "0.6,0.4")
    assert plain["dual_command"] < in_classes["dual_command"] < 1.8
    assert (
        answer(run, "times", *KINDS[label], "--shape", "0.5")["dual_command"]
        < plain["dual_command"]
    )
    on_rack = answer(run, "times", *KINDS[label], "--rack", "rack.yaml")
    assert on_rack["dual_saving_pct"] > 10
    assert "range" not in on_rack
    assert on_rack["parameters"] == plain["parameters"]


@pytest.mark.parametrize("label", ["own 70/20, 92/50", "abc.csv", "power law items.csv"])
def test_a_design_takes_them_too(run, label):
    options = "--rack=rack.yaml", "--capacity=500", "--required=60"
    found = answer(run, "design", *KINDS[label], *options)
    random, *_, full = found["policies"]
    assert full["dual_command"] < random["dual_command"]
    text = run("design", *KINDS[label], *options)[1]
    assert text.startswith("Read ") == label.endswith(".csv") == bool(found["reading"])
    assert "The law is" in text or "only these 3 classes" in text


def test_a_law_on_a_rack_is_the_librarys(run):
    found = answer(run, "times", "abc.csv", "--law", "lognormal", "--rack", "rack.yaml")
    curve = fit_law("lognormal", ["80/20", "95/50"])
    assert found["dual_command"] == pytest.approx(rack_times(curve, read_rack("rack.yaml")).dual)
    assert found["parameters"] == pytest.approx({"sigma": curve.sigma})
    assert found["misfit"] == pytest.approx(largest_misfit(curve, Points("80/20,95/50")), abs=1e-8)
    assert "aisles_for_stock" not in found


def test_the_range_is_one_line_and_a_key(run):
    expected = {"single_command": [0.379473, 0.902593], "dual_command": [0.683464, 1.25728]}
    found = answer(run, "times", "80/30")
    assert found["range"] == {key: pytest.approx(ends, abs=1e-6) for key, ends in expected.items()}
    assert found["parameters"] == {"lambda": found["lambda"]}
    for options in ([], ["--rack=rack.yaml"]):
        lines = run("times", "80/30", *options)[1].splitlines()
        assert sum("30.2% to 62.0%" in line for line in lines) == 1
    assert list(answer(run, "times", "80/30", "--shape=0.6")["range"]) == ["single_command"]
    assert "a dual one has no known range" in run("times", "80/30", "--shape=0.6")[1]
    for case in ("random", "items.csv", "{power: 80/20, square_root_space: true}"):
        assert "range" not in answer(run, "times", case)


def test_the_answer_says_what_its_curve_is(run):
    assert "full turnover is only these 3 classes" in run("times", "70/20,92/50")[1]
    lines = run("times", "abc.csv")[1].splitlines()
    assert lines[0] == "Read 3 classes of 1,000 items, 10,000 picks, from abc.csv."
    assert any("Shares of items are taken as shares of slots" in line for line in lines)
    assert run("times", "abc.csv", "--json")[2].startswith(lines[0])
    text = run("times", "70/20,92/50", "--law=lognormal")[1]
    assert "σ = 1.3724; its largest misfit to the points is 0.5% of the requests" in text


def test_items_keep_their_classes_and_their_plot_under_a_law(run):
    options = "--law=bender", "--classes=2", "--assign=out.csv", "--plot=out.svg"
    assert run("times", "items.csv", *options)[0] == 0
    assert Path("out.csv").read_text().splitlines()[1].startswith("K-1,1,1,")
    assert "Fitted law" in Path("out.svg").read_text()


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["68/12,23/27"], "the cumulative ones are 68/12,91/39"),
        (["80/30", "--law=lognorm"], "--law: there is no law 'lognorm'; did you mean 'lognormal'?"),
        (["80/30", "--law=laws.py"], "write it as FILE.py:NAME"),
        (["80/30", "--law=none.py:own"], "there is no file none.py"),
        (["80/30", "--law=laws.py:own"], "1 point cannot fix a and b"),
        (["random", "--law=bender"], "this case has a whole curve already"),
        (["{law: bender}"], "law needs something to fit"),
        (["{pareto: 80/30, parameters: {a: 1}}"], "parameters only has a meaning with law"),
        (["{pareto: 80/30, law: bender, parameters: {a: 1}}"], "nothing left to fit"),
        (["{law: bender, parameters: {sigma: 1}}"], "has the one parameter a"),
        (["{law: bender, parameters: 0.12}"], "give each by its name"),
        (["{law: bender, parameters: {a: 0,12}}"], "'12' has no value"),
        (["{law: 'laws.py:own', parameters: {c: 1}}"], "has no parameter 'c'"),
        (["{pareto: 70/20, 92/50}"], "put them in brackets"),
        (["{power: [70/20, 92/50]}"], "law: power"),
        (["80/30", "--cumulative"], "--cumulative only has a meaning with a demand file"),
        (["abc.csv", "--assign=out.csv"], "abc.csv has classes"),
    ],
)
def test_mistakes(run, arguments, reason):
    status, out, err = run("times", *arguments)
    assert (status, out) == (2, "")
    assert reason in err


def test_one_point_needs_no_scipy():
    script = "from cranecycle.cli.app import app; import sys; "
    script += "app(['times', '80/30'], standalone_mode=False); sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0
