"""Tables of classes, tenths and running totals. All are invented, and most describe one demand."""

import warnings

import numpy as np
import pytest

from cranecycle import Empirical, InputError, InputWarning, cycle_times, read_demand
from cranecycle.model.curves import Summary

from reading import keywords

SLOTS = np.linspace(0, 1, 101)
ABC = Empirical([8000, 1500, 500], [200, 300, 500])
TENTHS = [5200, 1750, 1010, 690, 480, 330, 230, 150, 90, 70]


def table(header, *columns):
    return " / ".join([header, *(",".join(map(str, row)) for row in zip(*columns, strict=True))])


@pytest.fixture
def curve_of(save):
    def read(content, warns=None, **options):
        with warnings.catch_warnings(record=True, action="always") as caught:
            curve = read_demand(save(content), **options)
        messages = [str(each.message) for each in caught if each.category is InputWarning]
        assert any(warns in message for message in messages) if warns else not messages, messages
        return curve

    return read


@pytest.fixture
def choices(save):
    def asked(content, **options):
        with pytest.raises(InputError) as raised:
            read_demand(save(content), **options)
        assert 0 < len(raised.value.choices) <= 5
        return dict(raised.value.choices)

    return asked


def is_abc(curve):
    return curve(SLOTS) == pytest.approx(ABC(SLOTS), abs=1e-12)


def test_the_count_of_items_is_no_code(curve_of):
    curve = curve_of("class,items,picks / A,200,8000 / B,300,1500 / C,500,500")
    assert cycle_times(curve).dual == pytest.approx(1.0318, abs=5e-5)
    assert curve.reading.gist == "Read 3 classes of 1,000 items, 10,000 picks, from picks.csv."
    assert "shares of items are taken as shares of slots" in curve.note
    assert curve.items == ["A", "B", "C"]


