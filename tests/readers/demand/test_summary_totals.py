"""Random summaries: whatever sums up the classes is left out, and no class is."""

import warnings

import numpy as np
import pytest

from cranecycle import Empirical, read_demand

SLOTS = np.linspace(0, 1, 101)
LABELS = [
    ["A", "B", "C"],
    ["S", "A", "B", "C"],
    ["A", "B", "C", "Obsolete"],
    ["Gold", "Silver", "Bronze"],
    ["High", "Average", "Low"],
    ["Fast", "Medium", "Slow", "No movement"],
    ["1", "2", "3", "4"],
    ["10", "20", "30"],
]
TOTALS = [None, "Total", "", "Warehouse"]


def random_classes(rng, count):
    """Often, one class at an end has half of the items, or else half of the picks."""
    items = np.sort(rng.integers(20, 900, count))
    picks = np.sort(rng.integers(100, 9000, count))[::-1]
    if (half := rng.integers(3)) == 0:
        items[-1] = items[:-1].sum()
    elif half == 1:
        picks[0] = picks[1:].sum()
    return items, picks


def summary(rng, labels, items, picks, total):
    rows = [*zip(labels, items, picks, strict=True)][:: rng.choice([1, -1])]
    if total is not None:
        rows.insert(rng.choice([0, len(rows)]), (total, items.sum(), picks.sum()))
    others = {
        "Note": lambda size, demand: "",
        "% picks": lambda size, demand: f"{100 * demand / picks.sum():.1f}",
        "Picks per item": lambda size, demand: f"{demand / size:.2f}",
        "Service level": lambda size, demand: rng.integers(90, 100),
    }
    other = rng.choice(list(others))
    lines = (f"{label},{n},{demand},{others[other](n, demand)}" for label, n, demand in rows)
    return " / ".join([f"Class,Number of items,Picks,{other}", *lines])


@pytest.mark.parametrize("total", TOTALS)
@pytest.mark.parametrize("labels", LABELS, ids="-".join)
def test_just_the_classes_count(save, labels, total):
    rng = np.random.default_rng([LABELS.index(labels), TOTALS.index(total)])
    for _ in range(6):
        items, picks = random_classes(rng, len(labels))
        content = summary(rng, labels, items, picks, total)
        with warnings.catch_warnings(action="error"):
            curve = read_demand(save(content))
        assert curve(SLOTS) == pytest.approx(Empirical(picks, items)(SLOTS), abs=1e-12), content
