"""References as users bring them."""

import pytest

from cranecycle.errors import JobError

pytestmark = pytest.mark.build

FROM_ZOTERO = """
@article{doe_beta_2021,
    title = {The β of Склад},
    volume = {3},
    url = {https://example.org/?year=1999},
    abstract = {On recall@10 (top, n)},
    journaltitle = "Cranes \\& Racks f{\\"u}r",
    author = {Doe, Jörg},
    urldate = {2024-01-05},
    date = {2021-03-01},
}
@report{roe_2018, title = {Aisles}, institution = {Polytechnic}, author = {Roe, A.}, date = {2018}}
"""


def add_works(project, bibtex):
    with project.frame[1].open("a", encoding="utf-8") as file:
        file.write(bibtex)


def test_a_work_keeps_the_fields_of_biblatex_and_any_letter(project):
    add_works(project, FROM_ZOTERO)
    project.add("10_a", "@doe_beta_2021 and [@roe_2018]")
    for report in (project.build(), project.page()):
        assert "Doe[1]and[2]" in report.text
        for part in ("Jörg", "Cranes&Racks", "2021", "Polytechnic", "2018"):
            assert part in report.text
        assert report.warnings == []


def test_a_file_in_latin_1_keeps_its_names_in_both_reports(project):
    project.frame[1].write_bytes("@misc{a, author = {A. Müller}, year = 2020}".encode("latin-1"))
    project.add("10_a", "@a")
    for report in (project.build(), project.page()):
        assert "Müller[1]" in report.text


def test_an_entry_that_tex_cannot_set_is_named(project):
    add_works(project, r"@misc{odd, title = {A \nosuchcommand}, year = 2020}")
    project.add("10_a", "[@kim1990; @odd; @bozer1984]")
    with pytest.raises(JobError, match=r"entry odd of paper/references\.bib"):
        project.build()


def test_a_bibliography_that_cannot_be_read_gives_its_line_and_loses_no_names_silently(project):
    project.frame[1].write_text("@misc{a, author = {A. Doe}}\n@misc{b, title = {T} year = 2020}")
    project.add("10_a", "@a")
    assert ["no authors for @a" in line for line in project.export()] == [True]
    with pytest.raises(JobError, match=r"^BibTeX failed.*\n.*line 2 of"):
        project.build()


def test_a_frame_may_list_the_works_itself(project):
    works = r"\begin{thebibliography}{9}\bibitem{a}Ann. \bibitem{b}Bob.\end{thebibliography}"
    frame = project.frame[0].read_text(encoding="utf-8")
    project.frame[0].write_text(frame.replace(r"\bibliography{references}", works), "utf-8")
    project.add("10_a", "# One\n[@b]")
    assert "One[2]References[1]Ann.[2]Bob." in project.build().text
