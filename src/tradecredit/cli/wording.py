"""The terminal's words for a notice or an error: what happened, and the option that settles it.

What happened is worded beside each kind, in `tables/notices` and in `workflows`. A kind that needs
no option has no entry here.
"""

from collections.abc import Sequence
from functools import singledispatch

from tradecredit.tables.notices import errors, notes, warnings
from tradecredit.tables.notices.base import Message
from tradecredit.workflows import notices
from tradecredit.workflows.compare.doubts.cautions import Caution
from tradecredit.workflows.compare.notices import NoPriceColumn
from tradecredit.workflows.solve import HELD_QUANTITY


@singledispatch
def words(message: Message) -> str:
    """Return the message as the terminal puts it."""
    return str(message)


def column_option(heading: str, target: str = "") -> str:
    """Return the option that says what a column holds, quoted so that a shell leaves it alone."""
    text = f"{' '.join(heading.split())}={target}"
    risky = '"' in text or "`" in text or "!" in text or "$" in text.replace("$)", "")
    flag = (
        "--column=" if text.startswith("-") else "--column "
    )  # or it would be taken for an option
    if risky or "\\" in text:
        return f"{flag}'" + text.replace("'", "'\\''") + "'"
    return f'{flag}"{text}"'


def _to_read(heading: str, names: Sequence[str]) -> str:
    return "To read it, add " + " or ".join(column_option(heading, name) for name in names)


@words.register
def _(message: errors.Located) -> str:
    return f"{message.place}: {words(message.cause)}"


@words.register
def _(message: notes.ReadAsWindows1252) -> str:
    return f"{message} (see --encoding)"


@words.register
def _(message: errors.UnknownCodePage) -> str:
    return f"{message}, or name its code page, as in --encoding cp1251"


@words.register
def _(message: warnings.NoSheets) -> str:
    return f"{message}, so --sheet is ignored"


@words.register
def _(message: errors.SeveralSheets) -> str:
    return f'{message}; choose one, as in --sheet "{message.sheets[0]}"'


@words.register
def _(message: errors.BadOverride) -> str:
    return f"--column takes HEADING=NAME, not {message.typed!r}"


@words.register
def _(message: errors.UnclearColumn) -> str:
    return (
        f"{message}. {_to_read(message.heading, message.likely)}; "
        f"to leave it unread, {column_option(message.heading)}"
    )


@words.register
def _(message: warnings.UnclearColumnUnread) -> str:
    return f"{message}. {_to_read(message.heading, message.likely)}"


@words.register
def _(message: errors.HeadingUnitMisfits) -> str:
    option = column_option(message.heading, f"{message.name} ({message.unit})")
    return (
        f"{message}. If its numbers are {message.unit!r} after all, add {option}; "
        f"to leave it unread, {column_option(message.heading)}"
    )


@words.register
def _(message: errors.TwoColumns) -> str:
    if not message.headings_differ:
        return str(message)
    ways = (column_option(heading, message.name) for heading in message.headings)
    return f"{message}, or choose with {' or '.join(ways)}"


@words.register
def _(message: warnings.MisspeltHeading) -> str:
    return f"{message} Then add {column_option(message.heading, message.name)}"


@words.register
def _(message: notes.DecisionNotHeld) -> str:
    option = column_option(message.heading, message.name)
    return f"to order that {message.name} in place of the best one, add {option}"


@words.register
def _(message: errors.AmbiguousNumber) -> str:
    return f"{message}, or give --decimal point or --decimal comma"


@words.register
def _(message: warnings.PointMayMarkThousands) -> str:
    return f"{message}. If it marks thousands, add --decimal comma, and if not, --decimal point"


@words.register
def _(message: errors.PeriodWithoutUnit) -> str:
    option = column_option(message.heading, f"{message.name} (days)")
    return f"{message}. For days, add {option}; weeks, months and years are written likewise"


@words.register
def _(message: warnings.AverageTakenAsYearly) -> str:
    option = column_option(message.heading, f"{message.name} (per day)")
    return f"{message}. If it is a day's, add {option}; a week and a month are written likewise"


@words.register
def _(message: errors.MissingValues) -> str:
    remedy = "Add a column for each, or use" if message.has_file else "Give a FILE, or"
    text = f"{message}. {remedy} --set NAME=VALUE; --help lists the units."
    if message.has_unread_columns:
        text += ' To read a column of another name, add --column "HEADING=NAME".'
    return text


@words.register
def _(message: notices.ShareWithoutBase) -> str:
    return f"{message}, or use --set {message.base}=VALUE"


@words.register
def _(message: notices.ThresholdJustMissed) -> str:
    return (
        f"{message}. To order exactly that, hold the quantity: a column {HELD_QUANTITY}, or "
        f"--set quantity={message.threshold:g}"
    )


@words.register
def _(message: notices.DefaultDespiteHeading) -> str:
    return f'{message}. Say what that column holds, or leave it unread with --column "HEADING="'


@words.register
def _(message: warnings.SheetPreferred) -> str:
    return f'{message}; to choose, add --sheet "{message.others[0]}"'


@words.register
def _(message: warnings.TypedValueWins) -> str:
    return f"{message}. {_to_read(message.heading, [message.name])}"


@words.register
def _(message: warnings.OwnNameWins) -> str:
    use, drop = column_option(message.heading, message.name), column_option(message.used_heading)
    return f"{message}. To read it instead, add {use} {drop}"


@words.register
def _(message: NoPriceColumn) -> str:
    return f'{message}. If one column is the price, name it: --column "HEADING=unit_cost"'


@words.register
def _(message: Caution) -> str:
    sentences = [f"{message.state}: {words(message.warning or message.reason)}"]
    for purpose, heading, target, _ in message.remedies:
        if target is None:
            sentences.append(f"{purpose}, give --column one of the names that --help lists")
        else:
            sentences.append(f"{purpose}, add {column_option(heading, target)}")
    return ". ".join(sentences)
