"""JupyterLab's Markdown, respelled in the few places where pandoc would read it otherwise."""

import re
import unicodedata
from collections.abc import Callable

Replacement = str | Callable[[re.Match[str]], str]

_DISPLAY = r"\$\$[^`]+?\$\$"
_NOT_PROSE = [
    r"^(?P<fence> *(?:```+|~~~+))(?![^\n]*`)(?s:.*?)\n *(?P=fence)[`~]* *$",
    r"(?P<ticks>`+)(?:.|\n(?!\n))+?(?P=ticks)",
    r"\\begin\{(?P<name>.*?)\}(?s:.*?)\\end\{(?P=name)\}",
    _DISPLAY,
    r"\$(?!\s)(?:[^$`\n]|\n(?!\n))+(?<!\s)\$(?!\d)",
    r"\\.",
]
_INDENTED = r"(?:\A|(?<=\n)\n)(?:\n*(?: {4}|\t).*)+"
_LIST_ITEM = r"(?m)^ {,3}(?:[-*+]|\d+[.)])\s"
_TABLE_HEAD = r".*\n(?=.*\|)[ |:]*-[ |:-]*$"
_HAS_TEX = r"[^$\n]*(?:[\^_=]|\\\w)"
_HAS_LONE_LETTERS = r"(?![^$\n]*(?:[A-Za-z]{2}|\|))[^$\n]*[A-Za-z]"
_DEFINITION = re.compile(
    r'^(\[(\^)?[^]\n]+\]):(?(2).*(?:\n+(?: {4}|\t).*)*| *\S+(?: +".*")? *$)', re.MULTILINE
)


def _line_above(match: re.Match[str]) -> str:
    return match.string[: match.start()].removesuffix("\n").rpartition("\n")[2]


def _numbered_line(match: re.Match[str]) -> str:
    """Pandoc knows no list that counts 1), 2), and would start one at a year in a sentence."""
    indent = match["indent"]
    number = int(match["number"])
    earlier = re.findall(rf"(?m)^{indent}(\d+)[.)]\s", match.string[: match.start()])
    is_item = number <= 1 or any(abs(number - int(other)) < 10 for other in earlier)
    if not is_item and re.fullmatch(r"[^#].*[\w,;$`] ?", _line_above(match)):
        return rf"{indent}{match['number']}\{match['mark']}"
    return f"{indent}{match['number']}."


def _unbroken(match: re.Match[str]) -> str:
    """A blank line would end the formula, and so would a line that looks like an item of a list."""
    return re.sub(r"\n *(?=[-+*] )", r"\g<0>{}", re.sub(r"\n\s*\n", "\n", match[0]))


_RESPELLINGS: dict[str, Replacement] = {
    # Pandoc wants a blank line before a heading, a rule, a fence, a comment and a table.
    r"^ {1,3}(?=#{1,6} )": lambda gap: gap[0] if re.search(_LIST_ITEM, gap.string) else "",
    r"(?<=.\n)(?=#{1,6} |\*{3,} *$|_{3,} *$|```|~~~|<!--)": "\n",
    rf"(?<=.\n)(?={_TABLE_HEAD})": lambda head: "" if "|" in _line_above(head) else "\n",
    r"^(?P<indent>[ >]*)(?P<number>\d+)(?P<mark>[.)])(?= )": _numbered_line,
    # It would swallow the end of the headings "C#" and "Runs {n=9}", and the line "[9]: A book".
    r"^(?P<heading>#{1,6} .*?)(?=(?<=[^ #\\])#$|\{\w+=[^$`\n]*$)": "\\g<heading>\\\\",
    r"""^\[(?=[^]^\n]+\]: *\S+ +[^\s"'(])""": r"\[",
    # It takes only a single word after a fence.
    r"^(?P<opening> *(?:```+|~~~+))(?! *\{=)[^`\n]*(?P<code>\n(?s:.*?)^ *(?P=opening))": (
        r"\g<opening>\g<code>"
    ),
    # No formula starts at "($/h)" or ends at "US$", and a Windows path holds no commands.
    r"\$(?=[)/]|\d(?:[^$\n]|\n(?!\n))*(?:\bUS|\()\$)|(?<=\bUS)\$|\\\\\$(?=\d)": r"\$",
    r"\b[A-Z]:(?:\\[\w.-]+)+": lambda path: path[0].replace("\\", "\\\\"),
    # Pandoc takes no formula with a space inside a dollar sign.
    rf"(?<![\w$])(?<!\d )\$(?!\d) *(?={_HAS_TEX}|{_HAS_LONE_LETTERS})"
    r"(?P<tex>[^$`\n]+?) *\$(?![\d$])": r"$\g<tex>$",
    _DISPLAY: _unbroken,
}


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


def _in_prose(pattern: str, replacement: Replacement, markdown: str) -> str:
    """As `re.sub`, but passing over code and formulas."""

    def replace(match: re.Match[str]) -> str:
        if match["passed"]:
            return match[0]
        return match.expand(replacement) if isinstance(replacement, str) else replacement(match)

    # An indented block is code, unless it carries on an item of a list.
    in_list = re.search(rf"{_LIST_ITEM}.*(?:\n.+)*\n\n+[ \t]", markdown)
    passed = _NOT_PROSE if in_list else [_INDENTED, *_NOT_PROSE]
    either = f"{pattern}|(?P<passed>{'|'.join(passed)})"
    return re.sub(either, replace, markdown, flags=re.MULTILINE)
