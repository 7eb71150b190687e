"""Count every number of an item in one unit, or say why that cannot be done."""

from dataclasses import dataclass, field

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.tables.columns.as_typed import keep_copy
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.table import Table
from tradecredit.tables.values.plausibility import warn_of_packs
from tradecredit.tables.values.units import without_noise
from tradecredit.workflows.compare import notices
from tradecredit.workflows.compare.cells import (
    heading,
    is_confirmed,
    left_blank,
    members,
    rewrite,
    values,
)
from tradecredit.workflows.compare.columns import UNIT_COLUMNS
from tradecredit.workflows.compare.doubts.cautions import Caution, to_confirm
from tradecredit.workflows.compare.units.base_unit import (
    Clash,
    Conversion,
    Packs,
    Plan,
    Units,
    plan,
)
from tradecredit.workflows.compare.units.stated_units import MEASURED, ORDERS
from tradecredit.workflows.compare.units.unit_words import UNIT, read_measure


@dataclass
class Measured:
    """What came of counting each item in one unit."""

    may_be_by_pack: Array
    """The rows whose price does not say that it is for less than a pack."""
    other_reading: Array
    """What each price would be multiplied by if its pack were read the other way, or else 1."""
    price_units: list[str] = field(default_factory=list)
    """The unit of each price as written, or "unit" throughout an item that was converted."""
    clashes: dict[int, str] = field(default_factory=dict)
    """Why an item cannot be counted in one unit."""
    cautions: list[tuple[int, Caution]] = field(default_factory=list)


def count_in_one_unit(table: Table, item: Array, written: dict[str, Array], tell: Tell) -> Measured:
    """Convert the table's values into each item's unit. A row whose limit has no reading fails."""
    quotes = _units_of_rows(table, item, written)
    packs, confirmed = Packs.headed(heading(table, "pack_size")), is_confirmed(table, "unit_cost")
    may_be_by_pack = (written["unit_cost"] != UNIT.name) & (packs.may_be_contents and not confirmed)
    found, confirm = Measured(may_be_by_pack, np.ones(len(table))), to_confirm(table, "unit_cost")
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
            unit, other = made.assumed
            reason = (
                f"nothing says how many {other}s make one {unit}, so the price and demand are both "
                f"taken to count by the {unit}. If they do not, give every number in one unit"
            )
            found.cautions.append((each, Caution("the units", reason, confirm)))
        found.other_reading[rows] = made.other_reading
        for row, conversion in zip(rows, made.conversions, strict=True):
            _fail_unclear(table, row, conversion)
            if conversion.pack or set(conversion.factors.values()) != {1}:
                changed[row] = made.base.name, conversion
    _apply(table, changed)
    _rewrite_units(table, quotes, changed, np.isin(item, list(found.clashes)))
    _label_packs(table, found.other_reading)
    _tell_of_units(table, changed, tell)
    repriced = [row for row, (_, each) in changed.items() if each.factors["unit_cost"] != 1]
    converted = np.isin(item, item[repriced])
    found.price_units = np.where(converted, UNIT.name, [q.unit_cost for q in quotes]).tolist()
    found.may_be_by_pack &= np.array(list(map(_may_be_a_pack, quotes)))
    found.may_be_by_pack[list(changed)] = False
    return found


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


def _label_packs(table: Table, other_reading: Array) -> None:
    """Say in the output that a pack counts boxes, since the heading that settled it is not kept."""
    if "uom" in table.texts and "pack_size" in table.values and "pack_size_uom" not in table.texts:
        units = table.texts["uom"]
        is_box = {text: (read_measure(text) or UNIT).is_bare_container for text in set(units)}
        is_settled = (other_reading == 1) & (table.values["pack_size"] > 1)
        pairs = zip(units, is_settled.tolist(), strict=True)
        if any(labels := [text if settled and is_box[text] else "" for text, settled in pairs]):
            table.texts["pack_size_uom"] = labels


def _tell_of_units(table: Table, changed: dict[int, tuple[str, Conversion]], tell: Tell) -> None:
    by_base: dict[str, list[int]] = {}
    for row, (base, _) in changed.items():
        by_base.setdefault(base, []).append(row)
    for base, rows in by_base.items():
        tell(notices.Converted(table.rows_at(rows), base))
    warn_of_packs(table, [*changed, *table.problems], tell)


def _may_be_a_pack(quote: Units) -> bool:
    price = read_measure(quote.unit_cost)
    if not price:
        return True
    return read_measure(quote.pack_size) != price and (price.is_bare_container or not price.known)
