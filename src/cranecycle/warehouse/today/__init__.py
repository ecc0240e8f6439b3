"""Today's layout: picks by location on a real rack, to set re-slotting against."""
