"""Cycle times as SymPy expressions, and the exact calculus that finds them."""
