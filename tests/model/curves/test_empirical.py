from collections import Counter

import pandas as pd
import pytest

from cranecycle import (
    Empirical,
)


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: Empirical([]), "one number per item"),
        (lambda: Empirical([0, 0]), "not all of them zero"),
        (lambda: Empirical([3, -1]), "demand is -1"),
        (lambda: Empirical([3, 1], [1]), "2 demands and 1 slot"),
        (lambda: Empirical([3, 1], [1, 0]), "item 2 takes 0 slots"),
    ],
)
def test_bad_input(attempt, reason):
    with pytest.raises(ValueError, match=reason):
        attempt()


def test_equally_busy_items_keep_their_order_and_share_a_segment():
    curve = Empirical([2, 8, 4, 2], [1, 1, 2, 1])
    assert curve.ranking.tolist() == [1, 0, 2, 3]
    assert curve.slot_corners.tolist() == [0, 0.2, 1]


DEMAND, SLOTS = {"A": 10, "B": 60, "C": 30}, {"C": 3, "A": 1, "B": 2}


@pytest.mark.parametrize("demand", [dict, Counter, pd.Series])
@pytest.mark.parametrize("slots", [dict, Counter, pd.Series])
def test_labels_name_the_items_and_pair_them(demand, slots):
    curve = Empirical(demand(DEMAND), slots(SLOTS))
    assert curve.items == ["A", "B", "C"]
    assert (curve.demand.tolist(), curve.slots.tolist()) == ([10, 60, 30], [1, 2, 3])


@pytest.mark.parametrize("demand", [list, pd.Series])
@pytest.mark.parametrize("slots", [dict, pd.Series])
def test_slots_may_be_labelled_by_the_given_names(demand, slots):
    curve = Empirical(demand([10, 60, 30]), slots(SLOTS), items=list(DEMAND))
    assert curve.slots.tolist() == [1, 2, 3]


def test_columns_of_a_table_stay_together_if_one_is_sorted():
    table = pd.DataFrame({"sku": list("ABC"), "picks": [10, 60, 30], "slots": [1, 2, 3]})
    curve = Empirical(table.picks.sort_values(), table.slots, items=table.sku)
    assert (curve.items, curve.slots.tolist()) == (["A", "C", "B"], [1, 3, 2])


@pytest.mark.parametrize(
    ("demand", "slots"),
    [
        (pd.Series(DEMAND), [1, 2, 3]),
        (pd.Series(DEMAND), pd.Series([1, 2, 3])),
        ([10, 60, 30], pd.Series([1, 2, 3], list("CAB"))),
        (pd.Series([10, 60, 30], list("AAB")), pd.Series([1, 2, 3], list("AAB"))),
    ],
)
def test_position_pairs_where_labels_say_nothing_else(demand, slots):
    assert Empirical(demand, slots).slots.tolist() == [1, 2, 3]


def test_an_item_that_was_never_counted_keeps_its_slots():
    curve = Empirical(Counter("BAB"), SLOTS)
    assert (curve.demand.tolist(), curve.slots.tolist()) == ([2, 1, 0], [2, 1, 3])


@pytest.mark.parametrize(
    ("demand", "slots", "reason"),
    [
        (DEMAND, {"A": 1, "B": 2}, "only one side has 'C'"),
        (DEMAND, SLOTS | {"D": 1}, "only one side has 'D'"),
        (pd.Series([1, 2], [0, 2]), pd.Series([1, 2]), "only one side has 1"),
        (pd.Series([1, 2], list("AB")), pd.Series([1, 2], list("ab")), "only one side has 'A'"),
        ([10, 60, 30], SLOTS, "plain lists"),
        (pd.Series([1, 2, 3], list("AAB")), pd.Series([1, 2, 3], list("ABA")), "label repeats"),
    ],
)
def test_labels_that_do_not_pair_are_refused(demand, slots, reason):
    with pytest.raises(ValueError, match=reason):
        Empirical(demand, slots)
