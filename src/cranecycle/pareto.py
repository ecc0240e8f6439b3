"""Pareto cases and `fit_lambda`, under their public name. They are in model/pareto.py."""

from cranecycle.model.pareto import *  # noqa: F403
