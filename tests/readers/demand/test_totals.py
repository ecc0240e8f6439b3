"""Totals and summaries are never items, and items are never lost."""

import pytest

from cranecycle.readers.demand.reader import read_demand

CODES = "P-1,40 / P-2,30 / P-3,20 / P-4,10"
FOUR = {"P-1": 40, "P-2": 30, "P-3": 20, "P-4": 10}
NAMES = "bolt,40 / nut,30 / pin,20 / rod,10"
NAMED = {"bolt": 40, "nut": 30, "pin": 20, "rod": 10}
DETAILED = "sku,name,picks / P-1,a,40 / P-2,b,30 / P-3,c,20 / P-4,d,10"
LINES = "order,date,sku,qty / 1,2026-01-01,A-1,4 / 1,2026-01-01,B-2,3 / 2,2026-01-02,A-1,1"


@pytest.mark.parametrize(
    "label",
    ["Total", "GRAND TOTAL:", "Gesamtergebnis", "Total général", "Итого", "Total 2026", "*", ""],
)
@pytest.mark.parametrize(("rows", "expected"), [(CODES, FOUR), (NAMES, NAMED)])
def test_a_total_below_or_above(read, label, rows, expected):
    assert read(f"sku,picks / {rows} / {label},100") == expected
    assert read(f"sku,picks / {label},100 / {rows}") == expected


@pytest.mark.parametrize(
    "below",
    [
        " / Total,100",
        "Total,",
        "Total,100 / Average,25 / Count,4",
        "Average,25 / Total,100",
        "Average,25",
        " / Number of items,4 / Max,40",
        "Total,100 /  / Class,Items / A,1 / B,3",
        " / Summary / Class,Items,Share / A,1,40% / B,3,60%",
        " / Printed by J. Doe",
        "Source: WMS",
        "(4 rows affected)",
        "------,--- / Total,100 / ======,===",
    ],
)
@pytest.mark.parametrize(("rows", "expected"), [(CODES, FOUR), (NAMES, NAMED)])
@pytest.mark.filterwarnings("ignore::cranecycle.errors.InputWarning")
def test_summaries(save, below, rows, expected):
    curve = read_demand(save(f"sku,picks / {rows} / {below}"))
    assert dict(zip(curve.items, curve.demand, strict=True)) == expected
    assert "left out" in curve.note


@pytest.mark.parametrize(
    "rows",
    [
        "P-1,40 / P-2,30 / Subtotal,70 / P-3,20 / P-4,10 / Subtotal,30 / Total,100",
        "P-1,40 / Total,40 / P-2,30 / P-3,20 / P-4,10 / Total,60",
        "Total,100 / P-1,40 / P-2,30 / Hall A total,70 / P-3,20 / P-4,10 / Hall B total,30",
        "Total A,70 / P-1,40 / P-2,30 / Total B,30 / P-3,20 / P-4,10",
        "P-1,15 / P-1,25 / P-1 Total,40 / P-2,30 / P-2 Total,30 / P-3,20 / P-3 Total,20 / "
        "P-4,10 / P-4 Total,10 / Grand Total,100",
        "P-1,40 / *,40 / P-2,30 / *,30 / **,70 / P-3,20 / P-4,10 / *,30 / **,30 / ***,100",
        "Hall A / P-1,40 / P-2,30 / ,70 /  / Hall B / P-3,20 / P-4,10 / ,30",
        f"{CODES} /  / Top 2,picks / P-1,40 / P-2,30",
        f"{CODES} / End of report",
        f"{CODES} / Page 1,of one",
        f"{CODES} /  / Printed on,2026-01-02 / User,admin",
    ],
)
def test_subtotals_and_sections(read, rows):
    assert read(f"sku,picks / {rows}") == FOUR


def test_a_total_labelled_in_another_column(read):
    rows = "a,P-1,40 / a,P-2,30 / b,P-3,20 / b,P-4,10"
    assert read(f"hall,sku,picks / {rows} / Total,4,100") == FOUR
    text = "sku,hall,picks / P-1,a,1 / P-1,b,2 / P-1,Total,3 / P-2,a,5 / P-2,Total,5"
    assert read(text) == {"P-1": 3, "P-2": 5}


@pytest.mark.parametrize("total", [95, 100])
def test_a_total_with_or_without_the_returns(read, total):
    assert read(f"sku,picks / {CODES} / P-1,-5 / Total,{total}", warns="return") == FOUR


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (f"sku,picks / {CODES} / Total,100.4", "inexact total (row 6)"),
        (f"{DETAILED} / Total,,250", "inexact total (row 6)"),
        (f"{DETAILED} / Jumla,,100", "unlabelled total (row 6)"),
        (f"sku,picks / {CODES} / 4,100", "unlabelled total (row 6)"),
        (f"sku,picks / {CODES} / 4 items,100", "unlabelled total (row 6)"),
        (f"{DETAILED} / Total,oil,100", "took 'Total' (row 6) as a total"),
        (f"sku,picks / {CODES} / ,17", "itemless row (row 6)"),
        (f"sku,picks / {CODES} / Total,100 / A,40 / B,60", "summary lines (rows 7 and 8)"),
    ],
)
def test_ambiguous_rows_go_with_a_warning(read, text, warning):
    assert read(text, warns=warning) == FOUR


