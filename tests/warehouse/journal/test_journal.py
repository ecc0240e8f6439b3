"""Stock journals as systems export them. Most are one small history, written in many ways."""

import random
import warnings
from datetime import datetime, time, timedelta
from pathlib import Path

import numpy as np
import polars as pl
import pytest

from cranecycle import InputError, InputWarning, Movements, read_movements

from reading import keywords

WEPA = Path(__file__).parents[3] / "data/wepa"
HISTORY = [
    ("P-1", datetime(2026, 1, 5, 8, 30), 3),
    ("P-2", datetime(2026, 1, 5, 14, 5), 2),
    ("P-1", datetime(2026, 1, 13, 0, 15), -2),
    ("P-2", datetime(2026, 2, 2, 12, 0), -1),
    ("P-1", datetime(2026, 3, 1, 23, 59), 4),
    ("P-1", datetime(2026, 3, 30, 9, 0), -5),
]


def journal(header, line, history=HISTORY):
    return " / ".join([header, *(line(*row) for row in history)])


def content(log):
    moves = [
        (log.names[i], s, c) for i, s, c in zip(log.item, log.seconds, log.change, strict=True)
    ]
    return moves, {name: n for name, n in zip(log.names, log.opening, strict=True) if n}


TRUE = content(Movements(*zip(*HISTORY, strict=True)))
SIGNED = journal("item,time,qty", lambda i, t, q: f"{i},{t},{q}")


@pytest.fixture
def moves(save):
    def read(text, opening=None, warns=None, **options):
        if isinstance(opening, str):
            opening = save(opening, "stock.csv")
        with warnings.catch_warnings(record=True, action="always") as caught:
            log = read_movements(save(text), opening, **options)
        said = [str(w.message) for w in caught if w.category is InputWarning]
        assert len(said) == len(caught)
        assert any(warns in message for message in said) if warns else not said, said
        return log

    return read


@pytest.fixture
def asked(moves):
    """The log with the option that the error offers."""

    def settle(text, advice, opening=None, **options):
        with pytest.raises(InputError) as raised:
            moves(text, opening, **options)
        assert advice in str(raised.value)
        return moves(text, opening, **options | keywords(advice))

    return settle


@pytest.mark.parametrize(
    "form",
    [
        *["%Y-%m-%dT%H:%M:%SZ", "%Y-%m-%d %H:%M:%S.000+05:30", "%Y/%m/%d %H:%M", "%Y%m%d%H%M%S"],
        *["%d.%m.%Y %H:%M", "%d.%m.%y %H.%M", "%d/%m/%Y %H:%M:%S", "%m/%d/%Y %I:%M %p"],
        *["%-m/%-d/%y %-I:%M:%S %p", "%d-%b-%y %H:%M", "%b %d, %Y %I:%M%p", "%d %B %Y, %H:%M"],
        *["%a, %d %b %Y %H:%M:%S GMT", "%Y%m%dT%H%M%S", "%Y年%m月%d日 %H:%M", "%d. %m. %Y %H:%M"],
        *["%A, %B %d, %Y %H:%M", "%d-%m-%Y %Hh%M", "%Y%m%d %H:%M", "%Y%m%d%H%M"],
    ],
)
def test_spellings_of_a_time(moves, form):
    text = journal("item;time;qty", lambda i, t, q: f"{i};{t.strftime(form)};{q}")
    assert content(moves(text)) == TRUE


def serial(moment):
    return (moment - datetime(1899, 12, 30)) / timedelta(1)


