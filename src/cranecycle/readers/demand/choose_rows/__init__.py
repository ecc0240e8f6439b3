"""The third stage: which rows count, and which are totals, remarks or unwanted."""
