"""The warnings about a table, in the order of the stages.

Advice that names a command-line option is added in `cli/wording.py`.
"""

from collections.abc import Collection, Sequence

from tradecredit.core.parameters import RATE, SHARE, YEARS
from tradecredit.tables.notices.base import Doubt
from tradecredit.tables.notices.lists import in_rows, quoted, rows_named, some


class NoSheets(Doubt):
    """The user named a sheet, but the file is no workbook."""

    words = "a text file has no sheets"


class SheetPreferred(Doubt):
    sheet: str
    others: Sequence[str]
    words = (
        "the sheet {sheet!r} is read, since it has the most parameters under their own "
        "names, but the table could also be in {others:quoted}"
    )


class SwallowedRows(Doubt):
    rows: Collection[int]
    words = (
        "{rows:rows}: a quoted cell runs over lines that look like rows of "
        "their own, and those are not read. Look for a stray quotation mark"
    )


class DataAboveHeader(Doubt):
    rows: Collection[int]
    texts: Sequence[str]

    def __str__(self) -> str:
        return f"{rows_named(self.rows)}, above the header, not read: {quoted(self.texts, 3)}"


class WordsAmongNumbers(Doubt):
    rows: Collection[int]
    words = (
        "{rows:rows}: words in place of numbers. If they are headings or "
        "units, they are not applied to any row; move them to the header"
    )


class HiddenRows(Doubt):
    rows: Collection[int]
    words = "{rows:rows}: hidden in the sheet, but read"


class HiddenColumns(Doubt):
    headings: Sequence[str]
    words = "column {headings:quoted}: hidden in the sheet, but read"


class UnclearColumnUnread(Doubt):
    """A heading has two meanings, and the user typed a value for each that no column gives."""

    heading: str
    meanings: Sequence[str]
    likely: Sequence[str]

    def __str__(self) -> str:
        return f"the column {quoted([self.heading])} could be {' or '.join(self.meanings)}"


class TypedValueWins(Doubt):
    heading: str
    name: str
    """What the column would give."""
    typed_name: str
    words = "{heading:quoted} is not read as {name}, since a value is typed for {typed_name}"


class OwnNameWins(Doubt):
    heading: str
    name: str
    used_heading: str
    words = (
        "{heading:quoted} is not read as {name}, since the column {used_heading:quoted} gives that"
    )


class MonthsNotAYear(Doubt):
    name: str
    headings: Sequence[str]
    words = "{headings:span} do not make one year, so they are not summed into {name}"


class MisspeltHeading(Doubt):
    heading: str
    name: str
    words = "the column {heading:quoted} is not a parameter. Did you mean {name!r}?"


class OrderLimitsUnused(Doubt):
    headings: Sequence[str]
    words = (
        "{headings:quoted}: not used, so the supplier may refuse this quantity. "
        "`tradecredit compare` keeps to minimum orders and packs"
    )


class ColumnOfUnits(Doubt):
    heading: str
    words = (
        "the column {heading:quoted} seems to hold units, which are not applied to "
        "any other. Put a unit in its own column's heading or cells"
    )


class UncalculatedColumn(Doubt):
    heading: str
    words = "formulas under {heading:quoted} were never calculated, and come back as text"


class PackIsTheUnit(Doubt):
    """Some columns count in cases or the like, so the other columns are taken to do so too."""

    headings: Sequence[str]
    measure: str
    words = "by {headings:quoted}, a unit is one {measure}, in every column"


class PointMayMarkThousands(Doubt):
    rows: Collection[int]
    heading: str
    example: str
    words = (
        "{rows:rows}, column {heading}: the point in {example:quoted} is read as a decimal point"
    )


class SettingFillsGaps(Doubt):
    """A value was typed for `name`, but a column gives it too, or gives it as a share."""

    name: str
    column_name: str
    words = "the table gives {column_name}, so the {name} that you typed fills only its empty cells"


class OddSize(Doubt):
    """A value is so large or so small that it was probably meant in another unit."""

    rows: Collection[int]
    name: str
    value: float
    """The first such value, in the parameter's own unit."""
    unit: str
    too_large: bool
    written_unit: bool
    """Whether the user wrote "%" for a rate or a share, or days, weeks or months for a period."""

    def __str__(self) -> str:
        if self.unit == YEARS:
            size = self._period()
        elif self.unit in (RATE, SHARE):
            size = self._percentage()
        else:
            size = f"{self.value:g} {self.unit}, which is unusual."
        return in_rows(self.rows, f"{self.name} is read as {size}")

    def _period(self) -> str:
        if not self.too_large:
            return f"{self.value:.3g} years, which is under a day."
        if self.written_unit:
            return f"{self.value:g} years."
        return f'{self.value:g} years. For days, write "{self.value:g} days".'

    def _percentage(self) -> str:
        read = f"{100 * self.value:g}%"
        if self.unit == RATE:
            read += " a year"
        if self.too_large and self.written_unit:
            return f"{read}, which is unusually high."
        if self.too_large:
            return f'{read}. For a percentage, write "{self.value:g}%".'
        if self.written_unit:
            meant = f"{1e4 * self.value:g}%"
            return f'{read}. If you mean {meant}, write "{meant}".'
        return f"{read}, but looks like a day's." if self.unit == RATE else f"{read}."


class WorkedOutDiffers(Doubt):
    """A value is given outright, and other columns give another."""

    rows: Collection[int]
    name: str
    worked_out: str

    def __str__(self) -> str:
        return in_rows(self.rows, f"{self.name} is used as given, though {self.worked_out} differs")


class TotalRows(Doubt):
    rows: Collection[int]

    def __str__(self) -> str:
        looks = "look like totals, but are" if len(self.rows) > 1 else "looks like a total, but is"
        return f"{rows_named(self.rows)} {looks} read like any other row"


class ShiftedCells(Doubt):
    rows: Collection[int]
    last_heading: str
    words = (
        "{rows:rows}: a comma in a number may have shifted the cells along, as "
        "far as {last_heading:quoted}. If so, put quotes around the number"
    )


class MixedCurrencies(Doubt):
    rows: Collection[int]
    currencies: Sequence[str]
    within_a_row: bool

    def __str__(self) -> str:
        subject = "the money is" if self.within_a_row else "the rows are"
        listed = some(self.currencies)
        return in_rows(
            self.rows, f"{subject} in different currencies ({listed}), and none is converted"
        )


class TextCut(Doubt):
    cells: Sequence[str]
    limit: int

    def __str__(self) -> str:
        return (
            f"cell {some(self.cells)} of the workbook: cut to the {self.limit:,} characters that "
            "a cell can hold. A .csv file keeps the whole text"
        )


class NotAsNamed(Doubt):
    file: str
    form: str

    def __str__(self) -> str:
        form = "aligned text" if self.form == "table" else self.form.upper()
        return f"{self.file} is written as {form}, though its name promises another format"


class NotAFolder(Doubt):
    name: str
    words = "{name} names a folder, but the output is one file, of that name"


class AverageTakenAsYearly(Doubt):
    heading: str
    name: str
    words = "the column {heading:quoted} names no period, so it is taken per year"


class CopyDiffers(Doubt):
    """A column that an earlier run returned as typed, and the one that is read, disagree."""

    rows: Collection[int]
    heading: str
    name: str
    words = (
        "{heading:quoted} differs from {name} in {rows:rows}. Only "
        "{name} is read, so type a new value there, with its unit"
    )
