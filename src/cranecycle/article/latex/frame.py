"""paper/report.tex, which a user may have edited, completed with the sections."""

import re
from bisect import bisect

from cranecycle.errors import InputError

# A comment matches too, so that what it holds does not.
_LISTED = re.compile(r"\\%|%.*|\\(input|include) *\{ *(?:\./)?sections/([^}]*?)(?:\.tex)? *\}")
_END = r"(?:\\small\s*)?\\(?:bibliography|begin\{thebibliography|end\{document)"


def completed(frame: str, files: dict[str, str]) -> str:
    """`files` maps the names of the notebooks to those of their sections.

    A notebook that the frame lists stays where it is listed. The others go to `sections/all`, or
    without that after the listed one that precedes them by name.
    """
    frame, found = re.subn(
        r"^([^%\n]*?)(?=\\begin *\{document\})",
        r"\1\\input{preamble}\n",
        frame,
        count=1,
        flags=re.M,
    )
    if not found:
        raise InputError(r"paper/report.tex has no \begin{document}; restore it")
    named = [match[2] for match in _LISTED.finditer(frame) if match[1]]
    if not named:
        frame = re.sub(rf"^(?={_END})", r"\\input{sections/all}\n", frame, count=1, flags=re.M)
    listed = sorted(files.keys() & named)
    groups: dict[str, list[str]] = {}
    for name in files:
        if name in listed:
            home = name
        elif "all" in named or not listed:
            home = "all" if "all" in named or not named else named[0]
        else:
            home = listed[max(bisect(listed, name) - 1, 0)]
        groups.setdefault(home, []).append(files[name])

    def inputs(match: re.Match[str]) -> str:
        if not match[1]:
            return match[0]
        return "\n".join(rf"\{match[1]}{{sections/{file}}}" for file in groups.pop(match[2], []))

    frame = _LISTED.sub(inputs, frame)
    if groups:
        raise InputError(
            r"paper/report.tex has no place for the sections; add \input{sections/all}"
        )
    return frame