@pytest.mark.parametrize(
    ("row", "cause"),
    [("Total,250", "row 6: 'Total' looks like a total"), ("Jumla,100", "row 6: 'Jumla' equals")],
)
def test_a_row_that_could_be_either_is_refused(refusal, row, cause):
    assert cause in refusal(f"sku,picks / {CODES} / {row}")


@pytest.mark.parametrize(
    ("name", "demand"),
    [
        ("Total", 7),
        ("Total", 40),
        ("Total Quartz 5W-40", 12),
        ("SUM-100", 100),
        ("TOTAL1", 100),
        ("P-5", 100),
        ("P-5", ""),
        ("NA", ""),
        ("NA", 3),
    ],
)
@pytest.mark.parametrize("place", [0, 1, 4])
def test_a_real_item_stays(read, name, demand, place):
    rows = CODES.split(" / ")
    rows.insert(place, f"{name},{demand}")
    expected = FOUR | {name: demand or 0}
    assert read(" / ".join(["sku,picks", *rows])) == expected
    assert read(" / ".join(["sku,picks", *rows, f"Sum,{100 + (demand or 0)}"])) == expected


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [
        ("sku,picks / a,50 / b,30 / c,20", {"a": 50, "b": 30, "c": 20}, None),
        (f"sku,picks / {NAMES} / cap,100", NAMED | {"cap": 100}, "equals the sum"),
        (f"sku,picks / {NAMES} /  / cap,4 / Max,3", NAMED | {"cap": 4, "Max": 3}, None),
        (f"sku,picks / {NAMES} / blue cap,", NAMED | {"blue cap": 0}, None),
        (f"sku,picks / {CODES} /  / P-5,", FOUR | {"P-5": 0}, None),
        (f"sku,picks / {CODES} / Total,100 / P-5,3", FOUR | {"P-5": 3}, "below the total"),
        (f"sku,picks / {CODES} / Total,50", FOUR | {"Total": 50}, "busiest item"),
        (f"sku,picks / {CODES} / Total oil,500 / Sum,600", FOUR | {"Total oil": 500}, None),
        (
            "name,kind,picks / big nut,a,2 / big pin,b,1 / Total oil,c,3",
            {"big nut": 2, "big pin": 1, "Total oil": 3},
            "equals the sum",
        ),
        (f"{DETAILED} / Total,oil,250", FOUR | {"Total": 250}, None),
        (f"{DETAILED} / P-5,Total,3", FOUR | {"P-5": 3}, None),
        (f"{DETAILED} / P-5,Total,100", FOUR | {"P-5": 100}, None),
        (f"sku,picks / {NAMES} / top cover,10", NAMED | {"top cover": 10}, None),
        (f"sku,picks / {NAMES} /  / cola max,7", NAMED | {"cola max": 7}, None),
        ("sku,picks / 0,1 / 1,1 / 2,1 / 3,1 / 4,4", dict.fromkeys("0123", 1) | {"4": 4}, None),
    ],
)
def test_items_that_resemble_other_rows(read, text, expected, warning):
    assert read(text, warns=warning) == expected


@pytest.mark.parametrize(
    "below",
    [
        ",,Total,8",
        "Total,,,8",
        "Total,,2,8",
        "3 lines,,Total,8",
        ",,A-1 Total,5",
        " / Exported by WMS",
        " / Item,Lines,Share / A-1,2,67 / B-2,1,33",
        "order,date,sku,qty",
    ],
)
def test_totals_below_order_lines(read, below):
    assert read(f"{LINES} / {below}") == {"A-1": 2, "B-2": 1}


def test_an_ordered_item_called_total(read):
    assert read(f"{LINES} / 3,2026-01-03,Total,1") == {"A-1": 2, "B-2": 1, "Total": 1}


def test_totals_in_a_file_longer_than_its_edges(read):
    blocks = (f"P-{n},1\nQ-{n},2\nSubtotal,3\n" for n in range(1500))
    demand = read(f"sku,picks\n{''.join(blocks)}Total,4500\n\nClass,Items\nA,10\n")
    assert (len(demand), sum(demand.values())) == (3000, 4500)


def test_idle_items_with_the_word_total_stay(read):
    rows = f"{NAMES} / cap,0 / Total oil,0 / lid,0 / Total grease,0"
    assert read(f"sku,picks / {rows}") == NAMED | dict.fromkeys(
        ["cap", "Total oil", "lid", "Total grease"], 0
    )


def test_a_subtotal_for_each_single_row(read):
    rows = " / ".join(f"{name},{n} / {name} Total,{n}" for name, n in NAMED.items())
    assert read(f"sku,picks / {rows}") == NAMED


def test_an_empty_row_in_a_list_of_words(read):
    text = "product / Apple / Pear /  / Fig / Fig / Apple"
    assert read(text, count="lines") == {"Apple": 2, "Pear": 1, "Fig": 2}


def test_lines_go_on_below_a_caption(read):
    text = "order,sku,qty / 1,A-1,4 / 2,A-1,1 / 2,B-2,1 /  / Region,North, / 3,C-3,1 / 4,C-3,2"
    assert read(text) == {"A-1": 2, "B-2": 1, "C-3": 2}


def test_a_summary_with_a_total_of_its_own(read):
    assert read(f"sku,picks / {CODES} /  / Summary by zone / Cold,60 / Dry,40 / Total,100") == FOUR
