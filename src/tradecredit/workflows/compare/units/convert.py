"""Count every number of an item in one unit, or say why that cannot be done."""

import re
from dataclasses import dataclass, field

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables.columns.as_typed import keep_copy
from tradecredit.tables.notices import warnings
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Table
from tradecredit.tables.values.units import PACKS, without_noise
from tradecredit.workflows.compare import notices
from tradecredit.workflows.compare.cells import (
    heading,
    heading_to_confirm,
    is_confirmed,
    left_blank,
    members,
    rewrite,
    values,
)
from tradecredit.workflows.compare.columns import UNIT_COLUMNS
from tradecredit.workflows.compare.doubts.cautions import Caution, UnitsAssumedAlike
from tradecredit.workflows.compare.units.base_unit import (
    Clash,
    Conversion,
    Packs,
    Plan,
    Units,
    plan,
)
from tradecredit.workflows.compare.units.stated_units import MEASURED, ORDERS
from tradecredit.workflows.compare.units.unit_words import PIECE, UNIT, read_measure


@dataclass
class Measured:
    """What came of counting each item in one unit."""

    may_be_by_pack: Array
    """The rows whose price does not say that it is for less than a pack."""
    price_units: list[str] = field(default_factory=list)
    """The unit of each price as written, or "unit" throughout an item that was converted."""
    clashes: dict[int, str] = field(default_factory=dict)
    """Why an item cannot be counted in one unit."""
    cautions: list[tuple[int, Caution]] = field(default_factory=list)


def count_in_one_unit(table: Table, item: Array, written: dict[str, Array], tell: Tell) -> Measured:
    """Convert the table's values into each item's unit. A row whose limit has no reading fails."""
    quotes = _units_of_rows(table, item, written)
    packs = _packs(table)
    confirmed, to_confirm = is_confirmed(table, "unit_cost"), heading_to_confirm(table, "unit_cost")
    may_be_by_pack = packs.may_be_contents and not confirmed
    found = Measured((written["unit_cost"] != UNIT.name) & may_be_by_pack)
    if not quotes:
        return found
    changed: dict[int, tuple[str, Conversion]] = {}
    plans: dict[tuple[Units, ...], Plan | Clash] = {}
    for each, rows in members(item, without=table.problems).items():
        units = tuple(quotes[row] for row in rows)
        if (made := plans.get(units)) is None:
            made = plans[units] = _plan_or_clash(units, packs)
        if isinstance(made, Clash):
            found.clashes[each] = str(made)
            continue
        if made.assumed and not confirmed:
            found.cautions.append((each, UnitsAssumedAlike(*made.assumed, to_confirm)))
        for row, conversion in zip(rows, made.conversions, strict=True):
            _fail_unclear(table, row, conversion)
            if conversion.pack or set(conversion.factors.values()) != {1}:
                changed[row] = made.base.name, conversion
    _apply(table, changed)
    _rewrite_units(table, quotes, changed, np.isin(item, list(found.clashes)))
    _tell_of_units(table, quotes, changed, tell)
    converted = np.isin(item, item[[row for row in changed if _reprices(changed[row][1])]])
    found.price_units = np.where(converted, UNIT.name, [q.unit_cost for q in quotes]).tolist()
    found.may_be_by_pack &= np.array([_may_be_a_pack(quote.unit_cost) for quote in quotes])
    found.may_be_by_pack[list(changed)] = False
    return found


def _reprices(conversion: Conversion) -> bool:
    return conversion.factors["unit_cost"] != 1


