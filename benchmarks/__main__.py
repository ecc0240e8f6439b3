"""Print the measurements as a Markdown table. Close other programs first."""

import os
import platform
import sys

from benchmarks import commands, densities, fitting, library, shortcuts, stock, sweeps
from cranecycle.errors import suggestion

BENCHMARKS = {
    work.__name__: work
    for work in (
        library.monte_carlo,
        library.closed_form,
        library.smooth_curves,
        library.measured_curves,
        library.real_racks,
        library.sizing,
        library.demand_files,
        library.wide_files,
        fitting.lambdas,
        fitting.laws,
        fitting.ranges,
        densities.densities,
        densities.quantiles,
        densities.formulas,
        densities.locations,
        shortcuts.piecewise,
        shortcuts.series,
        shortcuts.inverse,
        shortcuts.sobol_points,
        stock.crane_queues,
        stock.movement_logs,
        sweeps.sweeps,
        commands.command_line,
        commands.replication,
        commands.full_build,
        commands.many_cases,
    )
}


def main(names: list[str]) -> None:
    for name in set(names) - set(BENCHMARKS):
        sys.exit(f"Error: there is no benchmark {name!r}; {suggestion(name, BENCHMARKS)}")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| work | ours | baseline | result | target | met |\n|---|--:|---|--:|--:|---|")
    for name in names or BENCHMARKS:
        for row in BENCHMARKS[name]():
            print(row.markdown(), flush=True)


main(sys.argv[1:])
