"""The browser's words for a notice or an error: what happened, and how to mend the pasted table.

A reader here has no options to give. What happened is worded beside each kind, in `tables/notices`
and in `workflows`. A kind that needs no more than that has no entry here.
"""

import re
from functools import singledispatch

from tradecredit.tables.notices import errors, warnings
from tradecredit.tables.notices.base import Message
from tradecredit.tables.notices.lists import quoted
from tradecredit.workflows.compare.doubts.cautions import Caution
from tradecredit.workflows.compare.example import SHARED
from tradecredit.workflows.compare.notices import NoPriceColumn

_HEADINGS = {"unit_cost": "Unit price", "payment_terms": "Terms"}
"""The example's headings for the columns that the panel has no field for."""


@singledispatch
def words(message: Message) -> str:
    """Return the message as a panel puts it."""
    return str(message)


def sentence(message: Message) -> str:
    """Return the words as a sentence. A name such as `order_cost` at its start gets no capital."""
    text = words(message).rstrip(".")
    return re.sub(r"^[a-z](?=[a-z]*\b)", lambda first: first[0].upper(), text) + "."


def _head_it(*headings: str) -> str:
    return " or ".join(f'head it "{heading}"' for heading in headings)


@words.register
def _(message: errors.Located) -> str:
    return f"{message.place}: {words(message.cause)}"


@words.register
def _(message: errors.UnclearColumn) -> str:
    return f"{message}. To read it, {_head_it(*message.likely)}; to leave it unread, delete it"


@words.register
def _(message: warnings.UnclearColumnUnread) -> str:
    return f"{message}. To read it, {_head_it(*message.likely)}"


@words.register
def _(message: errors.HeadingUnitMisfits) -> str:
    remedy = _head_it(f"{message.name} ({message.unit})")
    return (
        f"{message}. If its numbers are {message.unit!r} after all, {remedy}; "
        "to leave it unread, delete it"
    )


@words.register
def _(message: errors.TwoColumns) -> str:
    return (
        f'{message}, or head the right one "{message.name}"'
        if message.headings_differ
        else str(message)
    )


@words.register
def _(message: warnings.MisspeltHeading) -> str:
    return f"{message} Then {_head_it(message.name)}"


@words.register
def _(message: warnings.PointMayMarkThousands) -> str:
    return f"{message}. If it marks thousands, leave it out"


@words.register
def _(message: errors.PeriodWithoutUnit) -> str:
    remedy = _head_it(f"{message.name} (days)")
    return f"{message}. For days, {remedy}; weeks, months and years are written likewise"


@words.register
def _(message: warnings.AverageTakenAsYearly) -> str:
    remedy = _head_it(f"{message.name} (per day)")
    return f"{message}. If it is a day's, {remedy}; a week and a month are written likewise"


@words.register
def _(message: errors.MissingValues) -> str:
    if set(message.names) <= SHARED.keys():  # the panel has a field for each of these
        return f"{message}. Add a column for each, or give a shared value."
    lacking = [_HEADINGS.get(name, name) for name in message.names]
    return (
        f"Nothing is headed {quoted(lacking)}. The table needs a column for each, and a first row "
        'of headings such as "Supplier, Unit price, Terms".'
    )


@words.register
def _(message: errors.NoRows) -> str:
    return f"{message}. Paste a first row of headings, and then one quote a row"


@words.register
def _(message: NoPriceColumn) -> str:
    return f"{message}. If one column is the price, {_head_it('Unit price')}"


@words.register
def _(message: Caution) -> str:
    sentences = [f"{message.state}: {words(message.warning or message.reason)}"]
    for purpose, _, target, only_confirms in message.remedies:
        if target is None:
            sentences.append(f"{purpose}, head it with one of the names that this page lists")
        elif not only_confirms:
            sentences.append(f"{purpose}, {_head_it(target) if target else 'delete it'}")
    return ". ".join(sentences)
