"""Derive demand.csv from the WEPAStacks orders in the wheel of slapstack 0.1.1."""

import argparse
import csv
import json
from collections import Counter
from pathlib import Path
from zipfile import ZipFile

FOLDER = "slapstack/use_cases/wepastacks"


def count(wheel: Path) -> list[tuple[int, int, int]]:
    """Each item in the orders with its retrievals and its peak stock, both in pallets."""
    with ZipFile(wheel) as archive:
        orders = json.loads(archive.read(f"{FOLDER}/2_orders.json"))
        initial = json.loads(archive.read(f"{FOLDER}/3_initial_fill_lvl.json"))
    stock = Counter({int(item): pallets for item, pallets in initial.items()})
    peak = stock.copy()
    retrievals: Counter[int] = Counter()
    for kind, item, *_ in orders:
        if kind == "retrieval":
            retrievals[item] += 1
            stock[item] -= 1
        else:
            stock[item] += 1
            peak[item] = max(peak[item], stock[item])
    return [(item, retrievals[item], peak[item]) for item in sorted({order[1] for order in orders})]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wheel", type=Path, help="slapstack-0.1.1-py3-none-any.whl")
    parser.add_argument("--output", type=Path, default=Path(__file__).with_name("demand.csv"))
    arguments = parser.parse_args()
    rows = count(arguments.wheel)
    with arguments.output.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(
            [("item", "retrievals", "peak_stock"), *rows]
        )


if __name__ == "__main__":
    main()
