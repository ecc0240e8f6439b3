"""What code cells show, in one PDF."""

import re

import pytest
from nbformat.v4 import new_code_cell
from pypdf import PdfReader

pytestmark = [pytest.mark.build, pytest.mark.xdist_group("outputs")]

PANDAS = """<div><style scoped>.dataframe th {text-align: right}</style>
<table border="1" class="dataframe"><thead>
<tr><th></th><th></th><th colspan="2">time</th></tr>
<tr><th>site</th><th>aisle</th><th>sc</th><th>dc</th></tr></thead><tbody>
<tr><th rowspan="2">A&amp;B</th><th>1</th><td>$a_b$</td><td>NaN</td></tr>
<tr><th>2</th><td>&lt;NA&gt;</td><td>5%</td></tr></tbody></table></div>"""

# The code, and what the PDF then says, white space aside.
SHOWN = [
    ("print('a & b', end=''); print(' \\x1b[31mred\\x1b[0m')", "a&bred"),
    ("print('step 1\\rstep 2\\b3\\x00')", "redstep3"),
    (
        "print('to stderr', file=sys.stderr); warnings.warn('careful')",
        "<cell>:1:UserWarning:careful",
    ),
    ("print('wide ' * 60, 'z' * 3000, 'tail')", "zzztail"),
    ("6 * 7, object()", "(42,<object>)"),
    ("set('abcdefgh').__repr__()", "'a'"),
    ("frame = pl.DataFrame({'sku': ['a_1', '$5'], 'n': [1.5, None]}); frame", '"a_1"1.5"$5"null'),
    ("print(frame)", "shape:(2,2)"),
    (f"HTML({PANDAS!r})", "timesiteaislescdcA&B1$a_b$NaN2<NA>5%"),
    ("x = sympy.Symbol('x'); sympy.Matrix([[x, 17]])", "x17"),
    ("sympy.expand((x + 1) ** 30)", "30x+1"),
    ("display(Markdown('**bold** [@kim1990]'), Math(r'\\mathbb{E} = 18'))", "bold[1]E=18"),
    ("Latex('50% of $w$ & more')", "50%ofw&more"),
    (r"Latex(r'\begin{tabular}{ll}left & right\end{tabular}')", "leftright"),
    ("HTML('<h3>Head</h3><ul><li>item $v$</li></ul>')", "Head•itemv"),
    ("JSON({'key': 19})", '"key":19'),
    ("numpy.mean([]);", "RuntimeWarning:Meanofemptyslice"),
    ("!cranecycle times 80/30 | grep -o 1.0440 | head -1", "1.0440"),
    ("!python -c 'import cranecycle; print(\"ours\")'", "ours"),
    ("display('old', display_id=True).update('new')", "'new'"),
]
FIGURES = [
    "plt.plot([1, 2]); plt.show()",
    "plt.figure(figsize=(3, 2)); plt.bar([1], [2]);",
    "figure = plt.figure(figsize=(2, 1)); plt.plot([3, 1]); plt.close(); figure",
    "figure.savefig('saved.jpg'); Image('saved.jpg', width=80)",
    """SVG('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40"><circle r="30"/></svg>')""",
]
WIDE = """rows = pandas.MultiIndex.from_product([['north', 'south'], ['random', 'turnover']])
columns = pandas.MultiIndex.from_product([['single', 'mixed'], range(8)])
pandas.DataFrame(numpy.arange(64).reshape(4, 16) + 1000.125, rows, columns)"""
LIVE = [
    "display({'application/vnd.jupyter.widget-view+json': {}, 'text/plain': 'Slider'}, raw=True)",
    "Javascript('1')",
    "HTML('<div></div><script>1</script>')",
    "display({'application/vnd.plotly.v1+json': {}}, raw=True)",
]
IMPORTS = """import sys, warnings
import matplotlib.pyplot as plt, numpy, pandas, polars as pl, sympy
from IPython.display import *"""


def build(project):
    codes = [IMPORTS, *LIVE, *(code for code, _ in SHOWN), WIDE, *FIGURES]
    tolerated = new_code_cell("1 / 0", metadata={"tags": ["raises-exception"]})
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MPLBACKEND", "agg")  # As in the workflow.
        project.add("10_outputs", *map(new_code_cell, codes), tolerated)
    return project.build()


@pytest.fixture(scope="module")
def built(new_project):
    return build(new_project())


@pytest.mark.parametrize(("code", "shown"), SHOWN, ids=lambda text: text[:16])
def test_an_output_reaches_the_pdf(built, code, shown):
    assert shown in built.text


def test_the_outputs_reach_the_web_page(built):
    page = built.project.page()
    missing = [shown for _, shown in SHOWN if shown.replace("•", "") not in page.text]
    assert missing == ["bold[1]E=18"]
    assert "bold[1]𝔼=18" in page.text
    assert page.html.count('<img src="data:image/') == len(FIGURES)
    assert page.warnings == built.warnings


def test_each_part_of_a_wide_table_has_all_its_labels(built):
    head = r"(?:single|mixed)+\d+"
    numbers = rf"[\d.]+(?:{head})?"  # A new page repeats the head.
    parts = re.findall(f"{head}northrandom{numbers}turnover{numbers}southrandom", built.text)
    assert len(parts) == built.text.count("north") > 1
    assert all(f"{1000.125 + k}" in built.text for k in range(64))


def test_a_warning_shows_no_folder(built):
    assert "site-packages" not in built.text


def test_a_tolerated_error_is_shown(built):
    assert "ZeroDivisionError:divisionbyzero" in built.text


def test_each_figure_reaches_the_pdf(built):
    assert sum(len(page.images) for page in PdfReader(built.pdf).pages) == len(FIGURES)


def test_code_is_left_out_and_nothing_overruns_the_page(built):
    assert not re.findall("import|plt|text-align|'old'", built.text)
    assert not re.findall("Overfull.*|Missing character.*", built.log)


def test_each_widget_and_script_is_a_warning(built):
    places = [line.split(": ")[0] for line in built.warnings]
    assert places == [f"notebooks/10_outputs.ipynb, cell {k + 2}" for k in range(len(LIVE))]


def test_another_run_in_another_folder_gives_the_same_bytes(built, project):
    assert build(project).pdf.read_bytes() == built.pdf.read_bytes()
