"""The second stage: which columns hold the item, the demand and the slots."""
