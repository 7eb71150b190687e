"""Warn of what a table of quotes holds, and its ranking would silently leave out."""

import re

import numpy as np

from tradecredit.core.model import Columns
from tradecredit.core.parameters import Array
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Table
from tradecredit.workflows.compare import notices

_CHARGE = re.compile(
    r"(?i)freight|carriage|\bdut(y|ies)|tariff|surcharge|rebate|\bdisc(ount)?\b"
    r"|(shipping|delivery|handling)[ _]?(cost|charge|fee)|^shipping$"
)
_MINIMUM = re.compile(r"(?i)\bmin(imum)?\W*(order|spend|purchase|buy)|\bmo[qv]\b")


def warn_of_unread(table: Table, tell: Tell) -> None:
    """Name the unread columns that would change a price or an order."""
    for pattern, kind in ((_CHARGE, notices.ChargesUnread), (_MINIMUM, notices.MinimumUnread)):
        unread = [c for c in table.columns if not c.name and pattern.search(c.heading)]
        if found := [c.heading for c in unread if re.search("[1-9]", "".join(c.cells.texts()))]:
            tell(kind(found))


def warn_of_breaks(table: Table, item: Array, inputs: Columns, tell: Tell) -> None:
    """Warn where a supplier's rows differ only in price: they may be price breaks, half read."""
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
        tell(notices.SecondPrice(table.rows_at(rows)))
