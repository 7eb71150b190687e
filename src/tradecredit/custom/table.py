"""Read a printed table: cut it into cells, and say what each row sets and what it prints."""

import csv
import io
import math
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tradecredit.core.lexicon import TWO_READINGS, plain_digits
from tradecredit.custom.model import Values, require_known

MOST_ROWS = 2000
_LONGEST_LINE = 10_000  # characters
_LEAST_PERCENTAGE = 5  # a bare change of 5 is 5%, and 0.5 is 50%; but 2 might be 2% or 200%
_SWITCH = {"true": "1", "yes": "1", "false": "0", "no": "0"}
_DASHES = ("-", "--", "—")
# A line that only draws a rule, or opens a block of code.
_RULE = re.compile(r"\s*```.*|(?=.*[-=_─]{2}|.*-.*\|)[\s|:+=_─-]*")
# A command of LaTeX that lays out the table, with its arguments; or a comment.
_LATEX = re.compile(
    r"\\(?:begin|end|caption|label|[a-z]*rule|[hc]line|centering|small|addlinespace)\b"
    r"(?:\[[^\]]*\]|\([lr]+\)|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})*|(?<![\\\d])(?<!\d )%.*"
)
# What wraps a cell's text, such as bold type.
_MARKUP = re.compile(
    r"\\multi(?:row|column(?=\{1\}))(?:\{[^{}]*\}){2}|\\(?:text[a-z]*|math[a-z]+|bf|bm|emph|num)\b"
    r"|\*\*|\\[()!]|[$`{}\\]"
)
# A sign, the digits with their marks, and a power of ten.
_NUMBER = re.compile(
    r"([+-]?) ?([.,]?\d(?:[\d.,' ]*\d)?)(?:(?:[eE]| ?(?:×|times) ?10\^)([+-]?\d\d?))?"
)


@dataclass(eq=False)
class Row:
    """One row: the cells that it prints, and the parameters that it sets or changes by a share."""

    place: str
    cells: Values
    mark: str
    """The table's decimal mark, or "" if none of its numbers shows it."""
    sets: Values = field(default_factory=dict)
    changes: dict[str, float] = field(default_factory=dict)
    doubts: list[str] = field(default_factory=list)
    """How each cell that has two readings was read."""

    def __str__(self) -> str:
        parts = [
            f"{k} = {v:.6g}" if type(v) is float else f"{k} = {v}" for k, v in self.sets.items()
        ]
        return ", ".join(parts + [f"{k} {100 * v:+.6g}%" for k, v in self.changes.items()])

    def values(self, base: Values) -> Values:
        """Return the parameters that it means for a model with these."""
        require_known("parameter", self.sets | self.changes, base)
        values = base | self.sets
        return values | {name: values[name] * (1 + by) for name, by in self.changes.items()}

    def digits(self, cell: str) -> str:
        """Return a printed number as Python writes one, with just the digits that were printed."""
        if not (found := _NUMBER.fullmatch(_SWITCH.get(cell.lower(), cell.strip()))):
            raise ValueError(f"{cell!r:.60} is not a number")
        plain = plain_digits(found[2], self.mark or ".")
        if sum(map(str.isdigit, found[2])) < len(plain) - 1:  # no decimals were printed
            plain = plain.partition(".")[0]
        if not self.mark and re.fullmatch(TWO_READINGS, found[2]):
            self.doubts.append(f"{found[2]} is read with a point as the decimal mark, not a comma")
        return found[1].strip("+") + plain + (f"e{found[3]}" if found[3] else "")

    def setting(self, cell: Any, like: Any = 0.0) -> Any:
        """Return a parameter's value, of the same kind as `like`. It may be "7%" or "30/365"."""
        if not isinstance(cell, str) or isinstance(like, str):
            return cell
        top, over, bottom = re.sub("%$", "/100", cell).partition("/")
        if not (divisor := float(self.digits(bottom)) if over else 1):
            raise ValueError(f"{cell!r} divides by zero")
        value = float(self.digits(top)) / divisor
        if cell.endswith("%") and like and (cell[0] in "+-" or abs(like) > 1):
            self.doubts.append(f"{cell} is read as the value {value:g}, not as a change")
        return int(value) if isinstance(like, int) and value.is_integer() else value


