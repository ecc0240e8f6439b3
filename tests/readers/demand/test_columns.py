"""Finding the header, and the item, demand and slots in it."""

import pytest

from cranecycle.readers.demand.reader import read_demand

TWO = {"A-1": 5, "B-2": 3}


@pytest.mark.parametrize(
    ("item", "demand"),
    [
        ("ITEM_ID", "AnnualDemand"),
        ("Item #", "No. of picks"),
        ("Product code (WMS)", "Picks per year"),
        ("Art.-Nr.", "Jahresverbrauch"),
        ("Artikelcode", "Aantal"),
        ("Code article", "Qté"),
        ("Código de producto", "Cantidad"),
        ("Codice articolo", "Quantità"),
        ("Varenummer", "Antal"),
        ("Kod produktu", "Ilość"),
        ("Row Labels", "Sum of Qty"),
        ("P/N", "Line count"),
        ("customer_sku", "Order positions"),
        ("Cod. Art.", "Q.tà"),
        ("Symbol", "Auftragspositionen"),
    ],
)
def test_usual_names(read, item, demand):
    assert read(f"foo;{demand};bar;{item} / x;5;17;A-1 / x;3;12;B-2") == TWO


@pytest.mark.parametrize(
    "text",
    [
        "foo,bar / A-1,5 / B-2,3",
        "bar,foo / 5,A-1 / 3,B-2",
        "A-1,5 / B-2,3",
        "Picks of 2026 /  / A-1,5 / B-2,3",
        "foo,bar,unit price,share % / A-1,5,2.5,62 / B-2,3,1.5,38",
        "foo,baz,bar / A-1,bolt,5 / B-2,nut,3",
        "Description,SKU,Qty,Picks / bolt,A-1,50,5 / bolt,B-2,60,3",
        "sku,picks,sales value,stock qty / A-1,5,1,2 / B-2,3,1,2",
        "Report,Picks / Year,2026 / Site,12 /  / sku,picks / A-1,5 / B-2,3",
        "Year,2026 / Site,12 /  / foo,bar / A-1,5 / B-2,3",
        "Items,2 / Demand,8 /  / sku,name,picks / A-1,a,5 / B-2,b,3",
        "Item,Demand / Code,Picks / A-1,5 / B-2,3",
        "sku,picks / (text),(pcs) / A-1,5 / B-2,3",
        "sku,picks / ,pcs / A-1,5 / B-2,3",
        "sku,picks / A-1,5 / SKU,Picks / B-2,3",
        "Pick report, / sku,picks / A-1,5 /  / Pick report, / sku,picks / B-2,3",
        "date,sku,qty / 2026-01-01,A-1,2 / 2026-01-01,B-2,3 / 2026-01-02,A-1,3",
        "sku,2025 / A-1,5 / B-2,3",
        "sku,amount,sales amount / A-1,5,70 / B-2,3,90",
        "sku,qty,delivery / A-1,5,daily / B-2,3,weekly",
        "sku,qty,delivery / A-1,5,2026-01-05 / B-2,3,2026-01-06",
    ],
)
def test_layouts(read, text):
    assert read(text) == TWO


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("id,picks / 1,5 / 2,3 / 3,1", {"1": 5, "2": 3, "3": 1}),
        (",foo,bar / 0,a,5 / 1,b,3 / 2,c,1", {"a": 5, "b": 3, "c": 1}),
        ("Item,Product,Qty / 1,a,5 / 2,b,3 / 3,c,1", {"a": 5, "b": 3, "c": 1}),
        ("sku,name,picks / 1,a,5 / 2,a,3 / 3,c,1", {"1": 5, "2": 3, "3": 1}),
        ("foo,bar / a,0 / b,1 / c,2", {"a": 0, "b": 1, "c": 2}),
        ("demand / 5 / 3", {"row 2": 5, "row 3": 3}),
        ("sku,picks / SKU,2000 / Item,3", {"SKU": 2000, "Item": 3}),
        ("Item A,5 / Item B,3", {"Item A": 5, "Item B": 3}),
    ],
)
def test_unusual_items(read, text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    "months",
    [
        "January;February;March",
        "Jän;Feb;Mär",
        "janv.;févr.;mars",
        "enero;febrero;marzo",
        "gen;feb;mar",
        "styczeń;luty;marzec",
        "Январь;Февраль;Март",
        "Jan-26;Feb-26;Mar-26",
        "2026-01;2026-02;2026-03",
        "202601;202602;202603",
        "01/2026;02/2026;03/2026",
        "01.2026;02.2026;03.2026",
        "01.01.2026;01.02.2026;01.03.2026",
        "46023;46054;46082",
        "1;2;3",
        "M1;M2;M3",
        "KW 1;KW 2;KW 3",
        "Q1;Q2;Q3",
        "Qty Jan;Qty Feb;Qty Mar",
        "JanQty;FebQty;MarQty",
        "jan.;febr.;márc.",
        "led;úno;bře",
    ],
)
@pytest.mark.parametrize("last", ["cost", "Total", "Annual demand"])
def test_months_as_columns(read, months, last):
    assert read(f"sku;{months};{last} / A-1;1;;4;5 / B-2;1;1;1;3") == TWO


