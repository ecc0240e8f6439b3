"""The mathematics on a continuous rack: the 1990 formulas, curves, times, classes, simulation.

It works on arrays, and knows no file, plot, real rack or workflow.
"""
