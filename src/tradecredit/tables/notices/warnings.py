"""The warnings about a table, in the order of the stages.

Advice that names a command-line option is added in `cli/wording.py`.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from tradecredit.core.parameters import RATE, SHARE, YEARS
from tradecredit.tables.notices.base import Doubt
from tradecredit.tables.notices.lists import column_span, in_rows, quoted, rows_named, some


@dataclass(frozen=True)
class NoSheets(Doubt):
    """The user named a sheet, but the file is no workbook."""

    def __str__(self) -> str:
        return "a text file has no sheets"


@dataclass(frozen=True)
class SheetPreferred(Doubt):
    sheet: str
    others: Sequence[str]

    def __str__(self) -> str:
        return (
            f"the sheet {self.sheet!r} is read, since it has the most parameters under their own "
            f"names, but the table could also be in {quoted(self.others)}"
        )


@dataclass(frozen=True)
class SwallowedRows(Doubt):
    rows: Collection[int]

    def __str__(self) -> str:
        return (
            f"{rows_named(self.rows)}: a quoted cell runs over lines that look like rows of "
            "their own, and those are not read. Look for a stray quotation mark"
        )


@dataclass(frozen=True)
class DataAboveHeader(Doubt):
    rows: Collection[int]
    texts: Sequence[str]

    def __str__(self) -> str:
        return f"{rows_named(self.rows)}, above the header, not read: {quoted(self.texts, 3)}"


@dataclass(frozen=True)
class WordsAmongNumbers(Doubt):
    rows: Collection[int]

    def __str__(self) -> str:
        return (
            f"{rows_named(self.rows)}: words in place of numbers. If they are headings or "
            "units, they are not applied to any row; move them to the header"
        )


@dataclass(frozen=True)
class HiddenRows(Doubt):
    rows: Collection[int]

    def __str__(self) -> str:
        return f"{rows_named(self.rows)}: hidden in the sheet, but read"


@dataclass(frozen=True)
class HiddenColumns(Doubt):
    headings: Sequence[str]

    def __str__(self) -> str:
        return f"column {quoted(self.headings)}: hidden in the sheet, but read"


@dataclass(frozen=True)
class UnclearColumnUnread(Doubt):
    """A heading has two meanings, and the user typed a value for each that no column gives."""

    heading: str
    meanings: Sequence[str]
    likely: Sequence[str]

    def __str__(self) -> str:
        return f"the column {quoted([self.heading])} could be {' or '.join(self.meanings)}"


@dataclass(frozen=True)
class TypedValueWins(Doubt):
    heading: str
    name: str
    """What the column would give."""
    typed_name: str

    def __str__(self) -> str:
        return (
            f"{quoted([self.heading])} is not read as {self.name}, since a value is typed for "
            f"{self.typed_name}"
        )


@dataclass(frozen=True)
class OwnNameWins(Doubt):
    heading: str
    name: str
    used_heading: str

    def __str__(self) -> str:
        return (
            f"{quoted([self.heading])} is not read as {self.name}, since the column "
            f"{quoted([self.used_heading])} gives that"
        )


@dataclass(frozen=True)
class MonthsNotAYear(Doubt):
    name: str
    headings: Sequence[str]

    def __str__(self) -> str:
        return (
            f"{column_span(self.headings)} do not make one year, so they are not summed into "
            f"{self.name}"
        )


@dataclass(frozen=True)
class MisspeltHeading(Doubt):
    heading: str
    name: str

    def __str__(self) -> str:
        return (
            f"the column {quoted([self.heading])} is not a parameter. Did you mean {self.name!r}?"
        )


@dataclass(frozen=True)
class OrderLimitsUnused(Doubt):
    headings: Sequence[str]

    def __str__(self) -> str:
        return (
            f"{quoted(self.headings)}: not used, so the supplier may refuse this quantity. "
            "`tradecredit compare` keeps to minimum orders and packs"
        )


@dataclass(frozen=True)
class ColumnOfUnits(Doubt):
    heading: str

    def __str__(self) -> str:
        return (
            f"the column {quoted([self.heading])} seems to hold units, which are not applied to "
            "any other. Put a unit in its own column's heading or cells"
        )


@dataclass(frozen=True)
class UncalculatedColumn(Doubt):
    heading: str

    def __str__(self) -> str:
        return (
            f"formulas under {quoted([self.heading])} were never calculated, and come back as text"
        )


@dataclass(frozen=True)
class PackIsTheUnit(Doubt):
    """Some columns count in cases or the like, so the other columns are taken to do so too."""

    headings: Sequence[str]
    measure: str

    def __str__(self) -> str:
        return f"by {quoted(self.headings)}, a unit is one {self.measure}, in every column"


@dataclass(frozen=True)
class PointMayMarkThousands(Doubt):
    rows: Collection[int]
    heading: str
    example: str

    def __str__(self) -> str:
        return (
            f"{rows_named(self.rows)}, column {self.heading}: the point in "
            f"{quoted([self.example])} is read as a decimal point"
        )


@dataclass(frozen=True)
class SettingFillsGaps(Doubt):
    """A value was typed for `name`, but a column gives it too, or gives it as a share."""

    name: str
    column_name: str

    def __str__(self) -> str:
        filler = "the typed value" if self.name == self.column_name else self.name
        return f"the table gives {self.column_name}, so {filler} fills only its empty cells"


@dataclass(frozen=True)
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


@dataclass(frozen=True)
class ProductDiffers(Doubt):
    """A value is given outright and also as a rate times a base, and the two disagree."""

    rows: Collection[int]
    name: str
    rate: str
    base: str

    def __str__(self) -> str:
        text = f"{self.name} is used as given, though {self.rate} times {self.base} differs"
        return in_rows(self.rows, text)


@dataclass(frozen=True)
class SumDiffers(Doubt):
    """A year's demand is given outright and also by the month, and the two disagree."""

    rows: Collection[int]
    name: str
    headings: Sequence[str]

    def __str__(self) -> str:
        total = f"the sum of {self.headings[0]!r} to {self.headings[-1]!r}"
        return in_rows(self.rows, f"{self.name} is used as given, though {total} differs")


