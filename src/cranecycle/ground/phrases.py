"""Pieces of messages."""

from collections.abc import Iterable, Mapping, Sequence
from unicodedata import east_asian_width


def listing(words: Iterable[str], last: str = "and", most: int = 12) -> str:
    """Words joined as in a sentence, cut short when there are many.

    >>> listing("abc", "or"), listing("abcde", most=3)
    ('a, b or c', 'a, b, c and 2 more')
    """
    words = list(words)
    if len(words) > most:
        words[most:] = [f"{len(words) - most:,} more"]
    return f" {last} ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def counted(number: int, noun: str) -> str:
    """A number and its noun.

    >>> counted(1, "item"), counted(1200, "item"), counted(3, "class")
    ('1 item', '1,200 items', '3 classes')
    """
    plural = "es" if noun.endswith("s") else "s"
    return f"{number:,} {noun}{'' if number == 1 else plural}"


def duration(seconds: float) -> str:
    """In the unit in which people would say it.

    >>> duration(83.4), duration(300), duration(3464), duration(21207)
    ('83 s', '5 min', '58 min', '5.9 hours')
    """
    if seconds < 120:
        return f"{seconds:.0f} s" if seconds >= 10 else f"{seconds:.2g} s"
    if seconds < 7200:
        return f"{seconds / 60:.0f} min" if seconds >= 600 else f"{seconds / 60:.2g} min"
    return f"{seconds / 3600:,.1f} hours"


def exact_duration(seconds: float) -> str:
    """For a limit, which must not be rounded.

    >>> exact_duration(630), exact_duration(90), exact_duration(125)
    ('10.5 min', '90 s', '125 s')
    """
    return f"{seconds / 60:,g} min" if seconds >= 120 and seconds % 6 == 0 else f"{seconds:,g} s"


def span(numbers: Iterable[float], unit: str = "") -> str:
    """The least and the greatest, as whole numbers.

    >>> span([7.3, 21.4, 12], "%"), span([5, 5])
    ('7% to 21%', '5')
    """
    ordered = sorted(numbers)
    return " to ".join(dict.fromkeys(f"{end:z.0f}{unit}" for end in (ordered[0], ordered[-1])))


def parameter_values(parameters: Mapping[str, float], digits: int = 5) -> str:
    """A law's parameters, with the Greek ones as letters.

    >>> parameter_values({"sigma": 1.36602175, "a": 0.12})
    'σ = 1.366, a = 0.12'
    """
    letters = {"lambda": "λ", "sigma": "σ"}
    return ", ".join(
        f"{letters.get(name, name)} = {x:.{digits}g}" for name, x in parameters.items()
    )


def quoted(text: str | None) -> str:
    """A cell's text, fit for one line."""
    text = " ".join((text or "").split())
    return repr(text if len(text) <= 50 else text[:49] + "…")


def in_columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """Indented lines whose cells stand below each other.

    >>> in_columns([("item", "sku"), ("demand", "picks")])
    ['  item    sku', '  demand  picks']
    """
    widths = [max(map(screen_width, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        cells = (text + " " * (n - screen_width(text)) for text, n in zip(row, widths, strict=True))
        lines.append("  " + "  ".join(cells).rstrip())
    return lines


def screen_width(text: str) -> int:
    """In a terminal, where Chinese, Japanese and Korean letters take two places."""
    return sum(2 if east_asian_width(letter) in "WF" else 1 for letter in text)
