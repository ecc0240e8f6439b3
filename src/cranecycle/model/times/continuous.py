"""Expected cycle times of any curve on a rack of any shape."""

from dataclasses import dataclass

from cranecycle.ground.checks import rack_shape
from cranecycle.model import closed_form
from cranecycle.model.curves import CurveLike, Exponential, as_curve
from cranecycle.model.times.diagonals import diagonals


@dataclass(frozen=True)
class CycleTimes:
    """Expected travel times, in units of the time to traverse the rack's longer axis.

    Attributes
    ----------
    single : E[SC], the round trip to one slot
    interleave : E[T2], the empty trip from a storage to a retrieval
    dual : E[DC], the sum of the two, by equations (7) and (49)

    Examples
    --------
    >>> times = cycle_times(Exponential(0))
    >>> round(times.single, 4), round(times.interleave, 4), round(times.dual, 4)
    (1.3333, 0.4667, 1.8)
    """

    single: float
    interleave: float
    dual: float


def cycle_times(curve: CurveLike, shape: float = 1.0) -> CycleTimes:
    """Exact travel times on a continuous rack, with the busiest slots nearest the I/O point.

    The paper's curve on a square rack takes its closed forms. The dual command is the single one
    plus the interleave time, equations (7) and (49).

    Parameters
    ----------
    curve : the turnover curve under the storage policy, or a function G(u)
    shape : the rack's b, its shorter axis time over its longer, from 10⁻⁶ to 1

    Returns
    -------
    `CycleTimes`, in units of the longer axis time. For seconds, use `rack_times`.

    Examples
    --------
    >>> round(cycle_times(Exponential.from_pareto("80/30")).dual, 4)
    1.044
    """
    curve = as_curve(curve)
    shape = rack_shape(shape)
    if isinstance(curve, Exponential) and shape == 1:
        single = float(closed_form.single_command(curve.lam))
        interleave = float(closed_form.interleave_time(curve.lam))
    else:
        law = diagonals(curve, shape)
        single = 2 * law.one_way
        interleave = law.interleave()
    return CycleTimes(single, interleave, single + interleave)


def saving_pct(time: float, random_time: float) -> float:
    """The percentage of random storage's time that is saved, as in Table 1.

    >>> round(saving_pct(1.0440, 1.8), 1)
    42.0
    """
    return 100 * (1 - time / random_time) if random_time else 0.0