@contextmanager
def naming(place: str) -> Iterator[None]:
    """Put the place before the message of any error in the input."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{place}: {error}") from error.__cause__


def read_rows(table: Any, base: Values) -> list[Row]:
    """Return the rows of a table, for a model whose parameters have these values."""
    from tradecredit.tables.values.decimal_mark import decimal_marks

    lines = [list(map(_plain, each)) for each in _lines(table) if "".join(map(str, each)).strip()]
    if not 1 < len(lines) <= MOST_ROWS + 1:
        raise ValueError(f"a table needs a line of headings, and from 1 to {MOST_ROWS:,} rows")
    headings = list(map(str, lines.pop(0)))
    if repeated := [each for each in headings if each and headings.count(each) > 1]:
        raise ValueError(f"two columns are headed {repeated[0]!r}")
    mark = decimal_marks(cell for line in lines for cell in line if type(cell) is str)[:1]
    rows, above = [], Values()
    for number, line in enumerate(lines, 1):
        if headings[0] == "parameter" and len(line) == len(headings) - 1 and line[0] not in base:
            line.insert(0, "")  # text copied from a PDF keeps no trace of a blank name
        if len(line) != len(headings):
            raise ValueError(f"row {number} has the cells {line}, for the headings {headings}")
        cells = dict(zip(headings, line, strict=True))
        row = Row(
            f"row {number}", {k: v for k, v in cells.items() if v not in ("", *_DASHES)}, mark
        )
        for name in [each for each in headings if each in base]:
            with naming(f"{row.place}, {name}"):
                if name in row.cells:
                    above[name] = row.setting(row.cells.pop(name), base[name])
                elif name not in above:
                    raise ValueError("the cell is blank, and there is none above it to repeat")
                elif cells[name] in _DASHES:
                    row.doubts.append(f"the dash is read as the {name} above, not as the base")
        row.sets = dict(above)
        rows.append(row)
    return _one_at_a_time(rows, base) if "parameter" in headings else rows


def _one_at_a_time(rows: list[Row], base: Values) -> list[Row]:
    """Read the columns `parameter`, and `value` or `change`. Given both, they must agree."""
    name, bare, both = "", [], []
    for row in rows:
        cell, value, change = (row.cells.pop(k, "") for k in ("parameter", "value", "change"))
        with naming(row.place):
            name, _, stated = (each.strip() for each in str(cell or name).partition("="))
            if not name or value == "" == change:
                raise ValueError("it needs a parameter, and that parameter's value or change")
            require_known("parameter", [name], base)
            if stated and not math.isclose(row.setting(stated), base[name], rel_tol=1e-3):
                raise ValueError(f"the table has {cell}, but the model has {base[name]!r}")
            if change == "":
                row.sets[name] = row.setting(value, base[name])
            elif not isinstance(base[name], int | float):
                raise ValueError(f"{name} is {base[name]!r}, which is no number to be changed")
            else:
                row.changes[name] = row.setting(change)
                if "%" not in str(change):
                    bare.append((row, name))
                if value != "":
                    both.append((row, name, row.setting(value)))
    _scale_changes(bare)
    for row, name, value in both:
        new = row.values(base)[name]
        if value and not math.isclose(value, new, rel_tol=0.02):  # the value may be rounded
            raise ValueError(f"{row.place}: {row} makes {new:.6g}, but the value is {value:.6g}")
    return rows


def _scale_changes(bare: list[tuple[Row, str]]) -> None:
    """Take changes with no per cent sign as fractions, as in `sensitivity`, or as percentages."""
    largest = max((abs(row.changes[name]) for row, name in bare), default=0)
    for row, name in bare:
        by = row.changes[name]
        if largest >= _LEAST_PERCENTAGE:
            row.changes[name] /= 100
        elif abs(by) >= 1:
            raise ValueError(f"{row.place}: a change of {by:g} may be {by:g}% or {by:.0%}; add a %")
        elif by:
            row.doubts.append(f"a change of {by:g} is read as {100 * by:g}%, not as {by:g}%")


def _lines(table: Any) -> list[list[Any]]:
    import pandas as pd

    from tradecredit.tables.files import encoding, source

    if isinstance(table, pd.DataFrame):
        frame = table.reset_index() if any(table.index.names) else table
        return [list(frame), *frame.astype(object).fillna("").to_numpy().tolist()]
    if isinstance(table, str) and re.search(r"\n|&.*\\\\.*&", table):
        return _split(table)
    if not isinstance(table, str | Path) or not os.path.isfile(table):
        raise ValueError(f"{table!r:.80} is no file, no DataFrame and no text of several lines")
    if source.is_workbook(data := source.fetch(Path(table).absolute())):
        return _lines(pd.read_excel(io.BytesIO(data), dtype=object, engine="calamine"))
    return _split(encoding.decode(data, None, lambda _: None))


def _split(text: str) -> list[list[str]]:
    """Cut the text at whichever separator its line of headings has."""
    if re.search("\begin|\bottomrule|\toprule|\textbf|\times", text):  # Python ate the backslash
        raise ValueError('LaTeX needs a raw string: put an r before the quotes, as in r"""..."""')
    if "&" in text and "\\\\" in (text := _LATEX.sub("", text)):
        text = re.sub(r"\\\\(?:\[[^\]]*\])?", "\n", " ".join(text.split()))
    lines = [line for line in text.splitlines() if line.strip() and not _RULE.fullmatch(line)]
    if any(len(line) > _LONGEST_LINE for line in lines):
        raise ValueError(f"a line of the table is over the limit of {_LONGEST_LINE:,} characters")
    separator = next((each for each in "&|\t;," if each in "".join(lines[:1]).strip()), None)
    if separator is None:  # a narrow or unbreakable space between digits marks thousands
        joined = (re.sub(r" *= *| +(?=%)|(?<=−) +", lambda m: m[0].strip(), s) for s in lines)
        return [re.split(r"[ \t]+|(?<!\d)\s+|\s+(?!\d{3}\b)", line.strip()) for line in joined]
    if lines[0].lstrip().startswith("|"):
        return [line.strip().removeprefix("|").removesuffix("|").split("|") for line in lines]
    rows = [next(csv.reader([s], delimiter=separator, skipinitialspace=True)) for s in lines]
    pairs = zip(lines, rows, strict=True)  # among commas with spaces, one without marks thousands
    return [s.split(", ") if ", " in lines[0] and len(r) > len(rows[0]) else r for s, r in pairs]


def _plain(cell: Any) -> Any:
    """Return text without the markup of LaTeX or Markdown, and with the usual minus and space."""
    if not isinstance(cell, str):
        return cell
    text = " ".join(_MARKUP.sub("", re.sub(r"\\[,; ]|~", " ", cell)).split())
    return re.sub(r"[−–‐]|^--(?=\d)", "-", text).replace("’", "'")
