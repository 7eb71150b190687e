"""Find which rows are rivals, and fill in what a buyer writes once for several rows."""

import re
import unicodedata
from collections.abc import Collection

import numpy as np

from tradecredit.core.accents import unaccented
from tradecredit.core.parameters import Array
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Table
from tradecredit.workflows.compare import notices
from tradecredit.workflows.compare.cells import left_blank, rewrite, values
from tradecredit.workflows.compare.columns import HOLDING

_SEPARATOR = re.compile(
    r"""
    (?<=[^\W\d]) (?!\ +[.-]\d) [\s.,_/('’-]+ (?=\w)  # after a letter, but not in "wire .5"
    | (?<=\d) [\s,_/(-]+ (?=[^\W\d])                 # between a digit and a letter
    | [\s.,;:)]+$                                    # at the end
    | [\u00ad\u200b-\u200f]                          # invisible
    """,
    re.VERBOSE,
)
"""Marks that change no name. Those between digits do: "1.5 mm" is not "15 mm"."""


def spelling(name: str) -> str:
    """Return a name's letters and numbers, without case, spacing or idle punctuation."""
    if not name.isascii():
        name = re.sub("[‐-―]", "-", unicodedata.normalize("NFKC", name))
    tidy = " ".join(name.casefold().split())
    return _SEPARATOR.sub("", tidy) or tidy


def _spellings(names: Collection[str]) -> dict[str, str]:
    """Return each name's spelling. "Puree" is "Purée", unless two accented names fit it."""
    spelt = {name: spelling(name) for name in names}
    accented: dict[str, set[str]] = {}
    for each in spelt.values():
        if not each.isascii() and (plain := unaccented(each.casefold())).isascii():
            accented.setdefault(plain, set()).add(each)
    only = {plain: found.pop() for plain, found in accented.items() if len(found) == 1}
    return {name: only.get(each, each) for name, each in spelt.items()}


def number_items(table: Table, tell: Tell) -> tuple[list[str], Array]:
    """Return the items and each row's position among them, however they are spelt.

    If no name is written twice, the buyer names each item only in its first row, and a blank cell
    means the item above. If names do repeat, a blank is probably a slip, and its row fails.
    """
    names = table.texts.get("item", [])
    if not any(names):
        tell(notices.NoItemColumn())
        return [""], np.zeros(len(table), int)
    spelt = _spellings(dict.fromkeys(names))
    first: dict[str, tuple[int, str]] = {}
    item, blank = np.zeros(len(table), int), []
    for row, name in enumerate(names):
        if name:
            item[row] = first.setdefault(spelt[name], (len(first), name))[0]
        else:
            item[row] = item[max(row - 1, 0)]
            blank.append(row)
    items = [name for _, name in first.values()]
    if others := [
        name
        for name, each in spelt.items()
        if name and name.casefold().split() != first[each][1].casefold().split()
    ]:
        tell(notices.OneItemSpeltTwice(others))
    if blank and names[0] and len(items) + len(blank) == len(table):
        tell(notices.BlankItems(table.rows_at(blank)))
        rewrite(table, "item", [items[each] for each in item.tolist()])
    else:
        for row in blank:
            table.complain(row, "item", "the cell is empty; name the item in every row")
    return items, item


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
        if name in table.currencies:
            table.currencies[name][wanted] = table.currencies[name][source[wanted]]
        tell(notices.TakenFromSameItem(table.rows_at(wanted), name))
