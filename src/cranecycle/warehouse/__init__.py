"""Real warehouses: racks, sizing, movement logs and queues, with their figures and their text."""
