"""The tutorial runs without a build, its checks can fail, and its sliders work."""

import itertools
import json
import re
import sys

import matplotlib.pyplot as plt
import nbformat
import pytest

from cranecycle.article.execution import execute
from cranecycle.cli.scaffold import write_pipeline

from building import ROOT, rows

TUTORIAL = "notebooks/tutorial.ipynb"
TEXT = (ROOT / TUTORIAL).read_text(encoding="utf-8")
MOVES = {"requests": 90, "shape": 0.6, "classes": 2, "items": 20}


@pytest.fixture
def folder(tmp_path):
    """As `cranecycle reproduce` writes it, with nothing built."""
    write_pipeline(tmp_path)
    return tmp_path


@pytest.fixture
def run_cells(folder, monkeypatch):
    """Runs the cells in this process, without ipywidgets. Gives their names and their tables."""
    monkeypatch.chdir(folder / "notebooks")
    monkeypatch.setitem(sys.modules, "ipywidgets", None)
    monkeypatch.setattr(plt, "show", plt.close)
    shown = []
    monkeypatch.setattr("IPython.display.display", lambda table: shown.append(cells(table.data)))

    def run(old="", new=""):
        notebook = nbformat.read(folder / TUTORIAL, as_version=4)
        code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
        assert old in code
        exec(code.replace(old, new, 1), names := {})
        return names, shown

    return run


def cells(markdown):
    """The body of a table."""
    return [line.strip("| ").split(" | ") for line in markdown.splitlines()[2:]]


@pytest.mark.build
def test_it_runs_in_a_kernel_and_each_slider_gives_a_new_table_and_figure(folder):
    notebook = nbformat.read(folder / TUTORIAL, as_version=4)
    for name, value in MOVES.items():
        move = f"next(s for s in sliders.kwargs_widgets if s._kwarg == {name!r}).value = {value}"
        notebook.cells.append(nbformat.v4.new_code_cell(move))
    nbformat.write(notebook, folder / TUTORIAL)
    execute(folder / TUTORIAL, folder / "run.ipynb")
    ran = nbformat.read(folder / "run.ipynb", as_version=4).cells
    outputs = [output for cell in ran for output in cell.get("outputs", [])]
    assert [each for each in outputs if "traceback" in each or each.get("name") == "stderr"] == []

    views = [cell.outputs for cell in ran[-len(MOVES) :]]
    tables = [table.data["text/markdown"] for table, _ in views]
    assert len(set(tables)) == len({figure.data["image/png"] for _, figure in views}) == len(MOVES)
    assert cells(tables[0])[2] == ["Full turnover", "0.5622", "0.8275", "54.0%"]  # Table 1, 90/30.
    assert cells(tables[1])[0] == ["Random", "1.1200", "1.5061", "0.0%"]  # Bozer and White (1984).


def test_without_ipywidgets_it_gives_table_1_and_says_how_to_get_sliders(run_cells, capsys):
    _, (table, differences, _, explored, laws, spread, zone, own) = run_cells()
    assert table[1:] == cells((ROOT / "tables/table1.md").read_text(encoding="utf-8"))[1:5]
    compared = rows(ROOT / "tables/table1_comparison.csv")
    differing = [(row["case"], row["printed"]) for row in compared if row["matches"] == "false"]
    assert [(case, printed) for case, _, printed, _ in differences] == differing
    assert [row[2] for row in explored] == ["1.8000", "1.1367", "1.0440"]
    assert [row[2:] for row in laws[2:]] == [["0.5%", "0.9996"], ["0.0%", "0.9913"]]
    assert [row[2:] for row in spread] == [["0.462", "1.878"], ["0.630", "1.941"]]
    assert min(zone, key=lambda row: row[2])[0] == "(0, 0.5)"
    assert own[0] == ["Random", "46.4", "71.7", "91"]
    assert "pip install ipywidgets" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("exp(lam * (1 - c))", "exp(lam * (1.000001 - c))", "λ is"),
        ("4 * lam - 4)", "4 * lam - 4.000001)", r"E\[SC\] is"),
        ("43 / (2", "42 / (2", r"E\[DC\] is"),
        (".read_text()", ".read_text().replace('1.0440', '1.0441')", "printed as 1.0441"),
    ],
)
def test_a_slip_stops_it(run_cells, old, new, complaint):
    with pytest.raises(AssertionError, match=complaint):
        run_cells(old, new)


@pytest.mark.filterwarnings("error")
def test_the_sliders_can_go_to_their_ends(run_cells):
    names, shown = run_cells()
    ends = re.findall(r"Slider\(\d+, min=([\d.]+), max=([\d.]+)", TEXT)
    assert len(ends) == len(MOVES)
    for position in itertools.product(*(map(json.loads, pair) for pair in ends)):
        names["explore"](*position)
        random, classes, full = (float(row[2]) for row in shown[-1])
        assert random >= classes >= full > 0


def test_the_readers_own_export_can_take_the_place_of_the_pareto_case(folder, run_cells):
    (folder / "my_export.csv").write_text("SKU,demand\nA,50\nB,50\nC,50\n")
    advice = re.search(r"`(my_curve = .*?)`", TEXT)[1]
    _, shown = run_cells("my_classes = ", advice.replace("\\", "") + "\nmy_classes = ")
    random, classes, full = (row[1:] for row in shown[-1])
    assert random == classes == full  # Even demand leaves nothing to gain.
