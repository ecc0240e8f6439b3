"""What paper/report.html makes of numbers, the frame and raw LaTeX. The PDF is the measure."""

import re

import pytest
from nbformat.v4 import new_raw_cell
from PIL import Image

NUMBERED = [
    "# First\n## Part\n### Detail\n## Aside {-}\n## Named {#sec:named}",
    r"\begin{equation}a=1\label{eq:a}\end{equation} $$b=2\tag{7}\label{eq:b}$$ $$c=3$$",
    r"\begin{align}d&=4\\e&=5\nonumber\\[2pt]f&=\begin{cases}6\\7\end{cases}\label{eq:f}\end{align}",
    r"\begin{gather*}g=8\\h=9\end{gather*}",
    r"`\begin{gather}i=1\\j=2\label{eq:j}\end{gather}`{=latex}",
    r"\begin{table}[H]\caption{Raw}\label{tab:raw}\begin{tabular}{l}cell\end{tabular}\end{table}",
    r"See \eqref{eq:a}, \eqref{eq:b}, \eqref{eq:f}, \eqref{eq:j}, \ref{tab:raw}, \ref{sec:named};",
    r"by [@bozer1984], \cite[p. 2]{kim1990} and [Bozer](#ref:bozer1984).",
]

pytestmark = pytest.mark.build


def latex(text):
    return new_raw_cell(text, metadata={"format": "text/latex"})


def test_equations_sections_and_citations_have_the_numbers_of_the_pdf(project):
    project.add("10_a", *NUMBERED)
    page, pdf = project.page(), project.build()
    for text in (page.text, pdf.text):
        assert "1First1.1Part1.1.1DetailAside1.2Named" in text
        assert "a=1(R1)b=2(7)c=3d=4(R2)e=5f=" in text
        assert "g=8h=9i=1(R4)j=2(R5)Table1:Raw" in text.replace("cellTable", "Table")
        assert "See(R1),(7),(R3),(R5),1,1.2;by[1],[2,p.2]andBozer[1]." in text
    assert page.warnings == []


def test_the_bibliography_holds_what_is_cited_and_comes_before_the_appendix(project):
    project.add("10_a", "# Body\n[@graves1977]")
    project.add("11_b", "# Proofs {.appendix}\n## Step\n[@kim1990; @graves1977]")
    project.add("12_c", "# More\n[Section](#sec:10_a) and [Appendix](#sec:11_b)")
    text = project.page().text
    assert re.search(r"References\[1\]Graves.*\[2\]Kim.*AProofsA\.1Step\[2\],\[1\]BMore", text)
    assert text.endswith("Section1andAppendixA")
    assert "Bozer" not in text


def test_the_frame_gives_the_title_the_order_its_own_text_and_its_macros(project):
    title = r"\newcommand{\ex}[1]{E[#1]}\title{Cranes \& <racks>\\at 50\% $\lambda$} % \title{Old}"
    project.frame[0].write_text(
        f"\\documentclass{{article}}\n{title}\n"
        r"\author{A \and B}\begin{document}\maketitle\input{sections/11_b} Between \emph{them}."
        r"\input{sections/all}\bibliography{references}\end{document}"
    )
    project.add("10_a", r"# Early $\ex{T}$")
    project.add("11_b", "# Late")
    page = project.page()
    assert "<title>Cranes &amp; &lt;racks&gt; at 50% " in page.html
    assert re.search(r"at50%λA,B.*1LateBetweenthem\.2EarlyE\[T\]", page.text)
    assert page.warnings == []


def test_a_pdf_image_is_shown_as_pixels(project):
    Image.new("RGB", (40, 20), "red").save(project.folder / "notebooks/red.pdf")
    (project.folder / "notebooks/cut.pdf").write_text("%PDF-1.4")
    project.add("10_a", "![red](red.pdf) ![](cut.pdf)")
    page = project.page()
    assert re.search(r'<img src="data:image/png[^>]*width="60" height="30"', page.html)
    (warning,) = page.warnings
    assert "cut.pdf is left out: it cannot be read" in warning


def test_a_frame_may_hold_the_abstract_and_the_works(project):
    project.frame[0].write_text(
        r"\begin{document}\title{Late}\maketitle\begin{abstract}Short.\end{abstract}"
        r"\input{sections/all}\begin{thebibliography}{9}\bibitem{a}Ann. \bibitem{b}\emph{Bob}."
        r"\end{thebibliography}\end{document}"
    )
    project.add("10_a", "# One\n[@b]")
    page = project.page()
    assert re.fullmatch(r"LateLateAbstractShort\.1One\[2\].*\[1\]Ann\.\[2\]Bob\.", page.text)
    assert page.warnings == []


def test_a_bibliography_that_pandoc_cannot_read_is_a_warning(project):
    project.frame[1].write_text("@book{open, title = {Never closed}")
    project.add("10_a", "[@open]")
    page = project.page()
    assert page.text.endswith("References[1]open")
    assert [line.partition(":")[0] for line in page.warnings] == ["paper/references.bib"]


def test_what_a_browser_cannot_show_is_a_warning_that_names_the_cell(project):
    cells = [r"$\ce{H2O}$", latex(r"\begin{picture}(1,1)\end{picture}"), r"\eqref{gone}"]
    project.add("10_a", *cells, latex(r"\includegraphics{x}"), latex(r"\begin{center}"))
    page = project.page()
    places = sorted(line.partition(": in report.html, ")[0] for line in page.warnings)
    assert places == [f"notebooks/10_a.ipynb, cell {k}" for k in range(1, 6)]
    assert r"\ce{H2O}" in page.text


def test_another_folder_gives_the_same_bytes(new_project):
    first, second = new_project(), new_project()
    for project in (first, second):
        project.add("10_a", *NUMBERED)
    assert first.page().html == second.page().html
