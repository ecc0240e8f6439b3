"""The mathematics on a continuous rack: formulas, curves, densities, times, classes, simulation.

It works on arrays, and knows no file, plot, real rack or workflow.
"""
