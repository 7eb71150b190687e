"""Find which rows are rivals, and fill in what a buyer writes once for several rows."""

from typing import Any

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Table
from tradecredit.workflows.compare import notices
from tradecredit.workflows.compare.cells import left_blank, rewrite, values
from tradecredit.workflows.compare.columns import HOLDING, PERIODS

_SUPPLIERS_OWN = (
    *("supplier", "payment_terms", "currency", "uom"),
    *("exchange_rate", "pack_size", "order_cost", *PERIODS),
)


def number_items(table: Table, tell: Tell) -> tuple[list[str], Array]:
    """Return the items and each row's position among them, whatever their case and spacing.

    If no name is written twice, the buyer names each item only in its first row, and a blank cell
    means the item above. If names do repeat, a blank is probably a slip, and its row fails.
    """
    names = table.texts.get("item", [])
    if not any(names):
        tell(notices.NoItemColumn())
        return [""], np.zeros(len(table), int)
    first: dict[str, tuple[int, str]] = {}
    item, blank = np.zeros(len(table), int), []
    for row, name in enumerate(names):
        if name:
            item[row] = first.setdefault(" ".join(name.casefold().split()), (len(first), name))[0]
        else:
            item[row] = item[max(row - 1, 0)]
            blank.append(row)
    items = [name for _, name in first.values()]
    if blank and names[0] and len(items) + len(blank) == len(table):
        tell(notices.BlankItems(table.rows_at(blank)))
        rewrite(table, "item", [items[each] for each in item.tolist()])
    else:
        for row in blank:
            table.complain(row, "item", "the cell is empty; name the item in every row")
    if len(items) == len(table) > 1:
        tell(notices.NoRivals())
    return items, item


def continue_breaks(table: Table, item: Array, tell: Tell) -> None:
    """Complete each price break: a row with no supplier and a higher minimum than the one above."""
    unnamed = left_blank(table, "supplier")
    least = np.nan_to_num(values(table, "min_order"))
    follows = unnamed[1:] & (item[1:] == item[:-1]) & (least[1:] > least[:-1])
    rows: list[int] = []
    for row in (np.flatnonzero(follows) + 1).tolist():
        if not unnamed[row - 1] or rows[-1:] == [row - 1]:
            rows.append(row)
    if not rows:
        return
    tell(notices.PriceBreaks(table.rows_at(rows)))
    for name in _SUPPLIERS_OWN:
        blank = left_blank(table, name)
        for row in filter(blank.__getitem__, rows):
            column: Any = table.texts.get(name) or table.values[name]
            column[row] = column[row - 1]
            if row - 1 in table.problems and name in table.values and np.isnan(column[row]):
                table.complain(row, name, "the cell is empty, and the row above is not usable")
        if name in table.texts and blank[rows].any():
            rewrite(table, name, table.texts[name])


def share_within_items(table: Table, item: Array, tell: Tell) -> None:
    """Give an item's rows what only some of them state.

    Rivals have one demand and one discount rate, so the item's own goes before a shared value.
    Their costs may differ, so those are taken only from a first row that alone gives them.
    """
    for name in ("demand", "discount_rate"):
        blank = left_blank(table, name)
        if blank.any():
            stated = np.flatnonzero(~blank & ~np.isnan(table.values[name]))
            source = np.full(len(table), -1)
            found, at = np.unique(item[stated], return_index=True)
            source[found] = stated[at]
            _copy(table, name, np.where(blank, source[item], -1), tell)
    first = np.unique(item, return_index=True)[1][item]
    for names in (("order_cost",), HOLDING):
        given = np.sum([~np.isnan(values(table, name)) for name in names], axis=0)
        alone = (given[first] == 1) & (np.bincount(item, given) == 1)[item]
        for name in table.values.keys() & names:
            _copy(table, name, np.where(alone & (given == 0), first, -1), tell)


def _copy(table: Table, name: str, source: Array, tell: Tell) -> None:
    """Give each row that is still usable the value in its source row, unless that is -1."""
    column = table.values[name]
    wanted = (source >= 0) & ~np.isnan(column[source])
    wanted[list(table.problems)] = False
    if wanted.any():
        column[wanted] = column[source[wanted]]
        tell(notices.TakenFromSameItem(table.rows_at(wanted), name))
