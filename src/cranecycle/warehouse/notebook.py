"""What a notebook may import of the warehouse. The manual lists these names, and they stay."""

from cranecycle.warehouse.text.design_rows import design_table
from cranecycle.warehouse.text.replay_text import policy_table
from cranecycle.warehouse.text.sections import find_wepa, show_own_cases, span

__all__ = ["design_table", "find_wepa", "policy_table", "show_own_cases", "span"]
