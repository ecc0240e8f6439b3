"""The option that names the columns of a file of picks by location."""

from dataclasses import dataclass

from cranecycle.errors import InputError
from cranecycle.ground.spelling import option
from cranecycle.readers.table_options import DemandOptions

FORM = "[AISLE,]COLUMN,LEVEL[,SIDE]"
NOT_FOR_LOCATIONS = "law", "item", "slots", "keep_idle", "cumulative", "per_item", "keep"


def position_columns(position: str) -> dict[str, str]:
    """The file's column for each part of a position. An empty first name is no aisle.

    >>> position_columns("bay, tier"), position_columns(",x,y,face")
    ({'column': 'bay', 'level': 'tier'}, {'column': 'x', 'level': 'y', 'side': 'face'})
    """
    names = [name.strip() for name in position.split(",")]
    if len(names) == 2:
        names.insert(0, "")
    if len(names) not in (3, 4) or not all(names[1:]):
        raise InputError(
            f"{option('position')} is {position!r:.60}; name two to four of the file's columns, as "
            f"in {FORM}; split a code such as 01-03-02 into columns first"
        )
    parts = zip(("aisle", "column", "level", "side"), names, strict=False)
    return {part: name for part, name in parts if name}


@dataclass(frozen=True)
class PositionOptions(DemandOptions):
    position: str = ""

    @property
    def columns(self) -> list[str]:
        return [*position_columns(self.position).values(), *super().columns]
