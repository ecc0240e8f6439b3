"""A real rack and its crane: cycle times in seconds, throughput, and sizing."""

from cranecycle.rack.aisle import MAX_AISLES as MAX_AISLES
from cranecycle.rack.aisle import MAX_CELLS as MAX_CELLS
from cranecycle.rack.aisle import Rack as Rack
from cranecycle.rack.aisle import as_rack as as_rack
