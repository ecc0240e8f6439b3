"""Whole files against cycle times that were computed independently."""

import logging
from pathlib import Path

import pytest

from cranecycle import cycle_times
from cranecycle.errors import InputWarning
from cranecycle.readers.demand.reader import read_demand

CLEAN = (0.8035521115, 1.1327045042)
WEPA = Path(__file__).parents[3] / "data/wepa/demand.csv"


def times(curve):
    result = cycle_times(curve)
    return result.single, result.dual


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("clean.csv", CLEAN),
        ("german_export.csv", CLEAN),
        ("excel_unicode.txt", CLEAN),
        ("months_as_columns.csv", CLEAN),
        ("workbook_with_summary.xlsx", CLEAN),
        ("with_slots.csv", (1.0439001323, 1.4621799828)),
        ("order_lines.csv", (0.8470182970, 1.1939753831)),
    ],
)
def test_sample(samples, name, expected):
    assert times(read_demand(samples / name)) == pytest.approx(expected, abs=1e-9)


def test_a_blank_is_zero_and_a_return_is_left_out(samples):
    with pytest.warns(InputWarning, match=r"1 negative return \(row 12\)"):
        curve = read_demand(samples / "blank_and_return.csv")
    assert times(curve) == pytest.approx(CLEAN, abs=1e-9)


def test_two_candidates_are_listed_and_an_option_settles_it(samples, refusal):
    path = samples / "ambiguous.csv"
    assert "'north' or 'south'; name one with --demand" in refusal(path)
    assert times(read_demand(path, demand="north")) == pytest.approx(CLEAN, abs=1e-9)


@pytest.mark.parametrize(
    ("slots", "busiest_30", "expected"),
    [(None, 0.789, (0.7502501, 1.0656788)), ("peak_stock", 0.507, (1.0815465, 1.5034042))],
)
def test_wepa(slots, busiest_30, expected):
    curve = read_demand(WEPA, slots=slots)
    assert (len(curve.items), curve.demand.sum()) == (122, 206_572)
    assert curve.slots_assumed == (slots is None)
    assert curve(0.3) == pytest.approx(busiest_30, abs=5e-4)
    assert times(curve) == pytest.approx(expected, abs=5e-8)


def test_the_note_is_logged_and_nothing_is_printed(samples, caplog, capfd):
    with caplog.at_level(logging.INFO, "cranecycle"):
        curve = read_demand(samples / "german_export.csv")
    assert curve.note == (
        "Read 10 items from 10 rows of german_export.csv (Windows-1252, semicolons); "
        "item is 'Artikelnummer'; demand is 'Menge'; one request is one unit of it, 12,500 in all; "
        "busiest: 'P-101' (40.0%), 'P-102' (25.0%) and 'P-103' (12.0%); "
        "one slot per item was assumed; left out 1 total (row 14)."
    )
    assert caplog.messages == [curve.note]
    assert capfd.readouterr() == ("", "")


def test_items_come_in_the_order_of_their_first_rows(samples):
    assert read_demand(samples / "order_lines.csv").items[:3] == ["P-101", "P-102", "P-103"]
