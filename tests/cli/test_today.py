"""`cranecycle times --position`: today's layout, against plain sums over pairs of locations."""

import csv
import json
import shlex
import warnings
from pathlib import Path

import numpy as np
import pytest

from cranecycle import Empirical, InputError, read_demand, read_rack

from plain_rack import double_sum, drive

RACK = """
{length: 12, height: 6, columns: 6, levels: 4, speed_x: 2, speed_y: 0.7, accel_x: 0.5, accel_y: 0.6,
 handling: 4, io: [-1, 1]}
"""
PLAIN = "aisle,column,level,picks\n1,1,1,5\n1,6,4,80\n2,3,2,40\n2,5,1,7\n2,2,3,0\n"
THREE = "aisle,column,level"


@pytest.fixture
def times(command):
    Path("rack.yaml").write_text(RACK)

    def times(content, *options, position=THREE):
        """The status, the output, and the errors with any warnings."""
        Path("picks.csv").write_text(content, encoding="utf-8")
        named = ["--position", position] if position else []
        with warnings.catch_warnings(record=True, action="always") as caught:
            status, printed, said = command(
                "times", "picks.csv", "--rack", "rack.yaml", *named, *options
            )
        return status, printed, said + " ".join(str(warning.message) for warning in caught)

    return times


def policies(result):
    status, printed, said = result
    assert status == 0, said
    return {policy["policy"]: policy for policy in json.loads(printed)["policies"]}


def today_by_pairs(rows, rack):
    aisle, column, level, picks = rows.T
    x, y = (column - 0.5) * 2, (level - 0.5) * 1.5

    def move(dx, dy):
        return np.maximum(drive(dx, 2, 0.5, None), drive(dy, 0.7, 0.6, None))

    out = move(x - rack.io[0], y - rack.io[1])
    same = aisle[:, None] == aisle
    pairs = picks[:, None] / picks.sum() * same * picks / (same @ picks)
    cycle = out[:, None] + move(x[:, None] - x, y[:, None] - y) + out + 16
    dual = (pairs * cycle).sum()
    return 2 * picks @ out / picks.sum() + 8, dual, (pairs * (cycle - dual) ** 2).sum() ** 0.5


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("with_sides", [False, True])
def test_today_and_reslotting_against_plain_sums(times, seed, with_sides):
    rng = np.random.default_rng(seed)
    places = rng.integers(1, [4, 7, 5, 3], size=(60, 4))
    picks = rng.lognormal(2, 1.5, 60).astype(int) * places[:, 0]
    lines = "".join(f"{a},{c},{v},{s},{p}\n" for (a, c, v, s), p in zip(places, picks, strict=True))
    position = f"{THREE},side" if with_sides else THREE
    found = policies(times(f"{THREE},side,picks\n{lines}", "--json", position=position))

    rack = read_rack("rack.yaml")
    today = [found["Today"][key] for key in ("single_command", "dual_command", "dual_sd")]
    assert today == pytest.approx(today_by_pairs(np.c_[places[:, :3], picks], rack), rel=1e-12)
    loads = np.zeros((3, 6, 4, 2))
    np.add.at(loads, tuple(places.T - 1), picks)
    items = Empirical((loads if with_sides else loads.sum(axis=3)).ravel())
    assert found["Full turnover"]["dual_command"] == pytest.approx(double_sum(items, rack).dual)


def test_the_answer_opens_with_the_savings_against_today(times):
    answer = json.loads(times(PLAIN, "--json")[1])
    rows = {policy["policy"]: policy["dual_command"] for policy in answer["policies"]}
    savings = {each["policy"]: each["dual_saving_pct"] for each in answer["today"]["savings"]}
    assert savings == pytest.approx(
        {name: 100 - 100 * t / rows["Today"] for name, t in rows.items()}
    )
    assert answer["today"]["aisle_shares"] == pytest.approx({"1": 85 / 132, "2": 47 / 132})

    _, printed, _ = times(PLAIN, "--plot", "today.png", "--assign", "classes.csv")
    first, second, *_ = printed.splitlines()
    assert f"full turnover would save {savings['Full turnover']:.1f}% of a dual" in first
    assert f"the best 3 classes {savings['Best 3 classes']:.1f}%" in first
    assert second == "Read 5 locations in 2 aisles, 132 picks, from picks.csv."
    assert Path("today.png").read_bytes().startswith(b"\x89PNG")
    assigned = list(csv.DictReader(Path("classes.csv").read_text().splitlines()))
    assert [row["item"] for row in assigned[:2]] == [
        "aisle 1 column 6 level 4",
        "aisle 2 column 3 level 2",
    ]
    assert [row["level"] for row in assigned] == ["4", "2", "1", "1"]


