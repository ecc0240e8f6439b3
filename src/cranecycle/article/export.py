"""Executed notebooks to a folder of LaTeX sources that compiles on its own."""

import warnings
from pathlib import Path

from cranecycle.article.document.bibliography import authors_by_key, for_bibtex, read_bibtex
from cranecycle.article.document.sections import plain_name, read_sections
from cranecycle.article.glyphs import declarations
from cranecycle.article.latex.frame import completed
from cranecycle.article.latex.writer import write_sections
from cranecycle.errors import InputWarning
from cranecycle.ground.files import checksum

# The form of an output that suits paper best comes first.
_FORMS = (
    "text/latex application/pdf image/png image/jpeg image/svg+xml image/gif image/webp "
    "text/markdown text/html application/json text/plain"
)
_UNEDITED_TEMPLATE = "2a1b517fae95c998"


def export(notebooks: list[Path], template: Path | None, frame: list[Path], folder: Path) -> None:
    """Write `frame`, a section for each notebook, and the figures that they show, into `folder`.

    What could not be shown gives an `InputWarning`.
    The workflow of version 0.1.0 passes a `template`, which has no effect.
    """
    files = {path.name: path.read_bytes() for path in frame}
    texts = {name: content.decode(errors="surrogateescape") for name, content in files.items()}
    works = {path.name: read_bibtex(path) for path in frame if path.suffix == ".bib"}
    files |= {name: for_bibtex(bibtex).encode() for name, bibtex in works.items()}
    bibtex = "\n".join(works.values())
    authors = authors_by_key(texts.get("report.tex", ""), bibtex)
    sections = read_sections(notebooks, _FORMS.split(), authors)
    names = {path.stem: plain_name(path.stem) for path in notebooks}
    written = write_sections(sections, authors)
    for name, section, latex in zip(names.values(), sections, written, strict=True):
        files |= section.files | {f"sections/{name}.tex": latex.encode()}
    preamble = Path(__file__).with_name("latex").joinpath("preamble.tex").read_bytes()
    files["preamble.tex"] = preamble + declarations(bibtex).encode()
    if "report.tex" in texts:
        files["report.tex"] = completed(texts["report.tex"], names).encode(errors="surrogateescape")
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    lines = [line for section in sections for line in section.warnings]
    if template and template.is_file() and not checksum(template).startswith(_UNEDITED_TEMPLATE):
        lines.append(f"{template}: edits have no effect; edit paper/report.tex instead")
    for line in lines:
        warnings.warn(line, InputWarning, stacklevel=2)
