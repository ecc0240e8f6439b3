from dataclasses import replace

import pytest

from cranecycle import Empirical, Exponential, Rack, best_classes, cycle_times, rack_times
from cranecycle.warehouse.case import SiteCase
from cranecycle.warehouse.policies import answer
from cranecycle.warehouse.site import Warehouse

PAPER = Exponential.from_pareto("80/30")
MEASURED = Empirical([400, 250, 120, 80, 50, 40, 30, 20, 10, 0])
RACK = Rack(60, 18, 10, 6, 3, 1, 0.5, 0.5, handling=6)


def compared(curve, shape=1.0, rack=None, stored=None, **keys):
    site = Warehouse(curve, stored or curve, shape, rack)
    return answer(SiteCase.checked({"pareto": "80/30"} | keys), site)


def named(result, name):
    return next(policy for policy in result.policies if policy.policy == name)


@pytest.mark.parametrize(("shape", "rack"), [(0.3, None), (1.0, RACK)])
def test_the_best_classes_are_those_for_the_rack_and_the_objective(shape, rack):
    found = named(compared(PAPER, shape, rack, objective="single"), "Best 2 classes")
    best = best_classes(PAPER, 2, shape, "single", rack=rack)
    assert found.slot_shares == best.slot_shares.tolist()
    assert found.request_shares == best.shares.tolist()


def test_a_policy_on_a_rack_has_its_times_and_savings():
    found = compared(PAPER, rack=RACK).chosen
    exact, random = rack_times(PAPER, RACK), rack_times(Exponential(0), RACK)
    assert found.dual_sd == exact.dual_sd
    assert found.single_saving_pct == pytest.approx(100 - 100 * exact.single / random.single)
    assert found.dual_saving_pct == pytest.approx(100 - 100 * exact.dual / random.dual)


def test_a_partly_full_rack_adds_closest_open_location_and_keeps_the_baseline():
    whole = replace(RACK, columns=50, levels=12)
    result = compared(PAPER, rack=replace(whole, fill=0.8))
    random, closest = result.policies[:2]
    assert (random.dual_command, random.dual_saving_pct) == pytest.approx((71.688276, 0))
    assert (closest.policy, closest.dual_command) == (
        "Closest open location",
        pytest.approx(67.073703),
    )
    assert result.chosen.dual_saving_pct == pytest.approx(100 - 100 * 53.497768 / 71.688276)
    assert len(compared(PAPER, rack=whole).policies) == len(result.policies) - 1


@pytest.mark.parametrize(
    ("keys", "aisles"), [({}, 2), ({"faces": 1}, 4), ({"fill": 0.99}, 3), ({"fill": 2 / 3}, 3)]
)
def test_the_stock_fills_aisles_of_every_face_as_far_as_the_rack_is_filled(keys, aisles):
    result = compared(Empirical([9, 1], [40, 200]), rack=replace(RACK, **keys))
    assert (result.stock, result.aisles_for_stock) == (240, aisles)


def test_the_busiest_share_is_of_the_demand_whatever_the_policy():
    result = compared(PAPER, stored=best_classes(PAPER, 2), classes=2)
    assert result.busiest_requests_pct == pytest.approx(80)
    assert result.chosen.policy == "Best 2 classes"


def test_a_fit_errs_against_full_turnover():
    exact, (point, squares) = cycle_times(MEASURED), compared(MEASURED).fits
    for fit in (point, squares):
        fitted = cycle_times(Exponential(fit.lam))
        assert fit.single_error_pct == pytest.approx(100 * fitted.single / exact.single - 100)
        assert fit.dual_error_pct == pytest.approx(100 * fitted.dual / exact.dual - 100)


def test_no_curve_is_fitted_through_a_point_at_all_the_requests():
    assert [fit.method for fit in compared(Empirical([5, 0, 0, 0])).fits] == ["Least squares"]
