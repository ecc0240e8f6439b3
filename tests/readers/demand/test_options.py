"""Each guess has an option that overrides it, and the messages give that option."""

import polars as pl
import pytest

from cranecycle import InputError, read_demand

TWO = {"A-1": 5, "B-2": 3}
CODES = "sku,picks / P-1,40 / P-2,30 / P-3,20 / P-4,10"
FOUR = {"P-1": 40, "P-2": 30, "P-3": 20, "P-4": 10}
HALLS = 'sku,hall,picks / A-1,East,4 / A-1,west,1 / B-2,west,3 / C-3,"x, y",9 / D-4,,2'


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ("hall=east, WEST", TWO),
        ({"hall": ["east", "west"]}, TWO),
        ("hall=x, y", {"C-3": 9}),
        ("B=w*", {"A-1": 1, "B-2": 3}),
        ("hall=", {"D-4": 2}),
        (["hall!=x, y", "sku!=D-4"], TWO),
    ],
)
def test_where(read, where, expected):
    assert read(HALLS, where=where) == expected


def test_a_misspelt_value_is_noticed(read, refusal):
    assert "is never 'wset'; it holds 'East', 'west'" in refusal(HALLS, where="hall=wset")
    assert read(HALLS, where="hall=east,wset", warns="never 'wset'") == {"A-1": 4}
    assert "no row is left" in refusal(HALLS, where=["hall=east", "hall=west"])
    assert "no column 'hal'" in refusal(HALLS, where="hal=east")


def test_a_total_of_all_rows_is_known_after_a_condition(read):
    assert read(f"{CODES} / Total,100", where="sku!=P-1,P-2") == {"P-3": 20, "P-4": 10}


def test_a_sign_hides_no_bad_cell(refusal):
    assert "row 3: 'few'" in refusal("sku,qty / a,-1 / b,few / c,-2", where="qty<0")


@pytest.mark.parametrize(
    ("name", "value"), [("Total", 250), ("Total", 50), ("Jumla", 100), ("Total", 100.4), ("Max", 3)]
)
def test_an_ambiguous_total_is_settled_either_way(settle, read, name, value):
    text = f"{CODES} / {name},{value}"
    assert settle(text, "--keep 6") == FOUR | {name: value}
    assert read(text, rows="1:5") == FOUR


def test_the_options_for_an_ambiguous_total(settle, read):
    assert settle(f"Title /  / {CODES} / Total,250", "--rows 3:7") == FOUR
    assert settle(CODES.replace("picks", "picks / Total,250"), "--where 'sku!=Total'") == FOUR
    assert settle(f"{CODES} / Total,100 / P-5,3", "--rows 1:6") == FOUR
    assert read(f"{CODES} / Total,250", rows="1:6", warns="--keep 6") == FOUR | {"Total": 250}
    assert read(f"{CODES} / Total,100", rows="1:6") == FOUR
    assert read(f"{CODES} / Total,100", keep=6) == FOUR | {"Total": 100}


def test_subtotals_are_no_lines(read):
    text = "sku,qty / A-1,4 / A-1,1 / A-1 Total,5 / B-2,3 / B-2 Total,3 / Total,8"
    assert read(text, count="lines") == {"A-1": 2, "B-2": 1}


@pytest.mark.parametrize("cells", ["1.234 / B-2;5", "1.234 / B-2;5 / C-3;7", "1.234 / B-2;2.468"])
def test_an_ambiguous_mark_is_settled_either_way(settle, cells):
    assert settle(f"sku;picks / A-1;{cells}", "--decimal point")["A-1"] == 1.234
    assert settle(f"sku;picks / A-1;{cells}", "--decimal comma")["A-1"] == 1234


def test_a_mark_that_the_file_contradicts(refusal):
    assert "correct --decimal" in refusal("sku;picks / a;1,5", decimal=".")


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("sku,north,south / A-1,9,5 / B-2,9,3", "--demand 'south'"),
        ("sku,it's,x / A-1,5,9 / B-2,3,9", """--demand 'it'"'"'s'"""),
        ("sku,picks,picks / A-1,9,5 / B-2,9,3", "--demand 3"),
        ("sku,Jan,Feb,Jan,Feb / A-1,9,9,1,4 / B-2,9,9,1,2", "--demand 4,5"),
        ("foo,bar,picks / A-1,x,1 / A-1,y,4 / B-2,y,3", "--item 'foo'"),
        ("sku,picks / A-1,5 / C-3,n/a / B-2,3", "--where 'picks!=n/a'"),
        ("sku,picks / A-1,5 / ,17 / B-2,3", "--where 'sku!='"),
        ("sku,price / " + "A-1,2 / " * 5 + "B-2,2 / " * 3, "--count lines"),
        ("sku / " + "A-1 / " * 5 + "B-2 / " * 3, "--count lines"),
    ],
)
def test_the_advice_works(settle, text, advice):
    assert settle(text, advice) == TWO


