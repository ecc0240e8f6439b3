"""Exact crane cycle times for automated storage and retrieval systems.

The public names load on first use, because start-up is most of a small job.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from cranecycle.class_search import best_classes as best_classes
    from cranecycle.classes import class_based as class_based
    from cranecycle.curves import Custom as Custom
    from cranecycle.curves import Empirical as Empirical
    from cranecycle.curves import Exponential as Exponential
    from cranecycle.curves import PowerLaw as PowerLaw
    from cranecycle.demand.reader import read_demand as read_demand
    from cranecycle.errors import InputError as InputError
    from cranecycle.errors import InputWarning as InputWarning
    from cranecycle.fitting import fit_exponential as fit_exponential
    from cranecycle.rack import Rack as Rack
    from cranecycle.rack_cycles import rack_times as rack_times
    from cranecycle.simulation import simulate as simulate
    from cranecycle.throughput import crane_throughput as crane_throughput
    from cranecycle.times import cycle_times as cycle_times

HOMES = {
    "Custom": "curves",
    "Empirical": "curves",
    "Exponential": "curves",
    "InputError": "errors",
    "InputWarning": "errors",
    "PowerLaw": "curves",
    "Rack": "rack",
    "best_classes": "class_search",
    "class_based": "classes",
    "crane_throughput": "throughput",
    "cycle_times": "times",
    "fit_exponential": "fitting",
    "rack_times": "rack_cycles",
    "read_demand": "demand.reader",
    "simulate": "simulation",
}
__all__ = list(HOMES)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *HOMES})
