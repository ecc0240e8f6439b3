"""What earlier releases offered still imports from where it was, through the one table here."""

from collections.abc import Iterator, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

# From a released module to those that hold the names which it no longer has. A module of this
# package holds adapters, for names that the product itself does not need.
FORWARDED = {
    "answer": ["warehouse.policies"],
    "audit.comparison": ["audit.differences"],
    "audit.diagonals": ["audit.trips"],
    "audit.model": ["audit.assumptions"],
    "checks": ["ground.checks"],
    "class_costs": ["classes.costs", "rack.class_costs"],
    "class_search": ["classes.search"],
    "classes": ["released.class_times"],
    "closed_form": ["released.mathematics"],
    "diagonals": ["times.diagonals"],
    "files": ["ground.files"],
    "fitting": ["curves.fitting"],
    "geometry": ["times.geometry"],
    "phrases": ["ground.phrases"],
    "piecewise": ["times.piecewise"],
    "pipeline.plan": ["released.workflow", "pipeline.planning"],
    "pipeline.records": ["released.records"],
    "pipeline.results": ["released.checks", "paper.results", "warehouse.records"],
    "pipeline.rows": ["released.records"],
    "pipeline.validation": ["simulation.agreement"],
    "settings.case": ["released.cases"],
    "warehouse": ["warehouse.site", "released.records"],
    "pipeline.sources": ["released.workflow"],
    "rack_cycles": ["rack.cycles"],
    "rack_estimates": ["rack.estimates"],
    "regions": ["audit.regions"],
    "report.replay_text": ["released.replay_tables"],
    "report.replication_tables": ["released.validation_tables"],
    "sampling": ["simulation.sampling", "released.racks"],
    "settings.model": ["settings.base"],
    "stock.movements": ["stock.columns"],
    "stock.steady": ["released.checks"],
    "stock.unseen": ["stock.hold_out"],
    "system": ["pipeline.system"],
    "throughput": ["rack.throughput"],
}
_HOMES = {
    f"cranecycle.{old}": [f"cranecycle.{home}" for home in homes]
    for old, homes in FORWARDED.items()
}
_IN_OLD_RULES = "cranecycle.pipeline.running", "cranecycle.pipeline.reruns.hooks"
"""What setup.smk of version 0.2.0 imports, until its folder is upgraded."""


class Finder:
    """Python asks it first at every import. It answers for the modules of the table alone."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        if name in _IN_OLD_RULES:
            raise ModuleNotFoundError(
                "this workflow is from an earlier cranecycle; run `cranecycle reproduce .` in its "
                "folder, which upgrades it and keeps your edits"
            )
        if name not in _HOMES:
            return None
        spec = PathFinder.find_spec(name, path) or ModuleSpec(name, None)
        spec.loader = _Loader(name, spec.origin or "")
        return spec


class _Loader(SourceFileLoader):
    """Runs the module's file, if it still has one. What that lacks is looked up on first use."""

    def exec_module(self, module: ModuleType) -> None:
        if self.path:
            super().exec_module(module)
        vars(module)["__getattr__"] = lambda name: _look_up(module, name)
        vars(module)["__dir__"] = lambda: sorted({*vars(module), *_public_names(module)})


def _look_up(module: ModuleType, name: str) -> object:
    if name == "__all__":  # For `import *`.
        return _public_names(module)
    if not name.startswith("__"):
        for home in _homes(module):
            if name in vars(home):
                return vars(home)[name]
    raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")


def _public_names(module: ModuleType) -> list[str]:
    return [name for each in (module, *_homes(module)) for name in vars(each) if name[0] != "_"]


def _homes(module: ModuleType) -> Iterator[ModuleType]:
    return map(import_module, _HOMES[module.__name__])
