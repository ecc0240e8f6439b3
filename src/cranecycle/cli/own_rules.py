"""The rule files that the owner of a folder wrote, and whether they fit this version's workflow."""

import os
import re
from collections.abc import Collection
from pathlib import Path

from cranecycle.cli.rule_migration import rules_in


def misfits(folder: Path, written: Collection[str], ours: Collection[str]) -> list[str]:
    """Each include by which an owner's file needs one of `written` that is not among `ours`.

    The Snakefile's own includes are no misfits, as they are migrated.
    """
    return [
        f"{name} includes {included}, which has moved; include that from the Snakefile"
        for name in own_rule_files(folder, written)
        if name != "Snakefile"
        for included in _includes(folder, name)
        if included in written and included not in ours
    ]


def clashes(folder: Path, written: Collection[str], our_rules: Collection[str]) -> list[str]:
    """Each rule of the owner's that has the name of one of `our_rules`."""
    return [
        f"{name} has a rule `{rule}`, and so do we now; rename yours"
        for name in own_rule_files(folder, written)
        for rule in sorted(rules_in(_text(folder / name)).intersection(our_rules))
    ]


def own_rule_files(folder: Path, written: Collection[str]) -> list[str]:
    """The Snakefile, and what it includes that we have not `written`, at any depth."""
    names = ["Snakefile"] if (folder / "Snakefile").is_file() else []
    for name in names:  # The list grows as we go.
        for included in _includes(folder, name):
            if included not in written and included not in names and (folder / included).is_file():
                names.append(included)
    return names


def _includes(folder: Path, name: str) -> list[str]:
    paths = re.findall(r"""(?m)^ *include:\s*["'](.+?)["']""", _text(folder / name))
    return [os.path.normpath(Path(name).parent / path) for path in paths]


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")
