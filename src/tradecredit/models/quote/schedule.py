"""What payment terms mean: who pays which share of the bill, and when."""

from dataclasses import dataclass
from enum import Enum, auto


class Event(Enum):
    """What a date is counted from."""

    ORDER = auto()
    SHIPPING = auto()
    INVOICE = auto()
    DELIVERY = auto()


@dataclass(frozen=True)
class Date:
    """So many days after an event, and the same in words."""

    event: Event
    days: float
    words: str
    is_now: bool = False
    """Whether the terms say "now". We take that as the invoice, but it may mean the order."""


@dataclass(frozen=True)
class Payment:
    """A share of the bill, due on a date, less any discount for paying it then."""

    share: float
    date: Date
    discount: float = 0.0

    @property
    def words(self) -> str:
        """The payment as the rest of a sentence that starts with "pay"."""
        if self.discount:
            return f"{self.date.words}, at {100 * self.discount:.6g}% off"
        amount = "in full" if self.share == 1 else f"{100 * self.share:.4g}%"
        return f"{amount} {self.date.words}"


@dataclass(frozen=True)
class Schedule:
    """Payments whose shares add up to 1, or a choice between payments of the whole bill."""

    payments: tuple[Payment, ...]
    is_choice: bool = False
    doubt: str = ""
    """What else the terms may mean, as the rest of a sentence that starts with them."""

    def counts_from(self, event: Event) -> bool:
        """Return whether any date depends on the event."""
        return any(each.date.event is event for each in self.payments)

    def agrees_with(self, other: "Schedule") -> bool:
        """Return whether the other asks for the same payments, in whatever words."""
        ours, theirs = (
            [(each.share, each.discount, each.date.event, each.date.days) for each in one.payments]
            for one in (self, other)
        )
        return ours == theirs

    def advice(self, option: int) -> str:
        """Say what to pay and when. `option` is the position of the payment chosen, if any is."""
        *first, last = [self.payments[option]] if self.is_choice else self.payments
        listed = ", ".join(each.words for each in first)
        return f"pay {listed} and {last.words}" if first else f"pay {last.words}"

    @property
    def meaning(self) -> str:
        """What the terms ask for, with every option."""
        options = range(len(self.payments) if self.is_choice else 1)
        return "; or ".join(map(self.advice, options))

    def option_in(self, reading: str) -> int:
        """Return the option that a `reading` of these terms says to take."""
        options = range(len(self.payments) if self.is_choice else 1)
        return next(k for k in options if reading.startswith(self._decision(k)))

    def _decision(self, option: int) -> str:
        text = f"Read as: {self.meaning}."
        if not self.is_choice:
            return text
        verb = "Take" if self.payments[option].discount else "Pass up"
        return f"{text} {verb} the discount: {self.advice(option)}."

    def reading(self, option: int, dated_at_shipping: bool) -> str:
        """Say how the terms were read, which option to take, and when the invoice is dated."""
        text = self._decision(option) + (f" The terms {self.doubt}." if self.doubt else "")
        if not self.counts_from(Event.INVOICE):
            return text
        dated = "be dated at shipping" if dated_at_shipping else "come with the goods"
        return f"{text} The invoice is taken to {dated}."
