"""Letters that pdfLaTeX's fonts lack, drawn as outlines from a font that Matplotlib ships."""

import re
import unicodedata
from functools import cache
from typing import TYPE_CHECKING

from cranecycle.article.figures.fonts import drawable, font_with

if TYPE_CHECKING:
    from matplotlib.font_manager import FontProperties

SCALED = r"\nbletter"
"""The command of preamble.tex that gives an outline the size of the type around it."""

_MATHS = {"λ": r"\lambda", "α": r"\alpha", "−": "-", "≤": r"\le", "≥": r"\ge", "≈": r"\approx"}
# All but ASCII, and the Latin letters and punctuation of the T1 and TS1 encodings.
_FOREIGN = re.compile(r"[^\n -~\xa0-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț–—‘’‚“”„†‡•…‰‹›€™]")
# Control characters, joiners and variation selectors.
_UNSEEN = re.compile(r"[\0-\x08\x0b-\x1f\x7f-\x9f\u200b-\u200f\u2060\ufe00-\ufe0f\ufeff]")


def for_pdflatex(latex: str, scale: str = "") -> str:
    """Replace each letter that pdfLaTeX would stop at. The command `scale` gets each outline."""
    latex = _UNSEEN.sub("", latex).replace("\t", " ")
    latex = re.sub("⁻([⁰¹²³⁴-⁹]+)", _exponent, latex)
    return _FOREIGN.sub(lambda letter: _glyph(letter[0], scale), latex)


def declarations(latex: str) -> str:
    """Teach pdfLaTeX the letters of a file that must stay as it is, such as a bibliography."""
    return "".join(
        f"\\DeclareUnicodeCharacter{{{ord(letter):04X}}}{{{for_pdflatex(letter, SCALED)}}}\n"
        for letter in sorted(set(_FOREIGN.findall(latex)))
        if not letter.isascii()
    )


def for_mathematics(tex: str) -> str:
    r"""MathJax takes any letter in a formula.

    >>> print(for_mathematics("β_é"))
    {\ensuremath{\beta}}_{\text{é}}
    """

    def replace(match: re.Match[str]) -> str:
        greek = re.fullmatch("[α-ξπρσ-ω]", match[0]) and unicodedata.name(match[0]).split()[-1]
        command = _MATHS.get(match[0]) or (greek and f"\\{greek.lower()}")
        if not command:
            return rf"{{\text{{{match[0]}}}}}"
        return rf"{{\ensuremath{{{command}}}}}" if greek else rf"\ensuremath{{{command}}}"

    return re.sub(r"[^\0-~]", replace, unicodedata.normalize("NFC", tex))


def lacking(text: str) -> str:
    """The letters that can only be spelled by their code points."""
    foreign = dict.fromkeys(_FOREIGN.findall(_UNSEEN.sub("", text)))
    return "".join(letter for letter in foreign if letter not in _MATHS and not font_with(letter))


def _exponent(match: re.Match[str]) -> str:
    return rf"\ensuremath{{^{{-{unicodedata.normalize('NFKC', match[1])}}}}}"


@cache
def _glyph(letter: str, scale: str) -> str:
    if letter in _MATHS:
        return rf"\ensuremath{{{_MATHS[letter]}}}"
    font = font_with(letter)
    body = _outline(letter, font) if font else rf"\allowbreak\mbox{{\tiny{drawable(letter)}}}"
    body = f"{scale}{{{body}}}" if scale and font else body
    # ActualText lets the reader search for the letter and copy it.
    code = letter.encode("utf-16-be").hex()
    span = rf"\pdfliteral page{{/Span<</ActualText<feff{code}>>>BDC}}"
    return rf"\leavevmode{span}{body}\pdfliteral page{{EMC}}"


def _outline(letter: str, font: "FontProperties") -> str:
    import numpy as np
    from matplotlib.textpath import TextPath, text_to_path
    from matplotlib.transforms import Affine2D

    width = text_to_path.get_text_width_height_descent(letter, font, ismath=False)[0]
    # Polygons follow curves to about a unit, so flatten the letter at a hundred times its size.
    polygons = TextPath((0, 0), letter, prop=font).to_polygons(Affine2D().scale(100))
    path = " ".join(
        f"{x / 100:.2f} {y / 100:.2f} {'l' if k else 'm'}"
        for polygon in polygons
        for k, (x, y) in enumerate(np.asarray(polygon))
    )
    fill = rf"\pdfliteral{{q {path} f Q}}" if path else ""
    return rf"\hbox to {width:.2f}pt{{{fill}\hss}}"
