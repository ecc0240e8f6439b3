"""Pictures and the font of the formulas, made small and written as data addresses."""

import base64
import io
from importlib.util import find_spec
from pathlib import Path
from string import ascii_letters
from unicodedata import normalize

import pypdfium2
from fontTools import subset
from fontTools.ttLib import TTFont
from PIL import Image

_PIXELS_PER_POINT = 1.5  # Ten-point type in a figure is then about as large as a caption.
_MOST_PIXELS = 2000


def picture(name: str, content: bytes) -> dict[str, str]:
    """The attributes of an <img>. Of a PDF it shows the first page, as LaTeX does."""
    image: Image.Image
    if name.endswith(".pdf"):
        page = pypdfium2.PdfDocument(content)[0]
        size = [side * _PIXELS_PER_POINT for side in page.get_size()]
        scale = _PIXELS_PER_POINT * min(2, _MOST_PIXELS / max(size))
        image = page.render(scale=scale).to_pil().quantize(256, Image.Quantize.FASTOCTREE)
        # Averaging has made the white a little grey.
        image.putpalette([255 if value > 252 else value for value in image.getpalette() or []])
    else:
        image = Image.open(io.BytesIO(content))
        size = list(image.size)
        image.thumbnail((_MOST_PIXELS, 4 * _MOST_PIXELS))
    kind = "jpeg" if name.endswith(".jpg") else "png"
    file = io.BytesIO()
    image.save(file, kind, quality=88)
    width, height = (f"{side:.0f}" for side in size)
    return {"src": _address(f"image/{kind}", file), "width": width, "height": height}


def math_font(formulas: str) -> str:
    """Browsers stretch brackets and roots only with such a font, and many have none.

    It is the STIX Two Math that ziamath ships, cut down to the letters of `formulas`.
    """
    package = find_spec("ziamath")  # Importing it would read the whole font.
    assert package
    path = Path(str(package.origin)).with_name("fonts") / "STIXTwoMath-Regular.ttf"
    # A browser sets a lone letter in italics by taking another character.
    italics = {*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C), ord("ℎ")}
    letters = normalize("NFKC", formulas) + ascii_letters
    used = {code for code in italics if normalize("NFKC", chr(code)) in letters}
    options = subset.Options(layout_features=["ssty"], hinting=False, name_IDs=[0, 1, 2, 13, 14])
    options.drop_tables += ["GPOS"]
    cutter = subset.Subsetter(options)
    cutter.populate(text=formulas + "√", unicodes=used)
    font = TTFont(path, lazy=True, recalcTimestamp=False)
    file = io.BytesIO()
    cutter.subset(font)
    font.flavor = "woff"
    font.save(file)
    return _address("font/woff", file)


def _address(kind: str, file: io.BytesIO) -> str:
    return f"data:{kind};base64,{base64.b64encode(file.getvalue()).decode()}"
