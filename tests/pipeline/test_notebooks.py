import nbformat
import pytest

from cranecycle.pipeline.reruns.notebooks import needed_by, results_named_in

START = "from cranecycle.article.notebook import result, say\nstudy = result('study')\n"


@pytest.mark.parametrize(
    ("code", "names"),
    [
        ("", {"study"}),
        ("import math\nsay(f'{math.sqrt(len(result(\"cases\")))}')", {"study", "cases"}),
        ("from cranecycle.article import notebook\nnotebook.result('audit')", {"study", "audit"}),
        ("[result(name) for name in study]", None),
        ("list(map(result, study))", None),
        ("from cranecycle.article.notebook import result as get", None),
        ("open('../tables/table1.csv')", None),
        ("import pandas", None),
        ("from pathlib import Path", None),
        ("from cranecycle import read_demand\nread_demand(study)", None),
        ("import cranecycle\ncranecycle.anything(f'../tables/{study}.csv')", None),
        ("import cranecycle\ncranecycle.anything('/project/results/cases.json')", None),
        ("from cranecycle.article import notebook\nnotebook.Path.cwd().parent", None),
        ("say('And so on... to figures/two_laws')", {"study"}),
        ("!cat ../tables/*", None),
    ],
)
def test_only_a_plain_notebook_does_without_the_other_results(tmp_path, code, names):
    cells = [
        nbformat.v4.new_markdown_cell("open it"),
        *map(nbformat.v4.new_code_cell, [START, code]),
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "a.ipynb")
    assert results_named_in(tmp_path / "a.ipynb") == names


@pytest.mark.parametrize(
    ("code", "names"), [("result('cases')[0]", {"study", "cases"}), ("open('a').read()", None)]
)
def test_an_expression_in_the_text_counts_as_code(tmp_path, code, names):
    cells = [
        nbformat.v4.new_code_cell(START),
        nbformat.v4.new_markdown_cell(f"A {{eval}}`{code}`."),
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "a.ipynb")
    assert results_named_in(tmp_path / "a.ipynb") == names


def test_a_damaged_notebook_is_left_to_its_job(tmp_path):
    (tmp_path / "a.ipynb").write_text("[]")
    assert results_named_in(tmp_path / "a.ipynb") is None


@pytest.mark.parametrize(
    ("code", "needed"),
    [("", [0]), ("result('cases')", [0, 1]), ("result('mine')", [0, 1, 2]), ("open", [0, 1, 2])],
)
def test_a_notebook_that_names_an_unknown_result_waits_for_everything(tmp_path, code, needed):
    everything = ["results/study.json", "results/cases.json", "tables/table1.csv"]
    cells = [nbformat.v4.new_code_cell(START + code)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "a.ipynb")
    assert needed_by(str(tmp_path / "a.ipynb"), everything) == [everything[k] for k in needed]
