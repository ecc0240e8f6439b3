"""Each notebook as a section: pandoc's blocks, the images that they show, and what is amiss."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import nbformat

from cranecycle.article.document.images import read_image
from cranecycle.article.document.outputs import shown_blocks
from cranecycle.article.document.tree import BARE, Node, find, node, raw_block, raw_inline, walk
from cranecycle.errors import InputError

_NUMBERED = {"#fig:": "figure", "#sec:": "section", "#tab:": "table"}


@dataclass
class Section:
    """`cells` maps a place, such as "notebooks/10_a.ipynb, cell 3", to the blocks that it shows."""

    source: Path
    cells: dict[str, list[Node]] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def warn(self, place: str, text: str) -> None:
        if (line := " ".join(f"{place}: {text}".split())) not in self.warnings:
            self.warnings.append(line)


def read_sections(
    paths: list[Path], forms: Sequence[str], authors: Mapping[str, str]
) -> list[Section]:
    """`forms` are the MIME types to show, best first, and `authors` has each work's by its key."""
    sections = []
    taken = set[str]()
    notebooks = [nbformat.reads(path.read_text(encoding="utf-8"), as_version=4) for path in paths]
    for path, notebook, cells in zip(paths, notebooks, shown_blocks(notebooks, forms), strict=True):
        section = Section(Path(notebook.metadata.get("source", Path("notebooks", path.name))))
        for k, blocks in enumerate(cells):
            place = f"{section.source}, cell {k + 1}"
            cell = _Cell(section, place, notebook.cells[k].get("attachments", {}), authors, taken)
            if resolved := walk(blocks, cell.resolve):
                section.cells[place] = resolved
        _open_with_heading(section)
        sections.append(section)
    _number_links([section for section in sections if section.cells])
    return sections


@dataclass
class _Cell:
    """`taken` holds the labels and the figures' files of the report so far."""

    section: Section
    place: str
    attachments: dict[str, Any]
    authors: Mapping[str, str]
    taken: set[str]

    def resolve(self, kind: str, content: Any) -> list[Node] | None:
        """What stands for a node that refers to something outside the cell."""
        match kind, content:
            case "RawBlock" | "RawInline", ["warning", text]:
                self.warn(text)
                return []
            case "RawInline", ["eval", code]:
                raise InputError(f"{self.place}: {{eval}}`{code}` works in a Markdown cell alone")
            case "Cite", [citations, as_typed] if not self.are_known(citations):
                return as_typed
            case "Link", [_, text, [address, _]] if address.startswith("#ref:"):
                return [node("Span", [BARE, [*text, *self.citation(address[5:])]])]
            case "Figure", [[_, ["shown", *_], _], *_]:
                return self.shown(content)
            case "Figure", [_, caption, blocks]:
                return [node(kind, [BARE, caption, blocks])]
            case "Image", [[_, classes, sides], text, [address, _]] if "shown" not in classes:
                return [self.image(address, text, sides)]
        return None

    def warn(self, text: str) -> None:
        self.section.warn(self.place, text)

    def are_known(self, citations: list[Any]) -> bool:
        for citation in citations:
            key = citation["citationId"]
            in_text = citation["citationMode"]["t"] == "AuthorInText"
            if key not in self.authors:
                # In a sentence, an @ may also stand before a user's name.
                if not in_text or re.search(r"\d{4}[a-z]*$", key):
                    self.warn(f"@{key} is not in paper/references.bib, and stays as typed")
                return False
            if in_text and not self.authors[key]:
                self.warn(f"pandoc finds no authors for @{key}; name them, and cite [@{key}]")
        return True

    def citation(self, key: str) -> list[Node]:
        if key not in self.authors:
            self.warn(f"{key} is not in paper/references.bib")
            return []
        return [raw_inline(rf"~\cite{{{key}}}")]

    def shown(self, figure: Any) -> list[Node]:
        """A figure is shown once, and a label belongs to the first figure or table that asks."""
        (label, classes, attributes), caption, blocks = figure
        if file := dict(attributes).get("file"):
            if file in self.taken:
                return []
            if not Path(file).is_file():
                raise InputError(f"{self.place}: there is no {file}; correct the picture's path")
            self.taken.add(file)
            content = Path(file).read_bytes()
            # A case's folder may have any name, and LaTeX takes only plain ones.
            name = (
                file if re.fullmatch(r"figures/\w+\.pdf", file, re.ASCII) else _name(content, "pdf")
            )
            self.section.files[name] = content
            image = node("Image", [["", ["shown"], []], find(caption, "Str")[:1], [name, ""]])
            blocks = [node("Plain", [image])]
        own_label = "" if label in self.taken else label
        self.taken.add(label)
        return [node("Figure", [[own_label, classes, attributes], caption, blocks])]

    def image(self, address: str, description: list[Node], attributes: list[list[str]]) -> Node:
        name = address.partition(",")[0] if address.startswith("data:") else address
        try:
            image = read_image(address, self.section.source.parent, self.attachments)
        except InputError as error:
            self.warn(f"the image {name} is left out: {error}")
            text = description or [node("Str", name)]
            return node("Span", [BARE, [node("Str", "[Image: "), *text, node("Str", "]")]])
        if image.lacks_html:
            self.warn(f"the image {name} lacks the text in its foreignObject; save it as a PNG")
        file = _name(image.content, image.suffix)
        self.section.files[file] = image.content
        sides = [[k, v] for k, v in attributes if k in ("width", "height") and re.match(r"\d", v)]
        if image.width and not sides:
            sides = [["width", f"{image.width:.0f}"]]
        return node("Image", [["", [], sides], description, [file, ""]])


