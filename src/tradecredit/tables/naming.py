"""Decide which declared name each column gives, without guessing between two."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from tradecredit.core.parameters import Parameter, Text, unknown_name
from tradecredit.core.vocabulary import AS_SHARE
from tradecredit.tables import limits
from tradecredit.tables.earlier import earlier_results
from tradecredit.tables.headings import Match, Vocabulary, key
from tradecredit.tables.messages import Say, column_option, quoted
from tradecredit.tables.periods import SUMMED, period_columns
from tradecredit.tables.table import Column
from tradecredit.tables.units import factor, parse_unit, unit_of
from tradecredit.tables.values import read_cell


def name_columns(
    columns: Sequence[Column],
    words: Vocabulary,
    say: Say,
    *,
    chosen: Sequence[str],
    given: Collection[str],
    results: Collection[str],
    spare: Collection[str],
) -> list[Column]:
    """Return the columns with their names and units, less an earlier run's results.

    `chosen` holds each HEADING=NAME that the user typed, and `given` the names that are set for
    every row. `results` and `spare` are as in `read_table`.
    """
    told = _told(columns, chosen, words)
    old = [i for i in earlier_results(columns, results) if i not in told]
    if old:
        names = quoted((columns[i].heading for i in sorted(old)), 20)
        say("note", f"{names}: results of an earlier run, which are replaced and not read")

    open_headings = ["" if i in told else column.heading for i, column in enumerate(columns)]
    periods = period_columns(open_headings if SUMMED in words.declared else [])
    readings = {
        i: [_as_share(found, words) for found in words.matches(_held(column.heading, results))]
        for i, column in enumerate(columns)
        if i not in told and i not in old and i not in periods[0]
    }
    settled = {i: found for i, found in told.items() if found}
    spare = set(spare)
    for name in words.declared:
        rivals = {i: r[0] for i, r in readings.items() if len(r) == 1 and r[0].name == name}
        if name in given:  # "Terms" may be full of FOB and CIF
            rivals = {i: m for i, m in rivals.items() if not m.rank or _reads(columns[i], words)}
        if len(rivals) > 1 and isinstance(words.declared[name], Parameter):  # "Demand unit"
            rivals = {i: m for i, m in rivals.items() if _reads(columns[i], words)} or rivals
        try:
            mine = {i: found for i, found in settled.items() if found.name == name}
            settled |= _one_of(mine or rivals, columns, words, optional=name in given and not mine)
        except ValueError:
            if name not in spare:
                raise
        if name in AS_SHARE and all(found.name != name for found in settled.values()):
            spare.discard(AS_SHARE[name].rate)
    taken = {found.name for found in settled.values()}
    for i, found in readings.items():
        if len(found) > 1 and (free := {each.name for each in found} - taken - set(spare)):
            _ask(columns[i].heading, found, free, given, say)

    named = list(columns)
    for i, (name, unit, _) in settled.items():
        role = "spare" if name in spare else "name"
        named[i] = replace(columns[i], unit=unit, **{role: name})  # type: ignore[arg-type]
    if periods[0] and SUMMED not in taken:
        _sum_periods(named, *periods, say)
    elif periods[1]:
        for i in periods[0]:
            named[i] = replace(named[i], spare=SUMMED)
    return [column for i, column in enumerate(named) if i not in old]


def _reads(column: Column, words: Vocabulary) -> bool:
    """Whether the column's first cells are empty, or one of them is what its heading says."""
    declared = words.parameter(column.heading)
    texts = [text for text in column.cells.take(slice(limits.HEAD)).words() if text.strip()]
    if not declared or not texts or any(re.search(r"\d", text) for text in texts):
        return True
    for text in texts:
        with suppress(ValueError):
            read_cell(text, declared, ".")
            return True
    return False


def _held(heading: str, results: Collection[str]) -> str:
    """A held decision is written back as `input_cycle`, beside the result `cycle`."""
    name = heading.removeprefix("input_")
    return name if name in results else heading


def typed_name(typed: str, words: Vocabulary) -> Match:
    """Return the name, with any unit, that the user typed on the command line."""
    found = words.matches(typed) or words.matches(f"held {typed}")
    if len(found) > 1:
        raise ValueError(
            f"{typed!r} could be {' or '.join(each.name for each in found)}; say which"
        )
    if not found:
        raise unknown_name("parameter", typed, words.declared)
    return _as_share(found[0], words)