def unix(moment):
    return int((moment - datetime(1970, 1, 1)).total_seconds())


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("SKU,Date,Time,Qty", lambda i, t, q: f"{i},{t:%d/%m/%Y,%H:%M},{q:+}"),
        ("MATNR;BUDAT;CPUTM;MENGE", lambda i, t, q: f"{i};{t:%Y%m%d};{int(f'{t:%H%M%S}')};{q}"),
        ("SKU,Date,Qty", lambda i, t, q: f"{i},{serial(t)},{q}"),
        ("SKU,Date,Time,Qty", lambda i, t, q: f"{i},{int(serial(t))},{serial(t) % 1},{q}"),
        ("SKU,Timestamp,Change", lambda i, t, q: f"{i},{unix(t)},{q}"),
        ("SKU,created_at,delta", lambda i, t, q: f"{i},{unix(t)}000,{q}"),
        ("SKU,Time (min),Qty", lambda i, t, q: f"{i},{(unix(t) - unix(HISTORY[0][1])) // 60},{q}"),
        ("SKU,Date,Expiry date,Qty,Balance", lambda i, t, q: f"{i},{t},2027-01-01,{q},7"),
        ("Item,Date,In,Out", lambda i, t, q: f"{i},{t},{q if q > 0 else ''},{-q if q < 0 else ''}"),
        ("Artikel;Datum;Abgang;Zugang", lambda i, t, q: f"{i};{t};{min(q, 0)};{max(q, 0)}"),
    ],
)
def test_layouts(moves, header, line):
    assert content(moves(journal(header, line))) == TRUE


@pytest.mark.parametrize("signed", [False, True])
@pytest.mark.parametrize(
    ("heading", "receipt", "issue"),
    [
        ("direction", "IN", "OUT"),
        ("Buchung", "Wareneingang", "Warenausgang"),
        ("Sens", "Entrée", "Sortie"),
        ("Tipo", "E", "S"),
        ("SHKZG", "S", "H"),
        ("Movement Type", "101", "601"),
        ("BWART", "262", "102"),
        ("Entry Type", "Purchase", "Sale"),
        ("Reference", "WH/IN/00012", "WH/OUT/00340"),
        ("Action", "store", "retrieve"),
        ("direction", "1", "-1"),
        ("in/out", "+", "-"),
        ("区分", "入庫", "出庫"),
    ],
)
def test_directions(moves, heading, receipt, issue, signed):
    def line(i, t, q):
        return f"{i},{t},{receipt if q > 0 else issue},{q if signed else abs(q)}"

    assert content(moves(journal(f"Item,Date,{heading},Qty", line))) == TRUE


def test_a_workbook_with_a_title_and_a_total(moves):
    rows = [[i, t.date(), time(t.hour, t.minute), q] for i, t, q in HISTORY]
    sheet = [
        ["Stock journal"],
        [],
        ["Item", "Date", "Time", "Qty"],
        *rows,
        ["Total", None, None, 1],
    ]
    log = moves({"Notes": [["Exported by the night shift"]], "Journal": sheet})
    assert content(log) == TRUE
    assert "left out 1 total (row 10)" in log.note


def test_zones_are_counted(moves):
    rows = ["02:30+02:00,2", "02:10 CET,-1", "00:40-01:30,-1"]
    log = moves(" / ".join(["item,time,qty", *(f"A,2026-10-25 {row}" for row in rows)]))
    assert log.seconds.tolist() == [0, 2400, 6000]


def test_rows_of_one_time_keep_their_order_when_the_newest_is_first(moves):
    rows = ["A,2026-01-01,1", "A,2026-01-02,-1", "A,2026-01-02,1", "B,2026-01-03,1"]
    for listed in (rows, rows[::-1]):
        log = moves(" / ".join(["item,date,qty", *listed]))
        assert (log.change.tolist(), log.opening.sum()) == ([1, -1, 1, 1], 0)


def test_any_order(moves):
    for seed in range(5):
        rows = random.Random(seed).sample(HISTORY, len(HISTORY))
        assert (
            content(moves(journal("item,time,qty", lambda *r: "{},{},{}".format(*r), rows))) == TRUE
        )


def test_a_receipt_of_the_same_day_covers_an_issue(moves):
    log = moves("item,date,qty / A,2026-01-01,-2 / A,2026-01-01,2", opening={"A": 1})
    assert log.change.tolist() == [2, -2]
    assert "receipts were put first" in log.note


