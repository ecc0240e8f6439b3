"""Reading the printed forms of the equations from their data file."""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cranecycle.errors import InputError, naming, suggestion

NUMBERS = range(1, 50)
_KEYS = ("subject", "claims", "defines")


@dataclass(frozen=True)
class Claim:
    """A chain of equalities: a derived quantity, and each form that the paper gives it."""

    quantity: str
    forms: tuple[str, ...]


@dataclass(frozen=True)
class Equation:
    """A numbered equation. One without claims is a definition."""

    number: int
    subject: str
    claims: tuple[Claim, ...]


def read_printed(path: str | Path) -> list[Equation]:
    """Equations (1) to (49), in order."""
    try:
        tables = tomllib.loads(Path(path).read_text(encoding="utf-8-sig"))
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}; check the path") from None
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise InputError(f"{path} is not TOML in UTF-8: {error}; correct it there") from None
    if strays := [key for key in tables if key not in map(str, NUMBERS)]:
        raise InputError(f"{path}: the paper has no equation {strays[0]!r}; use 1 to {NUMBERS[-1]}")
    with naming(path):
        return [_equation(number, tables.get(str(number))) for number in NUMBERS]


def _equation(number: int, table: Any) -> Equation:
    where = f"equation ({number})"
    if not isinstance(table, dict):
        raise InputError(f"{where} is missing; add a table [{number}]")
    if strays := [key for key in table if key not in _KEYS]:
        raise InputError(f"{where} has the key {strays[0]!r}; {suggestion(strays[0], _KEYS)}")
    if not isinstance(table.get("subject"), str):
        raise InputError(f"{where} has no subject; add a few words in quotes")
    if ("claims" in table) == ("defines" in table):
        raise InputError(f"{where} needs either claims or defines; give one of the two")
    if "defines" in table:
        return Equation(number, table["subject"], ())
    chains = table["claims"]
    if not (isinstance(chains, list) and chains and all(map(_is_chain, chains))):
        raise InputError(f'{where} has the claims {chains!r}; write ["quantity = form", ...]')
    return Equation(number, table["subject"], tuple(map(_claim, chains)))


def _is_chain(chain: Any) -> bool:
    return isinstance(chain, str) and "=" in chain


def _claim(chain: str) -> Claim:
    quantity, *forms = (" ".join(member.split()) for member in chain.split("="))
    return Claim(quantity, tuple(forms))
