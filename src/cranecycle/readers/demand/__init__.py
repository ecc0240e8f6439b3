"""Demand files as people save them. `reader.read_demand` is the way in."""