@pytest.mark.parametrize(
    "content",
    [
        # Counts
        "band,number_of_articles,units_shipped / A,200,8000 / B,300,1500 / C,500,500",
        "abc,n_skus,order_lines / C,500,500 / B,300,1500 / A,200,8000",
        "ABC,# SKUs,Picks / A,200,8000 / B,300,1500 / C,500,500 / Total,1000,10000",
        "ABC,SKU count,Picks / Total,1000,10000 / A,200,8000 / B,300,1500 / C,500,500",
        "ABC,skuCount,Picks / A,200,8000 / B,300,1500 / C,500,500 / ,1000,10000",
        "Zone,Picks,Articles held,Share / Front,8000,200,.8 / Mid,1500,300,.15 / Back,500,500,.05",
        "Row Labels,Count of SKU,Sum of Picks / A,200,8000 / B,300,1500 / C,500,500",
        "class,count,picks / A,200,8000 / B,300,1500 / C,500,500",
        ",No. of items,Hits / Fast,200,8000 / Medium,300,1500 / Slow,500,500",
        "foo,products,picks / x,200,8000 / y,300,1500 / z,500,500",
        "item_count,picks / 200,8000 / 300,1500 / 500,500",
        "class,items,picks / 1,200,8000 / 2,300,1500 / 3,500,500",
        "Klasse;Artikelanzahl;Zugriffe / A;200;8.000 / B;300;1.500 / C;500;500 / "
        "Summe;1.000;10.000",
        "Klasse;Artikel;Zugriffe / A;200;8000 / B;300;1500 / C;500;500",
        "Clase,Cantidad de artículos,Salidas / A,200,8000 / B,300,1500 / C,500,500",
        "Classe,Nb références,Sorties / A,200,8000 / B,300,1500 / C,500,500",
        "ランク,品目数,出荷数 / A,200,8000 / B,300,1500 / C,500,500",
        "class,description,items,picks / A,fast,200,8000 / B,so so,300,1500 / C,slow,500,500",
        "class,items,picks,min,max / A,200,8000,9,900 / B,300,1500,3,8 / C,500,500,0,2",
        "class,items,value,picks / A,200,10,8000 / B,300,70,1500 / C,500,20,500",
        "class,items,Jan,Feb / A,200,5000,3000 / B,300,500,1000 / C,500,100,400",
        "class,items,picks per item / A,200,40 / B,300,5 / C,500,1",
        "class,items,picks / A,200,8000 / B,300,1500 / C,500,500 / D,0,0",
        "ABC,XYZ,items,picks / A,X,50,2000 / A,Y,150,6000 / B,X,300,1500 / C,Z,500,500",
        "Study /  / class,items,picks / A,200,8000 / B,300,1500 / C,500,500 /  / Source: our WMS",
        "Row Labels,Count of Product ID,Sum of Qty / A,200,8000 / B,300,1500 / C,500,500",
        "Class,Count of Name,Count of Order ID / A,200,8000 / B,300,1500 / C,500,500",
        "Artikel;Anzahl;Picks / A-Artikel;200;8000 / B-Artikel;300;1500 / C-Artikel;500;500",
        "Products,Picks / Top 200,8000 / Next 300,1500 / Remaining 500,500",
        "class,items,picks / A,1-200,8000 / B,201-500,1500 / C,501-1000,500",
        "class,items,picks / A,200,8000 / B,300,1500 / A+B,500,9500 / C,500,500",
        "class,items,picks / A,200,8000 / B,300,1500 / C,500,500 / Average,333,3333",
        "class,items,picks per day / A,200,1.0 / B,300,0.1875 / C,500,0.0625",
        "Class,XYZ,Items,Picks / A,X,50,2000 / ,Y,150,6000 / B,X,300,1500 / "
        "C,X,100,100 / ,Y,400,400",
        "Velocity,Items,Picks / High,200,8000 / Average,300,1500 / Low,500,500",
        "Class,Top SKU,SKUs,Picks / A,100234,200,8000 / B,100871,300,1500 / C,104410,500,500",
        "Class,Items,Picks / A - 80% of total,200,8000 / B - 15% of total,300,1500 / C,500,500",
        "Class,Items,Picks per item,Revenue / A,200,40,5 / B,300,5,7 / C,500,1,2 / ,1000,10,14",
        "items,picks,class / 200,8000,A / 300,1500,B / 500,500,C",
        "class,items per class,picks / A,200,8000 / B,300,1500 / C,500,500",
        "Class,Items,Picks / 10,200,8000 / 20,300,1500 / 30,500,500",
        "Class,SKUs per level,Picks / A,200,8000 / B,300,1500 / C,500,500",
        "Class,Items,Picks / A (80% total picks),200,8000 / B,300,1500 / C,500,500",
        "Class,Items,Picks / A,200,8000 / B,300,1500 / C,500,500 / Average,333,3333 / ,1000,10000",
        "Class,Items,Picks / Mean,333,3333 / Std,153,4072 / A,200,8000 / B,300,1500 / C,500,500",
        "Speed,Items,Picks / Very high,200,8000 / High,300,1500 / Average,500,500",
        "Speed,Items,Picks / Fast,200,8000 / Medium,300,1500 / Slow,500,500 / Average,333,3333",
        "Class,Items,Picks / A,200,8000 / B,300,1500 / C,500,500 / ,,10000",
        "Class,Items,Picks / A,200,8000 / B,300,1500 / C,500,500 / Warehouse,1000,10000",
        "Class,Items,Picks / A,200,8000 / B,300,1500 / C,500,500 / Warehouse,1000,10100",
        "Class,Items,Picks per item / A,200,40 / B,300,5 / C,500,1 / ,1000,46",
        "Speed,Items,Picks per item / Fast,200,40 / Medium,300,5 / Slow,500,1 / Average,333,15.3",
        "Speed,Items,Picks per item / Fast,200,40 / Medium,300,5 / Slow,500,1 / Average,1000,10",
        "Class,Items,Picks,Storage / A,200,8000,STD / B,300,1500,STD / C,500,500,BULK",
        "Class,Items,Picks / FAST,200,8000 / STD,300,1500 / SLOW,500,500",
        "Klasse;Artikel;Zugriffe / A;200;8000 / B;300;1500 / C;500;500 / Mittelwert;333,3;3333,3",
        # Shares
        "Segment,Picks / Top 20%,8000 / Next 30%,1500 / Rest,500",
        "Class,% of items,% of picks / A,20,80 / B,30,15 / C,50,5",
        "Class,Items,Picks / A,20%,80% / B,30%,15% / C,50%,5% / Total,100%,100%",
        "class,item_share,pick_share / A,0.2,0.8 / B,0.3,0.15 / C,0.5,0.05",
        "Kl.;Anteil Artikel;Anteil Zugriffe / A;20,0 %;80,0 % / B;30,0 %;15,0 % / C;50,0 %;5,0 %",
        "class,items,share / A,200,0.8 / B,300,0.15 / C,500,0.05",
        "class,items,%,picks,% / A,200,20,8000,80 / B,300,30,1500,15 / C,500,50,500,5",
        "class,items,% items,cum % items,% picks,cum % picks / A,200,20,20,80,80 / "
        "B,300,30,50,15,95 / C,500,50,100,5,100",
        "group,share of picks / Top 20%,80 / Next 30%,15 / Last 50%,5",
        "range,picks / 0-20%,8000 / 20-50%,1500 / 50-100%,500",
        # Running totals
        "Class,Cum items,Cum picks / B,500,9500 / A,200,8000 / C,1000,10000",
        "SKUs,Picks / Slowest 500,500 / Slowest 800,2000 / All 1000,10000",
        "cut,item_pct,pick_pct / best 20%,20,80 / best 50%,50,95 / best 100%,100,100",
        "frac_items,frac_requests / 0,0 / 0.2,0.8 / 0.5,0.95 / 1,1",
        "frac_items,frac_requests / 0,0 / 0.5,0.05 / 0.8,0.2 / 1,1",
        "frac_items,frac_requests / 1,1 / 0.8,0.2 / 0.5,0.05 / 0,0",
        "% picks,% SKUs / 80,20 / 95,50 / 100,100",
        "% SKUs,% picks / 20,80 / 50,95",
        "cum_items,cum_picks / 200,8000 / 500,9500 / 1000,10000",
        "SKUs,Picks / Top 200,8000 / Top 500,9500 / All 1000,10000",
        "cut,picks / Top 20%,8000 / Top 50%,9500 / Total,10000",
        "rank from,rank to,picks / 1,200,8000 / 201,500,1500 / 501,1000,500",
        "class,cum items,cum picks / A,200,8000 / B,500,9500 / Total,1000,10000",
        "class,items,cumulative % of picks / A,200,80 / B,300,95 / C,250,97.5 / D,250,100",
        "items,picks / 20,80 / 50,95 / 100,100",
        "percentile,share of picks / 20,80 / 50,95 / 100,100",
        "top,share / Top 20%,80% / Top 50%,95% / Top 100%,100%",
        "x,picks / 0,0 / 0.2,0.8 / 0.5,0.95 / 1,1",
    ],
)
def test_a_plain_summary_is_read_with_no_question(curve_of, content):
    curve = curve_of(content)
    assert isinstance(curve, Summary)
    assert is_abc(curve)


