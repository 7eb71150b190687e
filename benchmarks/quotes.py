"""A buyer's table of any length, for timing `tradecredit compare`."""

import csv
from pathlib import Path

import numpy as np

from benchmarks.cases.quote import draw

QUOTES = 100_000
_RIVALS = 4


def write_quotes(path: Path, count: int) -> None:
    """Write four quotes an item, so close in price that most items have a switching rate."""
    rng = np.random.default_rng(0)
    drawn, item = draw(rng, count), np.arange(count) // _RIVALS
    columns = {
        "Product": [f"Item {each + 1}" for each in item],
        "Vendor": [f"Supplier {'ABCD'[row % _RIVALS]}" for row in range(count)],
        "Unit price": (drawn["unit_cost"][item] * rng.uniform(0.98, 1.02, count)).round(2),
        "Terms": drawn["payment_terms"],
        "MOQ": drawn["min_order"].astype(int),
        "Pack size": drawn["pack_size"].astype(int),
        "Lead time (days)": rng.integers(1, 60, count),
        "Annual demand": drawn["demand"][item].astype(int),
    }
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([columns, *zip(*columns.values(), strict=True)])