@pytest.mark.parametrize(("form", "days"), [("day-first", 31), ("month-first", 1)])
def test_day_and_month_are_asked_for(asked, form, days):
    log = asked("item,date,qty / A,02/03/2026,1 / A,02/04/2026,-1", f"--time-format {form}")
    assert log.duration == days * 86_400


def test_questions_name_the_option_that_settles_them(asked):
    coded = journal("item,time,direction,qty", lambda i, t, q: f"{i},{t},{'ZY'[q > 0]},{abs(q)}")
    assert content(asked(coded, "--receipts 'Y'", issues="Z")) == TRUE
    moved = journal(
        "item,time,type,qty", lambda i, t, q: f"{i},{t},{'in' if q > 0 else 'out'},{abs(q)}"
    )
    assert content(asked(moved + " / P-1,2026-04-01,Return,1", "--where 'type!=Return'")) == TRUE
    twice = journal("item,Posted,Entered,qty", lambda i, t, q: f"{i},{t},2026-05-05,{q}")
    assert content(asked(twice, "--time 'Posted'")) == TRUE
    both = journal("item,time,Pieces,Pallets", lambda i, t, q: f"{i},{t},{40 * q},{q}")
    assert content(asked(both, "--quantity 'Pallets'")) == TRUE
    days = journal("item,time,qty", lambda i, t, q: f"{i},{serial(t)},{q}")
    assert content(asked(days, "--time-format days")) == TRUE
    short = journal("item,time,qty", lambda i, t, q: f"{i},{t:%y-%m-%d %H:%M},{q}")
    assert content(asked(short, "--time-format year-first")) == TRUE
    assert content(asked(SIGNED, "--stock 'Free'", "item,Free,Blocked / P-1,0,4")) == TRUE


def test_pieces_become_loads_as_the_stock_fills_them(moves, asked):
    text = "item,time,qty,Pack / A,0,250,100 / A,1,-40,100 / A,2,-10, / B,3,-30,20 / A,4,-200,100"
    log = moves(text, per_load="Pack")
    assert content(log) == ([("A", 0, 3), ("A", 2, -1), ("B", 3, -2), ("A", 4, -2)], {"B": 2})
    assert "assumed as the least" in log.note
    log = moves(text, {"A": 60, "B": 130, "C": 101}, per_load=100)
    assert content(log) == (
        [("A", 0, 3), ("A", 1, -1), ("B", 3, -1), ("A", 4, -2)],
        {"A": 1, "B": 2, "C": 2},
    )
    assert "One load is up to 100 of 'qty'" in log.note
    assert asked(text, "--count lines").change.tolist() == [1, -1, -1, -1, -1]
    moves("item,time,qty,unit / A,0,3,PC / A,1,-2,PC", warns="seems to be pieces")
    assert asked(text, "--count quantity").loads == 530
    moves(text, {"B": 30, "C": 1}, per_load="Pack", warns="1 item that never moves")
    moves("item,time,qty / A,0,30 / A,1,-20", warns="may be pieces")


def test_fractions(asked):
    text = "item,time,qty / A,0,0.1 / A,1,0.2 / A,2,0.7 / A,3,0.5 / A,4,-1.5"
    assert asked(text, "--per-load 1").change.tolist() == [1, 1, -2]


def test_reversals_and_unknown_kinds_are_told(moves):
    start = "item,time,Movement type,qty / A,0,101,5 / A,1,101,1 / "
    assert moves(start + "A,2,101,-1 / A,3,261,2", warns="row 4").change.tolist() == [5, 1, -1, -2]
    assert moves(start + "A,2,261,-1 / A,3,311,-2", warns="Movement type!=311").loads == 9


def test_a_sign_that_only_marks_corrections_is_warned_of(moves):
    rows = [f"A,{n},{'YZ'[n % 2]},{-1 if n == 7 else 2}" for n in range(30)]
    moves(" / ".join(["item,time,key,qty", *rows]), warns="receipts add up to 58 and issues to 1")


def test_signs_outweigh_a_word_that_may_mean_either(moves):
    text = "item,time,type,qty / A,0,Delivery,2 / A,1,Delivery,1 / A,2,Pick,-3"
    assert moves(text).change.tolist() == [2, 1, -3]