def _units_of_rows(table: Table, item: Array, written: dict[str, Array]) -> list[Units]:
    """Return each row's units, or nothing if the table names no unit at all."""
    units = {name: column.copy() for name, column in written.items()}
    from_uom = np.isin(units["unit_cost"], ("", UNIT.name)) & ("uom" in table.texts)
    for owner, source in UNIT_COLUMNS.items():
        if source not in table.texts:
            continue
        typed = np.array(table.texts[source], object)
        for name in ORDERS[:2] if owner == "min_order" else [owner]:
            vague = np.isin(units[name], ("", UNIT.name)) & (typed != "")
            units[name][vague] = typed[vague]
    if not any(column.any() for column in units.values()):
        return []
    blank = left_blank(table, "demand")  # such a row will take its item's demand, in the new unit
    units["demand"][blank & np.isin(item, item[~blank])] = ""
    for name in (*ORDERS, "pack_size"):
        units[name][np.isnan(values(table, name))] = ""
    pack = np.nan_to_num(values(table, "pack_size")).tolist()
    columns = [units[name].tolist() for name in Units._fields if name in MEASURED]
    return list(map(Units, *columns, pack, from_uom.tolist()))


def _packs(table: Table) -> Packs:
    typed = heading(table, "pack_size")
    return Packs(
        may_be_contents=not re.search("(?i)multiple|increment", typed),
        are_contents=bool(re.search(r"(?i)case|box|carton|\bper\b", typed)),
    )


def _plan_or_clash(units: tuple[Units, ...], packs: Packs) -> Plan | Clash:
    try:
        return plan(units, packs)
    except Clash as clash:
        return clash.with_traceback(None)


def _fail_unclear(table: Table, row: int, conversion: Conversion) -> None:
    for name, cause in conversion.faults.items():
        if name in table.values and table.values[name][row] > 0:
            table.complain(row, name, cause)
            table.values[name][row] = np.nan  # the output then has the cell as typed, with its unit


def _apply(table: Table, changed: dict[int, tuple[str, Conversion]]) -> None:
    for row in changed.keys() & table.problems.keys():
        del changed[row]
    rows = list(changed)
    for name in table.values.keys() & MEASURED:
        factors = [conversion.factors.get(name, 1) for _, conversion in changed.values()]
        if rows:
            table.recomputed.add(name)
        with np.errstate(over="ignore"):  # the model refuses what overflows
            table.values[name][rows] = without_noise(table.values[name][rows] * factors)
    for row, (_, conversion) in changed.items():
        if conversion.pack:
            if "pack_size" not in table.values:
                table.values["pack_size"] = values(table, "pack_size")
            table.values["pack_size"][row] = conversion.pack


def _rewrite_units(
    table: Table, quotes: list[Units], changed: dict[int, tuple[str, Conversion]], clashing: Array
) -> None:
    """Make the columns of units fit the output, which has each number without its own unit."""
    for owner, source in UNIT_COLUMNS.items():
        typed = table.texts.get(source, [""] * len(table))
        texts = list(typed)
        if source in table.texts:
            for row, (base, _) in changed.items():
                texts[row] = base
        for row in np.flatnonzero(clashing).tolist():
            texts[row] = getattr(quotes[row], owner) or (UNIT.name if source == "uom" else "")
        if texts != typed:
            keep_copy(table, source)
            rewrite(table, source, texts)


def _tell_of_units(
    table: Table, quotes: list[Units], changed: dict[int, tuple[str, Conversion]], tell: Tell
) -> None:
    by_base: dict[str, list[int]] = {}
    unpacked = []
    for row, (base, _) in changed.items():
        by_base.setdefault(base, []).append(row)
    for row in by_base.get(UNIT.name, []):
        if PACKS.intersection(quotes[row]) - {"dozen"}:
            unpacked.append(row)
    if unpacked:
        tell(notices.CasesUnpacked(table.rows_at(unpacked)))
    for base, rows in by_base.items():
        if base != UNIT.name or len(rows) > len(unpacked):
            tell(notices.Converted(table.rows_at(rows), base))
    settled = [*changed, *table.problems]
    for measure in sorted(PACKS & table.measures.keys()):
        uses = table.measures[measure]
        if left := [typed for typed, rows in uses if not np.isin(rows, settled).all()]:
            tell(warnings.PackIsTheUnit(list(dict.fromkeys(left)), measure))


def _may_be_a_pack(text: str) -> bool:
    measure = read_measure(text)
    if not measure:
        return True
    return measure not in (UNIT, PIECE) and (measure.is_bare_container or not measure.known)
