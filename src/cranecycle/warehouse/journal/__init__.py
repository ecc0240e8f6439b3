"""From a stock journal to a movement log: its columns, times, directions and loads."""