def _name(content: bytes, suffix: str) -> str:
    return f"figures/{hashlib.sha256(content).hexdigest()[:16]}.{suffix}"


def plain_name(name: str) -> str:
    """A notebook may have any name, and LaTeX takes only plain ones for files and labels."""
    plain = re.sub(r"[^A-Za-z0-9_-]", "-", name)
    return name if plain == name else f"{plain}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"


def _number_links(sections: list[Section]) -> None:
    """Label each section, and make LaTeX's references of links such as [Figure](#fig:name)."""
    everything = [list(section.cells.values()) for section in sections]
    latex = "".join(raw["c"][1] for raw in find(everything, "RawBlock", "RawInline"))
    names = re.findall(r"\\label\{(.*?)\}", latex)
    names += [figure["c"][0][0] for figure in find(everything, "Figure")]
    names += [heading["c"][1][0] for heading in find(everything, "Header")]
    labels = {f"#{name}": name for name in names}
    for section in sections:
        label = labels[f"#sec:{section.source.stem}"] = f"sec:{plain_name(section.source.stem)}"
        first_cell = next(iter(section.cells.values()))
        first_cell.insert(1, raw_block(rf"\label{{{label}}}"))  # After the heading.

    def numbered(section: Section, place: str, kind: str, link: Any) -> list[Node] | None:
        if kind != "Link" or (address := unquote(link[2][0]))[:5] not in _NUMBERED:
            return None
        if address in labels:
            return [*link[1], raw_inline(rf"~\ref{{{labels[address]}}}")]
        missing = f"{_NUMBERED[address[:5]]} {address[5:]}"
        section.warn(place, f"no notebook shows the {missing}, so it is given no number")
        return link[1]

    for section in sections:
        for place, blocks in section.cells.items():
            section.cells[place] = walk(blocks, partial(numbered, section, place))


def _open_with_heading(section: Section) -> None:
    """Move the only title up, or else make one of the file's name. Close gaps in the levels."""
    if not (cells := list(section.cells.values())):
        return
    first = cells[0]
    headings = [(blocks, block) for blocks in cells for block in blocks if block["t"] == "Header"]
    levels = [heading["c"][0] for _, heading in headings]
    raw = "".join(found["c"][1] for found in find(first[:1], "RawBlock", "RawInline"))
    if raw.lstrip().startswith(r"\section"):
        return
    if not (opening := find(first[:1], "Header")):
        if levels.count(1) == 1 and levels[0] == 1:
            home, title = headings[0]
            home.remove(title)
        else:
            name = re.sub(r"^\d+[a-z]?[\W_]+(?=.)", "", section.source.stem).replace("_", " ")
            title = node("Header", [1, BARE, [node("Str", name[0].upper() + name[1:])]])
        first.insert(0, title)
        opening = [title]
    top, (_, classes, _), _ = opening[0]["c"]
    if "unnumbered" not in classes:
        for _, heading in headings:
            heading["c"][0] = 1 + len({level for level in levels if top < level <= heading["c"][0]})
