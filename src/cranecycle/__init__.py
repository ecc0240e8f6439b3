"""Exact crane cycle times for automated storage and retrieval systems."""
