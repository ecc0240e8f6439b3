from datetime import UTC, date, datetime, timedelta, timezone
from decimal import Decimal
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl
import pytest

from cranecycle import InputError, Movements, read_movements
from cranecycle.warehouse.stock import columns

from building import ROOT


def test_rows_are_sorted_by_time_and_ties_stay_as_listed():
    log = Movements("ABAB", [9, 5, 5, 5], [-2, 3, 2, -3], opening={})
    assert [log.names[item] for item in log.item] == list("BABA")
    assert (log.change.tolist(), log.seconds.tolist()) == ([3, 2, -3, -2], [0, 0, 0, 4])
    assert (log.peak, log.loads, log.duration) == (5, 10, 4)


def test_the_least_opening_stock_is_assumed_and_said():
    log = Movements("AAABB", range(5), [1, -4, 2, 5, -1], note="Read from a file.")
    assert log.opening.tolist() == [3, 0]
    assert log.note.startswith("Read from a file. 13 movements of 2 items")
    assert "3 loads, assumed" in log.note
    assert "assumed" not in Movements("A", [0], [1], opening={}).note


def test_a_retrieval_of_what_is_not_there_names_its_row():
    columns = "BAAA", [7, 3, 2, 1], [-1, -3, 0, 1], {"A": 1}
    with pytest.raises(InputError, match="row 2 takes 3 loads of item 'A', which has 2 in stock"):
        Movements(*columns)
    with pytest.raises(InputError, match="row 12 takes"):
        Movements(*columns, rows=[10, 12, 13, 17])


DAYS = [datetime(2024, 3, 31), datetime(2024, 3, 30)]


@pytest.mark.parametrize(
    ("times", "hours"),
    [
        (DAYS, 24),
        ([day.date() for day in DAYS], 24),
        ([datetime(2024, 3, 31, 6), date(2024, 3, 30)], 30),
        (np.array(DAYS, "M8[ns]"), 24),
        (list(np.array(DAYS, "M8[D]")), 24),
        (pl.Series(DAYS), 24),
        (pl.Series(DAYS).dt.date(), 24),
        (pl.Series(DAYS).dt.replace_time_zone("Europe/Berlin"), 24),
        ([day.replace(hour=12, tzinfo=ZoneInfo("Europe/Berlin")) for day in DAYS], 23),
        ([timedelta(hours=2), timedelta(0)], 2),
        (np.array([2, 0], "m8[h]"), 2),
        ([Decimal(1800), np.int8(0)], 0.5),
    ],
)
def test_kinds_of_time(times, hours):
    log = Movements(["A", "A"], times, [-1, 1], opening={})
    assert log.seconds.tolist() == [0, 3600 * hours]


def test_an_opening_stock_may_spell_numbers_as_text_and_hold_items_that_never_move():
    log = Movements(np.array([7, 8]), [0, 1], [-1, 0], {"7": 2, "idle": 5, "none": 0})
    assert (log.names, log.opening.tolist(), log.peak) == ((7, "idle"), [2, 5], 7)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([], [], []), "at least one row"),
        (("AB", [0], [1, 1]), r"lengths \[2, 1, 2\]"),
        ((5, 5, 5), "three lists"),
        (("AB", [0, np.nan], [1, 1]), "row 2 has the time nan"),
        (("AB", [0, "noon"], [1, 1]), "row 2 has the time 'noon'"),
        (("AB", [DAYS[0], None], [1, 1]), "row 2 has the time None"),
        (("AB", [DAYS[0], 5], [1, 1]), "row 2 has the time 5"),
        (("AB", np.array(["NaT", "2024"], "M8[D]"), [1, 1]), "row 1 has the time"),
        (("AB", [DAYS[0], DAYS[0].astimezone()], [1, 1]), "row 2 .* time zone"),
        (("AB", [0, 1], [1, 0.5]), "row 2 has the change 0.5; give whole loads"),
        (("AB", [0, 1], [True, False]), "row 1 has the change True"),
        (("AB", [0, 1], np.array(["in", "out"])), "row 1 has the change 'in'"),
        (("AB", [0, 1], [1, 10**30]), "row 2 has the change"),
        (("AB", [0, 1], [0, 0]), "every change is 0"),
        ((["A", None], [0, 1], [1, 1]), "row 2 has the item None"),
        ((np.array([1, np.nan]), [0, 1], [1, 1]), "row 2 has the item nan"),
        (("A", [0], [1], {"A": -1}), "opening stock of item 'A' is -1"),
        (("A", [0], [1], [4]), "give loads by item"),
        ([range(columns.MAX_ROWS + 1)] * 3, "over the limit of 20,000,000"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(InputError, match=message):
        Movements(*arguments)


def test_a_part_opens_with_the_stock_of_its_time():
    log = Movements("ABBAC", [10, 20, 30, 40, 50], [3, 1, -1, -2, 1])
    part = log.between(30, 40)
    assert (part.names, part.opening.tolist(), part.change.tolist()) == (("A",), [3], [-2])
    with pytest.raises(InputError, match="nothing moves"):
        log.between(1, 2)


def test_the_wepa_log_has_its_known_measures_and_the_shipped_demand(wepa):
    assert (wepa.loads, len(wepa.names), wepa.opening.sum()) == (411_830, 130, 13_942)
    assert (wepa.peak, wepa.item_peaks().sum()) == (19_271, 70_717)
    ours = set(zip(wepa.names, wepa.total(wepa.change < 0), wepa.item_peaks(), strict=True))
    assert len(ours & set(pl.read_csv(ROOT / "data/wepa/demand.csv").rows())) == 122
    assert (ROOT / "data/wepa/movements.parquet").stat().st_size < 10**6


MARCH = [datetime(2026, 3, day, 12) for day in (1, 2, 3, 4)]


@pytest.mark.parametrize("times", [MARCH[::-1], np.array(MARCH[::-1], "M8[s]")])
@pytest.mark.parametrize(
    "start", [MARCH[1], date(2026, 3, 2), np.datetime64("2026-03-02"), timedelta(days=1), 86_400]
)
def test_a_part_may_be_given_by_dates(times, start):
    part = Movements("DCBA", times, [4, 3, 2, 1]).between(start, MARCH[3])
    assert (part.change.tolist(), part.start) == ([2, 3], MARCH[1])
    assert part.between(MARCH[2]).change.tolist() == [3]


@pytest.mark.parametrize(
    ("times", "start", "message"),
    [
        (range(4), MARCH[1], "this log has no dates"),
        (MARCH, MARCH[1].replace(tzinfo=UTC), "have no time zone"),
        ([time.replace(tzinfo=UTC) for time in MARCH], MARCH[1], "have a time zone"),
        (MARCH, "2026-03-02", "is no time"),
    ],
)
def test_a_date_that_the_log_cannot_place(times, start, message):
    with pytest.raises(InputError, match=message):
        Movements("ABCD", times, [1] * 4).between(start)


@pytest.mark.parametrize(("suffix", "zone"), [("", None), ("+02:00", timezone(timedelta(hours=2)))])
def test_a_log_from_a_file_knows_its_dates(tmp_path, suffix, zone):
    lines = "".join(
        f"A,{time}{suffix},{n}\n" for time, n in zip(MARCH, [3, -1, 2, -4], strict=True)
    )
    (tmp_path / "log.csv").write_text(f"item,time,qty\n{lines}")
    log = read_movements(tmp_path / "log.csv")
    assert log.start == MARCH[0].replace(tzinfo=zone)
    assert log.between(MARCH[2].replace(tzinfo=zone)).change.tolist() == [2, -4]
