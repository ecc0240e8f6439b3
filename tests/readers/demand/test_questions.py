"""A question shows the columns that could have a role, and favours none of them."""

import pytest

from cranecycle import InputError, InputWarning, read_demand, read_movements

MONEY = """Tavara,Erä,Yksikkö,Netto total,Brutto total
pöytä,12,500,6000,7440
tuoli,30,200,6000,7440
hylly,3,9000,27000,33480
"""
GOODS = ["soap", "candle", "tea"]


def choices(reader, path, **options):
    with pytest.raises(InputError) as raised:
        reader(path, **options)
    assert all(option in str(raised.value) for option, _ in raised.value.choices)
    return dict(raised.value.choices)


def test_every_column_of_numbers_is_offered_in_the_order_of_the_file(save):
    assert list(choices(read_demand, save(MONEY)).items()) == [
        ("--demand 'Erä'", "3 distinct: '12', '30', '3'"),
        ("--demand 'Yksikkö'", "3 distinct: '500', '200', '9000'"),
        ("--demand 'Netto total'", "2 distinct: '6000', '27000'"),
        ("--demand 'Brutto total'", "2 distinct: '7440', '33480'"),
        ("--count lines", "one row is one request"),
    ]


def test_distinct_values_are_counted_over_the_whole_file(save):
    rows = "".join(f"P-{n},{7 * n % 1700},{n % 2}\n" for n in range(5000))
    asked = choices(read_demand, save(f"sku,north,south\n{rows}"))
    assert asked["--demand 'north'"].startswith("1,700 distinct")


def test_among_many_columns_the_rivals_are_listed(save):
    spare = [f"x{letter}{other}" for letter in "abcdef" for other in "abcdef"]
    rows = (f"P-{n}," + ",".join([str(7 * n)] * 38) for n in range(3))
    asked = choices(read_demand, save("\n".join([f"sku,{','.join(spare)},Picks A,Picks B", *rows])))
    assert {"--demand 'Picks A'", "--demand 'Picks B'"} <= asked.keys()
    assert len(asked) <= 5


def test_a_bare_total_beside_unknown_numbers_gets_a_warning(settle, read):
    text = "Tavara,Erä,Total / pöytä,12,6100 / tuoli,30,5800 / hylly,3,27000"
    assert settle(text, "--demand 'Erä'") == {"pöytä": 12, "tuoli": 30, "hylly": 3}
    assert read("sku,north,south,Total / A,1,4,5 / B,2,1,3") == {"A": 5, "B": 3}


def test_a_journal_without_a_quantity_may_count_its_rows(save):
    path = save("type,sku,time,gate,lot / in,A,2026-03-01,6,21 / out,A,2026-03-02,7,23")
    assert list(choices(read_movements, path)) == [
        "--quantity 'gate'",
        "--quantity 'lot'",
        "--count lines",
    ]
    assert read_movements(path, count="lines").loads == 2


def test_counting_rows_that_are_items_gets_a_warning(read):
    read("sku,qty / A,5 / B,3 / C,9 / D,1", count="lines", warns="all are equally busy")


def sales(header, line):
    moves = [(1, item, 4, "COUNT") for item in GOODS]
    moves += [(2 + n, GOODS[n % 3], -1, f"SALE:{n}") for n in range(9)]
    return "\n".join([header, *(line.format(d=d, i=i, q=q, r=r) for d, i, q, r in moves)])


def test_a_document_is_not_taken_for_the_item(save):
    path = save(sales("Date,Name,Qty,Reference", "2026-03-{d:02},{i},{q},{r}"))
    assert list(choices(read_movements, path)) == ["--item 'Name'", "--item 'Reference'"]
    assert read_movements(path, item="Name").names == tuple(GOODS)


def test_a_document_beside_goods_under_an_unknown_heading(save):
    with pytest.warns(InputWarning, match="--item 'Tavara'"):
        read_movements(save(sales("Date,Tavara,Qty,Ref", "2026-03-{d:02},{i},{q},{r}")))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("item", ["Code", "Product", "SKU"])
def test_a_description_of_the_movement_is_no_rival(save, item):
    path = save(sales(f"Date,{item},Qty,Description", "2026-03-{d:02},{i},{q},{r}"))
    assert read_movements(path).names == tuple(GOODS)


def test_two_items_that_divide_the_rows_differently(settle):
    text = "Item No,Product name,Picks / 10,nut,4 / 20,pin,3 / 10,pin,2 / 20,rod,1"
    assert settle(text, "--item 'Product name'") == {"nut": 4, "pin": 5, "rod": 1}


@pytest.mark.parametrize("caption", ["Artikel:,{},,", "Item: {}", "Product,{},,", "Stock card {}"])
@pytest.mark.parametrize("options", [{}, {"rows": "2:10"}])
def test_stock_cards_are_named(save, caption, options):
    card = "Date,Description,In,Out / 2026-03-01,bought,6, / 2026-03-02,workshop,,2"
    text = " /  / ".join(f"{caption.format(name)} / {card}" for name in GOODS)
    with pytest.raises(InputError, match=r"stock cards.*candle"):
        read_movements(save(text), **options)