ALIKE = {
    "as typed": (PLAIN.replace("1,6,4,", "01,06,4.0,").replace("2,3,2", " 2 ,3.00,002"), [], ""),
    "split rows": (PLAIN.replace("1,6,4,80", "1,6,4,30\n1,06,4,50"), [], ""),
    "title, total": (f"Picks by location\n\n{PLAIN}Total,,,132\n\nPrinted by: WMS\n", [], ""),
    "subtotal": (PLAIN.replace("2,3,2", "1 Total,,,85\n2,3,2") + ",,,132\n", [], ""),
    "two pages": (PLAIN.replace("2,3,2", f"{THREE},picks\n2,3,2"), [], ""),
    "semicolons": (PLAIN.replace(",", ";").replace(";4;", ";4,0;"), [], ""),
    "pivot": (PLAIN.replace("\n1,6", "\n,6").replace("\n2,5", "\n,5"), ["--fill-down"], ""),
    "pivot with headings": (
        f"{THREE},picks\nA,,,\n,1,1,5\n,6,4,80\nB,,,\n,3,2,40\n,5,1,7\n",
        ["--fill-down"],
        "",
    ),
    "from 0": (f"{THREE},picks\n1,0,0,5\n1,5,3,80\n2,2,1,40\n2,4,0,7\n", [], "'level' from 0"),
    "letters": (f"{THREE},picks\nA,1,a,5\nA,6,D,80\nB,3,B,40\nB,5,A,7\n", [], "A is 1"),
    "codes": (
        f"{THREE},picks\nG1,C01,1,5\nG1,C06,4,80\nG2,C03,2,40\nG2,C05,1,7\n",
        [],
        "as column 1",
    ),
    "other aisles": (PLAIN.replace("\n2,", "\n17,"), [], "aisle 2 counts only if it is listed"),
    "a filter": (f"{PLAIN}9,99,9,1000\n", ["--where", "aisle!=9"], "left out 1 row"),
    "with items": (
        f"sku,{THREE},picks\n71,1,1,1,5\n72,1,6,4,70\n73,1,6,4,10\n74,2,3,2,40\n75,2,5,1,7\n",
        [],
        "",
    ),
    "lines": (
        f"{THREE}\n" + 5 * "1,1,1\n" + 80 * "1,6,4\n" + 40 * "2,3,2\n" + 7 * "2,5,1\n",
        ["--count", "lines"],
        "",
    ),
}


@pytest.mark.parametrize(("content", "options", "said"), ALIKE.values(), ids=ALIKE)
def test_ways_to_write_the_same_layout(times, content, options, said):
    result = times(content, "--json", *options)
    assert said in result[2] + json.loads(result[1] or "{}").get("reading", "")
    assert policies(result) == policies(times(PLAIN, "--json"))


def test_a_filled_down_row_is_no_total_whatever_it_adds_up_to(times):
    pivot = f"{THREE},picks\n1,1,1,40\n,,2,70\n2,1,1,30\n,,2,1\n"
    assert "4 locations in 2 aisles, 141 picks" in times(pivot, "--fill-down")[1]


def test_the_busiest_aisle_limits_todays_rate(times):
    Path("rack.yaml").write_text(RACK.replace("[-1, 1]", "[1, 0.75]"))
    content = f"{THREE},picks\n1,1,1,90\n2,1,1,10\n"
    answer = json.loads(times(content, "--json", "--required", "600")[1])
    # No travel: a mean cycle takes 12 s of handling and moves 1.5 loads, so a crane moves 450.
    assert answer["today"]["most_loads_per_hour"] == pytest.approx(450 / 0.9)
    assert "aisles" not in answer["policies"][0]
    assert "moves only 500 of the 600" in times(content, "--required", "600")[1]


