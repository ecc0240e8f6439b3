"""Values as data sheets give them, such as "180 m/min", in metres and seconds."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

from cranecycle.errors import InputError
from cranecycle.ground.checks import number, positive

LARGEST = 1e9

_VALUE = re.compile(r"([-+]?[.,]?\d[\d.,_]*(?:e[-+]?0*\d{1,2}(?!\d))?) ?(.*)")
_FEET_AND_INCHES = re.compile(
    r"""(\d+) ?(?:'|ft\.?|feet)[ -]*(\d+(?:\.\d+)?) ?(?:"|in\.?|inches)"""
)
_TYPOGRAPHY = str.maketrans("−·⋅⁄’′”", "-**/''\"")
# From the spellings of data sheets to Pint's, in this order.
_SPELLINGS = {
    r"\.": "",
    r"^'": "ft",
    r'^"': "in",
    r"%": "percent",
    r"^([fm])pm$": r"\1/min",
    r"^f/": "ft/",
    r"^g$": "standard_gravity",
    r" per ": "/",
    r" ?(?:\^|\*\*)? ?(-?\d)": r"^\1",
}
_UNIT = re.compile(r"[a-z_]+(\^-?\d)?( ?[ */] ?[a-z_]+(\^-?\d)?){0,3}")


@dataclass(frozen=True)
class Measure:
    """A kind of value. A bare number is in `unit`; above `usual`, `other` was likely meant."""

    unit: str
    other: str
    usual: float
    low: float = 1 / LARGEST
    high: float = LARGEST

    def read(self, name: str, given: object, implausible: list[str]) -> float:
        """`given` in `unit`. If it is implausible, a warning joins that list."""
        value, unit = given, ""
        if isinstance(given, str) or hasattr(given, "units"):  # Or a quantity of Pint's.
            amount, unit = self._split(name, str(given))
            value = amount * self._factor(name, str(given), unit) if unit else amount
        if self.low > 0 and isinstance(value, int | float | Fraction):
            positive(name, value)
        value = number(name, value, self.low, self.high)
        if abs(value) > self.usual and not unit:
            implausible.append(
                f"{name} is {value:g}, taken as {value:g} {self.unit}, which is more than racks "
                f"and cranes have; write its unit, as in '{value:g} {self.other}', "
                f"or '{value:g} {self.unit}' if that is meant"
            )
        return value

    def _split(self, name: str, given: str) -> tuple[Fraction, str]:
        text = unicodedata.normalize("NFKC", given).translate(_TYPOGRAPHY).replace("''", '"')
        text = re.sub(r"(?<=\d) (?=\d{3}\b)", "", " ".join(text.lower().split()))  # 60 000
        if both := _FEET_AND_INCHES.fullmatch(text):
            return 12 * int(both[1]) + Fraction(both[2]), "in"
        digits, unit = found.groups() if (found := _VALUE.fullmatch(text)) else ("", "")
        # No rack is measured in thousandths of a millimetre, so there a point is as doubtful.
        marks = ",." if unit == "mm" else ","
        if re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}[{marks}]\d{{3}}", digits):
            whole = re.sub("[.,]", "", digits)
            decimal = float(digits.replace(",", "."))
            raise InputError(
                f"{name} is {given!r}, where the {'comma' if ',' in digits else 'point'} may mark "
                f"thousands or decimals; write {whole} or {decimal:g}"
            )
        try:
            return Fraction(digits.replace(",", ".")), unit
        except ValueError:
            raise self._error(name, given, "is not one number with at most one unit") from None

    def _factor(self, name: str, given: str, unit: str) -> Fraction:
        import pint

        for spelling, pints in _SPELLINGS.items():
            unit = re.sub(spelling, pints, unit)
        try:
            if _UNIT.fullmatch(unit):
                return Fraction(_registry().Quantity(Fraction(1), unit).m_as(self.unit))
        except pint.DimensionalityError:
            raise self._error(name, given, "has a unit of the wrong dimension") from None
        except (pint.PintError, ValueError):
            pass
        raise self._error(name, given, "has no unit that is known")

    def _error(self, name: str, given: str, problem: str) -> InputError:
        return InputError(
            f"{name} is {given!r:.60}, which {problem}; give a number such as 0.5, bare or with "
            f"a unit such as {' or '.join(filter(None, [self.unit, self.other]))}"
        )


@cache
def _registry() -> Any:
    """It counts in fractions, so that 180 m/min is 3 m/s to the last bit."""
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)
