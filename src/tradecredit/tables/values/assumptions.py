"""Say what was assumed where a period, or the lack of one, left room for a choice."""

import re
from collections.abc import Iterable

from tradecredit.core.parameters import Parameter
from tradecredit.tables.notices import notes, warnings
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Column
from tradecredit.tables.values.one_cell import how_read
from tradecredit.tables.values.units import parse_unit
from tradecredit.tables.values.waits import Wait, is_in_stock

_AVERAGE = re.compile(r"(?i)av(era)?ge?")


def explain(
    name: str, declared: Parameter, texts: Iterable[str], units: Iterable[str], tell: Tell
) -> None:
    """Say how ranges, stock and working days were read. `units` are as they were written."""
    if not isinstance(declared, Wait):
        return
    readings = {text.strip(): plain for text in texts if (plain := how_read(text))}
    if readings:
        tell(notes.WaitsRead(name, readings, any(map(is_in_stock, readings))))
    if any(unit and unit.time == "working day" for unit in map(parse_unit, units)):
        tell(notes.WorkingDays(name))


def doubt_average(
    column: Column, name: str, declared: Parameter, units: list[str], tell: Tell
) -> None:
    """Warn of "Average demand", which is as often a day's or a month's as a year's."""
    if declared.unit != "units per year" or not _AVERAGE.search(column.unit):
        return
    if not any(unit and (unit.time or unit.per_time) for unit in map(parse_unit, units)):
        tell(warnings.AverageTakenAsYearly(column.heading, name))
