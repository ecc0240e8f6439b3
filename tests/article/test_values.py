"""The {eval} role, and what a notebook keeps out of the report."""

import re

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

from cranecycle.errors import InputError, JobError

pytestmark = [pytest.mark.build, pytest.mark.xdist_group("values")]

NAME = r"""*A*&B_50% #1 $x$ \input{x} <b> [@kim1990] "q" --x {eval}`1`"""
START = f"""import numpy, sympy
from cranecycle.article.notebook import *
saving, name = 41.998992, {NAME!r}"""

# A Markdown cell, and what the report then says, white space aside.
SHOWN = [
    ('Saves {eval}`f"{saving:.1f}"`%.', "Saves42.0%."),
    ("Plain {eval}`name`.", f"Plain{NAME}."),
    ("Typed {eval}`f'a {typed(name)}'`.", f"Typeda{NAME}."),
    ("Marked {eval}`Markdown(f'*b* [@kim1990] {typed(name)}')`.", f"Markedb[1]{NAME}."),
    ("Scalars {eval}`numpy.float64(1.5)`{eval}`numpy.str_('s')`({eval}`7`)", "Scalars1.5s(7)"),
    ("Empty{eval}`''`{eval}`Markdown('')`.", "Empty."),
    ("Symbol {eval}`sympy.Symbol('z') + 19` inline", "Symbolz+19inline"),
    ("Ticks {eval}``len('`')``, broken {eval}`1 +\n1`", "Ticks1,broken2"),
    ("## Head {eval}`3`\n- **item {eval}`4`** <i>tag {eval}`5`</i>", "item4tag5"),
    ("Named $T_{eval}$ here", "NamedTevalhere"),
    ("Struck ~~{eval}`44`~~", "Struck44"),
    ("| sum |\n|-|\n| {eval}`8 | 1` |", "sum9"),
    ("Noted[^v]\n\n[^v]: Note {eval}`6 * 11`.", "Note66."),
    ("Quoted `` {eval}`no` ``\n```\n{eval}`nor`\n```", "{eval}`no`{eval}`nor`"),
]
STALE = [{"expression": "saving", "result": {"data": {"text/plain": "'SECRET'"}}}]
HIDDEN = [
    new_markdown_cell("SECRET {eval}`1 / 0`", metadata={"tags": ["remove-cell"]}),
    new_code_cell("saving = 23; print('SECRET')", metadata={"tags": ["remove-cell"]}),
    new_code_cell("say('SECRET')", metadata={"tags": ["remove-output"]}),
    new_code_cell("'SECRET'", metadata={"jupyter": {"outputs_hidden": True}}),
    new_code_cell("'SECRET'", metadata={"collapsed": True}),
    new_markdown_cell("Later {eval}`saving`", metadata={"user_expressions": STALE}),
    new_code_cell("stop_unless([1]); say('before'); stop_unless([]); say('SECRET')"),
    "SECRET {eval}`1 / 0`",
]


@pytest.fixture(scope="module")
def reports(new_project):
    project = new_project()
    project.add("10_a", new_code_cell(START), *(typed for typed, _ in SHOWN), *HIDDEN)
    return project.build(), project.page()


@pytest.mark.parametrize("shown", [shown for _, shown in SHOWN], ids=lambda text: text[:8])
def test_a_value_reaches_both_reports_as_it_is(reports, shown):
    for report in reports:
        assert shown.replace(" ", "") in report.text
        assert report.warnings == []


def test_a_hidden_cell_runs_and_shows_nothing_and_a_value_is_that_of_its_place(reports):
    for report in reports:
        assert not re.search("SECRET|EndOfSection", report.text)
        assert "Later23before" in report.text


def test_an_expression_that_fails_names_its_cell(project):
    with pytest.raises(JobError, match=r"10_a\.ipynb failed in cell 2\..*savng.*NameError"):
        project.add("10_a", "Fine {eval}`1`", "Wrong {eval}`savng`", new_code_cell("savng = 1"))


@pytest.mark.parametrize("text", ["$x = {eval}`1`$", r"\footnote{{eval}`1`}", "[a](b/{eval}`1`)"])
def test_a_role_that_would_not_be_evaluated_is_refused(project, text):
    with pytest.raises(InputError, match=r"10_a\.ipynb: cell 2"):
        project.add("10_a", "Fine.", text)
