import pytest

from cranecycle import Empirical, InputError, InputWarning, Points, cycle_times


@pytest.mark.parametrize(
    "points",
    [
        ["80/20", "95/50"],
        ("95 / 50", "80%/20%"),
        "80/20, 95/50",
        "[80/20;95/50]",
        ["0/0", "80/20", "80.0/20", "95/50", "100/100"],
    ],
)
def test_points_are_their_classes_however_they_are_written(points):
    classes = cycle_times(Empirical([80, 15, 5], [20, 30, 50]))
    assert cycle_times(Points(points)).dual == pytest.approx(classes.dual, rel=1e-13)
    assert Points(points).texts == ["80/20", "95/50"]


def test_idle_items_and_points_on_one_line_are_rankings_too():
    assert Points(["70/20", "100/60"])(0.8) == 1
    assert Points(["10.1/3.3", "20.2/6.6", "30.3/9.9"])(0.05) == pytest.approx(0.101 * 5 / 3.3)


@pytest.mark.parametrize(
    ("points", "reason"),
    [
        ("68/12,23/27", "less than their share.*own shares.*cumulative ones are 68/12,91/39$"),
        ("68/12,23/27,9/61", "cumulative ones are 68/12,91/39$"),
        ("9/61,23/27,68/12", "cumulative ones are 68/12,91/39$"),
        ("50/10,30/20,19.9/70", "cumulative ones are 50/10,80/30$"),
        ("12/68,27/23", "items first, and the cumulative ones are 68/12,91/39$"),
        ("20/70,50/92", "requests come first, so did you mean 70/20,92/50"),
        ("0.7/0.2,0.92/0.5", "shares of one, so did you mean 70/20,92/50"),
        ("70/20,60/50", "from 70/20 to 60/50, more items get fewer requests"),
        ("40/20,92/40", "the 20% of items after 40/20 get 52% of requests, and so are busier"),
        ("70/20,75/20", "are for the same items"),
        ("70/20,120/50", "120/50 has more than 100%"),
        ("10/0,70/20", "requests go to no items"),
        ("70/20,99/100", "less than their share"),
        ("70/20,5", "'5' is not a pareto case"),
        ([(0.2, 0.7)], "is not a pareto case"),
        ([], "add a point"),
        (7, "no list of points"),
        (["80/30"] * 1001, "the limit is 1,000"),
    ],
)
def test_what_no_ranking_gives_is_refused_with_the_reason(points, reason):
    with pytest.raises(InputError, match=reason):
        Points(points)


def test_shares_of_one_that_are_a_ranking_in_percent_too_get_a_warning():
    with pytest.warns(InputWarning, match="write 50/10,90/20$"):
        Points("0.5/0.1,0.9/0.2")
