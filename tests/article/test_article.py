"""What an article needs of LaTeX: numbered sections, an appendix, and figures in their place."""

import re

import nbformat
import pytest

from cranecycle.article.glyphs import for_pdflatex

from building import ROOT, pdf_text


def showing(*names):
    """A code cell that shows these of the committed figures side by side."""
    paths = {name: str(ROOT / "figures" / name) for name in names}
    pictures = ", ".join(f"Picture({path!r}, 'r', 'Of {name}.')" for name, path in paths.items())
    imports = "from cranecycle.article.notebook import Picture, show_figures"
    return nbformat.v4.new_code_cell(f"{imports}\nshow_figures({pictures})")


@pytest.mark.build
def test_sections_refer_to_each_other_and_to_the_appendix(project):
    project.add("10_a", "# One\n[Section](#sec:20_é), [Appendix](#sec:99_z), [none](#sec:gone).")
    project.add("20_é", "# Two\n## Part\n[@kim1990]")
    project.add("99_z", "# Last {.appendix}", "# Very last {.appendix}")
    built = project.build()
    assert re.search("1OneSection2,AppendixA,none.2Two.*ALastBVerylast", built.text)
    assert ["no notebook shows the section gone" in line for line in built.warnings] == [True]


@pytest.mark.build
def test_a_figure_is_shown_once_and_before_the_next_section(project):
    filler = r"`\vspace*{15cm}`{=latex}"  # It leaves room for a heading, and none for a figure.
    project.add("10_a", "# One\n[@kim1990]", filler, showing("fig3_square"))
    project.add("20_b", "# Two", showing("fig3_square", "two_laws"), showing("two_laws"))
    built = project.build()
    assert re.findall(r"Of\w+\.|2Two", built.text) == ["Offig3_square.", "2Two", "Oftwo_laws."]
    assert "Offig3" not in pdf_text(built.pdf, slice(1))
    assert "multiply" not in built.log


def test_a_negative_exponent_is_set_in_the_font_of_the_text():
    assert for_pdflatex("10⁻¹⁰") == r"10\ensuremath{^{-10}}"