def _told(
    columns: Sequence[Column], chosen: Sequence[str], words: Vocabulary
) -> dict[int, Match | None]:
    """Return what the user said of each column. None means that it is not to be read."""
    told: dict[int, Match | None] = {}
    headings = [" ".join(column.heading.split()) for column in columns]
    for option in chosen:
        typed, equals, target = option.rpartition("=")
        if not equals:
            raise ValueError(f"--column takes HEADING=NAME, not {option!r}")
        places = [i for i, each in enumerate(headings) if each == " ".join(typed.split())]
        places = places or [i for i, each in enumerate(headings) if key(each) == key(typed) != ""]
        if not places:
            raise unknown_name("column", typed, headings)
        for i in places:
            found = typed_name(target, words) if target.strip() else None
            if found and not found.unit and isinstance(words.declared[found.name], Parameter):
                found = _as_share(found._replace(unit=_unit_in(headings[i], words)), words)
            told[i] = found
    return told


def _unit_in(heading: str, words: Vocabulary) -> str:
    """Return the unit in a heading whose name we may not know: "Monthly offtake (pcs)"."""
    if found := words.matches(heading):
        return found[0].unit
    signs = (
        r"[(\[][^)\]]*[)\]]|%|/.*|\bper\b.*|\b(?:days|weeks|months|thousands)\b"
        r"|\b(?:daily|weekly|monthly|quarterly)\b"
    )
    return " ".join(
        each.strip("()[]") for each in re.findall(signs, heading.replace("_", " "), re.I)
    )


def _as_share(found: Match, words: Vocabulary) -> Match:
    """Take "Holding cost %" for the holding rate."""
    unit = parse_unit(found.unit)
    if found.name in AS_SHARE and AS_SHARE[found.name].rate in words.declared and unit:
        return found._replace(name=AS_SHARE[found.name].rate) if unit.share else found
    return found


def _one_of(
    rivals: dict[int, Match], columns: Sequence[Column], words: Vocabulary, optional: bool
) -> dict[int, Match]:
    """Return the one column, if any, that gives a name which all of these spell."""
    if not rivals:
        return {}
    name = next(iter(rivals.values())).name
    declared = words.declared[name]
    if isinstance(declared, Text):
        best = min(rivals, key=lambda i: rivals[i].rank)
        return {best: rivals[best]}
    fitting, causes = {}, []
    for i, found in rivals.items():
        try:
            factor(unit_of(found.unit, declared), declared, found.unit)
            fitting[i] = found
        except ValueError as error:
            heading = columns[i].heading
            causes.append(
                f"column {heading}: {error}. If its numbers are {declared.unit!r} after all, add "
                f"{column_option(heading, f'{name} ({declared.unit})')}; to leave it unread, "
                f"{column_option(heading)}"
            )
    if not fitting and not (optional and all(found.rank for found in rivals.values())):
        raise ValueError(causes[0])
    fitting = {i: found for i, found in fitting.items() if not found.rank} or fitting
    if len(fitting) > 1:
        first, second, *_ = (columns[i].heading for i in fitting)
        choice = f", or choose with {column_option(first, name)}" * (key(first) != key(second))
        raise ValueError(f"the columns {first!r} and {second!r} both give {name}; keep one{choice}")
    return fitting


def _ask(
    heading: str, found: list[Match], free: set[str], given: Collection[str], say: Say
) -> None:
    """Refuse a heading with two readings, unless the command line gives both."""
    likely = free - set(given) or free
    options = " or ".join(column_option(heading, m.name) for m in found if m.name in likely)
    message = (
        f"the column {quoted([heading])} could be {' or '.join(each.name for each in found)}. "
        f"To read it, add {options}"
    )
    if free - set(given):
        raise ValueError(f"{message}; to leave it unread, {column_option(heading)}")
    say("warning", message)


def _sum_periods(columns: list[Column], parts: list[int], whole: bool, say: Say) -> None:
    span = (
        f"the {len(parts)} columns {columns[parts[0]].heading!r} to {columns[parts[-1]].heading!r}"
    )
    if not whole:
        say("warning", f"{span} do not make one year, so they are not summed into {SUMMED}")
        return
    say("note", f"{SUMMED} is the sum of {span}")
    for i in parts:
        columns[i] = replace(columns[i], part_of=SUMMED)
