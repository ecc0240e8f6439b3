"""Case names as Matplotlib text."""

import textwrap

from cranecycle.article.figures.fonts import drawable


def case_label(name: str) -> str:
    """The name as typed, on at most two lines. Dollar signs do not start mathematics."""
    width = 24 if name.isupper() else 34
    lines = textwrap.wrap(drawable(name), width, break_on_hyphens=False)
    if len(lines) > 2:  # Long names tend to differ at one of their ends.
        lines = [lines[0], f"…{drawable(name)[1 - width :]}"]
    return "\n".join(lines).replace("$", r"\$")


def short_key(names: list[str]) -> bool:
    """Whether a key to these names fits under the diagonal of a figure half a line wide."""
    return len(names) <= 6 and max(len(drawable(name)) for name in names) <= 8
