import re
from pathlib import Path

import pytest
from snakemake.io import PeriodicityDetector

from cranecycle.pipeline.config import check_files, read_config
from cranecycle.pipeline.folders import folder_name

RACK = "length: 60\nheight: 18\ncolumns: 50\nlevels: 12\nspeed_x: 3\nspeed_y: 1\n"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("rack.yaml").write_text(RACK)
    Path("picks.csv").write_text("item,picks\na,1\n")


def config(*layers, overrides=None):
    for k, text in enumerate(layers):
        Path(f"{k}.yaml").write_bytes(text if isinstance(text, bytes) else text.encode())
    return read_config([f"{k}.yaml" for k in range(len(layers))], overrides)


@pytest.mark.parametrize(
    ("case", "label"),
    [
        ("random", "Random"),
        ("80.0 / 30", "80/30"),
        ("{lambda: 12}", "λ = 12"),
        ("{name: 007, lambda: 1e1}", "007"),
        ("{name: no, power: 80/20}", "no"),
        ("{pareto: 80/30, classes: 3, shape: 0.6}", "80/30, 3 classes, shape 0.6"),
        ("{pareto: 80/30, classes: [0.8, 0.2]}", "80/30, classes 0.8/0.2"),
        ("{demand: picks.csv, rack: rack.yaml}", "picks.csv, rack rack"),
    ],
)
def test_labels(case, label):
    assert config(f"cases:\n  - {case}\n").cases[0].label == label


def test_demand_is_the_file_unless_a_file_is_given():
    plain, named = config(
        "cases: [{demand: picks.csv}, {name: b, file: picks.csv, demand: picks}]"
    ).cases
    assert (plain.file, plain.demand, named.file, named.demand) == (
        "picks.csv",
        None,
        "picks.csv",
        "picks",
    )


@pytest.mark.parametrize("cycles", ["1e6", "1_000_000", "1.0e+6", "'1000000'"])
def test_cycles_as_people_type_them(cycles):
    assert config(f"cases: [80/30]\nmonte_carlo: {{cycles: {cycles}}}").monte_carlo.cycles == 10**6


