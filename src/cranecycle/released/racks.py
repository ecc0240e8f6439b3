"""What the simulation of earlier versions offered for a real rack."""

from cranecycle.curves import Curve
from cranecycle.rack import Rack, as_rack
from cranecycle.simulation.sampling import Legs


def rack_legs(curve: Curve, rack: Rack) -> Legs:
    """Cycles between the cells of a real rack, in seconds."""
    return as_rack(rack).sampler().legs(curve)