@pytest.mark.parametrize(
    "content",
    [
        table("tenth,members,picks", range(1, 11), [91] * 10, TENTHS),
        table("decile,picks", range(1, 11), TENTHS),
        table("decile,picks", range(10), TENTHS),
        table("decile,picks", [*range(1, 11), ""], [*TENTHS, 10000]),
        table("decile,% of picks", [f"D{n}" for n in range(1, 11)], np.array(TENTHS) / 100),
        table("decile,cum_share", range(1, 11), np.cumsum(TENTHS) / 10000),
        table("decile,cum_share", range(11), np.cumsum([0, *TENTHS[::-1]]) / 10000),
        table("rank,cum_picks", range(1, 11), np.cumsum(TENTHS)),
    ],
)
def test_tenths_are_of_equal_size(curve_of, content):
    assert curve_of(content)(SLOTS) == pytest.approx(Empirical(TENTHS)(SLOTS), abs=1e-12)


def test_a_long_table_of_running_totals_is_read_whole(curve_of):
    slots = np.linspace(0, 1, 5001)
    curve = curve_of(table("share_of_items,share_of_picks", slots, slots**0.25))
    assert curve.demand.size == 5000
    assert curve(slots) == pytest.approx(slots**0.25, abs=1e-12)


@pytest.mark.parametrize(
    ("content", "answer"),
    [
        ("items,picks / 200,8000 / 300,1500 / 500,500", "--slots 'items' --demand 'picks'"),
        (
            "name,item_count,picks / x,200,8000 / y,300,1500 / z,500,500",
            "--slots 'item_count' --demand 'picks'",
        ),
        ("class,sku,picks / A,200,8000 / B,300,1500 / C,500,500", "--slots 'sku' --demand 'picks'"),
        ("foo,bar,picks / x,200,8000 / y,300,1500 / z,500,500", "--slots 'bar' --demand 'picks'"),
        ("foo,bar,baz / A,200,8000 / B,300,1500 / C,500,500", "--slots 'bar' --demand 'baz'"),
        ("A,200,8000 / B,300,1500 / C,500,500", "--slots 2 --demand 3"),
        ("code,n,picks / A,200,8000 / B,300,1500 / C,500,500", "--slots 'n' --demand 'picks'"),
        ("abc,sku_id,qty / A,200,8000 / B,300,1500 / C,500,500", "--slots 'sku_id' --demand 'qty'"),
        (
            "Class,Frequency,Demand / A,200,8000 / B,300,1500 / C,500,500",
            "--slots 'Frequency' --demand 'Demand'",
        ),
        (
            "class,items,% items,cum % picks / A,200,20,80 / B,300,30,95 / C,500,50,100",
            "--slots 'items' --demand 'cum % picks'",
        ),
        (
            "Row Labels,Count of SKU,Picks / A,200,8000 / X,50,2000 / Y,150,6000 / B,800,2000 / "
            "X,300,1500 / Y,500,500",
            "--slots 'Count of SKU' --demand 'Picks'",
        ),
        (
            "Picks per SKU,SKUs / 1,500 / 5,300 / 40,200",
            "--slots 'SKUs' --demand 'Picks per SKU' --per-item",
        ),
        (
            "Class,Items,Picks / A,200,8000 / B,300,1500 / C,100,100 / C,400,400",
            "--slots 'Items' --demand 'Picks'",
        ),
        (
            "Row Labels,Count of Picks,Sum of Picks / A,200,8000 / B,300,1500 / C,500,500",
            "--slots 'Count of Picks' --demand 'Sum of Picks'",
        ),
        (
            "Class,Count,Picks,New items / A,200,8000,9 / B,300,1500,4 / C,500,500,7",
            "--slots 'Count' --demand 'Picks'",
        ),
        (
            "Level,SKUs per level,Picks / Gold,200,8000 / Silver,300,1500 / Bronze,500,500",
            "--slots 'SKUs per level' --demand 'Picks'",
        ),
        (
            "Class,Items,Cum picks / C,500,10000 / B,300,9500 / A,200,8000",
            "--slots 'Items' --demand 'Cum picks'",
        ),
        ("p,q / 20,80 / 30,15 / 50,5", "--slots 'p' --demand 'q'"),
        ("p,L / 0,0 / .5,.05 / .8,.2 / 1,1", "--slots 'p' --demand 'L' --cumulative"),
        (
            "class,items,picks / A,200,8000 / A+B,500,9500 / A+B+C,1000,10000",
            "--slots 'items' --demand 'picks' --cumulative",
        ),
        (
            "class,items,cum % of picks / A,200,80 / B,300,95 / C,500,100",
            "--slots 'items' --demand 'cum % of picks'",
        ),
        (
            "class,items,picks,lines / A,200,8000,10 / B,300,1500,90 / C,500,500,5",
            "--slots 'items' --demand 'picks'",
        ),
        (
            "class,items,mean picks / A,200,40 / B,300,5 / C,500,1",
            "--slots 'items' --demand 'mean picks' --per-item",
        ),
        (
            "picks,number of items / 1,500 / 5,300 / 40,200",
            "--slots 'number of items' --demand 'picks' --per-item",
        ),
    ],
)
def test_where_it_could_be_either_the_right_answer_is_offered(choices, curve_of, content, answer):
    assert answer in choices(content)
    assert is_abc(curve_of(content, **keywords(answer)))