def test_groups_under_a_caption_are_no_cards_if_the_rows_have_their_item(read):
    text = "SKU,Name,Picks / Product: nuts / N-1,a,5 / Product: pins / P-1,b,3"
    assert read(text) == {"N-1": 5, "P-1": 3}


def test_stock_cards_under_bare_names_get_a_warning(save):
    card = "Date,Description,In,Out / 2026-03-01,shop,6, / 2026-03-02,shop,,2"
    with pytest.warns(InputWarning, match=r"stock cards.*'candle'"):
        read_movements(save(" /  / ".join(f"{name} / {card}" for name in GOODS)))


@pytest.mark.parametrize("below", ["SKUs: 2", "Items:,2"])
def test_a_footer_is_no_card(read, below):
    assert read(f"Name,picks / N-1,5 / P-1,3 /  / {below}") == {"N-1": 5, "P-1": 3}


def test_a_renamed_item_is_one_item(read):
    assert read("sku,Product name,picks / A,nut,4 / A,new nut,1 / B,pin,3") == {"A": 5, "B": 3}


@pytest.mark.parametrize("between", ["SKU-3,,", "Product group: Drinks,,"])
def test_an_undated_row_among_dated_items_is_no_card(read, between):
    text = f"Code,Last sold,Picks / SKU-1,2026-01-01,10 / {between} / SKU-4,2026-01-03,4"
    assert sum(read(text).values()) == 14


def test_sheets_are_listed_with_what_they_hold(save):
    legend = [["Letter", "Meaning", "Picks per shelf"], ["a", "code", 2], ["b", "size", 6]]
    items = [["Article", "Picks"], *([f"K{n}", 90 - n] for n in range(9))]
    assert choices(read_demand, save({"Legend": legend, "Data": items})) == {
        "--sheet 'Legend'": "2 rows of 'Letter', 'Meaning' and 'Picks per shelf'",
        "--sheet 'Data'": "9 rows of 'Article' and 'Picks'",
    }
    many = choices(read_demand, save({f"S{n}": items[: n + 2] for n in range(8)}))
    assert list(many)[:2] == ["--sheet 'S7'", "--sheet 'S6'"]
    assert list(many.values())[4:] == ["all, added up"]


def test_an_item_above_its_lines_is_among_the_choices_and_a_price_is_not(save, settle):
    rows = [
        ["Family", "Article", "Field", "Quantity", "Unit", "Cost"],
        ["Seeds"],
        [None, "Rye 7"],
        [None, None, "North", 12.5, "kg", 80.25],
        [None, None, "South", 3.5, "kg", 22.75],
        [None, None, None, None, "Total:", 103],
    ]
    path = save({"Use": rows})
    assert list(choices(read_demand, path)) == ["--item 'Article'", "--item 'Field'"]
    assert settle(path, "--fill-down", item="Article") == {"Rye 7": 16}


@pytest.mark.parametrize("repeated", ["", "K-1"])
def test_rows_of_prices_are_not_added_to_those_of_quantities(save, settle, refusal, repeated):
    text = (
        f"Product,Measure,Jan,Feb / K-1,Price,900,910 / {repeated},Qty sold,3,4 / "
        f"K-2,Price,5,6 / {repeated and 'K-2'},Qty sold,70,80"
    )
    answer = ("" if repeated else "--fill-down ") + "--where 'Measure=Qty sold'"
    assert settle(text, answer) == {"K-1": 7, "K-2": 150}
    assert "'Price' and 'Qty sold'" in refusal(text, fill_down=True)


def test_weights_among_pieces_get_the_offer_to_count_lines(settle, read):
    lines = "soap,1 / plums,0.35 / tea,2 / soap,1 / plums,1.2 / soap,30"
    assert settle(f"product,qty / {lines}", "--count lines") == {"soap": 3, "plums": 2, "tea": 1}
    assert read("product,qty / soap,1.5 / plums,2 / tea,3") == {"soap": 1.5, "plums": 2, "tea": 3}


def test_a_reference_that_lists_several_goods_is_not_taken_for_the_item(save):
    names = ["awl", "axe", "file", "saw", "vice", "rasp", "pick", "hoe", "adze"]
    rows = [
        f"2026-03-{1 + n:02},{names[n % 9]},{'in' if n % 4 == 0 else 'out'},2,"
        + ("COUNT" if n % 4 < 2 else f"TILL:{n // 2}")
        for n in range(24)
    ]
    path = save("\n".join(["date,name,type,qty,reference", *rows]))
    assert {"--item 'name'", "--item 'reference'"} <= choices(read_movements, path).keys()


def test_a_policy_or_a_unit_of_each_item_is_no_measure(read):
    rows = (f"K{n % 20},{['Make to stock', 'On demand'][n % 2]},5" for n in range(40))
    assert len(read(" / ".join(["sku,policy,picks", *rows]))) == 20
