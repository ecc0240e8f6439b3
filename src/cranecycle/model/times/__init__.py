"""Exact cycle times of any curve on a continuous rack of any shape."""

from cranecycle.model.times.continuous import CycleTimes as CycleTimes
from cranecycle.model.times.continuous import cycle_times as cycle_times
from cranecycle.model.times.continuous import saving_pct as saving_pct
