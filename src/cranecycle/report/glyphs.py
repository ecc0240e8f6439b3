"""Letters that pdfLaTeX's fonts lack, drawn as outlines from a font that Matplotlib ships."""

import re
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.font_manager import FontProperties

_MATHS = {"λ": r"\lambda", "α": r"\alpha", "−": "-", "≤": r"\le", "≥": r"\ge", "≈": r"\approx"}
# All but ASCII, and the Latin letters and punctuation of the T1 and TS1 encodings.
_FOREIGN = re.compile(r"[^\n -~\xa0-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț–—‘’‚“”„†‡•…‰‹›€™]")
_SIZE = 10


def for_pdflatex(latex: str) -> str:
    """Replace each letter that pdfLaTeX would stop at."""
    return _FOREIGN.sub(lambda letter: _glyph(letter[0]), latex)


def drawable(text: str) -> str:
    """Spell a letter that no shipped font has by its code point, such as [U+4ED3]."""
    return "".join(letter if _font_with(letter) else f"[U+{ord(letter):04X}]" for letter in text)


@cache
def _font_with(letter: str) -> "FontProperties | None":
    from matplotlib import font_manager, get_data_path

    for name in ("STIXGeneral.ttf", "DejaVuSans.ttf"):
        path = f"{get_data_path()}/fonts/ttf/{name}"
        if font_manager.get_font(path).get_char_index(ord(letter)):
            return font_manager.FontProperties(fname=path, size=_SIZE)
    return None


@cache
def _glyph(letter: str) -> str:
    if letter in _MATHS:
        return rf"\ensuremath{{{_MATHS[letter]}}}"
    font = _font_with(letter)
    body = _outline(letter, font) if font else rf"\allowbreak\mbox{{\tiny{drawable(letter)}}}"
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
