"""Turnover laws. A new one is a class like `PowerLaw`, and a line in `LAWS` at the end."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import Any, ClassVar

import numpy as np

from cranecycle.errors import InputError, suggestion
from cranecycle.ground.checks import Floats, number, positive
from cranecycle.ground.phrases import listing
from cranecycle.model import closed_form
from cranecycle.model.curves.curve import Curve
from cranecycle.model.pareto import Pareto


@dataclass(frozen=True)
class Law(Curve):
    """A family of curves. Its one field is its parameter, and `_requests` is its G(u)."""

    title: ClassVar[str]
    """Its name in labels and sentences."""
    span: ClassVar[tuple[float, float]] = 1e-9, 1e9
    """The values of the parameter that least squares may try, all above 0."""

    @classmethod
    @abstractmethod
    def from_pareto(cls, case: str) -> "Law":
        """The member that passes through a pareto case such as "80/30"."""

    @classmethod
    def with_parameters(cls, parameters: Mapping[str, float]) -> "Law":
        """The member with this parameter, by its field's name or as `parameters` spells it."""
        (field,) = fields(cls)
        (name,) = cls.from_pareto("50/50").parameters
        if [*parameters] not in ([name], [field.name]):
            raise InputError(
                f"the law {cls.title!r} has the one parameter {name}, and the case gives "
                f"{listing(parameters)}; write parameters: {{{name}: NUMBER}}"
            )
        return cls(*parameters.values())

    @property
    def parameters(self) -> dict[str, float]:
        return asdict(self)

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

    title = "exponential"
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

    @property
    def parameters(self) -> dict[str, float]:
        return {"lambda": self.lam}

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
    span = 1e-15, 1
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


@dataclass(frozen=True)
class Bender(Law):
    """Bender's turnover curve, G(u) = (1 + a)u / (a + u).

    Parameters
    ----------
    a : above 0, and the smaller the more skewed. Random storage is the limit as it grows, which
        10¹⁶ reaches to rounding

    Examples
    --------
    >>> print(Bender(0.12)(0.3).round(4))
    0.8
    """

    title = "Bender"
    span = 1e-15, 1e16
    a: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "a", positive("Bender's a", self.a))

    @classmethod
    def from_pareto(cls, case: str) -> "Bender":
        """Bender's curve through a pareto case.

        Parameters
        ----------
        case : "requests/items", both in percent. In "80/30", 80% of requests go to 30% of items

        Examples
        --------
        >>> Bender.from_pareto("80/30")
        Bender(a=0.12)
        """
        point = Pareto.for_curve(case)
        if point.requests == point.items:
            return cls(cls.span[1])
        return cls(float(point.items * (1 - point.requests / 100) / (point.requests - point.items)))

    def _requests(self, slots: Floats) -> Floats:
        return slots / (slots + (1 - slots) * (self.a / (1 + self.a)))  # It cannot round above 1.

    def _slots(self, requests: Floats) -> Floats:
        return self.a * requests / (self.a + (1 - requests))


@dataclass(frozen=True)
class Lognormal(Law):
    """The turnover curve of items whose demand is lognormal, G(u) = Φ(Φ⁻¹(u) + σ).

    Parameters
    ----------
    sigma : σ, the standard deviation of the logarithm of demand, from 0 (random storage) to 25

    Examples
    --------
    >>> print(Lognormal(1.366)(0.3).round(4))
    0.8
    """

    title = "lognormal"
    span = 1e-9, 25
    sigma: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "sigma", number("sigma", self.sigma, 0, self.span[1]))

    @classmethod
    def from_pareto(cls, case: str) -> "Lognormal":
        """The lognormal curve through a pareto case.

        Parameters
        ----------
        case : "requests/items", both in percent. In "80/30", 80% of requests go to 30% of items

        Examples
        --------
        >>> round(Lognormal.from_pareto("80/30").sigma, 4)
        1.366
        """
        from scipy.special import ndtri

        items, requests = Pareto.for_curve(case).point
        return cls(float(ndtri(requests) - ndtri(items)))

    def _requests(self, slots: Floats) -> Floats:
        return _shifted(slots, self.sigma)

    def _slots(self, requests: Floats) -> Floats:
        return _shifted(requests, -self.sigma)


def _shifted(shares: Floats, by: float) -> Floats:
    """Φ(Φ⁻¹(shares) + by)."""
    from scipy.special import ndtr, ndtri

    return np.asarray(ndtr(ndtri(shares) + by))


LAWS: dict[str, type[Law]] = {
    "exponential": Exponential,
    "power": PowerLaw,
    "bender": Bender,
    "lognormal": Lognormal,
}
"""By the name that asks for one, as in {pareto: 80/30, law: bender}. The config, the labels, the
records between jobs and tables/laws.csv all follow this table."""


def law_named(name: str) -> type[Law]:
    """In any letter case, and by its title too."""
    for key, law in LAWS.items():
        if name.casefold() in (key, law.title.casefold()):
            return law
    raise InputError(f"there is no law {name!r:.60}; {suggestion(name, LAWS)}")
