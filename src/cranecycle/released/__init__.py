"""The modules of earlier releases that have moved. They import as before, through this table."""

from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# From an old module to those that now hold its names. A module beside this one holds adapters for
# names that the product itself no longer needs.
MOVED = {
    "answer": ["warehouse.policies"],
    "audit.comparison": ["audit.differences"],
    "audit.diagonals": ["audit.trips"],
    "audit.model": ["audit.assumptions"],
    "checks": ["ground.checks"],
    "class_costs": ["classes.costs"],
    "class_search": ["classes.search"],
    "diagonals": ["times.diagonals"],
    "files": ["ground.files"],
    "fitting": ["curves.fitting"],
    "geometry": ["times.geometry"],
    "phrases": ["ground.phrases"],
    "piecewise": ["times.piecewise"],
    "pipeline.plan": ["pipeline.planning", "released.workflow"],
    "pipeline.sources": ["released.workflow"],
    "rack_cycles": ["rack.cycles"],
    "rack_estimates": ["rack.estimates"],
    "regions": ["audit.regions"],
    "sampling": ["simulation.sampling"],
    "settings.model": ["settings.base"],
    "system": ["pipeline.system"],
    "throughput": ["rack.throughput"],
}
_PREFIX = "cranecycle."
_IN_OLD_RULES = "cranecycle.pipeline.running", "cranecycle.pipeline.reruns.hooks"
"""What setup.smk of version 0.2.0 imports, until its folder is upgraded."""


class MovedModules:
    """The finder and loader that Python asks last, for a module that has no file."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name in _IN_OLD_RULES:
            raise ModuleNotFoundError(
                "this workflow is from an earlier cranecycle; run `cranecycle reproduce .` in its "
                "folder, which upgrades it and keeps your edits"
            )
        moved = name.startswith(_PREFIX) and name.removeprefix(_PREFIX) in MOVED
        return ModuleSpec(name, self) if moved else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        for home in MOVED[module.__name__.removeprefix(_PREFIX)]:
            names = vars(import_module(_PREFIX + home))
            vars(module).update({name: names[name] for name in names if name[:2] != "__"})