def test_a_blank_quantity_is_told(moves):
    assert content(moves(SIGNED + " / P-1,2026-04-01,", warns="blank movement (row 8)")) == TRUE


def test_an_opening_file_is_added_up_by_item(moves):
    stock = "Bin;Artikel;Bestand;Wert / 1A;P-1;2;9,50 / 1B;P-1;1;4,75 / 2A;P-9;4;1,00 / ;Summe;7;"
    log = moves(SIGNED, stock)
    assert content(log) == (TRUE[0], {"P-1": 3, "P-9": 4})
    assert "assumed" not in log.note


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        ("Journal /  / " + SIGNED + " / P-2,2026-01-06,-3", {"opening": {}}, "row 10: it takes 3"),
        (SIGNED + " / P-2,2026-02-30,1", {}, "row 8: '2026-02-30' in 'time' is no date"),
        (SIGNED + " / P-2,2026-02-03 25:00,1", {}, "row 8"),
        (SIGNED + " / P-2,9999-12-31,1", {}, "row 8"),
        (SIGNED + " / P-2,,1", {}, "row 8: '' in 'time'"),
        (SIGNED + " / P-2,2026-04-01 10:00Z,1", {}, "row 2: .* lacks the time zone"),
        (SIGNED + " / P-2,2026-04-01,many", {}, "row 8: 'many' .* --quantity"),
        ("item,date,qty / A,13/01/2026,1 / A,01/14/2026,-1", {}, "row 3"),
        ("item,time,qty / A,0,1 / A,1,2", {}, "nothing tells receipts from issues"),
        ("item,time,in,out / A,0,1,0 / A,1,2,1", {}, "row 3: it has both"),
        ("item,qty / A,1 / A,-1", {}, "no column looks like the date"),
        ("item,time,qty,n / A,0,9,2 / A,1,-9,3", {"per_load": "n"}, "row 3: .* but 2 in row 2"),
        (SIGNED, {"opening": "item,stock / P-1,-1"}, "stock.csv: row 2"),
        (SIGNED, {"per_load": 0}, "positive"),
        (SIGNED, {"time_format": "dayfirst"}, "did you mean 'day-first'"),
        (
            {
                "J": [
                    ["item", "date", "qty"],
                    ["A", datetime(2026, 12, 1), 1],
                    ["A", "13/01/2026", -1],
                ]
            },
            {},
            "may have swapped",
        ),
    ],
)
def test_refusals(moves, text, options, said):
    with pytest.raises(InputError, match=said):
        moves(text, **options)


def test_wepa_is_read_as_listed():
    log = read_movements(WEPA / "movements.parquet", WEPA / "opening.csv")
    assert np.array_equal(log.change, pl.read_parquet(WEPA / "movements.parquet")["quantity"])
    assert (log.peak, log.opening.sum(), len(log.names)) == (19_271, 13_942, 130)


def directed(header, extra):
    return journal(header, lambda i, t, q: f"{i},{t},{'in' if q > 0 else 'out'},{extra(q)}")


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("In Qty,Out Qty,Balance Qty,Incoming Rate", lambda q: f"{max(q, 0)},{min(q, 0)},7,4.5"),
        ("Qty Change,Qty After Transaction", lambda q: f"{q},7"),
        ("Quantity,Invoiced Quantity,Remaining Quantity", lambda q: f"{q},{q},0"),
    ],
)
def test_balances_and_rates_are_no_rivals_of_the_quantity(moves, header, cells):
    text = journal(f"item,time,{header}", lambda i, t, q: f"{i},{t},{cells(q)}")
    assert content(moves(text)) == TRUE


def test_two_unknown_columns_that_take_turns_are_offered_as_a_pair(asked):
    text = journal("item,time,Debit,Credit", lambda i, t, q: f"{i},{t},{max(q, 0)},{max(-q, 0)}")
    assert content(asked(text, "--quantity 'Debit,Credit'")) == TRUE


