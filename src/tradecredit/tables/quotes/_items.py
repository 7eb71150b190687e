"""Find which rows are rivals, and fill in what a buyer writes once for several rows."""

from typing import Any

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables import Table
from tradecredit.tables.messages import Say, rows_named
from tradecredit.tables.quotes._cells import left_blank, rewrite, values
from tradecredit.tables.quotes.columns import HOLDING, PERIODS

_SUPPLIERS_OWN = (
    *("supplier", "payment_terms", "currency", "uom"),
    *("exchange_rate", "pack_size", "order_cost", *PERIODS),
)


def number_items(table: Table, say: Say) -> tuple[list[str], Array]:
    """Return the items and each row's position among them, whatever their case and spacing.

    In a table that never repeats a name, a blank means the item above. In any other it is a slip.
    """
    names = table.texts.get("item", [])
    if not any(names):
        say("note", "there is no item column, so all rows are taken as rivals for one item")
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
        say(
            "warning", f"{rows_named(table.numbers[blank])}: a blank item is taken as the one above"
        )
        rewrite(table, "item", [items[each] for each in item.tolist()])
    else:
        for row in blank:
            table.complain(row, "item", "the cell is empty; name the item in every row")
    if len(items) == len(table) > 1:
        say("warning", "no two rows have the same item, so no quote has a rival")
    return items, item


def continue_breaks(table: Table, item: Array, say: Say) -> None:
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
    place = rows_named(table.numbers[rows])
    say("warning", f"{place}: taken as a price break, whose blank cells repeat the row above")
    for name in _SUPPLIERS_OWN:
        blank = left_blank(table, name)
        for row in filter(blank.__getitem__, rows):
            column: Any = table.texts.get(name) or table.values[name]
            column[row] = column[row - 1]
            if row - 1 in table.problems and name in table.values and np.isnan(column[row]):
                table.complain(row, name, "the cell is empty, and the row above is not usable")
        if name in table.texts and blank[rows].any():
            rewrite(table, name, table.texts[name])


def share_within_items(table: Table, item: Array, say: Say) -> None:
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
            _copy(table, name, np.where(blank, source[item], -1), say)
    first = np.unique(item, return_index=True)[1][item]
    for names in (("order_cost",), HOLDING):
        given = np.sum([~np.isnan(values(table, name)) for name in names], axis=0)
        alone = (given[first] == 1) & (np.bincount(item, given) == 1)[item]
        for name in table.values.keys() & names:
            _copy(table, name, np.where(alone & (given == 0), first, -1), say)


def _copy(table: Table, name: str, source: Array, say: Say) -> None:
    """Give each row that is still usable the value in its source row, unless that is -1."""
    column = table.values[name]
    wanted = (source >= 0) & ~np.isnan(column[source])
    wanted[list(table.problems)] = False
    if wanted.any():
        column[wanted] = column[source[wanted]]
        place = rows_named(table.numbers[wanted])
        say("note", f"{place}: {name} is taken from another row of the same item")
