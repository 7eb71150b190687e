"""Turn a user's table and settings into a model's inputs, with a reason for each bad row."""

from argparse import Namespace
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from tradecredit.cli.headings import named, nearly_named
from tradecredit.cli.reading import Sheet
from tradecredit.cli.terminal import say
from tradecredit.cli.values import decimal_marks, divisor, read_value
from tradecredit.core.parameters import RATE, YEARS, Array, Parameter, unknown_name

_MARKS = {"point": ".", "comma": ","}
_DELIMITER_MARKS = {",": ".", ";": ""}
"""What a file's delimiter says about its decimal mark, where its numbers say nothing."""


@dataclass(frozen=True)
class Column:
    """One column as typed, and the parameter that it holds, if any."""

    heading: str
    cells: Sequence[str]
    name: str | None = None


@dataclass
class Table:
    """A user's scenarios. In `values`, NaN stands for a cell that is empty or unreadable."""

    numbers: Sequence[int]
    """Each row's number in the file."""
    columns: list[Column] = field(default_factory=list)
    values: dict[str, Array] = field(default_factory=dict)
    problems: dict[int, str] = field(default_factory=dict)
    """Why a row cannot be used, by its position."""

    def complain(self, row: int, heading: str, cause: str) -> None:
        """Record the first problem of a row."""
        self.problems.setdefault(row, f"row {self.numbers[row]}, column {heading.strip()}: {cause}")


def read_settings(
    pairs: Iterable[Sequence[str]], declared: Mapping[str, Parameter], arguments: Namespace
) -> dict[str, float]:
    """Read the names and values given on the command line."""
    settings: dict[str, float] = {}
    for typed, text in pairs:
        name, unit = named(typed, declared)
        if name is None:
            raise unknown_name("parameter", typed, declared)
        if name in settings:
            raise ValueError(f"{name} is given twice")
        try:
            value = read_value(text, declared[name], _MARKS.get(arguments.decimal, ".?"), unit)
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None
        settings[name] = declared[name].validate(name, value).item()
        if not unit:
            _warn_of_units(name, declared[name], np.array([value]), [text], ())
    return settings


def read_table(
    sheet: Sheet,
    declared: Mapping[str, Parameter],
    settings: Mapping[str, float],
    arguments: Namespace,
) -> Table:
    """Read the columns that name parameters. `settings` fills their empty cells."""
    table = Table([number for number, _ in sheet.rows])
    width = max(len(cells) for cells in (sheet.header, *(cells for _, cells in sheet.rows)))
    for row, (number, cells) in enumerate(sheet.rows):
        if sheet.delimiter and "".join(cells[len(sheet.header) :]).strip():
            table.problems[row] = (
                f"row {number}: {len(cells)} cells under {len(sheet.header)} headings; "
                f"put quotes around a value that holds {sheet.delimiter!r}"
            )
    for position in range(width):
        heading = sheet.header[position] if position < len(sheet.header) else ""
        cells = [row[position] if position < len(row) else "" for _, row in sheet.rows]
        if heading.strip() or "".join(cells).strip():
            name, _ = named(heading, declared)
            table.columns.append(Column(heading.strip() or f"column_{position + 1}", cells, name))

    last, cells = sheet.rows[-1]
    if any(cell.strip(" :").lower() in ("total", "totals", "grand total", "sum") for cell in cells):
        say("warning", f"row {last} looks like a total, but is read as a scenario")

    used = [column for column in table.columns if column.name]
    marks = _MARKS.get(arguments.decimal) or _marks(used, sheet.delimiter)
    for column in used:
        name = str(column.name)
        if name in table.values:
            twins = " and ".join(repr(each.heading) for each in used if each.name == name)
            raise ValueError(f"the columns {twins} both give {name}; keep one")
        table.values[name] = _read_column(table, column, declared[name], marks, settings.get(name))
    return table


def complete(table: Table, required: Collection[str], fallback: Mapping[str, float]) -> None:
    """Add the columns that the file lacks, and mark rows with an empty required cell."""
    for column in table.columns:
        if column.name in required:
            for row in np.flatnonzero(np.isnan(table.values[str(column.name)])).tolist():
                table.complain(row, column.heading, "the cell is empty")
    for name, value in fallback.items():
        table.values.setdefault(name, np.full(len(table.numbers), float(value)))


def misspelt(table: Table, names: Iterable[str]) -> list[str]:
    """Describe each other column whose heading is close to a name that the file lacks."""
    lacking = [name for name in names if name not in table.values]
    return [
        f"the column {column.heading!r} is not a parameter. Did you mean {name!r}?"
        for column in table.columns
        if not column.name and (name := nearly_named(column.heading, lacking))
    ]


def _marks(columns: list[Column], delimiter: str) -> str:
    typed = (cell for column in columns for cell in column.cells if type(cell) is str)
    seen = decimal_marks("\n".join(typed))
    if len(seen) == 2:
        return ""
    return seen or _DELIMITER_MARKS.get(delimiter, ".?")


def _read_column(
    table: Table, column: Column, declared: Parameter, marks: str, filler: float | None
) -> Array:
    name, unit = named(column.heading, [str(column.name)])
    try:
        divisor(unit, declared)
    except ValueError as error:
        raise ValueError(f"column {column.heading}: {error}") from None
    values = np.full(len(column.cells), np.nan)
    empty = []
    for row, text in enumerate(column.cells):
        try:
            values[row] = read_value(text, declared, marks, unit)
        except ValueError as error:
            if text.strip():
                table.complain(row, column.heading, str(error))
            else:
                empty.append(row)
    for row in np.flatnonzero(~declared.accepts(values) & ~np.isnan(values)).tolist():
        table.complain(row, column.heading, declared.complaint(str(name), values[row]))
        values[row] = np.nan
    if not unit:
        _warn_of_units(str(name), declared, values, column.cells, table.numbers)
    if filler is not None:
        values[empty] = filler
        say("warning", f"the file gives {name}, so the command line's fills only its empty cells")
    return values


def _warn_of_units(
    name: str, declared: Parameter, values: Array, typed: Sequence[str], numbers: Sequence[int]
) -> None:
    """Warn of bare numbers that look like days, percentages or daily rates."""
    doubts = []
    if declared.unit == YEARS:
        doubts = [(values >= 2, 'is read as {0:g} years. For days, write "{0:g} days"')]
    elif declared.unit == RATE and name.endswith("_rate"):
        doubts = [
            (values >= 1, 'is read as {0:.0%} a year. For a percentage, write "{0:g}%"'),
            ((values > 0) & (values < 0.001), "is read as {0:.3%} a year, but looks like a day's"),
        ]
    for where, message in doubts:
        rows = [row for row in np.flatnonzero(where).tolist() if typed[row].strip()[-1].isdigit()]
        if rows:
            more = f" and {len(rows) - 1:,} more" if len(rows) > 1 else ""
            place = f"row {numbers[rows[0]]}{more}: " if numbers else ""
            say("warning", f"{place}{name} {message.format(values[rows[0]])}.")
