import warnings
from decimal import Decimal

import mpmath as mp
import numpy as np
import pandas as pd
import pytest

from cranecycle import Exponential, PowerLaw
from cranecycle.model import pareto
from cranecycle.model.pareto import Pareto, fit_lambda

from independent import printed_cumulative


@pytest.mark.parametrize(
    "case", ["99.9/0.1", "85/20", "30.000001/30", "99.999999/50", "2/1", "80/0.00001"]
)
def test_the_fit_is_the_first_float_past_the_true_root(case):
    lam = Exponential.from_pareto(case).lam
    with mp.workdps(60):
        requests, items = (mp.mpf(part) / 100 for part in case.split("/"))
        low, high = (printed_cumulative(x, mp.sqrt(items)) for x in (np.nextafter(lam, 0), lam))
        assert low < requests < high


@pytest.mark.parametrize(
    ("case", "reason"),
    [
        ("20/80", "did you mean 80/20"),
        ("100/30", "below 100"),
        ("80/0", "above 0"),
        ("80-30", "a slash"),
        (0.8, "a slash"),
    ],
)
def test_bad_pareto_cases(case, reason):
    with pytest.raises(ValueError, match=reason):
        Exponential.from_pareto(case)


def test_arrays_keep_their_shape():
    assert fit_lambda([[0.8], [0.9]], [0.2, 0.3]).shape == (2, 2)


def test_a_case_on_the_diagonal_is_exactly_random_storage():
    assert Exponential.from_pareto("30/30").lam == 0


def test_the_point_of_a_case_is_slots_then_requests():
    assert Pareto.parse("80/30").point == (0.3, 0.8)


def test_an_array_gets_the_very_floats_of_the_bisection():
    rng = np.random.default_rng(1)
    items = np.append(rng.uniform(0.01, 0.99, 60), 10 ** rng.uniform(-12, 0, 60))
    ends = 10 ** rng.uniform(-9, 0, 40)
    part = rng.permutation(np.concatenate([rng.random(80), ends[:20], 1 - ends[20:]]))
    requests = np.append(items + part * (1 - items), [0.3, 0.6, 0.7, 0.8, 0.9])
    items = np.append(items, [0.3] * 5)
    cases = zip(requests, items, strict=True)
    expected = [Pareto(*(100 * Decimal(str(share)) for share in case)).fit() for case in cases]
    assert fit_lambda(requests, items).tolist() == expected


def test_ordinary_cases_need_no_bisection(monkeypatch):
    monkeypatch.delattr(pareto, "_solve")
    fitted = fit_lambda(np.linspace(0.41, 0.999, 50)[:, None], np.linspace(0.001, 0.4, 20))
    assert (np.diff(fitted, axis=0) > 0).all()


@pytest.mark.parametrize(
    ("requests", "items", "reason"),
    [(0.2, 0.8, "mean 80/20"), (1, 0.3, "below 100"), (0.8, 0, "above 0"), (0.8, 1e-20, "1e.09")],
)
def test_one_bad_case_in_an_array_is_refused(requests, items, reason):
    with pytest.raises(ValueError, match=reason):
        fit_lambda([0.8, requests], [0.3, items])


def test_two_series_of_shares_are_paired_by_index():
    fitted = fit_lambda(pd.Series({"a": 0.8, "b": 0.6}), pd.Series({"b": 0.3, "a": 0.2}))
    assert fitted.tolist() == fit_lambda([0.8, 0.6], [0.2, 0.3]).tolist()


@pytest.mark.parametrize("case", ["0.8%/0.2%", "99.9/0.1", "2/1"])
@pytest.mark.parametrize("law", [Exponential, PowerLaw])
def test_plain_percentages_are_not_warned_of(law, case):
    items, requests = Pareto.parse(case).point
    with warnings.catch_warnings(action="error"):
        assert law.from_pareto(case)(items) == pytest.approx(requests)
