"""From a case's keys to its curves: read, fitted, and cut into classes."""

from typing import NamedTuple

from cranecycle.model.classes import class_based
from cranecycle.model.classes.costs import HasCells
from cranecycle.model.curves import LAWS, Curve, Empirical, Exponential, Points, PowerLaw
from cranecycle.model.curves.fitting import fit_law, largest_misfit
from cranecycle.readers.curve_keys import CurveKeys, law_of
from cranecycle.readers.law_file import LawFile, fitted_from_file
from cranecycle.readers.table_options import DemandOptions


class Turnover(NamedTuple):
    """The curve of a case's demand and, if that is a fitted law, what it was `fitted_to`."""

    curve: Curve
    fitted_to: Curve | None = None

    @property
    def data(self) -> Curve:
        """The points or the measured demand, if the case has any; or else the curve."""
        return self.fitted_to or self.curve

    @property
    def measured(self) -> Empirical | None:
        return self.data if isinstance(self.data, Empirical) else None

    @property
    def misfit(self) -> float | None:
        """The largest gap in G between a fitted law and the data, less the noise of rounding."""
        return round(largest_misfit(self.curve, self.fitted_to), 9) if self.fitted_to else None


def turnover_of(case: CurveKeys, data: Curve | None = None) -> Turnover:
    """The curve of the demand, before any storage policy. `data` saves reading its file again."""
    if case.function:
        return Turnover(LawFile(case.function))
    if case.lam is not None:
        return Turnover(Exponential(case.lam))
    if case.power and case.square_root_space:
        return Turnover(PowerLaw.from_pareto(case.power, square_root_space=True))
    data = data or data_of(case)
    if law := law_of(case):
        return Turnover(law_curve(law, data, case.parameters), data)
    assert data
    return Turnover(data)


def law_curve(law: str, data: Curve | None, given: dict[str, float] | None = None) -> Curve:
    """One of `LAWS` or FILE.py:NAME, with the `given` parameters and the others fitted."""
    if law not in LAWS:
        return fitted_from_file(law, data, given)
    return fit_law(law, data) if data else LAWS[law].with_parameters(given or {})


def under_policy(case: CurveKeys, demand: Curve, rack: HasCells | None = None) -> Curve:
    """What the case's classes make of the `demand`. Full turnover leaves it as it is."""
    if isinstance(case.classes, list):
        return class_based(demand, case.classes)
    if case.classes:
        from cranecycle.model.classes.search import best_classes

        return best_classes(demand, case.classes, case.shape, case.objective, rack=rack)
    return demand


def data_of(case: CurveKeys) -> Curve | None:
    """The demand in the case's file, or its points."""
    if case.file:
        from cranecycle.readers.demand.reader import read_demand

        return read_demand(case.file, **{key: getattr(case, key) for key in DemandOptions.names()})
    points = case.power or case.pareto
    return Points(points) if points else None