def test_cancelled_movements_are_warned_of(moves):
    text = directed("item,time,type,qty,Status", lambda q: f"{abs(q)},Done")
    text += " / P-1,2026-03-31 10:00:00,out,1,Cancelled"
    moves(text, warns="--where 'Status!=Cancelled'")
    assert content(moves(text, where="Status!=Cancelled")) == TRUE


def test_a_quantity_with_an_unknown_heading_is_warned_of(moves):
    text = directed("item,time,type,Crane", abs)
    moves(text, warns="took 'Crane' as the quantity")
    assert content(moves(text, quantity="Crane")) == TRUE
    assert moves(text, count="lines").loads == len(HISTORY)


def test_positive_issues_are_warned_of(moves):
    text = SIGNED.replace("qty", "Qty Issued")
    moves(text, warns="if so give --quantity 'Qty Issued'")
    assert content(moves(text, quantity="Qty Issued")) == TRUE


@pytest.mark.parametrize(
    ("opening", "doubt"),
    [
        ("item,stock / P-1,4 / P-2,", "blank stock in row 3"),
        ("item,date,stock / P-1,2026-01-01,4 / P-1,2026-01-02,4", "several dates"),
        ("item,date,stock / P-1,2026-01-01,4 / P-1,2026-01-01,4", None),
    ],
)
def test_warnings_about_an_opening_stock(moves, opening, doubt):
    assert moves(SIGNED, opening, warns=doubt).opening[0] in (4, 8)


def test_messages_name_the_quantity_and_leave_the_files_words_alone(moves):
    with pytest.raises(InputError, match=r"'the demand' in 'qty' .* another --quantity"):
        moves(SIGNED + " / P-1,2026-03-31 10:00:00,the demand")


def between_places(header, vendor="Partners/Vendors", customer="Partners/Customers"):
    def line(i, t, q):
        places = (vendor, "WH/Stock/A") if q > 0 else ("WH/Stock/B", customer)
        return f"{i},{t},{','.join(places)},{abs(q)}"

    inside = " / P-1,2026-01-20 10:00:00,WH/Stock/A,WH/Stock/B,9"
    return journal(f"Product,Date,{header},Quantity", line) + inside


@pytest.mark.parametrize("location", ["WH/*", "wh/stock/a, WH/Stock/B", "*/Stock/*"])
def test_a_pair_of_places_gives_the_direction(moves, location):
    log = moves(between_places("From,To"), direction="From,To", location=location)
    assert content(log) == TRUE
    assert "left out 1 other move (row 8)" in log.note


def test_an_empty_place_is_outside(moves):
    assert content(moves(between_places("a,b", "", ""), direction="a,b", location="*")) == TRUE


@pytest.mark.parametrize(
    ("header", "options", "said"),
    [
        ("From,To", {}, "--direction 'From,To' --location"),
        ("Mistä,Mihin", {}, "--direction 'Mistä,Mihin' --location"),
        ("From,To", {"location": "WH/*"}, "needs the columns .* --direction 'From,To'"),
        ("From,To", {"direction": "From,To"}, "give --location .* 'WH/Stock/B'"),
        ("From,To", {"direction": "From,To", "location": "WH/*,Hall"}, "no place is 'hall'"),
        ("From,To", {"direction": "From,To", "location": "*"}, "no row enters or leaves"),
    ],
)
def test_questions_about_places(moves, header, options, said):
    with pytest.raises(InputError, match=said):
        moves(between_places(header), **options)


@pytest.mark.parametrize("heading", ["SHKZG", "Debit/Credit Ind.", "Kz"])
def test_debit_and_credit_sort_the_types_that_are_unknown(moves, heading):
    def line(i, t, q):
        return f"{i},{t},{'101,S' if q > 0 else '261,H' if q < -1 else 'Z33,H'},{abs(q)}"

    assert content(moves(journal(f"MATNR,BUDAT,BWART,{heading},MENGE", line))) == TRUE


