"""Turnover laws. A new one is a class like `PowerLaw`, and a line in `LAWS` at the end."""

from abc import abstractmethod
from dataclasses import asdict, dataclass
from typing import Any, ClassVar

import numpy as np

from cranecycle.ground.checks import Floats, number, positive
from cranecycle.model import closed_form
from cranecycle.model.curves.curve import Curve
from cranecycle.model.pareto import Pareto


@dataclass(frozen=True)
class Law(Curve):
    """A family of curves. Its fields are its parameters, and `_requests` is its G(u)."""

    title: ClassVar[str] = ""
    """What stands before the pareto point in a case's label."""

    @classmethod
    @abstractmethod
    def from_pareto(cls, case: str) -> "Law":
        """The member that passes through a pareto case such as "80/30"."""

    def arguments(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True)
class Exponential(Law):
    """The paper's turnover curve, G(u) = F(√u) with F from equation (3).

    Parameters
    ----------
    lam : the skew of demand λ, from 0 (random storage) to 10⁹

    Examples
    --------
    >>> print(Exponential(5.1358)(0.3).round(4))
    0.8
    """

    lam: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "lam", number("lambda", self.lam, 0, closed_form.MAX_LAMBDA))

    @classmethod
    def from_pareto(cls, case: str) -> "Exponential":
        """The curve through a pareto case.

        Parameters
        ----------
        case : "requests/items", both in percent. In "80/30", 80% of requests go to 30% of items

        Examples
        --------
        >>> round(Exponential.from_pareto("80/30").lam, 4)
        5.1358
        """
        return cls(Pareto.for_curve(case).fit())

    def _requests(self, slots: Floats) -> Floats:
        return closed_form.cumulative(self.lam, np.sqrt(slots)) if self.lam else slots.copy()


RANDOM = Exponential(0)


@dataclass(frozen=True)
class PowerLaw(Law):
    """The turnover curve G(u) = u**s of Hausman, Schwarz and Graves (1976).

    Parameters
    ----------
    s : the exponent, above 0 and at most 1 (random storage)

    Examples
    --------
    >>> print(PowerLaw(0.5)(0.25))
    0.5
    """

    title = "power law"
    s: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "s", positive("the power law's exponent", self.s, 1))

    @classmethod
    def from_pareto(cls, case: str, square_root_space: bool = False) -> "PowerLaw":
        """The power law through a pareto case.

        Parameters
        ----------
        case : "requests/items", both in percent. In "80/20", 80% of requests go to 20% of items
        square_root_space : whether an item's space grows as the square root of its demand, as under
            an economic order quantity. The curve over slots is then flatter

        Examples
        --------
        >>> round(PowerLaw.from_pareto("80/20").s, 4)
        0.1386
        """
        items, requests = Pareto.for_curve(case).point
        s = float(np.log(requests) / np.log(items))
        return cls(2 * s / (s + 1) if square_root_space else s)

    def _requests(self, slots: Floats) -> Floats:
        return slots**self.s

    def _slots(self, requests: Floats) -> Floats:
        return requests ** (1 / self.s)


LAWS: dict[str, type[Law]] = {
    "pareto": Exponential,
    "power": PowerLaw,
}
"""By the key that asks for one in a case, as in {power: 80/20}. The config, its schema, the labels
and the records between jobs all follow this table."""
