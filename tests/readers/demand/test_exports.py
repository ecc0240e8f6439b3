"""Invented look-alikes of ERP, shop and warehouse exports: read rightly, or with a question."""

from collections import Counter

import pytest

# Day, order, item and pieces. The item with most pieces has fewest lines.
PICKS = [
    (3, 1, "A-1", 2), (3, 1, "B-2", 900), (3, 2, "A-1", 1), (4, 3, "C-3", 4), (4, 3, "A-1", 3),
    (5, 4, "A-1", 1), (5, 5, "C-3", 2), (6, 6, "A-1", 2), (6, 6, "C-3", 1), (7, 7, "A-1", 5),
]  # fmt: skip
RECEIPTS = [(1, 0, "A-1", 120), (1, 0, "B-2", 5000), (2, 0, "C-3", 96)]
LINES = {"A-1": 6, "B-2": 1, "C-3": 3}
PIECES = {"A-1": 14, "B-2": 900, "C-3": 7}


def rows(template, moves=PICKS):
    return [template.format(d=d, o=o, i=i, q=q, v=q * 2.5) for d, o, i, q in moves]


def export(header, issue, receipt=None):
    return "\n".join([header, *(rows(receipt, RECEIPTS) if receipt else []), *rows(issue)])


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("Material,Plant,Mat. Doc.,Item,Qty in Un. of Entry", "{i},1000,490000{o},1,{q}"),
        ("Material;Werk;BwA;Materialbeleg;Menge;BME", "{i};1000;261;490000{o};{q}-;ST"),
        ("MBLNR|MATNR|BWART|MENGE", "490000{o}|{i}|601|{q}"),
        ("Material;Documento material;Cantidad", "{i};490000{o};{q}"),
        ("Name,Total,Lineitem quantity,Lineitem name,Lineitem sku", "#100{o},{v},{q},{i},"),
        ("Name,Total,Lineitem quantity,Lineitem name,Lineitem sku", "#100{o},{v},{q},Mug,{i}"),
        ("Reference,Product,Quantity,Status", "WH/OUT/0000{o},{i},{q},Done"),
        ("Order Reference,Order Lines/Product,Order Lines/Quantity", "S0000{o},{i},{q}"),
        (
            "Référence;Mouvements de stock/Produit;Mouvements de stock/Quantité",
            "WH/OUT/0{o};{i};{q}",
        ),
        ("ID,Item Code (Items),Quantity (Items),Amount (Items)", "MAT-DN-2026-0000{o},{i},{q},{v}"),
        ("Entry Type,Document No.,Item No.,Quantity", "Sale,10200{o},{i},-{q}"),
        ("Date,Type,Document Number,Item,Quantity", "3/{d}/2026,Item Fulfillment,IF{o},{i},{q}"),
        ("order_id,barcode,thing,qty", "{o},N/A,{i},{q}"),
        ("order_id,sku,product,qty", "{o},0,{i},{q}"),
        ("주문번호,상품코드,수량", "{o},{i},{q}"),
    ],
)
def test_lines_of_documents_are_counted(read, header, line):
    assert read(export(header, line)) == LINES
    assert read(export(header, line), count="quantity") == PIECES


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("Datum;Artikel;Menge", "0{d}.03.2026;{i};{q}"),
        ("Päivä;Nimike;Määrä", "{d}.3.2026;{i};{q}"),
        ("Tanggal,Barang,Jumlah", "2026-03-0{d}T08:1{o}:00,{i},{q}"),
        ("BUDAT,MATNR,MENGE", "2026030{d},{i},{q}"),
        ("Bizonylat;Cikkszám;Mennyiség", "K-2600{o};{i};{q}"),
        ("Day,Product,Demand", '"Mar {d}, 2026",{i},{q}'),
    ],
)
def test_other_lines_get_a_question(settle, header, line):
    assert settle(export(header, line), "--count lines") == LINES
    assert settle(export(header, line), "--count quantity") == PIECES


