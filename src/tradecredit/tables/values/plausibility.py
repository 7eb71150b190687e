"""Warn of what was read as written, but is probably not what the user meant."""

import re
from collections.abc import Sequence

import numpy as np

from tradecredit.core.lexicon import CASE, CONTAINER, GOODS, SHARED_SIGNS
from tradecredit.core.parameters import RATE, SHARE, YEARS, Array, Parameter
from tradecredit.core.vocabulary import USUAL_PERIOD, USUAL_RATE
from tradecredit.tables.notices import warnings
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Table
from tradecredit.tables.values.decimal_mark import SPLIT_NUMBER
from tradecredit.tables.values.one_cell import is_number
from tradecredit.tables.values.units import Unit

_TOTAL = re.compile(
    r"(?:(?:sub|grand)?[ -]?totals?|sum|average|summe|gesamt)(?:\W.*)?|.*\s(?:sub)?total\W*",
    re.I | re.S,
)
_TOTAL_WORDS = ("total", "sum", "average", "gesamt")
_LABEL_COLUMNS = 4
"""A totals row has its label at the left. Further right, "total" is as likely part of a note."""
ROUNDING = 1e-6
"""Values within this share of each other agree, since an output prints seven figures."""
_PACKS = {each.name for each in GOODS if each.kind in (CASE, CONTAINER)} | {"dozen"}


def usual_range(name: str, declared: Parameter) -> tuple[float, float]:
    """Return the range outside which a value is probably in another unit."""
    if declared.usual:
        return declared.usual
    if declared.unit == YEARS:
        return USUAL_PERIOD
    return USUAL_RATE if declared.unit == RATE and name.endswith("_rate") else (0, np.inf)


def warn_of_sizes(
    name: str,
    declared: Parameter,
    values: Array,
    numbers: Array,
    cell: Unit,
    heading: Unit,
    tell: Tell,
) -> None:
    """Warn of converted values outside their usual range. `numbers` are their rows', or 0."""
    if declared.unit == YEARS and cell.time:  # "900 days" is long, but clear
        return
    low, high = usual_range(name, declared)
    unit = cell.under(heading)
    percent = bool(unit.share and unit.share < 1)
    if percent:  # 0.12 under "%" is more often 12% than 0.12%. But people do type "0.5%"
        low = max(low, 0.005 if cell.share else 0.01)
    written_unit = percent or unit.time not in ("", "year")
    small, large = (values > 0) & (values < low), values > high
    groups = [large, small] if declared.unit in (YEARS, RATE, SHARE) else [large | small]
    for where in groups:
        if where.any():
            rows, first = list(filter(None, numbers[where].tolist())), float(values[where][0])
            tell(warnings.OddSize(rows, name, first, declared.unit, first > high, written_unit))


def warn_if_differs(table: Table, name: str, others: Array, worked_out: str, tell: Tell) -> None:
    """Warn where a value is not what other columns give, as in an output that was edited."""
    with np.errstate(all="ignore"):
        differs = np.abs(table.values[name] - others) > ROUNDING * table.values[name]
    if differs.any():
        tell(warnings.WorkedOutDiffers(table.rows_at(differs), name, worked_out))


def warn_of_totals(table: Table, tell: Tell) -> None:
    """Name the rows that are labelled as totals, or a last row that is the sum of the others."""
    rows: set[int] = set()
    labels = [c.cells for c in table.columns[:_LABEL_COLUMNS] if c.name not in table.values]
    for cells in labels:
        if any(map(cells.joined.lower().__contains__, _TOTAL_WORDS)):
            texts = cells.strings()
            rows |= {i for i, text in enumerate(texts) if _TOTAL.fullmatch(text.strip()[:80])}
    demand = table.values.get("demand", np.zeros(0))
    if len(demand) > 2 and labels and re.fullmatch(r"[^\0].*\0", labels[0].joined, re.S):
        with np.errstate(all="ignore"):
            rows |= {len(table) - 1} if np.isclose(demand[:-1].sum(), demand[-1]) else set()
    if rows:
        tell(warnings.TotalRows(table.rows_at(sorted(rows))))


def warn_of_split_numbers(table: Table, tell: Tell) -> None:
    """Warn where "1,200" seems to have pushed a row's last value under the next heading.

    The sign is that the column after the last parameter holds a number only in those rows where
    two neighbouring cells, such as "1" and "200", could be the halves of one number.
    """
    read = [i for i, column in enumerate(table.columns) if column.name in table.values]
    if table.delimiter != "," or len(read) < 2 or read[-1] + 1 == len(table.columns):
        return
    after, rows = table.columns[read[-1] + 1], []
    for row, text in enumerate(after.cells.strings()):
        if text[-1:].isdigit() and is_number(text) and row not in table.problems:
            cells = (table.columns[i].cells.take(slice(row, row + 1)).joined for i in read)
            if not SPLIT_NUMBER.search("\0".join(cells)):
                return
            rows.append(row)
    if rows and (len(rows) < len(table) or re.match("(?i)column_|note|comm|rem", after.heading)):
        tell(warnings.ShiftedCells(table.rows_at(rows), after.heading))


def warn_of_packs(table: Table, converted: Sequence[int], tell: Tell) -> None:
    """Warn that the columns with no unit are taken to count in the boxes or bags of the others."""
    for measure in sorted(_PACKS & table.measures.keys()):
        uses = table.measures[measure]
        if headings := [typed for typed, rows in uses if not np.isin(rows, converted).all()]:
            tell(warnings.PackIsTheUnit(list(dict.fromkeys(headings)), measure))


def warn_of_currencies(table: Table, tell: Tell) -> None:
    """Warn if the money is not all in one currency. A model converts none."""
    seen = {code for codes in table.currencies.values() for code in codes.tolist()} - {""}
    seen -= {sign for sign, codes in SHARED_SIGNS.items() if codes & seen}
    if len(seen) < 2:
        return
    mixed = [
        number
        for number, *codes in zip(table.numbers.tolist(), *table.currencies.values(), strict=True)
        if len(seen.intersection(codes)) > 1
    ]
    tell(warnings.MixedCurrencies(list(filter(None, mixed)), sorted(seen), bool(mixed)))