def test_items_are_offered_too_and_then_read_as_such(choices, curve_of):
    content = "foo,bar,picks / x,200,8000 / y,300,1500 / z,500,500"
    assert "each row is an item" in choices(content)["--item 'foo'"]
    assert curve_of(content, item="foo").slots.tolist() == [1, 1, 1]


@pytest.mark.parametrize(
    ("content", "options", "reason"),
    [
        ("class,items / A,200 / B,300 / C,500", {}, "no column of numbers has their demand"),
        ("class,count / A,200 / B,300 / C,500", {}, "no column of numbers has their demand"),
        ("zone,articles,share / x,200,.2 / y,300,.3 / z,500,.5", {}, "has their demand"),
        ("class,SKUs,stock value / A,200,9 / B,300,5 / C,500,1", {}, "has their demand"),
        ("class,picks / A,8000 / B,1500 / C,500", {}, "no column counts their items"),
        (",A,B,C / % of items,20,30,50 / % of picks,80,15,5", {}, "transpose the table"),
        ("class,items,picks / A,200,8000 / B,0,1500 / C,500,500", {}, "row 3: it has demand, but"),
        ("class,items,picks / A,200,8000 / B,,1500 / C,500,500", {}, "row 3: it has demand, but"),
        ("class,items,picks / A,200,8000 / B,300,-15 / C,500,500", {}, "row 3: a class has a neg"),
        ("class,items,picks / A,200,8000 / B,300,many / C,500,500", {}, "'many' in 'picks' is not"),
        ("class,items,picks / A,200,0 / B,300,0 / C,500,0", {}, "there is no demand"),
        ("class,% items,% picks / A,20,80 / B,70,45 / C,50,5", {}, "add up to 140%"),
        ("top_n,cum % picks / 10,30 / 50,55 / 200,80", {}, "come to only 80.0%"),
        ("top_n,cum picks,cum % / 10,300,30 / 50,550,55 / 200,800,80", {}, "come to only 80.0%"),
        ("class,items,picks / A,200,8000 / B,300,1500", {"cumulative": True}, "'picks' falls"),
        ("decile,picks / 1,5200 / 2,1750 / 3,1010", {}, "come to only 30.0%"),
        ("range,picks / 0-5%,50 / 5-15%,20 / 15-50%,10", {}, "come to only 50.0%"),
        ("group,share / Top 1%,20 / Top 10%,62 / Bottom 50%,5", {}, "take in others"),
        ("SKUs,picks / Top 10,20 / Top 50,62 / Total,100", {}, "number of items is unknown"),
        ("class,items,picks / A,200 (20%),80 / B,800 (80%),20", {}, "one plain number"),
        ("class,metric,value / A,items,2 / A,picks,8 / B,items,8 / B,picks,2", {}, "transpose"),
        ("Picks a year,Total picks / 41-500,8000 / 6-40,1500 / 0-5,500", {}, "no column counts"),
        ("Rank,Picks / 1-100,6000 / 101-500,3000 / 501+,1000", {}, "no column counts"),
        ("No.,Picks,Class / 1,60,A / 2,30,B / 3,6,C / 4,4,C", {}, "--item 'No.'"),
        ("sku,note / a,b / c,d", {"cumulative": True}, "a summary needs a column of numbers"),
    ],
)
def test_what_is_no_summary_of_demand_is_refused(refusal, content, options, reason):
    assert reason in refusal(content, **options)


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("class,items,revenue / A,200,8000 / B,300,1500 / C,500,500", "it is money"),
        ("class,items,sales_eur,sales_pct / A,200,800,80 / B,300,150,15 / C,500,50,5", "is money"),
        ("class,items,revenue,cycle counts / A,200,80,12 / B,300,15,4 / C,500,5,1", "is money"),
        ("class,items,revenue,fill rate / A,200,80,98 / B,300,15,95 / C,500,5,90", "is money"),
        ("class,items,picks / A,200,8000 / B,300,1500 / ,500,500", "row 4, which has no label"),
        ("class,items,orders / A,200,8000 / B,300,1500 / C,500,500 / Site,1000,8600", "--keep 5"),
        ("class,items,Menge kumuliert / A,200,8000 / B,300,1500 / C,500,500", "--cumulative"),
        ("top_n,cum_picks / 200,8000 / 500,9500 / 1000,10000", "add a row for all items"),
        ("class,items,picks / A,200,8000 / B,300,1500 / C,500,500 / Total,900,9000", "is less"),
        ("class,% items,% picks / A,20,80 / B,30,15", "added a class for the last 50.0% of items"),
        ("class,items,picks / A,200,8000 / B,300,1500 / C,500,500 / Total,1200,10100", "is more"),
    ],
)
def test_weak_signs_get_a_warning(curve_of, content, warning):
    assert is_abc(curve_of(content, warns=warning))


