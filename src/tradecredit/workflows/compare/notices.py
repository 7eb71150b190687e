"""The notes and warnings about a table of quotes, beyond those in `tables/notices`."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from tradecredit.tables.notices.base import Doubt, Note, Refusal
from tradecredit.tables.notices.lists import quoted, rows_named, some

LAYOUT = (
    'Give one quote a row, and one break a row, under headings such as "Item, Supplier, MOQ, '
    'Price, Terms": "Bolt, A, 1, 20, net 30", then "Bolt, A, 100, 19, net 30", then '
    '"Bolt, B, 1, 19.50, net 60"'
)


@dataclass(eq=False)
class LaidOutAcross(Refusal):
    headings: Sequence[str]

    def __str__(self) -> str:
        return (
            f"no one column gives the price: {quoted(self.headings)} look like suppliers or price "
            f"breaks side by side. {LAYOUT}"
        )


class NoHeadings(Refusal):
    def __str__(self) -> str:
        return (
            "the first row looks like a quote. Put a first row of headings above it, such as "
            '"Supplier, Unit price, Terms"'
        )


@dataclass(frozen=True)
class NoItemColumn(Note):
    def __str__(self) -> str:
        return "there is no item column, so all rows are taken as rivals for one item"


@dataclass(frozen=True)
class TakenFromSameItem(Note):
    rows: Collection[int]
    name: str

    def __str__(self) -> str:
        return f"{rows_named(self.rows)}: {self.name} is taken from another row of the same item"


@dataclass(frozen=True)
class BlankItems(Doubt):
    rows: Collection[int]

    def __str__(self) -> str:
        return f"{rows_named(self.rows)}: a blank item is taken as the one above"


@dataclass(frozen=True)
class NoRivals(Doubt):
    def __str__(self) -> str:
        return "no two rows have the same item, so no quote has a rival"


@dataclass(frozen=True)
class PriceBreaks(Doubt):
    rows: Collection[int]

    def __str__(self) -> str:
        return (
            f"{rows_named(self.rows)}: taken as a price break, whose blank cells repeat "
            "the break before it"
        )


@dataclass(frozen=True)
class OneItemSpeltTwice(Doubt):
    spellings: Sequence[str]

    def __str__(self) -> str:
        return f"each of {quoted(self.spellings)} is taken as another spelling of an item above it"


@dataclass(frozen=True)
class EndsAtDearerBreak(Doubt):
    rows: Collection[int]

    def __str__(self) -> str:
        return f"{rows_named(self.rows)}: max_order is set just below the supplier's dearer break"


@dataclass(frozen=True)
class Converted(Doubt):
    rows: Collection[int]
    unit: str

    def __str__(self) -> str:
        return (
            f"{rows_named(self.rows)}: converted, so that the price, demand and order all count by "
            f"the {self.unit}. So does a holding cost that names no unit"
        )


@dataclass(frozen=True)
class CostConverted(Note):
    rows: Collection[int]
    name: str

    def __str__(self) -> str:
        return f"{rows_named(self.rows)}: {self.name} is converted at its currency's exchange_rate"


@dataclass(frozen=True)
class CasesUnpacked(Doubt):
    rows: Collection[int]

    def __str__(self) -> str:
        return (
            f"{rows_named(self.rows)}: a case is taken to hold pack_size of the units that "
            "demand counts"
        )


@dataclass(frozen=True)
class RivalsCurrencyAssumed(Doubt):
    rows: Collection[int]

    def __str__(self) -> str:
        return f"{rows_named(self.rows)}: a price with no currency is taken to be in its rivals'"


@dataclass(frozen=True)
class CurrenciesAtPar(Doubt):
    currencies: Sequence[str]

    def __str__(self) -> str:
        return f"{some(self.currencies)} all have an exchange_rate of 1, so none is converted"


@dataclass(frozen=True)
class ChargesUnread(Doubt):
    headings: Sequence[str]

    def __str__(self) -> str:
        return (
            f"the costs leave out {quoted(self.headings)}. Put a charge or discount on each unit "
            "into unit_cost, and a charge for each order into order_cost"
        )


@dataclass(frozen=True)
class MinimumUnread(Doubt):
    headings: Sequence[str]

    def __str__(self) -> str:
        return f"the costs leave out {quoted(self.headings)}. Give a minimum in units, as min_order"


@dataclass(frozen=True)
class SecondPrice(Doubt):
    rows: Collection[int]

    def __str__(self) -> str:
        return (
            f"{rows_named(self.rows)}: the supplier has another price on the same terms and "
            "minimum. If this is a price break, give its quantity as min_order"
        )


@dataclass(frozen=True)
class CurrentOrderNotAllowed(Doubt):
    rows: Collection[int]
    reason: str

    def __str__(self) -> str:
        return f"{rows_named(self.rows)}: current_order is priced as it is, though {self.reason}"