def test_keys_left_out_keep_their_defaults():
    base = "cases: [80/30]\nmonte_carlo: {cycles: 500, seed: 7}"
    merged = config(base, "monte_carlo: {cycles: 900}", "", overrides={"cases": ["85/20"]})
    assert (merged.cases[0].label, merged.monte_carlo.cycles, merged.monte_carlo.seed) == (
        "85/20",
        900,
        7,
    )


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_encodings_and_line_ends(encoding, line_end):
    text = "cases:\n  - {name: Größe, lambda: 2}\n".replace("\n", line_end)
    assert config(text.encode(encoding)).cases[0].label == "Größe"


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("cases: [80:30]", "4830.*write 80/30"),
        ("cases:\n  - 80:30", "entry 1.*write 80/30"),
        ("cases: [random, 20/80]", "entry 2.*did you mean 80/20"),
        ("cases: []", "list of cases is empty"),
        ("cases:", "list of cases is empty"),
        ("cases: 80/30", "give a list"),
        ("cases:\n  -\n", "the case is empty"),
        ("cases: [80/30, 70/30, 80.0/30]", "entries 1 and 3 are duplicates"),
        ("cases: [{lamda: 3}]", "did you mean 'lambda'"),
        ("cases: [{slots: s, demnd: picks.csv}]", "did you mean 'demand'"),
        ("cases: [{movements: picks.csv, shap: 1}]", "'shap'; choose from"),
        ("cases: [{pareto: 80/30, utilization: 0.4}]", "did you mean 'utilisation'"),
        ("cases: [{demand: ''}]", "has no curve"),
        ("cases: [{function: ' '}]", "has no curve"),
        ("case: [80/30]", "did you mean 'cases'"),
        ("cases: [{name: a}]", "has no curve"),
        ("cases: [{pareto: 80/30, lambda: 3}]", "has pareto and lambda"),
        ("cases: [{lambda: 2,5}]", "decimals with a point"),
        ("cases: [{lambda: -1}]", "lambda is -1"),
        ("cases: [{lambda: 1, slots: s}]", "only has a meaning with a demand file"),
        ("cases: [{lambda: 1, fill_down: true}]", "only has a meaning with a demand file"),
        ("cases: [{file: picks.csv, count: pieces}]", "count.*lines or quantity"),
        ("cases: [{file: picks.csv, where: hall}]", "where.*COLUMN=VALUE"),
        ("cases: [{file: picks.csv, rows: 3}]", "rows.*FIRST:LAST"),
        ("cases: [{lambda: 1, shape: 0.5, rack: rack.yaml}]", "not both"),
        ("cases: [{lambda: 1, classes: [0.5, 0.4]}]", "sum to 0.9"),
        ("cases: [{lambda: 1, classes: 0}]", "from 1 to 50"),
        ("cases: [{function: curve}]", "FILE.py:NAME"),
        ("cases: [80/30]\ncases: [70/30]", "line 2: the key 'cases' is given twice"),
        ("cases:\n\t- 80/30", "line 2.*indent with spaces"),
        ("- 80/30", "key: value"),
        ("cases: [80/30]\nmonte_carlo: {cycles: many}", "not a number"),
        ("cases: [80/30]\nmonte_carlo: {cycles: 1e15}", "to 100,000,000,000"),
        ("cases: [80/30]\nmonte_carlo: {seed: -1}", "seed is -1"),
        (f"cases: [{', '.join(['80/30'] * 1001)}]", "the limit is 1,000"),
        (
            f"cases: {[f'{k}/30' for k in range(40, 99)]}\nmonte_carlo: {{cycles: 1e11}}",
            "lower monte",
        ),
        ("cases: [{name: Größe, lambda: 2}]".encode("cp1252"), "line 1 is not UTF-8"),
    ],
    ids=lambda value: ascii(value)[:40],
)
def test_a_bad_config_gets_one_line(text, reason):
    with pytest.raises(ValueError, match=reason) as caught:
        config(text)
    assert str(caught.value).startswith("0.yaml")
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize(
    ("case", "own", "foreign"),
    [
        ("pareto: 80/30", {"classes", "shape"}, {"slots", "capacity", "opening"}),
        ("demand: picks.csv", {"shape", "slots", "capacity"}, {"opening", "time_format"}),
        ("movements: picks.csv", {"opening", "time_format"}, {"shape", "slots", "pareto"}),
    ],
)
def test_an_unknown_key_gets_the_keys_of_its_kind_of_case(case, own, foreign):
    with pytest.raises(ValueError, match="unknown key 'zzz'") as caught:
        config(f"cases: [{{{case}, zzz: 1}}]")
    offered = set(re.search("choose from ([^;]*)", str(caught.value))[1].split(", "))
    assert own <= offered
    assert not foreign & offered


def test_a_key_of_another_kind_may_stand_at_its_default():
    (case,) = config("cases: [{pareto: 80/30, dual_share: 0.5, rack: null, keep_idle: no}]").cases
    assert case.given == {"pareto": "80/30"}


def test_a_blank_rack_leaves_a_case_in_the_papers_table():
    assert config("cases: [{pareto: 80/30, rack: ''}]").cases[0].paper_row == "80/30"


def test_a_cases_files_are_checked_only_when_asked():
    (case,) = config("cases: [{demand: gone.csv}]").cases
    with pytest.raises(ValueError, match=r"there is no file gone\.csv"):
        check_files(case)


def test_a_case_says_how_its_file_is_read():
    keys = 'rows: 3:14, where: {a: [1, 2]}, sheet: [x, y], separator: "\\t", fill_down: yes'
    (case,) = config(f"cases: [{{file: picks.csv, {keys}}}]").cases
    read = (case.rows, case.where, case.sheet, case.separator, case.fill_down)
    assert read == ("3:14", ["a=1,2"], "x,y", "tab", True)


def test_pasted_text_with_no_break_spaces_and_tabs():
    text = "cases:\t\n  - {name: a, lambda:\t2}\n  - 80/30\n".replace(" ", "\xa0")
    assert [case.label for case in config(text).cases] == ["a", "80/30"]


def test_snakemake_sees_no_endless_recursion_in_a_folder_name():
    label = "line " + "-" * 30
    assert PeriodicityDetector().is_periodic(label)
    assert not PeriodicityDetector().is_periodic(folder_name(label))


def test_distinct_labels_get_distinct_plain_folders():
    labels = ["80/30", "80~30", "80%7E30", "..", "../x", "a.", "{x}", "ü" * 100, "ü" * 101]
    names = [folder_name(label) for label in labels]
    assert len(set(names)) == len(labels)
    for name in names:
        Path(name).mkdir()
        assert Path(name).resolve().parent == Path.cwd()
