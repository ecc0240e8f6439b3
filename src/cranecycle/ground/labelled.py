"""Numbers that carry labels, as in a dict or a pandas Series, are paired by those labels."""

from collections.abc import Iterable, Mapping
from typing import Any

from cranecycle.errors import InputError


def labelled(values: Any) -> tuple[list[Any] | None, Any]:
    """The labels, if there are any, and the values in their order."""
    if isinstance(values, Mapping):
        return list(values), list(values.values())
    is_series = hasattr(values, "keys") and getattr(values, "ndim", 0) == 1
    return (list(values.keys()), list(values)) if is_series else (None, values)


def aligned(name: str, values: Any, *orders: Iterable[Any] | None) -> Any:
    """`values` in the one of these `orders` of labels that they share most labels with."""
    labels, plain = labelled(values)
    if labels is None:
        return plain
    own = set(labels)
    known = (list(order) for order in orders if order is not None)
    order = max(known, key=lambda order: len(own.intersection(order)), default=[])
    # A Series that was given no index only counts its rows, and may go beside one with names.
    counted = not order or any(each == list(range(len(each))) for each in (labels, order))
    if labels == order or (counted and own.isdisjoint(order) and not isinstance(values, Mapping)):
        return plain
    if strays := own.symmetric_difference(order):
        raise InputError(
            f"cannot pair {name} by label, as only one side has {min(map(repr, strays))}; "
            "give both the same labels, or plain lists in the same order"
        )
    if not len(own) == len(labels) == len(order):
        raise InputError(f"cannot pair {name} by label, as a label repeats; add up its rows first")
    by_label = dict(zip(labels, plain, strict=True))
    return [by_label[label] for label in order]
