"""Which letters the fonts that ship with Matplotlib can draw."""

from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.font_manager import FontProperties

SIZE = 10


def drawable(text: str) -> str:
    """Spell a letter that no shipped font has by its code point, such as [U+4ED3]."""
    return "".join(letter if font_with(letter) else f"[U+{ord(letter):04X}]" for letter in text)


@cache
def font_with(letter: str) -> "FontProperties | None":
    from matplotlib import font_manager, get_data_path

    for name in ("STIXGeneral.ttf", "DejaVuSans.ttf"):
        path = f"{get_data_path()}/fonts/ttf/{name}"
        if font_manager.get_font(path).get_char_index(ord(letter)):
            return font_manager.FontProperties(fname=path, size=SIZE)
    return None
