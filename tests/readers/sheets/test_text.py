"""Encodings, separators, line ends and quotes."""

import pytest

TWO = {"A-1": 5, "B-2": 3}


@pytest.mark.parametrize(
    ("encoding", "header", "item"),
    [
        *((name, "Artikel;Menge", "Größe") for name in ("utf-8", "utf-8-sig", "cp1252")),
        *((name, "Artikel;Menge", "Größe") for name in ("utf-16", "utf-16-le", "utf-16-be")),
        ("utf-32", "Artikel;Menge", "Größe"),
        ("cp1252", "Référence;Quantité", "Écrou à œil"),
        ("cp850", "Artikel;Stück", "Behälter"),
        ("mac_roman", "Référence;Quantité", "Écrou"),
        ("cp1250", "Indeks;Ilość", "Łożysko"),
        ("cp1251", "Артикул;Количество", "Болт"),
        ("cp1253", "Κωδικός;Ποσότητα", "Βίδα"),
        ("cp1254", "Ürün;Satış miktarı", "Çivi"),
    ],
)
def test_encodings(read, encoding, header, item):
    assert read(f"{header}\r\n{item};5\r\nB;3\r\n".encode(encoding)) == {item: 5, "B": 3}


def test_an_accent_far_down_decides_the_encoding(read):
    text = "sku,picks\n" + "A-1,1\n" * 200_000 + "Größe 2,7\n"
    assert read(text.encode("cp1252")) == {"A-1": 200_000, "Größe 2": 7}


@pytest.mark.parametrize(
    "text",
    [
        "sku\tpicks / A-1\t5 / B-2\t3",
        "sku|picks / A-1|5 / B-2|3",
        "| sku | picks | / |---|---| / | A-1 | 5 | / | B-2 | 3 |",
        "sku   picks / A-1       5 /   B-2  3  \n",
        "sep=: / sku:picks / A-1:5 / B-2:3",
        "Picks, 2026 / Hall 1, east / foo;bar / A-1;5,0 / B-2;3,0",
        "sku,name,picks / A-1,a;b;c,5 / B-2,d;e;f,3",
        "sku,picks\rA-1,5\rB-2,3\r",
        "sku,picks\r\nA-1,5\rB-2,3\n",
        "sku,picks\r\r\nA-1,5\r\r\nB-2,3\r\r\n",
        "sku,picks / A-1,5 / B-2,3 / \x1a",
        "sku,picks, / A-1,5, / B-2,3,",
        "sku,picks / A-1,5, / B-2,3,",
        ",sku,,picks / ,A-1,,5 / ,,, /    / ,B-2,,3",
        'sku, name, picks / A-1, "a, b", 5 / B-2, "c", 3',
        'sku,name,picks / A-1,5" pipe,5 / B-2,6" pipe,3',
        'sku,picks,name / A-1,5,5" pipe / B-2,3,6" pipe',
        'sku,name,picks / A-1,5" pipe,5 / B-2,hose,3',
        'sku,name,picks / A-1,"Big" box,5 / B-2,"a ""b""",3',
        '"Part\nCode",name,"Picks\r\n(all)" / A-1,"two\n\nlines",5 / B-2,x,3',
        "sku,picks,remark / A-1,5,good, and fast / B-2,3,slow",
        "x^,picks / A-1,5 / B-2,3",
    ],
)
def test_ways_of_writing_one_table(read, text):
    assert read(text) == TWO


def test_inch_marks_far_down_swallow_no_rows(read):
    plain = "A-1,1,x\n" * 2000
    text = f'sku,picks,name\n{plain}B-2,1,5" a\nB-2,1,b\nB-2,1,6" c\n{plain}'
    assert read(text) == {"A-1": 4000, "B-2": 3}


def test_codes_are_text(read):
    text = 'sku,picks / 007,1 / 7,2 / NA,3 / null,4 / 1e3,5 / 7.0,6 / " 7 ",10 / "=""008""",7'
    assert read(text) == {"007": 1, "7": 12, "NA": 3, "null": 4, "1e3": 5, "7.0": 6, "008": 7}


def test_codes_that_a_spreadsheet_has_rounded_warn(read):
    text = "sku,picks / 4.00638E+12,4 / 4.00638E+12,3"
    assert read(text, warns="(row 2) looks like a code") == {"4.00638E+12": 7}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("sku,picks / A-1,4,000 / B-2,3", "row 2: it has more cells than the header's 2"),
        ("sku,name,picks / A-1,x,4 / B-2,bolt, 8,3", "row 3: it has more cells"),
        ('sku,picks / A-1,5 / "B-2,3 / C-3,1', "row 3 opens a quote"),
        ('T /  / sku,name,picks / A-1,"a\nb",5 /  / B-2,c,few', "row 6: 'few' in 'picks'"),
        ("sku,picks / A-1,5 / B\0-2,3", "row 3 has a control character"),
        ("sku,picks\nA,1".encode("utf-16")[:-1], "not valid UTF-16"),
    ],
)
def test_bad_text_is_refused_with_its_row(refusal, content, cause):
    assert cause in refusal(content)


@pytest.mark.parametrize(
    ("encoding", "header", "item"),
    [
        ("cp949", "상품코드,수량", "볼트"),
        ("cp949", "제품명,판매량", "육각 볼트"),
        ("cp874", "รหัสสินค้า,จำนวน", "น็อต"),
        ("cp874", "ชื่อสินค้า,ยอดเบิก", "สกรูเกลียว"),
        ("gb18030", "商品名称,出库数量", "六角螺栓"),
        ("cp932", "商品コード,数量", "ボルト"),
        ("cp1251", "ДЕТАЛЬ,ВЫДАНО", "ГАЙКА"),
    ],
)
def test_other_scripts(read, encoding, header, item):
    assert read(f"{header}\r\n{item},5\r\nB,3\r\n".encode(encoding)) == {item: 5, "B": 3}


@pytest.mark.parametrize(
    "rows",
    [
        '"A-1","Pipe 2"","5" / "B-2","Hose 3"","3"',
        '"A-1","Tee","5" / "B-2","Hose 3"","3"',
        'A-1,"Pipe 2"",5 / B-2,Tee,3',
        'A-1,"Pipe 2"",5 / B-2,"Hose 3"",3',
        '"A-1","2" x 3"","5" / "B-2","a, 1" b","3"',
        'A-1,"' + "a b c: d e\n" * 30 + '",5 / B-2,"' + "f; g; h\n" * 30 + '",3',
    ],
)
def test_inch_marks_and_line_breaks_in_quotes(read, rows):
    assert read(f"sku,name,picks / {rows}") == TWO


def test_a_stray_byte_in_utf8_is_not_korean(read):
    assert read(b"sku,name,picks\nA-1,\xeb " + "äxéxçxüxäxöxü,5\nB-2,x,3".encode()) == TWO
