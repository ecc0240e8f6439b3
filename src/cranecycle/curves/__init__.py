"""Turnover curves, and fitting the paper's to measured demand."""

from cranecycle.curves.broken_line import BrokenLine as BrokenLine
from cranecycle.curves.curve import Curve as Curve
from cranecycle.curves.custom import CurveLike as CurveLike
from cranecycle.curves.custom import Custom as Custom
from cranecycle.curves.custom import as_curve as as_curve
from cranecycle.curves.empirical import Empirical as Empirical
from cranecycle.curves.laws import LAWS as LAWS
from cranecycle.curves.laws import RANDOM as RANDOM
from cranecycle.curves.laws import Exponential as Exponential
from cranecycle.curves.laws import Law as Law
from cranecycle.curves.laws import PowerLaw as PowerLaw
