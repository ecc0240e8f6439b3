"""Pandoc's LaTeX, with our own where that would need a package or overrun the page.

The commands that start with \\nb are in preamble.tex.
"""

import json
import re
import unicodedata
from collections.abc import Mapping
from functools import partial
from typing import Any
from urllib.parse import quote

from cranecycle.article.document.sections import Section
from cranecycle.article.document.tree import (
    BARE,
    Node,
    find,
    letters_of,
    node,
    raw_block,
    raw_inline,
    walk,
)
from cranecycle.article.glyphs import SCALED, for_mathematics, for_pdflatex, lacking
from cranecycle.article.latex.tables import fitted
from cranecycle.article.programs import pandoc
from cranecycle.article.table import Table
from cranecycle.article.text import to_latex

_NEXT = "%%% next section"
_LONG = re.compile(r"\S{29}")
_WHOLE = r"(equation|displaymath|align|alignat|flalign|gather|multline|eqnarray)\*?"
_INNER = {"gather": "gathered", "multline": "gathered", "alignat": "alignedat"}


def write_sections(sections: list[Section], authors: Mapping[str, str]) -> list[str]:
    """`authors` has those of each work by its key."""
    blocks = []
    for section in sections:
        name = to_latex(section.source.stem, break_words=False)
        blocks.append(raw_block(rf"\renewcommand{{\notebook}}{{{name}}}"))
        for place, cell in section.cells.items():
            if letters := lacking(json.dumps(cell, ensure_ascii=False)):
                text = f"no font of the report has {letters}, so each is given by its code point"
                section.warn(place, text)
            blocks.append(raw_block(rf"\nbplace{{{place.encode().hex()}}}% {place!a}"))
            blocks += walk(cell, partial(_convert, authors))
        blocks.append(raw_block(f"\\nbplace{{}}\n{_NEXT}"))
    document = json.loads(pandoc("--to=json")) | {"blocks": blocks}
    latex = pandoc("--from=json", "--to=latex", text=json.dumps(document))
    return for_pdflatex(unicodedata.normalize("NFC", latex), SCALED).split(_NEXT)[:-1]


def _convert(authors: Mapping[str, str], kind: str, c: Any) -> list[Node] | None:
    match kind:
        case "Str" if _LONG.search(c):
            return [raw_inline(to_latex(c))]
        case "Code" if _LONG.search(c[1]):
            return [raw_inline(rf"\texttt{{{to_latex(c[1])}}}")]
        case "CodeBlock":
            return [raw_block(_printed(c[1]))]
        case "Math":
            return [raw_inline(_formula(c[1], c[0]["t"] == "DisplayMath"))]
        case "Span" if "typed" in c[0][1]:
            return [raw_inline(to_latex(c[1][0]["c"]))]
        case "Div" if _is_shown(c):
            return [raw_block(_figures([figure["c"] for figure in find(c, "Figure")]))]
        case "Figure" if _is_shown(c):
            return [raw_block(_table(c))]
        case "Span" | "Div":
            return [node(kind, [BARE, c[1]])]
        case "Figure":
            return [node("Div", [BARE, c[2] + c[1][1]])]
        case "Header" if "appendix" in c[1][1]:
            return [raw_block(r"\nbappendix"), node(kind, [c[0], [c[1][0], [], []], c[2]])]
        case "Header" if any(len(note["c"]) > 1 for note in find(c, "Note")):
            # A heading cannot hold paragraphs.
            bare = walk(c, lambda inner, _: [] if inner == "Note" else None)
            return [node("Div", [BARE, [node(kind, bare), node("Para", find(c, "Note"))]])]
        case "Header" if c[0] > 3:
            return [node("Para", _within(r"\nbheading", c[2]))]
        case "Strikeout" | "Underline":
            # Word by word, so that lines can break.
            def ruled(leaf: str, content: Any) -> list[Node] | None:
                if leaf == "Span" and "typed" in content[0][1]:
                    return [raw_inline(rf"\nb{kind}{{{to_latex(letters_of(content))}}}")]
                is_word = leaf in ("Str", "Code", "Math")
                return _within(rf"\nb{kind}", [node(leaf, content)]) if is_word else None

            return [node("Span", [BARE, walk(c, ruled)])]
        case "Table":
            return fitted(c)
        case "Image":
            return [raw_inline(_image(dict(c[0][2]), c[2][0]))]
        case "Cite":
            return [node("Span", [BARE, _citation(c[0], authors)])]
        case "Link" if c[2][0].startswith("#"):
            return [node("Span", [BARE, c[1]])]
        case "Link":
            address = re.sub("([%#&])", r"\\\1", quote(c[2][0], safe="%#&/:?=@+,;!'()*"))
            return [node("Span", [BARE, _within(rf"\href{{{address}}}", c[1])])]
    return None


def _is_shown(content: Any) -> bool:
    """Whether `show_table` or `show_figures` has made this."""
    return content[0][1][:1] == ["shown"]


