"""Cycle times for any density: its laws along the two diagonals, and the times from those."""
