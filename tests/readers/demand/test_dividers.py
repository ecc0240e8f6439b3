"""What was not used is shown, with a warning if it changes the meaning of what was."""

import warnings
from functools import partial

import pytest

from cranecycle import InputError, InputWarning, read_demand, read_movements
from cranecycle.readers.demand.find_table.sample import mostly

READERS = [partial(read_demand, where="type=out"), read_movements]


def journal(heading, values):
    """Each of four items comes and goes once under each of the values."""
    moves = [(value, item) for value in values for item in "ABCD"]
    rows = [f"2026-03-01,{item},in,2,{value}" for value, item in moves]
    rows += [f"2026-03-02,{item},out,2,{value}" for value, item in moves]
    return "\n".join([f"date,sku,type,qty,{heading}", *rows])


def told(reader, *arguments, **options):
    with warnings.catch_warnings(record=True, action="always") as caught:
        found = reader(*arguments, **options)
    return found, " ".join(str(warning.message) for warning in caught)


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize(
    ("heading", "values", "said"),
    [
        ("Warehouse", ["Nord", "Sud"], "4 items over the sites"),
        ("Código de almacén", [f"WH-{n:02}" for n in range(61)], "and 55 more"),
        ("Werk", ["1000", "2000"], "--where 'Werk=1000'"),
        ("Location Code", ["BLUE", "RED"], "over the sites"),
        ("UoM", ["Cartons-24", "Units"], "4 items over the units"),
        ("x", ["pallet", "box"], "over the units"),
        ("Status", ["Done", "Cancelled by user"], "--where 'Status!=Cancelled by user'"),
        ("x", ["ok", "storniert"], "--where 'x!=storniert'"),
        ("IsCancelled", ["0", "1"], "--where 'IsCancelled!=1'"),
        ("Status", ["Done", '"Cancelled, refunded"'], "--where 'Status!=Cancelled*'"),
        ("Cancelled", ["", "X"], "--where 'Cancelled!=X'"),
    ],
)
def test_a_change_of_meaning_gets_a_warning(save, reader, heading, values, said):
    path = save(journal(heading, values))
    assert said in told(reader, path)[1]
    kinds = "type=in,out" if reader is read_movements else "type=out"
    assert not told(reader, path, where=[kinds, f"{heading}=*"])[1]


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("Picker", ["ann", "bob"]),
        ("Location", ["A-01", "B-02"]),
        ("Handling Unit", ["H1", "H2"]),
        ("Unit price", ["$1.50", "$2.00"]),
        ("UoM", ["PAL", "pal"]),
        ("Status", ["done", "packed"]),
        ("Category", ["Cancelleria", "Draft beer"]),
    ],
)
def test_other_columns_are_only_shown(save, reader, heading, values):
    found, said = told(reader, save(journal(heading, values)))
    rows = 8 if reader is read_movements else 4
    shown = f"{values[0]!r} {rows} and {values[1]!r} {rows}"
    assert ("not used", repr(heading), shown) in found.reading.lines
    assert shown in found.note
    assert not said


def test_items_each_with_a_site_and_a_unit_of_their_own(read):
    assert read("sku,Plant,Unit,qty / A,1000,kg,4 / A,1000,kg,1 / B,2000,pcs,3") == {"A": 5, "B": 3}


def test_units_do_not_matter_to_lines(save):
    assert not told(read_movements, save(journal("UoM", ["box", "pcs"])), count="lines")[1]


def test_a_cancelled_row_far_from_both_ends(read):
    ends = "".join(f"P-{n},done,1\n" for n in range(1500))
    read(f"sku,state,picks\n{ends}Q-1,cancelled,900\n{ends}", warns="1 row whose 'state'")


@pytest.mark.parametrize("site", ["Warehouse", "store"])
def test_the_site_that_is_chosen_applies_to_the_opening_stock(save, site):
    path = save(journal(site, ["Nord", "Sud"]))
    stock = save(f"sku,{site},stock / A,Nord,5 / A,Sud,70 / Z,Sud,9", "stock.csv")
    log, said = told(read_movements, path, stock, where=f"{site}=Nord")
    assert (log.opening.tolist(), said) == ([5, 0, 0, 0], "")
    with pytest.warns(InputWarning, match="stock of several sites"):
        read_movements(save(journal("Picker", ["ann"])), stock)


MOVES = "site,sku,type,qty,slots / n,A,in,9,1 / n,B,in,9,2 / n,A,out,4,1 / s,C,in,9,3 / s,C,out,1,3"


def test_items_that_where_removes_may_keep_their_slots(save, read, settle):
    where = ["type=out", "site=n"]
    assert read(MOVES, where=where, warns="removed 1 item ('B') altogether") == {"A": 4}
    assert settle(MOVES, "--keep-idle", where=where) == {"A": 4, "B": 0}
    assert read_demand(save(MOVES), where=where, keep_idle=True).slots.tolist() == [1, 2]


def test_items_that_are_named_are_counted_without_a_warning(save):
    curve, said = told(read_demand, save("sku,picks / A,5 / B,3 / C,1"), where="sku!=B,C")
    assert "removed 2 items ('B', 'C') altogether" in curve.note
    assert not said


def test_a_delivery_beside_a_retrieval_is_a_receipt(save):
    path = save("date,sku,type,qty / 2026-03-01,A,delivery,3 / 2026-03-02,A,retrieval,2")
    assert read_movements(path).change.tolist() == [3, -2]
    with pytest.raises(InputError, match="--where 'type=retrieval' for issues"):
        read_demand(path)


def test_a_store_is_a_site_to_a_journal_and_a_customer_to_orders(save):
    path = save(journal("Store", ["Leeds", "York"]))
    assert "over the sites" in told(read_movements, path)[1]
    assert not told(read_demand, path, where="type=out")[1]


def test_subtotals_are_no_items_that_where_removes(read):
    text = "Material,MvT,Qty / A1,261,2 / A1,261,3 / Material A1,,5 / B2,261,1 / * B2,,1"
    assert read(text, where="MvT=261", keep_idle=True) == {"A1": 5, "B2": 1}


def test_receipts_in_the_middle_of_a_wide_file(refusal):
    spare = ",".join(f"ZZ{n}X" for n in range(200))
    rows = (f"P-{n % 9},{'in' if 300 < n < 600 else 'out'},1{',' * 200}" for n in range(900))
    assert "tell receipts from issues" in refusal("\n".join([f"sku,type,qty,{spare}", *rows]))


def test_an_item_that_was_never_picked_has_no_date(read):
    text = "sku,last pick,picks / A1,2026-01-01,10 / A3,,0 / A5,2026-01-05,2"
    assert read(text, where="picks>0", keep_idle=True) == {"A1": 10, "A3": 0, "A5": 2}


def test_every_row_is_cancelled(read):
    read("sku,status,picks / A,cancelled,5 / B,cancelled,3", warns="counted 2 rows")


def test_a_time_of_few_values_is_used(save):
    log = read_movements(save("item,day,qty / A,1,2 / B,1,2 / A,2,-1 / B,2,-1 / A,2,-1"))
    assert "not used" not in log.note


def test_a_glance_is_not_misled_by_rows_that_take_turns():
    assert mostly(str.isdecimal, ["x", "1"] * 20)
