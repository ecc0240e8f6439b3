import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate

from cranecycle import Exponential, closed_form

from independent import printed, printed_cumulative

LAMBDAS = np.concatenate([np.geomspace(1e-12, 1e6, 145), np.linspace(1.5, 4, 51), [709, 710]])
lambdas = st.floats(0, 1e6) | st.floats(0, 20)
shares = st.floats(0, 1)


@pytest.mark.parametrize("name", list(printed(1)))
def test_agrees_with_the_printed_formula_in_high_precision(name):
    expected = [printed(lam)[name] for lam in LAMBDAS]
    np.testing.assert_allclose(getattr(closed_form, name)(LAMBDAS), expected, rtol=1e-13)


@pytest.mark.parametrize("time", [1e-9, 1e-4, 0.03, 0.5, 0.999])
def test_cumulative_agrees_with_equation_3(time):
    expected = [float(printed_cumulative(lam, time)) for lam in LAMBDAS]
    np.testing.assert_allclose(closed_form.cumulative(LAMBDAS, time), expected, rtol=1e-13)


@pytest.mark.parametrize("share", [1e-30, 1e-6, 0.3, 0.8, 1 - 1e-9])
def test_the_inverse_brackets_the_true_root(share):
    for lam, time in zip(LAMBDAS, closed_form.inverse_cumulative(LAMBDAS, share), strict=True):
        below, above = (printed_cumulative(lam, time * (1 + e)) for e in (-1e-13, 1e-13))
        assert below < share < above, lam


@pytest.mark.parametrize(
    ("case", "lam", "single", "single_saving", "dual", "dual_saving"),
    [
        ("30/30", 0, 4 / 3, 0, 9 / 5, 0),
        ("60/30", 2.89918763, 0.973084347, 27.018674, 1.38176950, 23.235028),
        ("70/30", 3.91187529, 0.848977746, 36.326669, 1.22262184, 32.076565),
        ("80/30", 5.13581129, 0.716161898, 46.287858, 1.04401814, 41.998992),
        ("90/30", 6.94888217, 0.562191835, 57.835612, 0.827465527, 54.029693),
    ],
)
def test_table_1(case, lam, single, single_saving, dual, dual_saving):
    fitted = Exponential.from_pareto(case).lam
    assert fitted == pytest.approx(lam, abs=5e-9)
    assert closed_form.single_command(fitted) == pytest.approx(single, abs=5e-10)
    assert closed_form.dual_command(fitted) == pytest.approx(dual, abs=5e-9)
    assert closed_form.single_saving(fitted) == pytest.approx(single_saving, abs=5e-7)
    assert closed_form.dual_saving(fitted) == pytest.approx(dual_saving, abs=5e-7)


@pytest.mark.parametrize(
    ("lam", "single", "dual"),
    [
        (1e-6, 1.3333332222222147, 1.7999998805555448),
        (0.001, 1.3332222148154322, 1.7998805449075885),
        (0.01, 1.3322214821002352, 1.7988044909234797),
        (1000, 0.004, 0.005916666666666666),
        (7.4621378176646, 0.527424636415619, 0.7773949732816033),
    ],
)
def test_where_the_printed_forms_fail_in_doubles(lam, single, dual):
    found = closed_form.single_command(lam), closed_form.dual_command(lam)
    np.testing.assert_allclose(found, [single, dual], rtol=1e-13)


@pytest.mark.parametrize("lam", [0, 1e-3, 5.1358, 40])
def test_the_density_integrates_to_one(lam):
    half, _ = integrate.dblquad(lambda y, x: closed_form.density(lam, x, y), 0, 1, 0, lambda x: x)
    assert 2 * half == pytest.approx(1, abs=1e-10)


@given(lambdas, lambdas)
def test_steeper_turnover_is_never_slower(one, other):
    flat, steep = closed_form.dual_command(sorted([one, other]))
    assert 0 < steep <= flat * (1 + 1e-14)


@given(lambdas)
def test_a_dual_command_takes_between_one_and_two_singles(lam):
    assert 1 < closed_form.dual_command(lam) / closed_form.single_command(lam) < 2


@given(lambdas, shares)
def test_the_inverse_undoes_the_cumulative(lam, share):
    back = closed_form.cumulative(lam, closed_form.inverse_cumulative(lam, share))
    assert back == pytest.approx(share, rel=1e-12, abs=1e-300)


def test_arrays_keep_their_shape():
    grid = np.arange(6.0).reshape(2, 3)
    assert closed_form.dual_command(grid)[1, 2] == closed_form.dual_command(5)
    assert closed_form.cumulative(grid, [0.1, 0.2, 0.3])[1, 0] == closed_form.cumulative(3, 0.1)
    assert closed_form.dual_command([]).shape == (0,)


@pytest.mark.parametrize("lam", [-1, np.nan, np.inf, "steep", [1, -2]])
def test_bad_lambdas(lam):
    with pytest.raises(ValueError, match="lambda"):
        closed_form.dual_command(lam)


def test_a_retired_name_is_still_there_and_no_other():
    names = {}
    exec("from cranecycle.closed_form import *", names)
    assert {"inverse_cumulative", "one_way_time", "dual_command"} <= set(names)
    with pytest.raises(AttributeError, match="class_single_command"):
        _ = closed_form.class_single_command


def test_the_density_falls_with_the_longer_axis_time():
    expected = printed(3)["normalisation"] * np.exp(-3 * 0.7)
    assert closed_form.density(3, [0.2, 0.7], [0.7, 0.2]) == pytest.approx([expected] * 2)


def test_a_long_array_gives_each_lambda_its_own_time():
    lam = np.random.default_rng(1).uniform(0, 9, 50_000)
    expected = [printed(each)["dual_command"] for each in lam[::4999]]
    np.testing.assert_allclose(closed_form.dual_command(lam)[::4999], expected, rtol=1e-13)


def test_a_share_never_rounds_to_more_than_one():
    assert closed_form.cumulative(LAMBDAS[:, None], np.linspace(0.9, 1, 200)).max() == 1
