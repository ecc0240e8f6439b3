"""A varied key with its values: as the table holds them, and as people read them."""

from dataclasses import dataclass

from cranecycle.errors import InputError
from cranecycle.pipeline.sweeps.values import Typed, as_text, number_and_unit

Cell = float | int | str | None

_FILES = "rack", "file", "demand", "movements", "opening"


@dataclass(frozen=True)
class Axis:
    """`cells` are in metres and seconds, and `labels` in the `unit` that was typed."""

    key: str
    cells: list[Cell]
    labels: list[str]
    unit: str

    @classmethod
    def of(cls, key: str, typed: list[Typed], checked: list[object], bare_unit: str) -> "Axis":
        """`checked` is what the key's own checks made of each `typed` value."""
        numbers = [value if _is_number(value) else None for value in checked]
        parts = [number_and_unit(t) for t, n in zip(typed, numbers, strict=True) if n is not None]
        units = [part[1] if part else "?" for part in parts]
        is_as_typed = len(set(units)) == 1 and "?" not in units
        _refuse_a_last_unit_alone(key, parts)
        cells: list[Cell] = []
        labels = []
        for value, number in zip(typed, numbers, strict=True):
            if isinstance(number, int | float):
                part = number_and_unit(value)
                cells.append(number)
                labels.append(part[0] if part and is_as_typed else f"{number:.12g}")
            else:
                cells.append(None if value is None else as_text(value))
                labels.append("full" if value is None and key == "classes" else as_text(value))
        if key in _FILES:
            labels = _without_their_folder(labels)
        return cls(key, cells, labels, units[0] if is_as_typed and units[0] else bare_unit)

    def __len__(self) -> int:
        return len(self.cells)

    @property
    def is_numeric(self) -> bool:
        return all(map(_is_number, self.cells))

    @property
    def title(self) -> str:
        return f"{self.key} ({self.unit})" if self.unit else self.key

    def named(self, place: int) -> str:
        """One value with its key and its unit, as in "speed_x = 120 m/min"."""
        unit = self.unit if _is_number(self.cells[place]) else ""
        return f"{self.key} = {self.labels[place]}{' ' if unit[:1].isalpha() else ''}{unit}"


def _without_their_folder(paths: list[str]) -> list[str]:
    """That which they all share.

    >>> _without_their_folder(["offers/a/rack.yaml", "offers/acme.yaml"])
    ['a/rack.yaml', 'acme.yaml']
    """
    parts = [path.split("/") for path in paths]
    while all(len(each) > 1 and each[0] == parts[0][0] for each in parts):
        parts = [each[1:] for each in parts]
    return list(map("/".join, parts))


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _refuse_a_last_unit_alone(key: str, parts: list[tuple[str, str] | None]) -> None:
    """In 120,240m/min the unit may be meant for both, and in 1,5m/s the comma for decimals."""
    if len(parts) < 2 or not all(parts):
        return
    *earlier, (last, unit) = filter(None, parts)
    are_bare = not any(own for _, own in earlier)
    # A bare share above 1 is an error anyway.
    if unit not in ("", "%") and are_bare and any(float(number) for number, _ in earlier):
        raise InputError(
            f"{key}: only the last value has a unit; give each its own, as in "
            f"{earlier[0][0]}{unit},{last}{unit}, and write decimals with a point"
        )
