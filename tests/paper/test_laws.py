"""tables/laws.csv and its figure, and the colours of Figure 1."""

import pytest

from cranecycle.paper.figures.laws import through_a_point as figure_of
from cranecycle.paper.figures.turnover import turnover_curves
from cranecycle.paper.laws import law_rows, through_a_point
from cranecycle.pipeline.case_rows import case_row
from cranecycle.pipeline.cases import checked_case
from cranecycle.pipeline.fitting import fit

from building import ROOT, rows

DOZEN = [
    *("random", "60/30", "70/30", "80/30", "90/30", "85/20", "95/10", "55/40", "70/20,92/50"),
    *({"pareto": "80/30", "law": law} for law in ("power", "bender", "lognormal")),
]


def fitted(*cases):
    return [fit(checked_case(case).given) for case in cases]


def test_the_committed_table_has_the_reference_values():
    table = {row["law"]: row for row in rows(ROOT / "tables/laws.csv") if row["case"] == "80/30"}
    savings = {law: round(float(row["dual_saving_pct"]), 1) for law, row in table.items()}
    assert savings == {"exponential": 42.0, "power": 50.6, "bender": 41.7, "lognormal": 44.3}
    spread = [float(table["power"][key]) for key in ("dual_sd", "dual_p95")]
    assert spread == pytest.approx([0.63018, 1.9410], abs=1e-4)
    assert table["bender"]["parameters"] == "a=0.12"
    assert float(table["power"]["dual_command_low"]) == pytest.approx(0.683464, abs=1e-6)


def test_only_cases_with_points_have_rows():
    oblong = {"name": "x", "pareto": "90/20", "classes": 2, "shape": 0.5}
    table = law_rows(fitted("random", "80/30", {"lambda": 3}, ["100/60"], oblong))
    assert [row["case"] for row in table] == 4 * ["80/30"] + 4 * ["x (under full turnover)"]
    for row in table:
        assert row["single_command_low"] < row["single_command"] < row["single_command_high"]
        assert (row["dual_command_low"] is None) == (row["shape"] < 1)


def test_the_figure_shows_each_law_inside_the_region_and_the_range():
    left, right = figure_of(
        {"featured": "80/30", "through_featured": through_a_point("80/30")}
    ).axes
    (region,) = left.collections[0].get_paths()
    curves = [line.get_xydata() for line in left.lines if len(line.get_xdata()) > 100]
    assert [region.contains_points(curve[1:-1]).all() for curve in curves] == [True] * 4
    dual, single = ((bar.get_x(), bar.get_x() + bar.get_width()) for bar in right.patches)
    assert dual == pytest.approx((30.2, 62.0), abs=0.05)
    for of_single, of_dual in (line.get_xdata() for line in right.lines):
        assert single[0] < of_single < single[1]
        assert dual[0] < of_dual < dual[1]


def test_a_dozen_cases_all_look_different_and_none_changes_anothers_colour():
    def looks(table):
        figure = turnover_curves(table)
        key = figure.legends[0] if figure.legends else figure.axes[0].get_legend()
        styles = ((line.get_color(), line.get_linestyle()) for line in key.legend_handles)
        return dict(zip((text.get_text() for text in key.texts), styles, strict=True))

    table = [case_row(each) for each in fitted(*DOZEN)]
    of_all = looks(table)
    assert len(set(of_all.values())) == 12
    for some in (table[:5], table[3:], table[::-2]):
        assert all(colour == of_all[name][0] for name, (colour, _) in looks(some).items())