def test_rising_counts_that_were_named_as_classes_get_a_warning(curve_of):
    content = "items,picks / 200,8000 / 500,9500 / 1000,10000"
    assert not is_abc(curve_of(content, warns="--cumulative", slots="items", demand="picks"))


def test_where_chooses_one_of_several_summaries(curve_of):
    content = (
        "year,class,items,picks / 2025,A,100,900 / 2025,B,100,90 / 2025,C,700,9 / "
        "2026,A,200,8000 / 2026,B,300,1500 / 2026,C,500,500"
    )
    curve_of(content, warns="--where 'year=2025' or --where 'year=2026'")
    assert is_abc(curve_of(content, where="year=2026"))


def test_running_totals_of_no_ranking_are_ranked_anew(curve_of):
    content = "% items,% picks / 30,15 / 50,95 / 100,100"
    assert is_abc(curve_of(content, warns="follow no ranking"))


def test_only_slots_are_a_stock(curve_of):
    assert curve_of("class,items,picks / A,20,80 / B,80,20").slots_assumed
    both = curve_of("class,items,slots,picks / A,5,200,8000 / B,50,300,1500 / C,900,500,500")
    assert is_abc(both)
    assert not both.slots_assumed


def test_groups_without_counts_get_a_warning_that_the_item_settles(read):
    content = "category,picks / bolts,80 / nuts,15 / pins,5"
    assert read(content, warns="no column counts their items") == read(content, item="category")


