"""The main figure, and the type that all figures are set in."""

from dataclasses import asdict

import numpy as np
import pytest

from cranecycle.article.figures.style import new_figure, save
from cranecycle.paper.comparison import compare
from cranecycle.paper.figures.replication import times_by_lambda

from building import ROOT

LAMBDA, SINGLE, DUAL = 5.13581129, 0.716161898, 1.04401814


def row(case, lam, single, dual, paper_row=None):
    return {
        "case": case,
        "paper_row": paper_row,
        "lambda": lam,
        "single_command": single,
        "dual_command": dual,
        "single_saving_pct": 100 - 75 * single,
        "dual_saving_pct": 100 - dual / 0.018,
    }


def drawn(rows):
    cells = [asdict(cell) for cell in compare(rows, ROOT / "data/printed_table1.csv")]
    checks = [{"case": r["case"], "estimate": r["dual_command"] + 0.01} for r in rows]
    return times_by_lambda(rows, cells, checks).axes


def test_printed_and_simulated_times_stand_at_their_lambda():
    rows = [row("Ours", LAMBDA, SINGLE, DUAL, "80/30"), row("Classes", LAMBDA, 0.9, 1.26)]
    times, gaps = drawn([*rows, row("Power law", None, 0.43, 0.74)])
    single, dual, printed, simulated = (line.get_xydata() for line in times.lines)
    assert np.interp(LAMBDA, *single.T) == pytest.approx(SINGLE, abs=1e-4)
    assert np.interp(LAMBDA, *dual.T) == pytest.approx(DUAL, abs=1e-4)
    assert printed.tolist() == [[LAMBDA, 0.7162], [LAMBDA, 1.0440]]
    assert simulated.tolist() == [[LAMBDA, DUAL + 0.01]]
    errors = [line.get_ydata()[0] for line in gaps.lines]
    assert errors == pytest.approx([46.28 - 46.287858, 41.98 - 41.998992], abs=1e-5)


def test_without_the_papers_cases_there_is_one_panel_that_reaches_the_largest_lambda():
    (times,) = drawn([row("Steep", 1000, 0.004, 0.005916666666666666)])
    assert [text.get_text() for text in times.get_legend().texts] == ["simulated"]
    assert times.get_xlim()[1] > 1000


@pytest.mark.parametrize(
    ("label", "font"),
    [
        ("80/30 (%)", "cmr10"),
        (r"Time $T_2$, $\lambda$", "cmr10"),
        *((name, "STIXGeneral") for name in ("Größe", "a_b", "{a}", "a<b", "£5", r"\$a_b\$")),
    ],
)
def test_a_label_is_in_the_reports_font_unless_that_would_misdraw_it(tmp_path, label, font):
    figure = new_figure(1, 1)
    text = figure.text(0, 0, label)
    save(figure, tmp_path / "a.pdf")
    assert text.get_fontfamily()[0] == font
