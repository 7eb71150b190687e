"""The example of a table of quotes, and the template that is made from it."""

from collections.abc import Sequence
from typing import Any

from tradecredit.tables.notices.base import Tell, ignore
from tradecredit.tables.read import read_table
from tradecredit.workflows.compare.columns import COLUMNS, PERIODS, UNIT_COLUMNS
from tradecredit.workflows.compare.reading.sheet import read_shared

EXAMPLE = """\
Product,Supplier,Unit price,Terms,MOQ,Pack size,Lead time (days)
Beans,Supplier A,20.00,2/10 net 30,,12,7
Beans,Supplier B,19.90,net 60,300,24,14
Beans,Supplier C,19.10,"30% deposit, balance on delivery",500,24,45
"""
SHARED = {"demand": "1200", "order_cost": "50", "holding_cost": "3", "discount_rate": "12%"}
"""The coffee shop's own numbers, to go with the example."""


def template(
    shared: Sequence[Sequence[str]], tell: Tell, decimal: str | None = None
) -> dict[str, list[Any]]:
    """Return the example with every column that a buyer may need, and any shared values."""
    settings = read_shared(shared, tell, decimal)
    values = read_shared(SHARED.items(), tell) | settings
    if "holding_rate" in settings and "holding_cost" not in settings:
        del values["holding_cost"]
    example = read_table(EXAMPLE.encode(), COLUMNS, tell=ignore)
    given = {name: [value] * len(example) for name, value in values.items()}
    known = example.texts | {k: v.tolist() for k, v in example.values.items()} | given
    columns = {}
    for name in COLUMNS:
        if name in known or name not in ("holding_rate", *UNIT_COLUMNS.values()):
            cells: list[Any] = known.get(name, [None] * len(example))
            if name in PERIODS:
                name, cells = f"{name} (days)", [days and round(365 * days, 9) for days in cells]
            columns[name] = [
                int(v) if isinstance(v, float) and v.is_integer() else v for v in cells
            ]
    return columns
