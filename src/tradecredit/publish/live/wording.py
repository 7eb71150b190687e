"""The browser's words for a notice or an error: what happened, and how to mend the pasted table.

A reader here has no options to give. What happened is worded beside each kind, in `tables/notices`
and in `workflows`. A kind that needs no more than that has no entry here.
"""

import re
from functools import singledispatch

from tradecredit.tables.notices import errors, warnings
from tradecredit.tables.notices.base import Message
from tradecredit.tables.notices.lists import quoted
from tradecredit.workflows.compare.doubts import cautions
from tradecredit.workflows.compare.example import SHARED
from tradecredit.workflows.compare.notices import LaidOutAcross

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
def _(message: warnings.SettingFillsGaps) -> str:
    filler = "the shared value" if message.name == message.column_name else message.name
    return f"the table gives {message.column_name}, so {filler} fills only its empty cells"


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
def _(message: LaidOutAcross) -> str:
    return f"{message}. If one column alone is the price, {_head_it('Unit price')}"


@words.register
def _(message: cautions.UnreadColumn) -> str:
    ways = []
    for reading in message.readings:
        instead = f' and delete "{reading.replaces}"' if reading.replaces else ""
        ways.append(_head_it(reading.target) + instead)
    read = f". To read it, {' or '.join(ways)}" if ways else ""
    return f"{message}{read}. If it does not matter, delete it"


@words.register
def _(message: cautions.SizesDiffer) -> str:
    return f"{message}. If the sizes do not matter, delete the column"


@words.register
def _(message: cautions.PricesAcross) -> str:
    return f"{message}. Delete any column that holds no quote"


@words.register
def _(message: cautions.PricesFollowPacks) -> str:
    return f'{message}. Head the prices "Price per pack" or "Price (per unit)" to say which'


@words.register
def _(message: cautions.RateMayBeDiscount) -> str:
    return (
        f"{message}. If it is a supplier's discount, take it off the price and delete the column. "
        f"If it is right as read, {_head_it('Cost of capital')}"
    )
