"""Turning text in any usual encoding into UTF-8."""

import codecs
import re
from itertools import islice

from cranecycle.errors import InputError, QuestionError
from cranecycle.readers.sheets.grid import Meanings

_MARKS = dict.fromkeys([codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE], "UTF-32")
_MARKS |= dict.fromkeys([codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE], "UTF-16")
_CODE_PAGES = (
    *("Windows-1252", "Windows-1250", "Windows-1251", "Windows-1254", "Windows-1253"),
    *("Windows-1257", "ISO-8859-2", "CP850", "Mac-Roman", "CP866", "KOI8-R"),
    *("CP932", "GB18030", "CP950", "CP949", "Windows-1255", "Windows-1256", "CP874"),
)
# Any of these pages decodes most bytes of the others, but not to whole Korean or Thai words.
_THAI = rb"(?:[\xe0-\xe4]?[\xa1-\xce][\xd1\xd4-\xd9\xe7]?[\xe8-\xec]?[\xcf\xd0\xd2\xd3\xe6]?){2,}"
_WORDS = {"CP949": rb"(?:[\xb0-\xc8][\xa1-\xfe])+", "CP874": _THAI}
_SAMPLE = 2**16


def as_utf8(data: bytes, meanings: Meanings, name: str | None) -> tuple[bytes, str]:
    """The same text in UTF-8 without a byte-order mark, and the name of the encoding it had."""
    name = name or _wide_encoding(data)
    if name is None:
        data = data.removeprefix(codecs.BOM_UTF8)
        try:
            if not data.isascii():
                data.decode()
            return _text_only(data), "UTF-8"
        except UnicodeDecodeError as error:
            name = _code_page(_text_only(data), error.start, meanings)
    try:
        return _text_only(data.decode(name).removeprefix("\ufeff").encode()), name
    except UnicodeError as error:
        row = data[: getattr(error, "start", 0)].count(b"\n") + 1
        cause = f"row {row} is not valid {name}"
        raise QuestionError(cause, "give the right --encoding", about="encoding") from None


def _text_only(data: bytes) -> bytes:
    controls = list(islice(re.finditer(rb"[\x00-\x08]", data[:_SAMPLE]), 4))
    if len(controls) > 3:
        raise InputError("it is not text, or it is damaged; save it as CSV, Excel, ODS or Parquet")
    if controls:
        row = data.count(b"\n", 0, controls[0].start()) + 1
        raise InputError(f"row {row} has a control character; remove it, or export the file again")
    return data


def _wide_encoding(data: bytes) -> str | None:
    if name := _MARKS.get(data[:4]) or _MARKS.get(data[:2]):
        return name
    # Without a mark, UTF-16 shows in the zero that is half of every digit and separator.
    even, odd = (data[first:_SAMPLE:2].count(0) for first in (0, 1))
    if max(even, odd) > max(min(len(data), _SAMPLE) / 10, 10 * min(even, odd)):
        return "UTF-16LE" if odd > even else "UTF-16BE"
    return None


def _code_page(data: bytes, fault: int, meanings: Meanings) -> str:
    """The likeliest code page. A wrong one misspells names but leaves the numbers as they are."""
    from charset_normalizer import from_bytes

    lines = data[:_SAMPLE].splitlines() + data[max(fault - 200, 0) :][:_SAMPLE].splitlines()
    sample = b"\n".join(line for line in dict.fromkeys(lines) if not line.isascii())
    # A few accents are too little for statistics, but a heading that makes sense is proof.
    sense = {n: _headings_in(sample[:2000].decode(n, "replace"), meanings) for n in _CODE_PAGES}
    pages = [name for name in _CODE_PAGES if sense[name] == max(sense.values())]
    words = re.findall(rb"[\x80-\xff]+", sample)
    # Cyrillic and Greek capitals would pass too, but lie above this range.
    for name in (n for n in _WORDS if n in pages and len(re.findall(rb"[\xb0-\xbf]", sample)) > 1):
        fitting = sum(len(text) for text in words if re.fullmatch(_WORDS[name], text))
        is_valid = "\ufffd" not in sample.decode(name, "replace")[:-1]
        if is_valid and fitting >= max(12, 0.9 * sum(map(len, words))):
            return name
    matches = from_bytes(sample, cp_isolation=[codecs.lookup(name).name for name in pages])
    scores = [(m.chaos - m.coherence / 10, m.could_be_from_charset) for m in matches]
    chaos = {codecs.lookup(name).name: score for score, names in scores for name in names}
    # The list is in order of use, so a later page has to be clearly better.
    least = min(chaos.values(), default=1)
    return next(n for n in pages if chaos.get(codecs.lookup(n).name, 1) <= least + 0.05)


def _headings_in(text: str, meanings: Meanings) -> int:
    cells = set(re.split(r"[,;\t|\n]", text))
    return sum(bool(meanings([c])) for c in cells if not c.isascii() and "\ufffd" not in c)
