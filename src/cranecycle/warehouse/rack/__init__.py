"""A real rack and its crane: cycle times in seconds, throughput, and sizing."""

from cranecycle.warehouse.rack.aisle import MAX_AISLES as MAX_AISLES
from cranecycle.warehouse.rack.aisle import MAX_CELLS as MAX_CELLS
from cranecycle.warehouse.rack.aisle import Rack as Rack
from cranecycle.warehouse.rack.aisle import as_rack as as_rack