@pytest.mark.parametrize(
    "content",
    [
        "sku,picks,cum % items,cum % picks,class / 11,60,33,60,A / 12,30,67,90,B / 13,10,100,100,B",
        "sku,class,picks / 1001,A,60 / 1002,B,30 / 1003,C,10",
        "sku,class,picks / K-1,A,60 / K-2,B,30 / K-3,C,10",
        "item,picks / 17,60 / 204,30 / 388,10",
        "items,picks / 1001,60 / 1002,30 / 1003,10",
        "Item no.,picks / 17,60 / 204,30 / 388,10",
        "product,items sold / bolt,60 / nut,30 / pin,10",
        "name,item_count / bolt,60 / nut,30 / pin,10",
        "name,category,picks / bolt,metal,60 / nut,metal,30 / pin,wood,10",
        "name,picks,price / A,60,1 / B,30,5 / C,10,9",
        "foo,picks,price / bolt,60,1 / nut,30,5 / pin,10,9",
        "foo,picks,share,cum share / bolt,60,.6,.6 / nut,30,.3,.9 / pin,10,.1,1",
        "rank,name,picks / 1,bolt,60 / 2,nut,30 / 3,pin,10",
        "sku,class,slots,picks / K-1,A,2,60 / K-2,B,1,30 / K-3,C,1,10",
        "Material,Material Group,Qty / 100234,ROH,60 / 100567,HALB,30 / 200111,FERT,10",
        "Artikel,Zugriffe / 4711,60 / 815,30 / 12345,10",
        "Items,Demand / 101,60 / 102,30 / 103,10",
        "SKU,Zone,Picks,Items in stock count / P1,N,60,4 / P2,S,30,9 / P3,W,10,2",
        "SKU,Class,Picks,Number of slots / P1,A,60,4 / P2,B,30,2 / P3,C,10,1",
        "Name,Picks,Percentile / bolt,60,99 / nut,30,60 / pin,10,20",
        "Item,Class,Picks / Paper products,A,60 / Sales pad,B,30 / Tape,C,10",
        "SKU,Velocity,Picks,Item count / P1,4.5,60,40 / P2,1.2,30,300 / P3,0.3,10,25",
        "SKU,Class,Picks,Items per case / P1,A,60,6 / P2,B,30,24 / P3,C,10,12",
        "name,slots,picks / A,4,60 / B,2,30 / C,1,10",
        "foo,picks,cum % items,cum % picks / bolt,60,33,60 / nut,30,67,90 / pin,10,100,100",
        "foo,slots,picks / bolt,1,60 / nut,2,30 / pin,3,10",
    ],
)
def test_a_list_of_items_stays_one(curve_of, content):
    curve = curve_of(content)
    assert not isinstance(curve, Summary)
    assert curve.demand.tolist() == [60, 30, 10]


def test_running_totals_beside_items_are_asked_about(choices, curve_of):
    content = "sku,cum_pct / K-1,60 / K-2,90 / K-3,100"
    assert list(choices(content, demand="cum_pct")) == ["--cumulative", "--item 'sku'"]
    assert curve_of(content, demand="cum_pct", cumulative=True).demand.tolist() == [60, 30, 10]
    year_to_date = "sku,Menge kumuliert / K-1,60 / K-2,30 / K-3,10"
    assert curve_of(year_to_date, demand="Menge kumuliert").demand.tolist() == [60, 30, 10]


def test_a_class_that_is_half_of_all_is_no_total(curve_of):
    curve = curve_of("class,items,picks / A,500,5000 / B,300,3500 / C,200,1500")
    assert curve.items == ["A", "B", "C"]


