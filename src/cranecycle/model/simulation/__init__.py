"""Estimates of the cycle times that share no formula with the exact ones."""

from cranecycle.model.simulation.monte_carlo import MAX_CYCLES as MAX_CYCLES
from cranecycle.model.simulation.monte_carlo import PART_CYCLES as PART_CYCLES
from cranecycle.model.simulation.monte_carlo import Simulated as Simulated
from cranecycle.model.simulation.monte_carlo import Sums as Sums
from cranecycle.model.simulation.monte_carlo import part_sizes as part_sizes
from cranecycle.model.simulation.monte_carlo import running_sums as running_sums
from cranecycle.model.simulation.monte_carlo import simulate as simulate
from cranecycle.model.simulation.sobol import SCRAMBLES as SCRAMBLES
from cranecycle.model.simulation.sobol import sobol_estimates as sobol_estimates
