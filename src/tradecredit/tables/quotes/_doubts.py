"""Warn of what a table of quotes holds, and its ranking would silently leave out."""

import re

import numpy as np

from tradecredit.core.model import Columns
from tradecredit.core.parameters import Array
from tradecredit.tables import Table
from tradecredit.tables.messages import Say, quoted, rows_named

_CHARGE = re.compile(
    r"(?i)freight|carriage|\bdut(y|ies)|tariff|surcharge|rebate|\bdisc(ount)?\b"
    r"|(shipping|delivery|handling)[ _]?(cost|charge|fee)|^shipping$"
)
_MINIMUM = re.compile(r"(?i)\bmin(imum)?\W*(order|spend|purchase|buy)|\bmo[qv]\b")
_REMEDIES = {
    _CHARGE: "Put a charge or discount on each unit into unit_cost, and a charge for each order "
    "into order_cost",
    _MINIMUM: "Give a minimum in units, as min_order",
}


def warn_of_unread(table: Table, say: Say) -> None:
    """Name the unread columns that would change a price or an order."""
    for kind, remedy in _REMEDIES.items():
        unread = [c for c in table.columns if not c.name and kind.search(c.heading)]
        if found := [c.heading for c in unread if re.search("[1-9]", "".join(c.cells.texts()))]:
            say("warning", f"the costs leave out {quoted(found)}. {remedy}")


def warn_of_breaks(table: Table, item: Array, inputs: Columns, say: Say) -> None:
    """Name one supplier's rows that differ only in price, as if their quantities went unread."""
    if "supplier" not in table.texts:
        return
    limits = np.nan_to_num([inputs[k] for k in ("min_order", "pack_size", "lead_time")])
    quotes = zip(item.tolist(), table.texts["supplier"], inputs["payment_terms"], strict=True)
    prices, rows = inputs["unit_cost"].tolist(), []
    first: dict[object, float] = {}
    for row, quote in enumerate(zip(quotes, *limits.tolist(), strict=True)):
        named = table.texts["supplier"][row] and row not in table.problems
        if named and first.setdefault(quote, prices[row]) != prices[row]:
            rows.append(row)
    if rows:
        say(
            "warning",
            f"{rows_named(table.numbers[rows])}: the supplier has another price on the same terms "
            "and minimum. If this is a price break, give its quantity as min_order",
        )
