"""Read a column's numbers at once, and only the cells that need it one by one."""

import re
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from tradecredit.core.parameters import Array, Parameter
from tradecredit.tables.files.cells import Cells, Stored
from tradecredit.tables.files.number_formats import Format, cell_words, parse_format
from tradecredit.tables.values.decimal_mark import EITHER
from tradecredit.tables.values.one_cell import read_cell
from tradecredit.tables.values.units import Unit, parse_unit, without_noise

_PLAIN = dict.fromkeys(map(ord, "0123456789.eE+- \0"))
_NONE = re.compile(r"(?i)[-–—]+|n/?a|none|nil|no( moq| min\w*| max\w*| limit)?|unlimited")
"""How people leave an optional value out."""


@dataclass
class Numbers:
    """A column's numbers as written, before any unit is applied. NaN is no number."""

    values: Array
    units: dict[str, Array] = field(default_factory=dict)
    """The rows that have each written unit. Rows with a bare number are under ""."""
    causes: dict[int, ValueError] = field(default_factory=dict)
    worded: list[str] = field(default_factory=list)
    """The distinct cells that were read, and were more than digits."""

    def add(self, unit: str, rows: Array) -> None:
        """Record that these rows have this unit."""
        if len(rows):
            self.units[unit] = np.union1d(self.units[unit], rows) if unit in self.units else rows


def read_numbers(cells: Cells, declared: Parameter, marks: str) -> Numbers:
    """Return the number and the written unit of each cell."""
    if isinstance(cells, Stored):
        numbers = _stored(cells, declared)
    else:
        plain = _plain(cells.joined, marks)
        numbers = Numbers(plain)
        numbers.add("", np.flatnonzero(~np.isnan(plain)))
    values, rest = numbers.values, np.flatnonzero(np.isnan(numbers.values))
    units: dict[str, list[int]] = {}
    known: dict[tuple[type, str], tuple[float, str] | ValueError] = {}
    for row, text in zip(rest.tolist(), cells.take(rest).words(), strict=True):
        if not text.strip() or (declared.optional and _NONE.fullmatch(text.strip())):
            continue
        if (found := known.get((type(text), text))) is None:
            try:
                found = read_cell(text, declared, marks)
            except ValueError as error:
                found = error.with_traceback(None)  # a traceback for each bad cell fills memory
            known[type(text), text] = found
        if isinstance(found, ValueError):
            numbers.causes[row] = found
        else:
            values[row] = found[0]
            units.setdefault(found[1], []).append(row)
    for unit, rows in units.items():
        numbers.add(unit, np.array(rows))
    numbers.worded = [text for (_, text), found in known.items() if isinstance(found, tuple)]
    return numbers


def _plain(joined: str, marks: str) -> Array:
    """Return each cell that is digits alone and has one reading, and NaN for the others."""
    texts = joined.split("\0")
    if "." not in marks and "." in joined:
        texts = ["" if "." in text and EITHER.search(text) else text for text in texts]
        joined = "\0".join(texts)
    if marks == "," and "," in joined:
        joined = "\0".join("" if "." in text and "," in text else text for text in texts)
        joined = joined.replace(",", ".")
        texts = joined.split("\0")
    if joined.translate(_PLAIN):
        texts = ["" if text.translate(_PLAIN) else text for text in texts]
    try:
        values = np.fromiter(map(float, texts), float, len(texts))
    except ValueError:
        values = np.fromiter(map(_float, texts), float, len(texts))
    return np.where(np.isinf(values), np.nan, values)


def _float(text: str) -> float:
    try:
        return float(text) if text else np.nan
    except ValueError:
        return np.nan


def _stored(cells: Stored, declared: Parameter) -> Numbers:
    """Return a workbook's numbers, reading each format's unit once. Other cells are NaN."""
    stored = cells.values.tolist()
    if not set(map(type, stored)) <= {float, int}:
        stored = [v if type(v) in (float, int) else np.nan for v in stored]
    values = np.array(stored, float)
    numbers = Numbers(np.full(len(values), np.nan))
    for code in dict.fromkeys(cells.codes()):
        alike = True if cells.formats is None else cells.formats == code
        rows = np.flatnonzero(np.isfinite(values) & alike)
        shape = parse_format(code)
        times = 100 if shape.percent else 1
        with suppress(ValueError), np.errstate(over="ignore"):
            shown, unit = (1, "") if shape.mask else read_cell(_one_in(code), declared, ".")
            if shown == times:
                numbers.values[rows] = without_noise(values[rows] * times)
                numbers.add(unit, rows)
    return numbers


def _one_in(code: str) -> str:
    """Return 1 as the format shows it, less a label that is no unit, such as "approx." or "~"."""
    text, label = cell_words(1, code), parse_format(code).before
    is_idle = parse_unit(label.strip("~≈")) in (Unit(), Unit(measure="unit"))
    return text.removeprefix(label) if is_idle and not Format(label).scales else text
