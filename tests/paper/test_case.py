import warnings

import pytest

from cranecycle import InputWarning
from cranecycle.paper.case import TurnoverCase
from cranecycle.readers.case_curves import turnover_of


@pytest.mark.parametrize(
    ("case", "row"),
    [
        ("random", "Random"),
        ("80.0/30", "80/30"),
        ({"pareto": "80/30", "name": "Ours"}, "80/30"),
        ({"pareto": "80/30", "classes": 3}, None),
        ({"pareto": "80/30", "shape": 0.5}, None),
        ({"power": "80/30"}, None),
    ],
)
def test_only_full_turnover_on_the_square_is_a_row_of_the_printed_table(case, row):
    assert TurnoverCase.checked(case).paper_row == row


@pytest.mark.parametrize("key", ["pareto", "power"])
def test_shares_of_one_are_warned_of_once_when_the_curve_is_made(key):
    with warnings.catch_warnings(record=True, action="always") as caught:
        case = TurnoverCase.checked({key: "0.8/0.2", "classes": 2})
        assert not caught
        turnover_of(case)
    (doubt,) = caught
    assert doubt.category is InputWarning
    assert str(doubt.message).endswith("write 80/20")
