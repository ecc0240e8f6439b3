"""Importing this does the part of Snakemake's start that is the same for every workflow."""

import gc
from importlib import import_module

from snakemake.cli import get_argument_parser

for module in ("numpy", "pydantic.main", "pydantic.type_adapter", "smart_open", "yte"):
    import_module(module)
get_argument_parser().parse_args([])  # It finds the plugins.
gc.freeze()  # In a forked process, the collector would copy every page of all that.