@dataclass(frozen=True)
class TotalRows(Doubt):
    rows: Collection[int]

    def __str__(self) -> str:
        looks = "look like totals, but are" if len(self.rows) > 1 else "looks like a total, but is"
        return f"{rows_named(self.rows)} {looks} read like any other row"


@dataclass(frozen=True)
class ShiftedCells(Doubt):
    rows: Collection[int]
    last_heading: str

    def __str__(self) -> str:
        return (
            f"{rows_named(self.rows)}: a comma in a number may have shifted the cells along, as "
            f"far as {quoted([self.last_heading])}. If so, put quotes around the number"
        )


@dataclass(frozen=True)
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


@dataclass(frozen=True)
class TextCut(Doubt):
    cells: Sequence[str]
    limit: int

    def __str__(self) -> str:
        return (
            f"cell {some(self.cells)} of the workbook: cut to the {self.limit:,} characters that "
            "a cell can hold. A .csv file keeps the whole text"
        )


@dataclass(frozen=True)
class AverageTakenAsYearly(Doubt):
    heading: str
    name: str

    def __str__(self) -> str:
        return f"the column {quoted([self.heading])} names no period, so it is taken per year"


@dataclass(frozen=True)
class CopyDiffers(Doubt):
    """A column that an earlier run returned as typed, and the one that is read, disagree."""

    rows: Collection[int]
    heading: str
    name: str

    def __str__(self) -> str:
        return (
            f"{quoted([self.heading])} differs from {self.name} in {rows_named(self.rows)}. Only "
            f"{self.name} is read, so type a new value there, with its unit"
        )
