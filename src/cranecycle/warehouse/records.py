"""The warehouse's records between jobs, as results/*.json holds them and the notebooks get them.

They are typed dictionaries, since stored notebooks read them by key. A key is never removed.
"""

from typing import Any, TypedDict


class Replayed(TypedDict):
    """An entry of replays.json. `answer` holds the fields of a `LogAnswer`; `rack` is in words.

    `given` has the keys of the case.
    """

    case: str
    given: dict[str, Any]
    note: str | None
    answer: dict[str, object]
    advice: str
    rack: str | None
    doubts: list[str]
    opening_assumed: bool
    load: str
    figure: str


class Designed(TypedDict):
    """An entry of designs.json and of design_example.json. `rows` are those of design.csv.

    The sentences are those of `cranecycle design`.
    """

    case: str
    from_log: bool
    rows: list[dict[str, Any]]
    task: str
    decisions: list[str]
    legend: str
    setting: str
    cautions: list[str]
    long_waits: str
    figure: str | None