@pytest.mark.parametrize(
    "text",
    [
        "month,sku,qty / 2026-01-01,A-1,1 / 2026-02-01,A-1,13 / 2026-03-01,B-2,900 / "
        "2026-04-01,C-3,7",
        "region,sku,qty / north,A-1,1 / south,A-1,13 / north,B-2,900 / south,C-3,7",
        "sku,qty,last sold / A-1,14,2026-01-05 / B-2,900,2026-01-05 / C-3,7,2026-02-11",
        "sku,qty,flow / A-1,14,in / B-2,900,out / C-3,7,out",
        "sku,qty,cartons,pack / A-1,14,7,2 / B-2,900,9,100 / C-3,7,1,7",
        "Code,Name,Qty / A-1,#1001,14 / B-2,#1002,900 / C-3,#1003,7",
        "sku,Land,qty / A-1,IN,1 / A-1,WA,13 / B-2,GR,900 / C-3,IN,7",
        "sku,region,qty,last sold / A-1,n,1,2026-01-05 / A-1,s,13,2026-01-05 / "
        "B-2,n,900,2026-02-07 / C-3,n,7,2026-03-09",
        "sku,size,qty / A-1,S,1 / A-1,S,13 / B-2,H,900 / C-3,S,7",
        "sku,channel,qty / A-1,In-store,1 / A-1,Delivery,13 / B-2,Delivery,900 / C-3,In-store,7",
        export("date,sku,picks", "2026-03-0{d},{i},{q}"),
        "Item,Quantity used,Unit cost,Amount / A-1,14,2,28 / B-2,900,3,2700 / C-3,7,5,35",
        "SKU,Pick sequence,Pick type,Picks / A-1,1,2,14 / B-2,3,2,900 / C-3,2,1,7",
        "Part no,No. of items,Items %,Usage / A-1,1,33,14 / B-2,2,66,900 / C-3,3,99,7",
    ],
)
def test_a_sound_table_gets_no_question(read, text):
    assert read(text) == PIECES


@pytest.mark.parametrize(
    ("header", "receipt", "issue", "advice"),
    [
        (
            "Artikel;Vorgang;Menge",
            "{i};Wareneingang;{q}",
            "{i};Warenausgang;{q}",
            "Vorgang=Warenausgang",
        ),
        ("Article;Sens;Qté", "{i};E;{q}", "{i};S;{q}", "Sens=S"),
        ("Producto,Tipo,Cantidad", "{i},Entrada,{q}", "{i},Salida,{q}", "Tipo=Salida"),
        ("Indeks;Typ;Ilość", "{i};PZ;{q}", "{i};WZ;{q}", "Typ=WZ"),
        ("MATNR;SHKZG;MENGE", "{i};S;{q}", "{i};H;{q}", "SHKZG=H"),
        ("Material,MvT,Quantity", "{i},101,{q}", "{i},261,{q}", "MvT=261"),
        (
            "Reference,Product,Qty",
            "WH/IN/0{d},{i},{q}",
            "WH/OUT/0{o},{i},{q}",
            "Reference=WH/OUT/*",
        ),
        (
            "Item,Voucher,Qty",
            "{i},Purchase Receipt,{q}",
            "{i},Delivery Note,{q}",
            "Voucher=Delivery Note",
        ),
        ("Item,Trans. type,Qty", "{i},T1,{q}", "{i},T7,{q}", "Trans. type=T7"),
        (
            "Tgl,SKU,Arah,Jml",
            "{d}/3/2026,{i},masuk,{q}",
            "{d}/3/2026,{i},keluar,{q}",
            "Arah=keluar",
        ),
        ("Item No.,Quantity", "{i},{q}", "{i},-{q}", "Quantity<0"),
        ("Artikel;Menge", "{i};{q}", "{i};{q}-", "Menge<0"),
    ],
)
def test_receipts_get_a_question(settle, header, receipt, issue, advice):
    text = export(header, issue, receipt)
    assert settle(text, f"--where '{advice}'", count="quantity") == PIECES
    assert settle(text, f"--where '{advice}'", count="lines") == LINES


def test_receipts_may_count_too(settle):
    text = export("sku,way,qty", "{i},out,{q}", "{i},in,{q}")
    assert settle(text, "--where 'way=in,out'", count="lines") == {"A-1": 7, "B-2": 2, "C-3": 4}


def test_a_rare_kind_of_issue_in_the_middle_is_offered(settle):
    ends = "A-1,receipt\nA-1,sale\n" * 600
    text = f"sku,kind\n{ends}B-2,consumption\n{ends}"
    advice = "--where 'kind=sale,consumption'"
    assert settle(text, advice, count="lines") == {"A-1": 1200, "B-2": 1}


