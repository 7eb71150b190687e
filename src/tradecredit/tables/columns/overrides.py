"""Read what the user said a column holds, and the names that they type."""

import re
from collections.abc import Sequence

from tradecredit.core.parameters import Parameter, unknown_name
from tradecredit.tables.columns.headings import Match, Vocabulary, as_share
from tradecredit.tables.notices import errors
from tradecredit.tables.table import SUMMED, Column, key


def read_overrides(
    columns: Sequence[Column], chosen: Sequence[str], words: Vocabulary
) -> dict[int, Match | None]:
    """Return what the user said of each column. None means that it is not to be read."""
    told: dict[int, Match | None] = {}
    headings = [" ".join(column.heading.split()) for column in columns]
    for option in chosen:
        typed, equals, target = option.rpartition("=")
        if not equals:
            raise errors.BadOverride(option)
        places = [i for i, each in enumerate(headings) if each == " ".join(typed.split())]
        places = places or [i for i, each in enumerate(headings) if key(each) == key(typed) != ""]
        if not places:
            raise unknown_name("column", typed, headings)
        for i in places:
            found = typed_name(target, words) if target.strip() else None
            if found and not found.unit and isinstance(words.declared[found.name], Parameter):
                found = as_share(found._replace(unit=_unit_in(headings[i], words)), words)
            told[i] = found
    return told


def asks_for_sum(option: str, span: str) -> bool:
    """Whether the option is "Jan to Dec=demand", where `span` is "Jan to Dec"."""
    typed, _, target = option.rpartition("=")
    return bool(span) and (key(typed), key(target)) == (key(span), SUMMED)


def typed_name(typed: str, words: Vocabulary) -> Match:
    """Return the name, with any unit, that the user typed on the command line."""
    found = words.matches(typed) or words.matches(f"held {typed}")
    if len(found) > 1:
        raise ValueError(
            f"{typed!r} could be {' or '.join(each.name for each in found)}; say which"
        )
    if not found:
        raise unknown_name("parameter", typed, words.declared)
    return as_share(found[0], words)


def _unit_in(heading: str, words: Vocabulary) -> str:
    """Return the unit in a heading whose name we may not know: "Monthly offtake (pcs)"."""
    if found := words.matches(heading):
        return found[0].unit
    signs = (
        r"[(\[][^)\]]*[)\]]|%|/.*|\bper\b.*"
        r"|\b(?:(?:working|business|work) ?)?days\b|\b(?:weeks|months|thousands)\b"
        r"|\b(?:daily|weekly|monthly|quarterly)\b"
    )
    return " ".join(
        each.strip("()[]") for each in re.findall(signs, heading.replace("_", " "), re.I)
    )
