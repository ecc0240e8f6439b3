"""The structure and the numbers of the committed article."""

import re

import pytest
from pypdf import PdfReader

from building import ROOT, html_text, pdf_text, rows

PDF, PAGE = ROOT / "paper/report.pdf", ROOT / "paper/report.html"


def test_it_has_twelve_pages_at_most_and_no_markup():
    assert len(PdfReader(PDF).pages) <= 12
    assert not re.search(r"\?\?|\{eval|None|data-typed", pdf_text(PDF) + html_text(PAGE))


def test_figure_3_is_in_section_3_and_the_sliders_follow_table_1():
    ids = re.findall(r' id="([^"]*)"', PAGE.read_text(encoding="utf-8"))
    assert ids[ids.index("sec:02_cycle_times") + 1] == "fig:fig3_square"
    assert ids[ids.index("tab:table1") + 1] == "explorer"


def test_the_abstract_has_the_slots_and_cranes_of_the_table():
    abstract = pdf_text(PDF, slice(1)).partition("Introduction")[0]
    numbers = re.findall(r"\d+", abstract.replace(",", ""))
    random, *_, dedicated = (r for r in rows(ROOT / "tables/design.csv") if "WEPA" in r["case"])
    start = numbers.index(dedicated["capacity"])
    slots, rate, cranes = (
        numbers[start : start + 2],
        numbers[start + 2],
        numbers[start + 3 : start + 5],
    )
    assert slots == [dedicated["capacity"], random["capacity"]]
    assert int(rate) == round(float(random["required"]))
    assert cranes == [dedicated["aisles"], random["aisles"]]


@pytest.mark.parametrize(
    ("name", "signs"),
    [("times_by_lambda", "λ−"), ("convergence", "−"), ("fig5a_k_and_h", "≤")],
)
def test_the_signs_of_a_figure_can_be_copied(name, signs):
    text = pdf_text(ROOT / f"figures/{name}.pdf")
    assert {letter for letter in text if not letter.isascii()} == set(signs)