@pytest.mark.parametrize("rows", ["5:7", (5, 7)])
def test_rows_choose_one_of_several_tables(read, rows):
    lines = [
        "sku,picks",
        "X-1,9",
        "X-2,9",
        "",
        "foo;bar",
        "A-1;5",
        "B-2;3",
        "",
        'sku,"picks',
        "Y,1",
    ]
    assert read(" / ".join(lines), rows=rows) == TWO
    assert read({"S": [line.replace(";", ",").split(",") for line in lines]}, rows=rows) == TWO


def test_rows_far_from_both_ends(read):
    other = "sku,picks\n" + "X-1,9\n" * 60_000
    text = f"{other}sku,picks\n" + "A-1,1\nB-2,1\n" * 750 + other
    assert read(text, rows="60002:61502") == {"A-1": 750, "B-2": 750}


def test_rows_are_those_of_a_spreadsheet(read):
    assert read('sku,note,picks / A-1,"a\nb\nc",5 / B-2,x,3 / C-3,x,1', rows=":3") == TWO


def test_rows_of_parquet(read, tmp_path):
    frame = pl.DataFrame({"sku": ["X", "A-1", "B-2", "Y"], "picks": [1, 5, 3, 1]})
    frame.write_parquet(path := tmp_path / "picks.parquet")
    assert read(path, rows="2:3") == TWO


def test_rows_override_a_summary(settle):
    text = "sku,picks / bolt,4 / nut,3 /  / Top,2 / Max,1"
    assert settle(text, "--rows 1:3") == {"bolt": 4, "nut": 3}
    assert settle(text, "--rows 1:6") == {"bolt": 4, "nut": 3, "Top": 2, "Max": 1}


SHEETS = {
    "Jan": [["sku", "picks"], ["A-1", 1], ["B-2", 2], ["Total", 3], [], ["Count", 2]],
    "Feb": [["Title"], [], ["Picks", "SKU"], [4, "A-1"], [1, "B-2"], [5, "Total"]],
}


def test_sheets_are_added_up(settle, read):
    assert settle(SHEETS, "--sheet 'Jan,Feb'") == TWO
    assert read(SHEETS, sheet=[2, "jan", 1]) == TWO


def test_faults_on_several_sheets(refusal):
    bad = SHEETS | {"Mar": [["sku", "picks"], ["A-1", 1], ["B-2", "few"]], "X": [["sku", "qty"]]}
    assert "row 3 of 'Mar': 'few'" in refusal(bad, sheet="Jan,Mar")
    assert "different headings" in refusal(bad, sheet="Jan,X")


@pytest.mark.parametrize(
    ("sign", "name"), [(":", ":"), ("\t", "tab"), ("\t", "\t"), (" ", "space")]
)
def test_separator(read, sign, name):
    assert read("foo,x_bar / A-1_5 / B-2_3".replace("_", sign), separator=name) == TWO


@pytest.mark.parametrize("encoding", ["cp437", "utf-8-sig", "utf-16", "cp037"])
def test_encoding(read, encoding):
    assert read("sku,picks\nÅ½,5\n".encode(encoding), encoding=encoding) == {"Å½": 5}


@pytest.mark.parametrize(
    "options",
    [
        {"count": "pieces"},
        {"where": "hall"},
        {"where": "picks>5"},
        {"rows": "3"},
        {"rows": "5:2"},
        {"rows": "90:"},
        {"keep": "last"},
        {"keep": 90},
        {"separator": "ab"},
        {"encoding": "rot13"},
        {"encoding": "utf-32"},
        {"decimal": ";"},
    ],
)
def test_a_bad_option_is_named(save, options):
    with pytest.raises(InputError, match=next(iter(options))):
        read_demand(save(CODES), **options)


def test_a_workbook_has_no_separator(refusal):
    assert "leave out --separator" in refusal(SHEETS, separator=";")
