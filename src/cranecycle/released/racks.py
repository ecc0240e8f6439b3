"""What the simulation of earlier versions offered for a real rack."""

from cranecycle.model.curves import Curve
from cranecycle.model.simulation.sampling import Legs
from cranecycle.warehouse.rack import Rack, as_rack
from cranecycle.warehouse.rack.sampling import rack_moves as rack_moves


def rack_legs(curve: Curve, rack: Rack) -> Legs:
    """Cycles between the cells of a real rack, in seconds."""
    return as_rack(rack).sampler().legs(curve)
