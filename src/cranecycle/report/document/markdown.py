"""JupyterLab's Markdown, respelled in the few places where pandoc would read it otherwise."""

import re
import unicodedata

_FENCED = r"^(?P<fence> *(?:```+|~~~+))(?![^\n]*`)(?s:.*?)\n *(?P=fence)[`~]* *$"
_NOT_PROSE = [
    _FENCED,
    r"(?P<ticks>`+)(?:.|\n(?!\n))+?(?P=ticks)",
    r"\\begin\{(?P<name>.*?)\}(?s:.*?)\\end\{(?P=name)\}",
    r"\$\$[^$]+\$\$",
    r"\$(?!\s)[^$`]+(?<!\s)\$(?!\d)",
    r"\\.",
]

_TABLE_HEAD = r".*\n(?=.*\|)[ |:]*-[ |:-]*$"
_LOOKS_LIKE_TEX = r"[^$\n]*(?:[\^_=<>+]|\\\w)|[A-Za-z] *\$"
_RESPELLINGS = {
    # Pandoc wants a blank line before a heading, a rule, a fence, a comment and a table.
    r"(?<=.\n)(?=#{1,6} |\*{3,} *$|_{3,} *$|```|~~~|<!--)": "\n",
    rf"(?<=[^|\n]\n)(?={_TABLE_HEAD})": "\n",
    # It knows no list that counts 1), 2), and takes the end off a heading such as "C#".
    r"^(?P<number> *\d+)\)(?= )": r"\g<number>.",
    r"^(?P<heading>#{1,6} .*[^ #\\])#$": r"\g<heading>\#",
    # It would swallow "[9]: A book" as the target of a link.
    r"""^\[(?=[^]^\n]+\]: *\S+ +[^\s"'(])""": r"\[",
    # It takes no formula with a space inside a dollar sign.
    rf"(?<![\w$])\$(?!\d) *(?={_LOOKS_LIKE_TEX})(?P<tex>[^$`\n]+?) *\$(?![\d$])": r"$\g<tex>$",
    # It takes a single word after a fence.
    r"^(?P<opening> *(?:```+|~~~+))(?! *\{=).*(?P<code>\n(?s:.*?)^ *(?P=opening))": (
        r"\g<opening>\g<code>"
    ),
}

_DEFINITION = re.compile(
    r'^(\[(\^)?[^]\n]+\]):(?(2).*(?:\n+(?: {4}|\t).*)*| *\S+(?: +".*")? *$)', re.MULTILINE
)


def for_pandoc(markdown: str, whole: str) -> str:
    """One cell of the `whole` notebook, with the footnotes and link targets of the others."""
    markdown = unicodedata.normalize("NFC", markdown.replace("\r\n", "\n"))
    for pattern, replacement in _RESPELLINGS.items():
        markdown = _in_prose(pattern, replacement, markdown)
    own = {match[1] for match in _DEFINITION.finditer(markdown)}
    others = [m[0] for m in _DEFINITION.finditer(whole) if m[1] in markdown and m[1] not in own]
    for label in own:
        if label.startswith("[^") and whole.count(label) == 1:  # Pandoc would drop this footnote.
            markdown = _in_prose(re.escape(label), r"\\\g<0>", markdown)
    return "\n\n".join([markdown, *others, ""])


def _in_prose(pattern: str, replacement: str, markdown: str) -> str:
    """As `re.sub`, but passing over code and formulas."""

    def replace(match: re.Match[str]) -> str:
        return match[0] if match["passed"] else match.expand(replacement)

    passed = "|".join(_NOT_PROSE)
    return re.sub(f"{pattern}|(?P<passed>{passed})", replace, markdown, flags=re.MULTILINE)
