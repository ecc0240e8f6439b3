"""What is drawn, and what the report's table shows, are the rows."""

import pytest

from cranecycle import sweep
from cranecycle.pipeline.sweeps.text import section

from building import ROOT

SHAPES, LAWS = [1, 0.25, 0.5, 0.75], ["exponential", "power", "bender"]


def of(rows, column, **keys):
    return next(row[column] for row in rows if keys.items() <= row.items())


def test_the_longest_numeric_key_runs_along_then_come_lines_and_panels():
    rows = sweep("80/30", {"pareto": ["70/30", "90/30"], "shape": SHAPES, "law": LAWS})
    figure = rows.plot()
    assert [axes.get_title() for axes in figure.axes] == ["pareto = 70/30", "pareto = 90/30"]
    assert [text.get_text() for text in figure.legends[0].get_texts()] == LAWS
    x, y = figure.axes[1].lines[2].get_data()
    assert list(x) == sorted(SHAPES)
    assert list(y) == [
        of(rows, "dual_saving_pct", pareto="90/30", shape=b, law="bender") for b in x
    ]


def test_one_key_shows_two_results_even_after_the_rows_are_sorted():
    rows = sweep("80/30", {"shape": SHAPES})
    rows.sort(key=lambda row: row["shape"])
    for axes, column in zip(rows.plot().axes, ["dual_saving_pct", "dual_command"], strict=True):
        assert list(axes.lines[0].get_ydata()) == [row[column] for row in rows]


def test_without_a_numeric_key_there_are_bars_and_names_stay_text(tmp_path):
    files = [tmp_path / name for name in (r"$\bad$.csv", "_b.csv")]
    for file, most in zip(files, (60, 90), strict=True):
        file.write_text(f"item,picks\na,{most}\nb,25\nc,10\nd,5\n")
    rows = sweep(None, {"file": files, "law": LAWS})
    figure = rows.plot(tmp_path / "bars.pdf")
    widths = sorted(bar.get_width() for bar in figure.axes[0].patches)
    assert widths == sorted(row["dual_saving_pct"] for row in rows)
    assert len(figure.legends[0].get_texts()) == 2


def test_a_crowd_of_lines_is_thinned_and_the_figure_says_so():
    figure = sweep(None, {"lambda": "1:15", "shape": "0.35:1:0.05"}).plot()
    assert (len(figure.axes[0].lines), figure.get_suptitle()) == (12, "Shown are 12 of 14 lines.")


def test_a_long_table_is_crossed_for_the_report():
    rows = sweep("80/30", {"shape": [*SHAPES, 0.1], "law": LAWS})
    table = section(rows, "a.csv")["table"]
    assert table["header"] == ["law", "shape = 0.1", "0.25", "0.5", "0.75", "1"]
    savings = (of(rows, "dual_saving_pct", law="power", shape=b) for b in sorted([*SHAPES, 0.1]))
    assert table["rows"][1] == ["power", *(f"{saving:.1f}" for saving in savings)]


def test_a_table_that_is_thinned_is_still_a_full_grid():
    rows = sweep(None, {"pareto": "50/30:90/30:4", "shape": "0.45:1:0.05", "law": LAWS})
    table = section(rows, "a.csv")["table"]
    assert table["header"][:2] == ["pareto", "law"]
    assert [row[1] for row in table["rows"]] == LAWS * 8


@pytest.mark.filterwarnings("ignore::cranecycle.InputWarning")
def test_the_report_says_why_a_design_is_impossible():
    case = {"pareto": "80/30", "rack": ROOT / "config/racks/pallet.yaml", "capacity": 100}
    (reason,) = section(sweep(case, {"required": [50, 10**7]}), "a.csv")["reasons"]
    assert reason.startswith("No design for required = 10000000 loads/h: full turnover: 10,000,000")
