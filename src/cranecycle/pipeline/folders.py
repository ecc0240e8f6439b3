"""The folder name of a case: its label as typed, as far as file systems and Snakemake allow."""

import hashlib
import re

# Separators, what Windows or a job's command line reads as syntax, wildcard braces, a percent sign
# that could pass for an escape, and dots that hide a folder or get dropped.
_UNSAFE = re.compile(r"""[\\:*?"<>|{}'`$,=;~\x00-\x1f\x7f]|%(?=[0-9A-Fa-f]{2})|^\.|[.\s]$""")
_MAX_BYTES = 120
_PERIODIC = re.compile(r"(.+)\1{9}$")  # Snakemake takes such an ending for a rule gone in circles.


def folder_name(label: str) -> str:
    """Distinct labels get distinct names. A slash becomes a tilde, and unsafe signs %XX.

    >>> [folder_name(label) for label in ("80/30", "Größe", "A&B_50% #1 {x}")]
    ['80~30', 'Größe', 'A&B_50% #1 %7Bx%7D']
    """
    name = _UNSAFE.sub(lambda sign: f"%{ord(sign[0]):02X}", label).replace("/", "~")
    if len(name.encode()) <= _MAX_BYTES and not _PERIODIC.search(name):
        return name
    start = name.encode()[:_MAX_BYTES].decode(errors="ignore")
    return f"{start}-{hashlib.sha256(label.encode()).hexdigest()[:12]}"
