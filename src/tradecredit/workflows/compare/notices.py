"""The notes and warnings about a table of quotes, beyond those in `tables/notices`."""

from collections.abc import Collection, Sequence

from tradecredit.tables.files.limits import HEAD
from tradecredit.tables.notices.base import Doubt, Note, Refusal


class NoPriceColumn(Refusal):
    words = (
        "no one column gives the price. Give one quote a row, and one break a row, under a first "
        'row of headings such as "Item, Supplier, MOQ, Price, Terms": "Bolt, A, 1, 20, net 30", '
        'then "Bolt, A, 100, 19, net 30", then "Bolt, B, 1, 19.50, net 60". The headings must be '
        f"among the first {HEAD} rows that are not empty"
    )


class NoItemColumn(Note):
    words = "there is no item column, so all rows are taken as rivals for one item"


class TakenFromSameItem(Note):
    rows: Collection[int]
    name: str
    words = "{rows:rows}: {name} is taken from another row of the same item"


class BlankItems(Note):
    rows: Collection[int]
    words = "{rows:rows}: a blank item is taken as the one above"


class PriceBreaks(Note):
    rows: Collection[int]
    words = "{rows:rows}: taken as a price break, whose blank cells repeat the break before it"


class OneItemSpeltTwice(Note):
    spellings: Sequence[str]
    words = "each of {spellings:quoted} is taken as another spelling of an item above it"


class EndsAtDearerBreak(Note):
    rows: Collection[int]
    words = "{rows:rows}: max_order is set just below the supplier's dearer break"


class Converted(Note):
    rows: Collection[int]
    unit: str
    words = (
        "{rows:rows}: converted, so that the price, demand and order all count by "
        "the {unit}. So does a holding cost that names no unit"
    )


class CostConverted(Note):
    rows: Collection[int]
    name: str
    words = "{rows:rows}: {name} is converted at its currency's exchange_rate"


class PackUnclear(Doubt):
    heading: str
    taken: str
    words = (
        "{heading:quoted} may be what one price buys, or how many of those are sold together, and "
        'is taken as the {taken}. To settle it, write a unit such as "(pieces)" or "(boxes)" after '
        "that heading, and one after that of demand"
    )


class CostLeftOut(Doubt):
    """A charge or a minimum is unread, but the same for an item's rivals."""

    heading: str
    words = (
        "the costs leave out {heading:quoted}. Put a charge on each unit into "
        "unit_cost, one for each order into order_cost, and a minimum in units into min_order"
    )


class CurrentOrderNotAllowed(Doubt):
    rows: Collection[int]
    reason: str
    words = "{rows:rows}: current_order is priced as it is, though {reason}"