def _caption(figure: Any, source: str) -> str:
    """With its label. `source` is the frame's command that names the rule."""
    (label, _, about), caption, _ = figure
    rule = to_latex(dict(about)["rule"], break_words=False)
    mark = rf"\label{{{label}}}" if label else ""
    return rf"{to_latex(letters_of(caption))} {source}{{{rule}}}{mark}"


def _table(figure: Any) -> str:
    _, _, _, (_, head), bodies, _ = find(figure, "Table")[0]["c"]
    rows = [*head, *(row for body in bodies for row in body[3])]
    header, *texts = ([letters_of(cell) for cell in cells] for _, cells in rows)
    return Table(header, texts).latex(_caption(figure, r"\source"))


def _figures(figures: list[Any]) -> str:
    """Side by side, in one float."""
    width = 1 if len(figures) == 1 else 0.48
    panels = []
    for figure in figures:
        number = dict(figure[0][2]).get("number")
        numbered = rf"\papersnumber{{{number}}}" if number else ""
        file = find(figure, "Image")[0]["c"][2][0]
        caption = _caption(figure, r"\drawnby")
        panels.append(
            rf"\begin{{minipage}}[t]{{{width}\linewidth}}\centering{numbered}"
            rf"\includegraphics{{{file}}}\caption{{{caption}}}\end{{minipage}}"
        )
    return (
        "\\begin{figure}[!htbp]\n" + "\\hfill\n".join(panels) + "\n\\end{figure}" if panels else ""
    )


def _within(command: str, inlines: list[Node]) -> list[Node]:
    return [raw_inline(f"{command}{{"), *inlines, raw_inline("}")]


def _printed(text: str) -> str:
    """Not verbatim, which neither wraps nor takes letters that the font lacks."""
    lines = unicodedata.normalize("NFC", text).expandtabs().split("\n")
    size = r"\small" if max(map(len, lines)) <= 95 else r"\scriptsize"
    # TeX reads lines of a limited length.
    parts = ([to_latex(line[k : k + 500]) for k in range(0, len(line), 500)] for line in lines)
    body = "".join("\\strut{}" + "%\n".join(part).replace(" ", "\\ ") + "\\par\n" for part in parts)
    body = re.sub(r"[^\0-\u017f]", r"\\nbcolumn{\g<0>}", body)
    return f"\\begin{{nbprinted}}{size}\n{body}\\end{{nbprinted}}"


def _formula(tex: str, display: bool) -> str:
    """MathJax takes blank lines, and any environment anywhere."""
    tex = for_mathematics(re.sub(r"\n\s*\n", "\n", re.sub(r"(?<!\\)%.*", "", tex)).strip())
    if tex.endswith("\\"):
        tex += " "

    def inner(part: str) -> str:
        return re.sub(
            rf"\\(begin|end)\{{{_WHOLE}\}}",
            lambda m: rf"\{m[1]}{{{_INNER.get(m[2], 'aligned')}}}",
            part,
        )

    whole = re.fullmatch(rf"(\\begin\{{({_WHOLE})\}})(.*)(\\end\{{\2\}})", tex, re.DOTALL)
    if display and whole and whole[5] not in whole[4]:
        return whole[1] + inner(whole[4]) + whole[5]
    if not display:
        return rf"\({inner(tex)}\)"
    if re.search(r"\\tag|\\label|\{split\}", tex):
        return rf"\[{inner(tex)}\]"
    if "\\\\" in tex and r"\begin" not in tex and r"\substack" not in tex:
        rows = "aligned" if "&" in tex else "gathered"
        tex = rf"\begin{{{rows}}}{tex}\end{{{rows}}}"
    return rf"\nbdisplay{{{inner(tex)}}}"


def _image(sides: dict[str, str], file: str) -> str:
    options = ["keepaspectratio"]
    for side, text in sides.items():
        number, unit = re.findall(r"(\d+\.?\d*) *([a-z%]*)", text)[0]
        points = {"%": 4.55, "in": 72, "cm": 28.3, "mm": 2.83, "pt": 1, "em": 10}.get(unit, 0.75)
        options.append(f"{side}={min(max(float(number) * points, 1), 999):.1f}pt")
    return rf"\nbimage{{{','.join(options)}}}{{{file}}}"


def _citation(citations: list[Any], authors: Mapping[str, str]) -> list[Node]:
    inlines: list[Node] = []
    for citation in citations:
        key, before, after = (citation[f"citation{k}"] for k in ("Id", "Prefix", "Suffix"))
        if citation["citationMode"]["t"] == "AuthorInText":
            before = [node("Str", authors[key])]
        if after[:2] == [node("Str", ","), {"t": "Space"}]:
            after = after[2:]
        if inlines:
            inlines.append(raw_inline(", "))
        if before:
            inlines += [*before, raw_inline("~")]
        inlines += (
            [raw_inline(r"\cite[{"), *after, raw_inline("}]")] if after else [raw_inline(r"\cite")]
        )
        inlines.append(raw_inline(f"{{{key}}}"))
    return inlines
