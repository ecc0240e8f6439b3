"""From a rule to the key of each of its jobs: its files, and a digest of what it is to do."""

import inspect
import time
from collections.abc import Callable, Iterator
from itertools import product
from pathlib import Path
from string import Formatter
from typing import Any

from cranecycle.pipeline.reruns.receipts import Key, digest
from cranecycle.pipeline.snakemake_internals import declared

Wildcards = dict[str, str]


def wildcards_of(rule: Any, choices: list[list[Wildcards]]) -> Iterator[Wildcards]:
    """Those of each job that the rule can have. It has none if a wildcard has no value."""
    used = [
        values
        for values in choices
        if values and all(f"{{{name}}}" in rule.output[0] for name in values[0])
    ]
    needed = {name for _, name, _, _ in Formatter().parse(str(rule.output[0])) if name}
    if needed - {name for values in used for name in values[0]}:
        return
    for combination in product(*used):
        yield {name: value for part in combination for name, value in part.items()}


def key_of(rule: Any, wildcards: Wildcards, code: list[str | None]) -> Key:
    """`code` has digests of the rule's file and of the software."""
    outputs = [str(file).format_map(wildcards) for file in rule.output]
    issued = time.time_ns()
    declared_inputs, declared_params = declared(rule)
    inputs = []
    try:
        for item in declared_inputs:
            inputs += _files(
                _call(item, wildcards) if callable(item) else item.format_map(wildcards)
            )
        params = [
            repr(_call(item, wildcards) if callable(item) else item) for item in declared_params
        ]
    except Exception:
        # If the job is needed, Snakemake meets the same error and reports it. Or the rule was
        # edited to wait for a checkpoint; then no receipt has its recipe, and it always runs.
        params = [str(issued)]
    return Key(digest([code, inputs, outputs, params]), issued, inputs, outputs)


def _files(found: Any) -> list[str]:
    """Of all that an input function may return."""
    if isinstance(found, str | Path):
        return [str(found)]
    parts = found.values() if isinstance(found, dict) else found
    return [file for part in parts for file in _files(part)]


def _call(function: Callable[..., Any], wildcards: Wildcards) -> Any:
    """A function that takes more than the wildcards derives from what the recipe has anyway."""
    if len(inspect.signature(function).parameters) > 1:
        return None
    return function(_Attributes(wildcards))


class _Attributes(dict[str, str]):
    """Wildcards as Snakemake passes them: by name, or as attributes."""

    def __getattr__(self, name: str) -> str:
        return self[name]