@pytest.mark.parametrize(
    ("heading", "position", "warning"),
    [
        ("hall", "column,level", "--position 'hall,column,level' if it is the aisle"),
        ("side", "column,level", "--position ',column,level,side' if it is the side"),
    ],
)
def test_a_part_that_was_left_out_gets_a_warning(times, heading, position, warning):
    places = np.indices((2, 6, 4)).reshape(3, -1).T + 1
    lines = "".join(f"{a},{c},{v},{a * c + v}\n" for a, c, v in places)
    content = f"{heading},column,level,picks\n{lines}"
    assert warning in times(content, position=position)[2]
    assert times(content, "--where", f"{heading}=*", position=position)[2] == ""


@pytest.mark.parametrize("wanted", ["aisle=2", "aisle=*"])
def test_one_aisle_or_all_added_up_need_no_part_for_it(times, wanted):
    status, printed, said = times(PLAIN, "--where", wanted, position="column,level")
    assert (status, said) == (0, "")
    assert "locations in 1 aisle" in printed


def test_doubtful_aisles_and_sides_get_warnings(times):
    assert "if 'DOCK' is no aisle" in times(f"{PLAIN}DOCK,1,1,3\n")[2]
    assert "has one side" in times("c,l,s,picks\n1,1,L,5\n", position=",c,l,s")[2]


def test_a_side_without_an_aisle(times):
    sided = policies(times("c,l,s,picks\n1,1,L,5\n1,1,r,9\n", "--json", position=",c,l,s"))
    assert (
        sided["Today"] == policies(times("c,l,picks\n1,1,14\n", "--json", position="c,l"))["Today"]
    )


def test_a_partly_full_rack_holds_the_busy_locations(times):
    full = policies(times(PLAIN, "--json"))
    Path("rack.yaml").write_text(RACK.replace("}", ", fill: 0.5}"))
    half = policies(times(PLAIN, "--json"))
    for name in ("Today", "Full turnover"):
        assert half[name]["dual_command"] == pytest.approx(full[name]["dual_command"])
    Path("rack.yaml").write_text(RACK.replace("}", ", fill: 0.05}"))
    status, _, said = times(PLAIN)
    assert status == 2
    assert "4 of 48 locations have picks" in said


@pytest.mark.parametrize(
    ("content", "options", "position", "message"),
    [
        (f"{PLAIN}1,7,1,3\n", [], THREE, "row 7: '7' in 'column' is outside the rack"),
        (f"{PLAIN}1,2,0,3\n", [], THREE, "row 7: '0' in 'level' is outside the rack"),
        (f"{PLAIN}1,2,-1,3\n", [], THREE, "row 7: '-1' in 'level' is outside"),
        (f"{PLAIN}1,2.5,1,3\n", [], THREE, "row 7: '2.5' in 'column' is no column"),
        (f"{PLAIN}1,2,B,3\n", [], THREE, "row 7: 'B' in 'level' is no level"),
        (f"{PLAIN}1.5,2,1,3\n", [], THREE, "row 7: '1.5' in 'aisle' is no aisle"),
        (f"{PLAIN}N/A,2,1,3\n", [], THREE, "row 7: 'N/A' in 'aisle' is no aisle"),
        (f"{PLAIN}DOCK,,,900\n", ["--fill-down"], THREE, "row 7: 'column' is empty"),
        (f"{THREE},picks\n1,1,10,5\n1,1,20,5\n", [], THREE, "as in 2 rows in all"),
        (PLAIN, ["--law", "power"], THREE, "--law has no meaning with --position"),
        (PLAIN.replace("2,3,2", ",,,85\n2,3,2"), ["--fill-down"], THREE, "row 4: 'aisle' is empty"),
        (f"{PLAIN}1,,1,3\n", [], THREE, "row 7: 'column' is empty"),
        (f"{PLAIN},,,3\n", [], THREE, "row 7: 'aisle' is empty"),
        (f"{PLAIN}1,2,1,many\n", [], THREE, "row 7: 'many' in 'picks' is not a number"),
        ("c,l,s,picks\n1,1,L,5\n1,1,R,5\n1,2,R,5\n1,2,L,5\n1,1,M,9\n", [], ",c,l,s", "row 6: 'M'"),
        (f"{THREE},picks\n1,1,1,0\n", [], THREE, "no picks"),
        (PLAIN, [], "column,level", "'aisle' seems to tell the aisles apart"),
        (PLAIN, ["--where", "aisle=1,2"], "column,level", "seems to tell the aisles apart"),
        (PLAIN, [], "aisle,level,column", "'level' stands for the column"),
        (PLAIN, [], "aisle,bay,level", "there is no column 'bay'"),
        (PLAIN, [], "column", "name two to four"),
        (PLAIN, [], "column,column", "one column twice"),
        (PLAIN, ["--slots", "picks"], THREE, "--slots has no meaning with --position"),
    ],
)
def test_mistakes(times, content, options, position, message):
    status, _, said = times(content, *options, position=position)
    assert status == 2
    assert message in said