@pytest.mark.parametrize("columns", ["In Qty,Out Qty", "Zugang,Abgang", "Entrada,Salida"])
def test_receipts_and_issues_in_columns_of_their_own(read, columns):
    text = export(f"Voucher No,Item,{columns}", "V{o},{i},0,{q}", "V{o},{i},{q},")
    assert read(text) == LINES
    assert read(text, count="quantity") == PIECES


def test_lines_without_a_quantity_get_a_question(settle):
    text = export("order,sku,qty,masuk", "{o},{i},{q},", "{o},{i},,{q}")
    assert settle(text, "--where 'qty>0'") == LINES


def test_returns_get_a_question_that_keeps_idle_items(settle):
    text = "sku,qty / A-1,5 / A-1,-1 / B-2,0 / C-3,2"
    assert settle(text, "--where 'qty>=0'") == {"A-1": 5, "B-2": 0, "C-3": 2}


@pytest.mark.parametrize(
    ("header", "options", "advice"),
    [
        ("Item,Drawn,Unit price,Sales", {}, "--demand 'Drawn'"),
        ("Artikel,Bezug,Satz,Verbrauch", {}, "--demand 'Bezug'"),
        ("Barang,Jumlah,Harga,Nilai", {"demand": "Nilai"}, "--demand 'Jumlah'"),
    ],
)
def test_money_gets_a_question(settle, header, options, advice):
    text = f"{header} / A-1,14,2.5,35 / B-2,900,0.1,90 / C-3,7,30,210"
    assert settle(text, advice, **options) == PIECES
    kept = f"--demand '{header.split(',')[-1]}' --count quantity"
    assert settle(text, kept, **options | {"demand": header.split(",")[-1]}) == {
        "A-1": 35,
        "B-2": 90,
        "C-3": 210,
    }


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("order,SKU,Barang", "{o},DEFAULT,{i}"),
        ("Name,Tarih,Barang", "K77{o},2026-03-0{d},{i}"),
        ("order,Reference,Barang", "{o},web {o},{i}"),
        ("Name,Barang", "#100{o},{i}"),
    ],
)
def test_an_item_that_makes_no_sense_gets_a_question(settle, header, line):
    assert settle(export(header, line), "--item 'Barang'", count="lines") == LINES


