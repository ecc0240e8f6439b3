import pytest

from cranecycle import Exponential
from cranecycle.model import closed_form
from cranecycle.paper.comparison import compare, failures, verdict

from building import ROOT

PRINTED = ROOT / "data/printed_table1.csv"


def row(case):
    lam = Exponential.from_pareto("30/30" if case == "Random" else case).lam
    return {
        "paper_row": case,
        "lambda": lam,
        "single_command": closed_form.single_command(lam),
        "dual_command": closed_form.dual_command(lam),
        "single_saving_pct": closed_form.single_saving(lam),
        "dual_saving_pct": closed_form.dual_saving(lam),
    }


def test_six_savings_differ_and_rounded_times_explain_two():
    cells = compare([row(case) for case in ("Random", "60/30", "70/30", "80/30", "90/30")], PRINTED)
    differing = {cell.printed: cell.from_rounded_times for cell in cells if not cell.matches}
    assert sorted(differing) == ["23.23", "36.30", "41.98", "46.28", "54.02", "57.82"]
    assert [printed for printed in differing if differing[printed]] == ["23.23", "46.28"]
    assert not failures(cells)
    assert "Of the 8 printed savings, 6 do not" in verdict(cells)


@pytest.mark.parametrize("quantity", ["lambda", "single_command", "dual_command"])
def test_a_lambda_or_time_off_in_its_last_digit_fails(quantity):
    wrong = row("80/30")
    wrong[quantity] += 1e-4
    cells = compare([wrong], PRINTED)
    (failure,) = failures(cells)
    assert failure.startswith(f"80/30: {quantity}")
    assert verdict(cells).startswith("Only 2 of the 3")


def test_a_run_without_the_papers_cases_claims_nothing():
    assert "does not test" in verdict(compare([row("85/20")], PRINTED))
