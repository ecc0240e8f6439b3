"""What a build was made from, and what it made."""

import platform
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path
from typing import Any

from cranecycle.ground.files import checksums, read_json

_SWEEPS = "results/sweeps.json"
_PACKAGES = (
    "cranecycle snakemake numpy scipy sympy matplotlib polars fastexcel pydantic nbclient "
    "pypandoc-binary resvg-py pint pypdfium2 ziamath"
)


def provenance(settings: str, curves: Iterable[str], outputs: Iterable[str]) -> dict[str, Any]:
    """The config is put together from what the jobs were given, and can be run again as it is.

    `curves` are the records of the cases, and that of all sweeps.
    """
    record = read_json(settings)
    config = {"cases": [], "examples": [], "sweeps": [], "monte_carlo": record["monte_carlo"]}
    inputs: dict[str, str] = {}
    for path in curves:
        if path == _SWEEPS:
            for sweep in read_json(path):
                texts = {"note": sweep["note"], "report": sweep["report"]}
                config["sweeps"].append(sweep["given"] | texts)
                inputs |= sweep["inputs"]
        else:
            fitted = read_json(path)
            config[Path(path).parts[1]].append(fitted["case"])
            inputs |= fitted["inputs"]
    return {
        "config": config,
        "seed": record["monte_carlo"]["seed"],
        "versions": record["versions"],
        "input_sha256": inputs,
        "output_sha256": checksums(outputs),
    }


def versions() -> dict[str, str]:
    """Of Python and of the packages that shape the results."""
    found = {"Python": platform.python_version()}
    for package in _PACKAGES.split():
        try:
            found[package] = metadata.version(package)
        except metadata.PackageNotFoundError:
            found[package] = "not installed"
    return found