@pytest.mark.parametrize(
    "text",
    [
        "sku,Jan,Feb,Q1,Mar,Apr,Q2 / A-1,1,1,2,1,2,3 / B-2,1,1,2,1,0,1",
        "sku,Jan qty,Jan value,Feb qty,Feb value / A-1,1,90,4,70 / B-2,2,80,1,60",
        "sku,Demand, / ,Jan,Feb / A-1,1,4 / B-2,2,1",
        "sku,2026, / ,Jan,Feb / A-1,1,4 / B-2,2,1",
        "foo,Jan,Feb / A-1,1,4 / B-2,2,1",
        "foo,2026-01,2026-02 / A-1,1,4 / B-2,2,1",
        ",Jan,Feb / A-1,1,4 / B-2,2,1",
        "sku,Jan,Feb,Mar / A-1,1,4, / B-2,2,1,",
        "sku,Jan,Feb,Avg demand / A-1,1,4,2.5 / B-2,2,1,1.5",
        "sku,Jan,Feb,H1,Jul,Aug / A-1,1,1,2,1,2 / B-2,1,1,2,1,0",
    ],
)
def test_months_among_other_columns(read, text):
    assert read(text) == TWO


def test_a_negative_month_is_left_out_but_not_its_item(read):
    assert read("sku,Jan,Feb / A-1,5,-2 / B-2,2,1", warns="1 negative return (row 2)") == TWO


@pytest.mark.parametrize(
    "order",
    ["Order", "order_id", "Auftragsnr.", "N° commande", "InvoiceNo", "Sales Document", "ORD_NBR"],
)
def test_order_lines_are_counted_unless_a_column_is_named(read, order):
    text = f"{order},sku,qty / S1,A-1,4 / S1,B-2,3 / S2,A-1,1"
    assert read(text) == {"A-1": 2, "B-2": 1}
    assert read(text, demand="qty") == TWO


def test_order_lines_that_look_like_a_list_of_items_warn(read):
    assert read("sku,qty,order / A-1,5,1 / B-2,3,2", warns="--demand 'qty'") == {"A-1": 1, "B-2": 1}


def test_order_lines_without_returns_or_lost_items(read):
    text = "order,sku,qty / 1,A-1,4 / 2,B-2,3 / 3,A-1,-1 / 4,,1 / 5,A-1,"
    assert read(text, warns="1 negative return (row 4)") == {"A-1": 2, "B-2": 1}
    assert read(text, warns="1 itemless row (row 5)") == {"A-1": 2, "B-2": 1}


@pytest.mark.parametrize("text", ["sku / A-1 / B-2 / A-1", "sku,by / A-1,x / B-2,y / A-1,z"])
def test_a_bare_list_of_requests_is_counted(read, text):
    assert read(text, warns="each row counts as one request") == {"A-1": 2, "B-2": 1}


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ("foo,2024,2025", {"demand": "2025"}),
        ("foo,2024,2025", {"demand": 2025}),
        ('foo,x,"Out\nbound "', {"item": " FOO", "demand": "out bound"}),
        ("sku,picks,picks", {"demand": "3"}),
        ("sku,x,y", {"demand": "C"}),
        ("", {"item": "1", "demand": "column 3"}),
    ],
)
def test_options(read, header, options):
    assert read(f"{header} / A-1,9,5 / B-2,8,3", **options) == TWO


