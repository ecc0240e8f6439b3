"""The last stage: the numbers of the rows that count, added up item by item."""
