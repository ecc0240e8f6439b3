"""Exact crane cycle times for automated storage and retrieval systems.

A turnover curve (`Exponential`, `Points`, `read_demand`) goes through a storage policy
(`best_classes`, `class_based`) to times (`cycle_times`, `rack_times`) and to aisles (`design`).
A curve also has a `cycle_distribution`, a law has formulas (`derive`), and any density has
`density_times`. A movement log (`read_movements`) goes through zones (`best_zones`) to a `replay`.
`sweep` gives times or designs for every combination of some keys.

__init__.pyi lists the public names. They load on first use, as start-up is most of a small job.
"""

import sys

import lazy_loader

from cranecycle.released import Finder, moved_module

__version__ = "0.4.0"
_public, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
sys.meta_path.insert(0, Finder())


def __getattr__(name: str) -> object:
    return _public(name) if name in __all__ else moved_module(name)
