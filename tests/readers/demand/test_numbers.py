"""Decimal and thousands marks, signs and blanks."""

import pytest


def table(cells, separator):
    rows = (f'P-{n}{separator}"{text}"' for n, text in enumerate(cells))
    return "\n".join([f"sku{separator}picks", *rows])


@pytest.mark.parametrize(
    ("cells", "separator", "expected"),
    [
        (["1.234,5", "2"], ";", [1234.5, 2]),
        (["1,234.5", "2"], ",", [1234.5, 2]),
        (["1.234", "2,5"], ";", [1234, 2.5]),
        (["1.234", "2.5"], ";", [1.234, 2.5]),
        (["1.234", "0.125"], ";", [1.234, 0.125]),
        (["1.234", "1.000.000"], ";", [1234, 1e6]),
        (["1.250", "800"], ";", [1250, 800]),
        (["1.234", "2500"], ";", [1.234, 2500]),
        (["1,234", "5"], ",", [1234, 5]),
        (["1.234", "5"], ",", [1.234, 5]),
        (["1 234,5", "1\u00a0000", "2\u202f000"], ";", [1234.5, 1000, 2000]),
        (["1'234.5", "2’000"], ";", [1234.5, 2000]),
        (["1,23,456", "7"], ",", [123456, 7]),
        (["1.5E+03", "+2", ".5", " 7 ", "８０"], ",", [1500, 2, 0.5, 7, 80]),
        (["12 pcs", "3 ST"], ",", [12, 3]),
        (["60%", "40 %"], ",", [60, 40]),
        (["5", "-", "", " ", "NULL"], ",", [5, 0, 0, 0, 0]),
    ],
)
def test_marks(read, cells, separator, expected):
    assert list(read(table(cells, separator)).values()) == expected


def test_another_column_or_the_total_shows_the_mark(read):
    expected = {"A-1": 1234, "B-2": 5}
    assert read("sku;preis;menge / A-1;3,50;1.234 / B-2;4,00;5") == expected
    assert read("sku;menge / A-1;1.234 / B-2;5 / Summe;1.239") == expected


def test_a_mark_that_cannot_change_the_shares_only_warns(read):
    demand = read(table(["1.234", "2.468"], ";"), warns="same shares")
    assert demand == {"P-0": 1.234, "P-1": 2.468}


@pytest.mark.parametrize(("text", "separator"), [("1.234", ";"), ("1,234", "\t")])
def test_a_mark_among_small_whole_numbers_stands_for_thousands(read, text, separator):
    demand = read(table([text, "980", "12"], separator), warns="as a thousands mark")
    assert list(demand.values()) == [1234, 980, 12]


@pytest.mark.parametrize("negative", ["-15", "15-", "(15)", "−15", "-1,5"])
def test_returns_are_left_out(read, negative):
    text = f"sku;picks / A-1;20 / A-1;{negative} / B-2;3"
    assert read(text, warns="1 negative return (row 3)") == {"A-1": 20, "B-2": 3}


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (["5", "1.234"], "row 3: '1.234' in 'picks' could have a decimal or a thousands point"),
        (
            ["5", "1,234", "7"],
            "--decimal comma, or --decimal point if it marks thousands",
        ),
        (["1.5", "2.5", "3,5"], "row 4: '3,5' in 'picks' is written unlike the others"),
        (["5", "6", "7%"], "row 4"),
        *((["5", text, "6"], f"row 3: '{text}'") for text in ("n/a", "inf", "NaN", "1e999", "1 2")),
        *(([text, "5", "6"], f"row 2: '{text}'") for text in ("#REF!", "about 5", "01.02.2026")),
        (["5", "6", "many"], "row 4: 'many'"),
        (["0", "0"], "no demand"),
    ],
)
def test_bad_numbers(refusal, cells, cause):
    assert cause in refusal(table(cells, ";"))