@pytest.mark.parametrize("heading", ["picks", "picks per item"])
@pytest.mark.parametrize(
    ("labels", "items", "picks"),
    [
        (["A", "B", "Unclassified"], [200, 300, 500], [8000, 1500, 500]),
        (["Fast", "Slow", "Non-moving"], [200, 300, 500], [8000, 1500, 0]),
        (["A", "B", "C", "New"], [213, 310, 480, 1001], [8120, 1490, 505, 20]),
        (["S", "A", "B", "C"], [50, 150, 300, 500], [5000, 3000, 1500, 500]),
    ],
)
def test_a_sum_in_one_column_makes_no_total(curve_of, heading, labels, items, picks):
    curve = curve_of(table(f"class,items,{heading}", labels, items, picks))
    assert sorted(curve.items) == sorted(labels)


@pytest.mark.parametrize("rows", [6, 200])
@pytest.mark.parametrize(
    "header",
    [
        "Artikel,ABC,Zugriffe",
        "Artikel,Warengruppe,Menge",
        "items,class,picks",
        "ean,abc,picks",
        "Products,Category,Qty",
    ],
)
def test_numeric_codes_beside_their_class_are_no_counts(curve_of, header, rows):
    codes = np.random.default_rng(1).choice(99_000, rows, replace=False) + 100
    demand = 5000 // np.arange(2, rows + 2)
    classes = ["ABC"[3 * n // rows] for n in range(rows)]
    curve = curve_of(table(header, codes, classes, demand))
    assert (curve.demand.tolist(), curve.slots.max()) == (demand.tolist(), 1)


@pytest.mark.parametrize("header", ["id,demand", "rank,frequency", "id,picks first half"])
def test_small_numbers_in_order_are_no_running_totals(curve_of, header):
    demand = 1 / np.arange(1, 101)
    assert curve_of(table(header, range(1, 101), demand), demand=2).demand == pytest.approx(demand)


def test_the_columns_are_judged_by_the_rows_that_where_leaves(curve_of):
    running = (
        "Year,Class,Cum items,Cum picks / 2025,A,100,700 / 2025,B,900,1000 / "
        "2026,A,200,8000 / 2026,B,500,9500 / 2026,C,1000,10000"
    )
    assert is_abc(curve_of(running, where="Year=2026"))
    sites = "Site,Class,Items,Picks / N,A,200,8000 / N,B,300,1500 / N,C,500,500 / S,A,10,90"
    assert is_abc(curve_of(sites, where="site=n"))


def test_where_finds_the_outer_label_of_a_pivot_table(curve_of):
    classes = "Site,Class,Items,Picks / N,A,200,8000 / ,B,300,1500 / ,C,500,500 / S,A,1,9 / ,B,2,1"
    assert is_abc(curve_of(classes, where="Site=N", fill_down=True))
    items = "Site,SKU,Picks / N,P1,60 / ,P2,30 / ,P3,10 / S,P1,9 / ,P2,2"
    assert curve_of(items, where="Site=N", fill_down=True).demand.tolist() == [60, 30, 10]
    curve_of(items, where="Site=N", warns="give --fill-down")


def test_a_note_on_some_rows_is_not_filled_down(curve_of):
    content = "SKU,Picks,Status / P0,9,Gone / P1,60, / P2,30,Blocked / P3,10,"
    for fill_down in False, True:
        curve = curve_of(content, where="Status!=Gone", fill_down=fill_down)
        assert curve.demand.tolist() == [60, 30, 10]


def test_a_class_that_where_takes_out_is_not_added_again(curve_of):
    content = "Class,% items,% picks / A,16,80 / B,24,15 / C,40,5 / D,20,0"
    assert is_abc(curve_of(content, where="Class!=D"))


def test_a_blank_demand_gets_a_warning(curve_of):
    curve_of("class,items,picks / A,200,8000 / B,300, / C,500,500", warns="blank demand in row 3")


def test_a_long_pareto_list_is_not_weighed_by_its_rounded_shares(curve_of):
    ranks = np.arange(1, 2001)
    demand = 20000 // ranks
    shares = (ranks / 20).round(1), (100 * demand.cumsum() / demand.sum()).round(1)
    curve = curve_of(table("Rank,Picks,Cum % items,Cum % picks", ranks, demand, *shares))
    assert (curve.demand.tolist(), curve.slots.max()) == (demand.tolist(), 1)
