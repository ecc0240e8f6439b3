"""The paper's figures and those of our checks, each a function that returns a Matplotlib figure."""