def test_too_many_locations_are_refused(times):
    Path("rack.yaml").write_text(RACK.replace("columns: 6", "columns: 2000000"))
    status, _, said = times(PLAIN)
    assert status == 2
    assert "the limit is 10,000,000" in said


@pytest.mark.parametrize(
    "header", [THREE, "Gasse,Feld,Ebene", "Aisle no.,Bay,Tier", "row,x,y", "Aisle,Stack,Level"]
)
def test_without_the_option_there_is_a_question_whose_answers_work(times, header):
    content = PLAIN.replace(THREE, header)
    status, _, said = times(content, position=None)
    assert status == 2
    assert "seem to be locations" in said
    as_locations, as_items = (
        shlex.split(line.split("  ")[1])[:2] for line in said.splitlines()[1:]
    )
    assert "Today" in policies(times(content, "--json", *as_locations, position=None))
    assert "Today" not in policies(times(content, "--json", *as_items, position=None))


def test_a_numeric_code_beside_the_parts_does_not_make_one_of_them_the_item(times):
    places = np.indices((2, 6, 4)).reshape(3, -1).T + 1
    lines = "".join(f"{a}{c:02}{v:02},{a},{c},{v},{a * c + v}\n" for a, c, v in places)
    status, _, said = times(f"Location,Aisle,Bay,Level,Picks\n{lines}", position=None)
    assert status == 2
    assert "--position 'Aisle,Bay,Level'" in said


def test_items_that_have_their_locations_beside_them_are_still_items(tmp_path):
    path = tmp_path / "picks.csv"
    for item in ("sku", "thingummy"):
        path.write_text(f"{item},{THREE},picks\nP7,1,1,1,5\nP8,1,2,1,80\nP9,2,1,2,40\n")
        assert read_demand(path).items == ["P7", "P8", "P9"]
    path.write_text("id,aisle,level,picks\n7,1,1,5\n80,1,2,80\n9,2,1,40\n", encoding="utf-8")
    assert read_demand(path, demand="picks").items == ["7", "80", "9"]
    path.write_text(PLAIN)
    with pytest.raises(InputError, match="--position"):
        read_demand(path)


@pytest.mark.parametrize("header", ["aisle,x,y,z", "aisle,zone,cubby,level"])
def test_where_the_headings_leave_the_parts_open_the_question_guesses_none(times, header):
    content = f"{header},picks\n1,1,1,1,5\n1,2,1,2,9\n2,1,2,1,7\n2,2,2,2,1\n"
    assert "--position AISLE,COLUMN,LEVEL" in times(content, position=None)[2]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("x,y\n0.2,0.7\n0.5,0.92\n1,1\n", {"slots": "x", "demand": "y", "cumulative": True}),
        ("x,y\nP1,70\nP2,22\nP3,8\n", {}),
        ("pos,tier,slots,picks\n1,A,200,8000\n2,B,300,1500\n3,C,500,500\n", {}),
    ],
)
def test_a_curve_or_classes_under_such_headings_get_no_question(tmp_path, content, options):
    (tmp_path / "picks.csv").write_text(content)
    assert read_demand(tmp_path / "picks.csv", **options).demand.size == 3
