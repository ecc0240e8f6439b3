"""Which notebooks become sections, and where."""

import re

import pytest

from cranecycle.article.export import export
from cranecycle.article.latex.frame import completed
from cranecycle.errors import InputError

from building import clone, snakemake

NAMES = ["00_a", "01_b", "015_c", "02_d"]


def frame(*lines):
    return "\n".join([r"\begin{document}", *lines, r"\bibliography{references}\end{document}"])


def listing(*names):
    return [rf"\input{{sections/{name}}}" for name in names]


@pytest.mark.parametrize(
    ("lines", "order"),
    [
        (listing("all"), NAMES),
        (listing(*NAMES), NAMES),
        (listing("01_b", "09_gone", "02_d", "01_b"), NAMES),
        (listing("08_gone", "09_gone"), NAMES),
        ([], NAMES),
        ([r"\include{./sections/00_a.tex}", r"5\% % \input{sections/02_d}"], NAMES),
        (listing("02_d", "00_a"), ["02_d", "00_a", "01_b", "015_c"]),
        (listing("all", "00_a"), ["01_b", "015_c", "02_d", "00_a"]),
    ],
)
def test_each_section_is_in_the_frame_once(lines, order):
    text = re.sub(r"(?<!\\)%.*", "", completed(frame(*lines), {name: name for name in NAMES}))
    assert re.findall(r"sections/(\w+)", text.partition(r"\bibliography")[0]) == order


def test_a_frame_that_is_no_document_is_refused():
    with pytest.raises(InputError, match=r"report\.tex has no"):
        completed(r"% \begin{document}", {})


@pytest.mark.parametrize(
    ("cells", "headings"),
    [
        (["No heading."], ["section{My own notes}"]),
        (["## Low", "#### Lower"], ["section{Low}", "subsection{Lower}"]),
        (["Before.", "# Title"], ["section{Title}"]),
        (["Before.", "### Part"], ["section{My own notes}", "subsection{Part}"]),
        (["## Aside {-}"], ["subsection*{Aside}"]),
        (['<h1 align="center">Tagged</h1>'], ["section{Tagged}"]),
        ([], []),
    ],
)
def test_a_notebook_opens_with_a_heading(project, cells, headings):
    project.add("10_my_own notes", *cells)
    project.export()
    (section,) = project.folder.glob("tex/sections/*")
    latex = section.read_text(encoding="utf-8")
    assert re.findall(r"\\(\w*section\*?\{.*?\})", latex) == headings
    assert "Before" not in latex.partition(r"\section")[0]


@pytest.mark.build
def test_an_old_frame_with_a_bare_preamble_takes_new_notebooks_of_any_name(project):
    preamble = r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern}"
    lines = [*listing("00_a", "01_gone"), "Größe.", *listing("09_z"), r"\bibliographystyle{unsrt}"]
    project.frame[0].write_bytes(f"{preamble}\n{frame(*lines)}".replace("\n", "\r\n").encode())
    project.add("00_a", r"~~a~~ $\mathbb{R}$ [@kim1990] [link](https://example.org)")
    project.add("05 v1.2 é & 50% #{x}", "| b |\n|-|\n| c |")
    project.add("05 v1.2 ê & 50% #{x}", "```\nd\n```")
    project.add("09_z", "# Last", "## β $x$ ~~y~~")
    text = project.build().text
    assert re.match(r"1Aa.*link2V1.2é&50%#{x}bc3V1.2ê&50%#{x}dGröße.4Last.*References", text)


@pytest.mark.build
def test_a_name_that_snakemake_would_misread_is_refused(tmp_path):
    folder = clone(tmp_path / "clone")
    (folder / "notebooks/10_{x}.ipynb").touch()
    assert "10_{x}.ipynb: take the braces out" in snakemake(folder, "--dry-run", fails=True)


def test_the_released_call_works_and_says_that_an_edited_template_is_unused(project, recwarn):
    project.add("10_a", "![](gone.png)")
    (template := project.folder / "section.md.j2").write_text("edited")
    export([project.folder / "run/10_a.ipynb"], template, project.frame, project.folder / "tex")
    assert (project.folder / "tex/sections/10_a.tex").is_file()
    assert re.fullmatch(".*gone.png.*\n.*no effect.*", "\n".join(str(w.message) for w in recwarn))
