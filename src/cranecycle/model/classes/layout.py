"""Class-based storage, the paper's Section 4: within a class, every slot is equally busy."""

from __future__ import annotations  # Or help() would spell out each type in full.

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cranecycle.errors import InputError, InputWarning
from cranecycle.ground.checks import Floats, rack_shape, within
from cranecycle.model.classes.costs import HasCells
from cranecycle.model.curves import BrokenLine, Curve, CurveLike, Empirical, as_curve
from cranecycle.model.times.geometry import reach

MAX_CLASSES = 50
"""The most classes to search the best borders for."""


class ClassBased(BrokenLine):
    """A layout in classes, as `class_based` and `best_classes` give it. Class 1 is nearest.

    It is a turnover curve, piecewise linear between the class borders.

    Parameters
    ----------
    slot_corners : 0, and then the share of slots up to the end of each class
    request_corners : the same for the requests

    Attributes
    ----------
    shares, slot_shares : each class's share of the requests, and of the slots
    shape, rack : what the borders were found for; a square rack unless `best_classes` had another

    Examples
    --------
    >>> ClassBased([0, 0.3, 1], [0, 0.8, 1])
    <ClassBased: [80.0% 20.0%] of requests to [30.0% 70.0%] of slots>
    """

    shape: float = 1.0
    rack: HasCells | None = None

    @classmethod
    def cut(cls, curve: Curve, slot_corners: Floats) -> ClassBased:
        """Cut `curve` into classes at these shares of slots, from 0 to 1."""
        return cls(slot_corners, np.maximum.accumulate(curve(slot_corners)))

    @property
    def shares(self) -> Floats:
        """Each class's share of the requests, the paper's p_i."""
        return np.diff(self.request_corners)

    @property
    def slot_shares(self) -> Floats:
        """Each class's share of the slots."""
        return np.diff(self.slot_corners)

    def borders(self, shape: float | None = None) -> Floats:
        """Travel time to the far border of each class: t_1 to t_n of equation (12).

        The unit is the longer axis time; multiply by `rack.time_unit` for seconds. On a real rack,
        a border is the trip to the farthest cell within it.

        Parameters
        ----------
        shape : of a continuous rack; by default the rack is the one that the layout was found for

        Examples
        --------
        >>> ClassBased([0, 0.25, 1], [0, 0.8, 1]).borders()
        array([0.5, 1. ])
        """
        if shape is not None or self.rack is None:
            return reach(self.slot_corners[1:], rack_shape(self.shape if shape is None else shape))
        return self.rack.class_borders(self.slot_corners[1:])

    def class_of(self, demand: Empirical) -> dict[Any, int]:
        """The class of each item by its name, or by its position if it has none.

        Parameters
        ----------
        demand : the items. One that lies on a border goes where its middle slot is

        Examples
        --------
        >>> ClassBased([0, 0.5, 1], [0, 0.8, 1]).class_of(Empirical({"nut": 2, "bolt": 8}))
        {'nut': 2, 'bolt': 1}
        """
        names = range(demand.demand.size) if demand.items is None else demand.items
        if len(set(names)) < len(names):
            raise InputError("two items have one name; add them up, or tell their names apart")
        classes = self.assign(demand, ranked=True)[np.argsort(demand.ranking, kind="stable")]
        return dict(zip(names, classes.tolist(), strict=True))

    def assign(self, demand: Empirical, *, ranked: bool = False) -> NDArray[np.intp]:
        """The class of each item as an array, busiest item first. `class_of` gives them by name.

        Parameters
        ----------
        demand : the items. One that lies on a border goes where its middle slot is
        ranked : confirms that order. Otherwise there is a warning if `demand.items` has another

        Examples
        --------
        >>> ClassBased([0, 0.5, 1], [0, 0.8, 1]).assign(Empirical([2, 8]))
        array([1, 2])
        """
        slots = demand.slots[demand.ranking]
        middles = (np.cumsum(slots) - slots / 2) / slots.sum()
        classes = np.searchsorted(self.slot_corners[:-1], middles)
        if not ranked and demand.items is not None and (classes[demand.ranking] != classes).any():
            message = (
                "assign lists the classes busiest first, not in the order of .items; "
                "use class_of(demand) for each item's class, or confirm with ranked=True"
            )
            warnings.warn(message, InputWarning, stacklevel=2)
        return classes


def class_based(curve: CurveLike, shares: ArrayLike) -> ClassBased:
    """The layout in classes that get these shares of the requests.

    Equation (12): t_i = F⁻¹(p_1 + … + p_i). Here the curve's inverse gives each border as a share
    of the slots, which is t_i² on a square rack.

    Parameters
    ----------
    curve : the turnover curve of the demand, or a function G(u)
    shares : each class's share of the requests, the paper's p_i, nearest first; they sum to 1

    Examples
    --------
    >>> from cranecycle import Exponential
    >>> class_based(Exponential.from_pareto("80/30"), [0.8, 0.2]).slot_shares.round(4)
    array([0.3, 0.7])
    """
    cumulative = np.cumsum(class_shares(shares))
    requests = cumulative[:-1] / cumulative[-1]
    return ClassBased([0, *as_curve(curve).inverse(requests), 1], [0, *requests, 1])


def class_shares(shares: ArrayLike) -> Floats:
    """The shares of requests, checked."""
    shares = within("a class's share of requests", shares, 0)
    if shares.ndim != 1 or shares.size == 0:
        raise InputError(
            f"shares is {shares.tolist()}; give a list with a share of requests for at least one "
            "class, such as [0.8, 0.2]"
        )
    if not shares.all():
        raise InputError(
            f"class {shares.argmin() + 1} has a zero share of requests; leave that class out"
        )
    if abs(shares.sum() - 1) > 1e-9:
        raise InputError(
            f"the class shares {shares.tolist()} sum to {shares.sum():.10g}, not to 1; "
            "give each class's share of requests, such as [0.6, 0.3, 0.1]"
        )
    return shares