LOG = [(1, n // 2, f"G-{int(30 * (n * 0.618 % 1) ** 3)}", 1 + n % 7) for n in range(400)]


@pytest.mark.parametrize(
    ("header", "line", "advice", "options"),
    [
        ("sku,qty", "{i},{q}", "--count lines", {}),
        ("Reference,Barang,Qty", "V{o:04},{i},{q}", "--item 'Barang'", {"count": "lines"}),
    ],
)
def test_a_long_log_without_dates_gets_a_question(settle, header, line, advice, options):
    text = "\n".join([header, *rows(line, LOG)])
    assert settle(text, advice, **options) == Counter(item for _, _, item, _ in LOG)


def test_a_placeholder_among_the_items_gets_a_question(settle):
    text = export("order,sku,qty", "{o},{i},{q}", "{o},N/A,{q}")
    assert settle(text, "--where 'sku!=N/A'") == LINES


def test_many_lines_without_a_code_get_a_question(settle):
    text = export("order,Lineitem sku,Lineitem name", "{o},,{i}") + "\n8,X1,A-1\n8,X2,C-3"
    assert settle(text, "--item 'Lineitem name'") == {"A-1": 7, "B-2": 1, "C-3": 4}


def test_a_condition_on_the_first_line_of_each_order(settle):
    text = "order,state,sku / 1,done,A-1 / ,,B-2 / 2,void,A-1 / ,,C-3 / 3,done,A-1"
    assert settle(text, "--fill-down", where="state=done") == {"A-1": 2, "B-2": 1}


@pytest.mark.parametrize(
    "body",
    [
        "A-1,, / ,north,4 / ,south,1 / B-2,, / ,north,3",
        "A-1,north,4 / ,south,1 / B-2,north,3",
        "A-1,,5 / ,north,4 / ,south,1 / B-2,,3 / ,north,3",
        "A-1,, / ,north,4 / ,south,1 / ,,5 /  / B-2,, / ,north,3 / ,,3 / ,,8",
        "A-1,north,4 / ,south,1 / A-1 Total,,5 / B-2,north,3 / B-2 Total,,3 / Grand Total,,8",
        "A-1,north,4 / ,south,1 / ,Total,5 / B-2,north,3 / ,Total,3",
    ],
)
def test_grouped_reports(settle, read, body):
    assert settle(f"Artikel,Ziel,Menge / {body}", "--fill-down") == {"A-1": 5, "B-2": 3}
    lines = read(f"Artikel,Ziel,Menge / {body}", fill_down=True, count="lines")
    assert lines == {"A-1": 2, "B-2": 1}


def test_a_grouped_report_of_two_columns(read):
    text = "sku,qty / A-1,1 / ,1 / ,1 / B-2,1 / ,1 / ,5"
    assert read(text, fill_down=True) == {"A-1": 3, "B-2": 2}


def test_group_headings_in_an_unknown_language(settle):
    text = "Barang,Tujuan,Jumlah / A-1,, / ,x,4 / ,y,1 / B-2,, / ,x,3"
    assert settle(text, "--item 'Barang'", fill_down=True) == {"A-1": 5, "B-2": 3}


TABLE = "Tanggal,Kode,Qty / 2026-03-01,21,5 / 2026-03-02,22,3 / 2026-03-03,23,1"


@pytest.mark.parametrize(
    "below",
    [
        "Jenis,Terjual, / Kabel,5, / Steker,4,",
        "Kabel,5, / Steker,4,",
        "Kind,Pieces sold,Takings / Cable,5,150 / Plugs,4,80",
    ],
)
def test_a_recap_whose_figures_fall_among_the_codes(read, below):
    assert read(f"{TABLE} /  / {below}") == {"21": 5, "22": 3, "23": 1}


@pytest.mark.parametrize("length", [2, 3000])
def test_a_second_table_gets_a_question(settle, length):
    second = " / ".join(f"2026-04-01,{90 + n},7" for n in range(length))
    text = f"{TABLE} /  / Hari,Barang,Stok / {second}"
    assert settle(text, "--rows 1:4") == {"21": 5, "22": 3, "23": 1}


def test_a_long_second_table_below_order_lines_gets_a_question(settle):
    second = "\n".join(f"{n},Z-{n},7" for n in range(3000))
    text = export("order,sku,qty", "{o},{i},{q}") + f"\n\nRak,Barang,Stok\n{second}"
    assert settle(text, "--rows 1:11") == LINES


@pytest.mark.parametrize(
    ("text", "row"),
    [
        ("sku,name,picks / A-1,bolt,5 / B-2,3 / C-3,nut,1", 3),
        ('sku,name,picks,price / A-1,"a,b",5,2 / B-2,x,3,1 / C-3,1,9', 4),
    ],
)
def test_a_row_with_a_cell_too_few(read, settle, text, row):
    read(text, warns=f"too few cells in row {row}")
    assert len(settle(text, f"--keep {row}")) == 3


def test_a_short_row_far_down_among_empty_last_cells(read):
    sound = "A-1,x,1,\nB-2,y,1,\n" * 1500
    assert read(f"sku,name,picks,note\n{sound}") == {"A-1": 1500, "B-2": 1500}
    read(f"sku,name,picks,note\n{sound}C-3,7,\n{sound}", warns="too few cells in row 3002")


def test_an_export_that_drops_empty_last_cells(read):
    assert read("sku,picks,remark / A-1,14 / B-2,900,bulk / C-3,7") == PIECES


@pytest.mark.parametrize("heading", ["Type", "Code"])
def test_unknown_kinds_of_movement_are_warned_of(settle, heading):
    text = f"SKU,{heading},Qty / A,PK,1 / B,PK,2 / A,RC,2 / A,PK,2 / B,RC,2"
    assert settle(text, f"--where '{heading}=PK'") == {"A": 3, "B": 2}


def test_a_type_of_item_is_not_warned_of(read):
    text = "SKU,Type,Picks / A,raw,1 / B,made,2 / A,raw,2 / B,made,3"
    assert read(text) == {"A": 3, "B": 5}


def test_sales_with_cents_are_warned_of(settle):
    assert settle("SKU,Sales / A,281.15 / B,84.33", "--demand 'Sales'") == {"A": 281.15, "B": 84.33}


def test_a_second_table_without_headings_is_warned_of(settle):
    text = "SKU,Picks / P-1,30 / P-2,15 / P-3,9 / P-4,6 /  / By zone, / North,40 / South,20"
    assert settle(text, "--rows 1:5") == {"P-1": 30, "P-2": 15, "P-3": 9, "P-4": 6}
    assert len(settle(text, "--keep 8,9")) == 6
