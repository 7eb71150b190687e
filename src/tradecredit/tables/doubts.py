"""Warn of what was read as written, but is probably not what the user meant."""

import re

import numpy as np

from tradecredit.core.parameters import RATE, SHARE, YEARS, Array, Parameter
from tradecredit.core.vocabulary import USUAL_PERIOD, USUAL_RATE
from tradecredit.tables.digits import SPLIT_NUMBER
from tradecredit.tables.messages import Say, quoted, rows_named, some
from tradecredit.tables.table import Table
from tradecredit.tables.units import SHARED_SIGNS, Unit

_TOTAL = re.compile(
    r"(?:(?:sub|grand)?[ -]?totals?|sum|average|summe|gesamt)(?:\W.*)?|.*\s(?:sub)?total\W*",
    re.I | re.S,
)
_TOTAL_WORDS = ("total", "sum", "average", "gesamt")


def usual_range(name: str, declared: Parameter) -> tuple[float, float]:
    """Return the range outside which a value is probably in another unit."""
    if declared.usual:
        return declared.usual
    if declared.unit == YEARS:
        return USUAL_PERIOD
    return USUAL_RATE if declared.unit == RATE and name.endswith("_rate") else (0, np.inf)


def odd_sizes(
    name: str, declared: Parameter, values: Array, cell: Unit, heading: Unit
) -> list[tuple[Array, str]]:
    """Return where the converted values look wrong, each with a message to format with one."""
    low, high = usual_range(name, declared)
    unit = cell.under(heading)
    percent = bool(unit.share and unit.share < 1)
    if percent:  # 0.12 under "%" is more often 12% than 0.12%
        low = max(low, 0.005 if cell.share else 0.01)
    small, large = (values > 0) & (values < low), values > high
    if declared.unit == YEARS:
        if cell.time:
            return []
        advice = "" if unit.time not in ("", "year") else ' For days, write "{0:g} days".'
        return [(large, "{0:g} years." + advice), (small, "{0:.3g} years, which is under a day.")]
    if declared.unit not in (RATE, SHARE):
        return [(small | large, f"{{0:g}} {declared.unit}, which is unusual.")]
    yearly = " a year" * (declared.unit == RATE)
    if percent:
        return [
            (large, "{1:g}%" + yearly + ", which is unusually high."),
            (small, "{1:g}%" + yearly + '. If you mean {2:g}%, write "{2:g}%".'),
        ]
    return [
        (large, "{1:g}%" + yearly + '. For a percentage, write "{0:g}%".'),
        (small, "{1:g}%" + yearly + (", but looks like a day's." if yearly else ".")),
    ]


def warn_of_size(name: str, message: str, value: float, place: str, say: Say) -> None:
    """Say one of the messages of `odd_sizes`."""
    say("warning", f"{place}{name} is read as {message.format(value, 100 * value, 1e4 * value)}")


def warn_if_differs(table: Table, name: str, other: Array, source: str, say: Say) -> None:
    """Warn where a value is also implied by other columns, as in an output that was edited."""
    values = table.values[name]
    with np.errstate(all="ignore"):
        differs = np.abs(values - other) > 1e-6 * values
    if differs.any():
        place = f"{rows_named(table.numbers[differs])}: " * bool(table.columns)
        say("warning", f"{place}{name} is used as given, though {source} differs")


def warn_of_totals(table: Table, say: Say) -> None:
    """Name the rows that are labelled as totals, or a last row that is the sum of the others."""
    rows: set[int] = set()
    labels = [c.cells for c in table.columns[:4] if c.name not in table.values]
    for cells in labels:
        if any(map(cells.joined.lower().__contains__, _TOTAL_WORDS)):
            texts = cells.strings()
            rows |= {i for i, text in enumerate(texts) if _TOTAL.fullmatch(text.strip()[:80])}
    demand = table.values.get("demand", np.zeros(0))
    if len(demand) > 2 and labels and re.fullmatch(r"[^\0].*\0", labels[0].joined, re.S):
        with np.errstate(all="ignore"):
            rows |= {len(table) - 1} if np.isclose(demand[:-1].sum(), demand[-1]) else set()
    if rows:
        numbers = table.numbers[sorted(rows)]
        looks = "look like totals, but are" if len(rows) > 1 else "looks like a total, but is"
        say("warning", f"{rows_named(numbers)} {looks} read like any other row")


def warn_of_split_numbers(table: Table, say: Say) -> None:
    """Warn where "1,200" seems to have pushed a row's last value under the next heading.

    That column then has a number only in rows where two neighbours would join into one.
    """
    read = [i for i, column in enumerate(table.columns) if column.name in table.values]
    if table.delimiter != "," or len(read) < 2 or read[-1] + 1 == len(table.columns):
        return
    after, rows = table.columns[read[-1] + 1], []
    for row, text in enumerate(after.cells.strings()):
        if text[-1:].isdigit() and text[0].isdigit() and row not in table.problems:
            cells = (table.columns[i].cells.take(slice(row, row + 1)).joined for i in read)
            if not SPLIT_NUMBER.search("\0".join(cells)):
                return
            rows.append(row)
    if rows and (len(rows) < len(table) or re.match("(?i)column_|note|comm|rem", after.heading)):
        say(
            "warning",
            f"{rows_named(table.numbers[rows])}: a comma in a number may have shifted the cells "
            f"along, as far as {quoted([after.heading])}. If so, put quotes around the number",
        )


def warn_of_currencies(table: Table, say: Say) -> None:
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
    place = f"{rows_named(mixed)}: " if any(mixed) else ""
    where = f"{place}the money is" if mixed else "the rows are"
    say("warning", f"{where} in different currencies ({some(sorted(seen))}), and none is converted")