@pytest.mark.parametrize("demand", ["x:z", "x, y,z", "2:4"])
def test_several_columns_are_added(read, demand):
    assert read("sku,x,y,z,w / A-1,1,2,2,9 / B-2,1,1,1,9", demand=demand) == TWO


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("sku,picks 2025,picks 2026 / a,1,2", {}, "'picks 2025' or 'picks 2026'"),
        ("sku,2025,2026 / a,1,2 / b,3,4", {}, "'2025' or '2026'"),
        ("sku,picks,picks / a,1,2", {}, "column 2 ('picks') or column 3 ('picks')"),
        ("sku,Jan,Feb,picks / a,1,2,9 / b,3,4,1", {}, "'Jan' to 'Feb' or 'picks'"),
        ("sku,Jan,Feb,Jan,Feb / a,1,2,3,4", {}, "column 4 ('Jan') to column 5 ('Feb')"),
        ("foo,bar,picks / a,x,1 / b,x,2 / b,y,2", {}, "'foo' or 'bar'; name one with --item"),
        ("foo,bar,picks / 1001,x,1 / 1007,x,2 / 1009,y,2", {}, "'foo' or 'bar'; name one"),
        ("sku,Jan,Feb,Mra,Apr / a,1,2,7,4 / b,3,4,1,1", {}, "'Mra' stands with the periods"),
        ("sku,Jan,Feb,Mra,Apr / a,1,2,7,4 / b,0,0,0,0 / c,0,0,0,0", {}, "--demand 2:5"),
        (
            "sku,picks / a,1",
            {"demand": "picks", "slots": "picks"},
            "demand and slots name one",
        ),
        ("Item,Name,Picks / 1,a,5 / 2,a,3 / 3,c,1", {}, "'Item' or 'Name'"),
        ("1001,5 / 1002,3", {}, "codes cannot be told from demand"),
        ("sku,price / a,1 / b,2", {}, "no column looks like the demand; give --demand 'price'"),
        ("sku,name / a,x / b,y", {}, "no column looks like the demand"),
        ("sku,picks / a,1", {"demand": "pics"}, "no column 'pics'; give --demand 'sku' or 'picks'"),
        ("sku,picks / a,1", {"slots": ""}, "no column ''"),
        ("sku,x,x / a,1,2", {"demand": "x"}, "give --demand 2 or 3"),
        ("sku,picks / a,1", {"item": "picks", "demand": "picks"}, "name two columns"),
        ("sku,picks", {}, "no data below row 1"),
        ("foo,bar / A-1,n/a / B-2,3 / C-3,4", {}, "row 2: 'n/a'"),
        ("foo,bar / bolt,1 / nut,few / pin,3 / rod,4", {}, "row 3: 'few'"),
        ("sku,picks / a,1 / ,2 / ,4 / ,9", {}, "row 3: the item is missing"),
    ],
)
def test_columns_that_cannot_be_settled(refusal, text, options, cause):
    assert cause in refusal(text, **options)


def test_slots_may_be_fractions_and_repeat(save):
    curve = read_demand(save("sku;Menge;Stellplätze / a;1;0,5 / b;2;3 / a;4;0,5 / b;1;"))
    assert (curve.demand.tolist(), curve.slots.tolist()) == ([5, 3], [0.5, 3])
    assert "slots are 'Stellplätze'" in curve.note


@pytest.mark.parametrize(
    "column",
    ["slot / a,1,17 / b,2,18", "locations / a,1,A-01 / b,2,A-02", "bins / a,1,10101 / b,2,10204"],
)
def test_an_address_is_no_number_of_slots(save, column):
    assert read_demand(save(f"sku,picks,{column}")).slots_assumed


def test_an_idle_item_without_slots_is_left_out(read):
    assert read("sku,picks,slots / a,1,2 / b,0,0", warns="without slots (row 3)") == {"a": 1}


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("a,1,2 / b,1,1 / a,1,3", "row 4: 'a' has 3 in 'slots', but 2 in row 2"),
        ("a,1,2 / b,1,0", "row 3: 'b' has 0"),
        ("a,1,2 / b,1,-1", "row 3: 'b' has -1"),
        ("a,1,2 / b,1,", "row 3: 'b' has nothing"),
        ("a,1,2 / b,1,two", "--slots"),
    ],
)
def test_bad_slots(refusal, rows, cause):
    assert cause in refusal(f"sku,picks,slots / {rows}")
