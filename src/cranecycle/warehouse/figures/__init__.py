"""A site, a replay and a design, each a function that returns a Matplotlib figure."""
