"""YAML with every value left as typed.

YAML's own guesses turn 80:30 into 4830, 007 into 7 and no into False, and leave 1e6 as text. The
models know what each key should be, so they convert instead.
"""

import codecs
import re
import textwrap
from pathlib import Path
from typing import Any, ClassVar

import yaml

from cranecycle.errors import InputError

MAX_BYTES = 1 << 20
# Tabs and the no-break spaces of pasted text look like spaces, and YAML does not take them as such.
_INVISIBLE = re.compile(r"^[ \xa0]+|(?<=[-:,])[ \t\xa0]+")
_KEPT_TAGS = ("tag:yaml.org,2002:null", "tag:yaml.org,2002:merge")


class _Loader(yaml.SafeLoader):
    yaml_implicit_resolvers: ClassVar = {  # type: ignore[misc]
        first: [(tag, pattern) for tag, pattern in resolvers if tag in _KEPT_TAGS]
        for first, resolvers in yaml.SafeLoader.yaml_implicit_resolvers.items()
    }

    def compose_mapping_node(self, anchor: Any) -> yaml.MappingNode:
        node = super().compose_mapping_node(anchor)
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:
                problem = f"the key {key.value!r} is given twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            seen.add(str(key.value))
        return node


def parse_yaml(text: str, source: str) -> Any:
    try:
        return yaml.load(textwrap.dedent(text), _Loader)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(
            f"{source}{line}: {error.problem}; indent with spaces, give each key once with a "
            "space after its colon, and put text with signs such as # : & { in single quotes"
        ) from None
    except (yaml.YAMLError, RecursionError):
        raise InputError(f"{source} is not YAML text; save it as UTF-8") from None


def read_yaml(path: str | Path) -> dict[str, Any]:
    """The keys of a file in UTF-8, or in UTF-16 or UTF-32 with a byte-order mark."""
    try:
        with Path(path).open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}; check the path") from None
    if len(raw) > MAX_BYTES:
        raise InputError(f"{path} is over {MAX_BYTES:,} bytes; is it the right file?")
    text = _decode(raw, path).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    text = "\n".join(_INVISIBLE.sub(_spaces, line.rstrip()) for line in text.split("\n"))
    content = parse_yaml(text, str(path))
    if content is not None and not isinstance(content, dict):
        raise InputError(f"{path} must hold lines of the form 'key: value' at its top level")
    return content or {}


def _spaces(gap: re.Match[str]) -> str:
    return " " * len(gap[0])


def _decode(raw: bytes, path: str | Path) -> str:
    encoding = "utf-8-sig"
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    lines = raw.decode(encoding, errors="replace").split("\n")
    for number, line in enumerate(lines, 1):
        # A letter of some code page does no harm in a comment; in a name it would be a guess.
        commented = "'" not in line and '"' not in line
        if "\ufffd" in (f" {line}".split(" #")[0] if commented or line[:1] == "#" else line):
            raise InputError(f"{path}, line {number} is not UTF-8; save the file as UTF-8")
    return "\n".join(lines)
