"""What a turnover curve forgets: movement logs, the space of zones, replay, the crane's queue."""