def test_transfers_under_debit_and_credit_get_a_warning(moves):
    text = "MATNR,time,BWART,SHKZG,MENGE / A,0,101,S,2 / A,1,311,H,2 / A,2,311,S,2 / A,3,261,H,1"
    moves(text, warns="--where 'BWART!=311'")


@pytest.mark.parametrize(
    ("subtotal", "warns"),
    [("Year 2026,,,4", None), (",,,1", None), ("*,,,4", None), ("P-1,,,77", "1 subtotal")],
)
def test_subtotals_have_no_date(moves, subtotal, warns):
    rows = directed("Material,Date,Type,Qty", abs).split(" / ")
    rows.insert(4, subtotal)
    assert content(moves(" / ".join(rows), warns=warns)) == TRUE


def test_a_delivery_beside_another_issue_is_asked_about(asked):
    text = "item,time,type,qty / A,0,Delivery,3 / A,1,Pick,1 / A,2,Pick,1"
    assert asked(text, "--receipts 'Delivery'").change.tolist() == [3, -1, -1]


def test_years_of_two_digits(moves):
    log = moves("item,date,qty / A,31.12.99,2 / A,03.01.00,-1")
    assert (log.start, log.duration) == (datetime(1999, 12, 31), 3 * 86_400)
    moves("item,date,qty / A,30.03.26,2 / A,31.12.99,-1", warns="ten years between '31.12.99'")


@pytest.mark.parametrize("opening", [None, {"P-1": 1}])
def test_a_stock_column_needs_its_file(moves, opening):
    with pytest.raises(InputError, match="stock is a column of the opening file"):
        moves(SIGNED, opening, stock="Free")


def test_an_opening_file_is_offered_no_option_of_the_journal(moves):
    with pytest.raises(
        InputError, match=r"'few; 3' in 'stock' is not a number; correct it, or keep"
    ):
        moves(SIGNED, "item,stock / P-1,few; 3 / P-2,1 / P-3,1")


def test_spare_columns_change_nothing(moves):
    spare = ",".join(
        ["GR,GI", *(f"ZZ{a}{b}" for a in "ABCDEFGHIJ" for b in "ABCDEFGHIJKLMNOPQRST")]
    )
    history = [(i, t + timedelta(90 * n), q) for n in range(100) for i, t, q in HISTORY]
    text = journal(f"item,time,qty,{spare}", lambda i, t, q: f"{i},{t},{q},,{',x,' * 100}", history)
    assert content(moves(text)) == content(Movements(*zip(*history, strict=True)))


def test_a_movement_that_says_total_stays(moves):
    rows = directed("item,time,type,qty,brand,note", lambda q: f"{abs(q)},Acme,ok").split(" / ")
    rows[3] = rows[3].replace("Acme,ok", "Total,")
    assert content(moves(" / ".join(rows))) == TRUE


def test_an_undated_movement_is_no_subtotal(asked):
    text = "date,sku,type,qty / 2026-01-13,A1,in,5 / ,A1,out,5 / 2026-01-14,B2,in,3 / ,B2,out,3"
    assert asked(text, "--fill-down").change.tolist() == [5, -5, 3, -3]


def test_rows_after_an_empty_one_may_spell_their_dates_otherwise(moves):
    assert moves(SIGNED + " /  / P-1,Apr 20 2026,3 / P-2,Apr 21 2026,-1").loads == 21


def test_a_delivery_is_an_issue_where_something_else_comes_in(moves):
    text = "item,time,type,qty / A,0,Made,9 / A,1,withdrawal,2 / A,2,delivery,3"
    assert moves(text, receipts="Made").change.tolist() == [9, -2, -3]


def test_a_place_below_the_location_gets_a_warning(moves):
    text = between_places("From,To") + " / P-1,2026-04-01 10:00:00,WH/Stock/A,WH/Stock/A/1,1"
    moves(
        text, direction="From,To", location="WH/Stock/A,WH/Stock/B", warns="'WH/Stock/A/1' as out"
    )


def test_places_beside_a_rare_sign_get_a_warning(moves):
    moves(between_places("From,To") + " / P-1,2026-04-01,a,b,-1", warns="'From,To' with --location")
