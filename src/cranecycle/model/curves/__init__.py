"""Turnover curves, and fitting a law to points or to measured demand."""

from cranecycle.model.curves.broken_line import BrokenLine as BrokenLine
from cranecycle.model.curves.curve import Curve as Curve
from cranecycle.model.curves.custom import CurveLike as CurveLike
from cranecycle.model.curves.custom import Custom as Custom
from cranecycle.model.curves.custom import as_curve as as_curve
from cranecycle.model.curves.empirical import Empirical as Empirical
from cranecycle.model.curves.laws import LAWS as LAWS
from cranecycle.model.curves.laws import RANDOM as RANDOM
from cranecycle.model.curves.laws import Bender as Bender
from cranecycle.model.curves.laws import Exponential as Exponential
from cranecycle.model.curves.laws import Law as Law
from cranecycle.model.curves.laws import Lognormal as Lognormal
from cranecycle.model.curves.laws import PowerLaw as PowerLaw
from cranecycle.model.curves.points import Points as Points
from cranecycle.model.curves.summary import Summary as Summary
